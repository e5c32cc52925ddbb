/** V8 caches the code of only those functions that have run. This runs the ones that most shaders need. */
import { type CompileResult, compile } from '@wgslc/compiler';

const SHADER = `
  // What shaders commonly hold.
  struct Scene { view: mat4x4<f32>, tint: vec3f, time: f32, size: vec2<i32>, lights: array<vec4f, 2> }
  struct Varyings { @builtin(position) position: vec4f, @location(0) uv: vec2f, @location(1) @interpolate(flat) id: u32 }
  const SCALE = 1.0 / 3.0;
  @group(0) @binding(0) var<uniform> scene: Scene;
  @group(0) @binding(1) var<storage, read_write> values: array<f32>;
  @group(0) @binding(2) var image: texture_2d<f32>;
  @group(0) @binding(3) var linear: sampler;
  var<private> count: i32;
  var<workgroup> tile: array<f32, 64>;

  fn shade(normal: vec3f, light: vec4f) -> vec3f {
    let strength = clamp(dot(normalize(normal), -light.xyz), 0.0, 1.0) * vec2f(SCALE, 2).y;
    return mix(scene.tint, vec3f(0.25), pow(max(strength, 1e-3), SCALE));
  }

  fn wrap(value: i32, limit: i32) -> i32 {
    if (value < 0 || !(limit > 1)) { return 0; } else if (value >= limit && value != 7) { return value % limit; }
    var step = vec2i(1, 2);
    if (value > 3) { step.x = value / limit; }
    return select(value / step.x, -1, (bitcast<u32>(value) & 0xffu) << 2u == 4u);
  };

  @vertex fn vs(@location(0) position: vec3f, @builtin(instance_index) id: u32) -> Varyings {
    var out: Varyings;
    out.position = scene.view * vec4f(position, 1);
    out.uv = position.xy * 0.5 + vec2<f32>(0.5, 0.5);
    out.id = id;
    return out;
  }

  @fragment fn fs(in: Varyings) -> @location(0) vec4f {
    var color = textureSample(image, linear, in.uv).rgb;
    for (var i = 0; i < 2; i++) { color += shade(color, scene.lights[i]); }
    return vec4f(color, 1.0);
  }

  @compute @workgroup_size(64) fn cs(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) at: u32) {
    tile[at] = values[id.x] + textureLoad(image, vec2i(id.xy), 0).r;
    workgroupBarrier();
    while (count < scene.size.x) {
      count = count + 1;
      if (all(vec2(count) > scene.size)) { break; }
    }
    switch (wrap(count, scene.size[1])) {
      case 0: { values[id.x] = abs(floor(tile[0])); }
      default: { values[u32(i32(scene.time))] -= f32(count); }
    }
  }`;

export function warmUp(): CompileResult[] {
  return (['msl', 'hlsl', 'spirv'] as const).map((target) => compile(SHADER, { target }));
}
