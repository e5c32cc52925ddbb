// `scene_depth` may be a depth buffer or a colour texture.
// The layout decides: change it in the layout.json tab.

struct Fog {
  near: f32,
  colour: vec3f,
  far: f32,
  density: f32,
}

@group(0) @binding(0) var<uniform> fog: Fog;
@group(0) @binding(1) var scene_depth: texture_2d<f32>;
@group(0) @binding(2) var nearest: sampler;

fn distance_at(depths: texture_2d<f32>, uv: vec2f) -> f32 {
  let depth = textureSample(depths, nearest, uv).r;
  return fog.near * fog.far / mix(fog.far, fog.near, depth);
}

@fragment
fn apply_fog(@location(0) uv: vec2f) -> @location(0) vec4f {
  let clear = exp(-fog.density * distance_at(scene_depth, uv));
  return vec4f(fog.colour, 1) * (1 - clear);
}
