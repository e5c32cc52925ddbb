import { execFileSync } from 'node:child_process';
import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { lackingSpirvVal } from '../../../conformance/vulkan/index.ts';
import { disassemble } from '../src/text/index.ts';

const SHADER = `enable f16; enable subgroups;
struct Data { half: f16, turn: mat2x2f, count: atomic<u32>, rest: array<vec3i> }
@group(0) @binding(0) var<storage, read_write> data: Data;
@group(0) @binding(1) var image: texture_2d<f32>;
@group(0) @binding(2) var depth: texture_depth_2d;
@group(0) @binding(3) var linear: sampler;
@group(0) @binding(4) var compare: sampler_comparison;
@group(0) @binding(5) var canvas: texture_storage_2d<rgba8unorm, write>;
@fragment fn shade(@builtin(position) place: vec4f) -> @location(0) vec4f {
  if place.x < -0.1 { discard; }
  return textureSampleBias(image, linear, place.yx, 1e-30, vec2(1)) + textureGatherCompare(depth, compare, place.xy, sin(place.z));
}
@compute @workgroup_size(8) fn größe(@builtin(local_invocation_index) index: u32) {
  for (var i = 0u; i < arrayLength(&data.rest); i++) {
    switch data.rest[i].x { case -1, 2 { data.half *= -0.3h; } default { atomicAdd(&data.count, 4000000000); } }
  }
  workgroupBarrier();
  textureStore(canvas, vec2(subgroupExclusiveAdd(index)), vec4(data.turn[0], 0, 1));
}`;

const { code } = compile(SHADER, {
  target: 'spirv',
  path: 'a "b".wgsl',
  spirv: { debugNames: true, debugLines: true },
});

test('names types, constants and enumerants', () => {
  const text = disassemble(code);
  for (const line of [
    '%f32_n0_1 = OpConstant %f32 -0.1',
    '%vec4_f32 = OpTypeVector %f32 4',
    'BuiltIn FragCoord',
    'Bias|ConstOffset',
  ])
    expect(text).toContain(line);
  expect(() => disassemble(Uint32Array.of(1, 2))).toThrow(TypeError);
});

describeRequiring("SPIR-V's own tools", lackingSpirvVal(), () => {
  test('assemble the text to the same module', () => {
    const tool = (name, flags, input) => execFileSync(name, [...flags, '-o', '-', '-'], { input });
    const listing = (bytes) => String(tool('spirv-dis', ['--no-header', '--raw-id'], bytes));
    const renumbered = (text) => tool('spirv-as', ['--target-env', 'spv1.3'], text);
    expect(listing(renumbered(disassemble(code)))).toBe(listing(renumbered(listing(code))));
  });
});
