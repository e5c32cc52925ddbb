/// Rises from 0 to 1, slowly at both ends.
fn ease(t: f32) -> f32 {
  let x = saturate(t);
  return x * x * (3 - 2 * x);
}

/// The unit vector from one point to another, or zero where they are the same.
fn toward(start: vec2f, end: vec2f) -> vec2f {
  let offset = end - start;
  if all(offset == vec2f()) {
    return offset;
  }
  return normalize(offset);
}
