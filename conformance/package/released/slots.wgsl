// Every kind of resource and host value. The slots that the first release gave them are in `surface.json`.
struct Camera { view: mat4x4f }
struct Items { count: u32, all: array<vec4f> }

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(3) var<storage> items: Items;
@group(1) @binding(1) var picture: texture_2d<f32>;
@group(1) @binding(2) var smoothing: sampler;
@group(1) @binding(5) var shadows: texture_depth_2d;
@group(1) @binding(6) var comparing: sampler_comparison;
@group(2) @binding(0) var video: texture_external;
@group(3) @binding(2) var<storage, read_write> results: array<u32>;
@group(3) @binding(4) var image: texture_storage_2d<rgba8unorm, write>;
var<immediate> shift: vec4f;

@vertex
fn vs(@location(0) corner: vec4f, @builtin(vertex_index) v: u32, @builtin(instance_index) i: u32) -> @builtin(position) vec4f {
  return camera.view * (corner + items.all[v + i] + shift);
}

struct Shaded { @location(0) color: vec4f, @builtin(frag_depth) depth: f32 }

@fragment
fn fs(@builtin(position) p: vec4f) -> Shaded {
  let color = textureSample(picture, smoothing, p.xy) + textureSampleBaseClampToEdge(video, smoothing, p.xy);
  return Shaded(color + shift, textureSampleCompare(shadows, comparing, p.xy, p.z));
}

@compute @workgroup_size(4)
fn cs(@builtin(num_workgroups) groups: vec3u) {
  results[groups.x] = arrayLength(&items.all);
  textureStore(image, groups.yz, camera.view[0]);
}

@compute @workgroup_size(1)
fn plain() {
  textureStore(image, vec2u(), camera.view[0]);
}
