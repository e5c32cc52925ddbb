// Click a pixel to see what it prints.

struct Frame {
  resolution: vec2f,
  time: f32,
}

@group(0) @binding(0) var<uniform> frame: Frame;

fn sky(point: vec2f) -> vec3f {
  let height = saturate(point.y * 1.8);
  let glow = mix(vec3f(1, 0.55, 0.3), vec3f(0.16, 0.14, 0.42), height);
  let sun = smoothstep(0.15, 0.14, distance(point, vec2f(0, 0.12)));
  return mix(glow, vec3f(1, 0.93, 0.7), sun);
}

@fragment
fn paint(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let centred = pixel.xy - frame.resolution * vec2f(0.5, 0.6);
  let point = centred * vec2f(1, -1) / frame.resolution.y;
  print(point);
  if point.y > 0 {
    return vec4f(sky(point), 1);
  }
  let ripple = sin(5 / (point.y - 0.05) + frame.time * 2) * point.y;
  print(ripple);
  let water = sky(vec2f(point.x + ripple * 0.15, -point.y));
  return vec4f(water * vec3f(0.8, 0.66, 0.72), 1);
}
