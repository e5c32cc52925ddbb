fn hash(cell: vec2f) -> f32 {
  var bits = bitcast<u32>(i32(cell.x)) * 0x9e3779b1u + bitcast<u32>(i32(cell.y));
  bits = (bits ^ (bits >> 15)) * 0x85ebca6bu;
  return f32(bits >> 8) / 0x1p24;
}

// Smooth noise from 0 to 1.
public fn value_noise(point: vec2f) -> f32 {
  let cell = floor(point);
  let blend = smoothstep(vec2f(0), vec2f(1), point - cell);
  let below = mix(hash(cell), hash(cell + vec2f(1, 0)), blend.x);
  let above = mix(hash(cell + vec2f(0, 1)), hash(cell + vec2f(1, 1)), blend.x);
  return mix(below, above, blend.y);
}
