struct Sun {
  world_to_light: mat4x4f,
  direction: vec3f,
  ambient: f32,
}

@group(0) @binding(0) var<uniform> sun: Sun;

fn sunlight(normal: vec3f) -> f32 {
  return max(dot(normalize(normal), -sun.direction), 0);
}
