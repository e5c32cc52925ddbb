fn circle(point: vec2f) -> f32 {
  return length(point);
}

fn square(point: vec2f) -> f32 {
  return max(abs(point.x), abs(point.y));
}
