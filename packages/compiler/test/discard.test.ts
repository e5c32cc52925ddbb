import { expect, test } from 'vitest';
import { compile } from '../src/index.ts';

const shaderOf = (write) => `
@group(0) @binding(0) var<storage, read_write> slopes: array<f32, 4>;
@group(0) @binding(1) var<storage, read_write> counts: array<atomic<u32>, 4>;
@group(0) @binding(2) var image: texture_storage_2d<r32float, write>;
fn slope(x: f32) -> f32 { return dpdx(x); }
@fragment fn main(@location(0) x: f32) { if x > 0 { discard; } ${write} }`;

test.each([
  'slopes[0] = 2 * dpdx(x);',
  'slopes[0] = 2 * slope(x);',
  'slopes[u32(dpdx(x))] = 1;',
  'atomicAdd(&counts[0], u32(dpdx(x)));',
  'let old = atomicAdd(&counts[u32(dpdx(x))], 1); slopes[0] = f32(old);',
  'textureStore(image, vec2u(), vec4(dpdx(x)));',
])('a discarded invocation still takes the derivative in `%s`', (write) => {
  const { code } = compile(shaderOf(write), { target: 'msl', validateIR: true });
  const [unguarded, ...guarded] = code.slice(code.indexOf('fragment void')).split('if (!is_discarded)');
  expect(unguarded).toMatch(/dfdx\(|slope\(/);
  expect(guarded).not.toEqual([]);
  expect(guarded.join()).not.toMatch(/dfdx\(|slope\(/);
  for (const target of ['spirv', 'hlsl', 'glsl'])
    expect(compile(shaderOf(write), { target, validateIR: true }).diagnostics).toEqual([]);
});
