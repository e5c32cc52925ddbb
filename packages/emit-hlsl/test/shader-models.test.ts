import { describe, expect, test } from 'vitest';
import { computing, toHlsl, tryHlsl } from './compile.ts';

const model = (shaderModel, rest = {}) => ({ hlsl: { shaderModel }, ...rest });
const registersOf = ({ bindings }) =>
  bindings.map(({ entryPoint, name, space, slot }) => `${entryPoint} ${name} ${space} ${slot}`).sort();

const PIPELINE = `
@group(0) @binding(7) var<uniform> camera: vec4f;
@group(1) @binding(2) var<uniform> tint: vec4f;
@group(1) @binding(4) var<storage> weights: vec4f;
@group(2) @binding(0) var<storage, read_write> seen: vec4f;
@vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return camera + tint * f32(i); }
@fragment fn fs() -> @location(1) vec4f { seen = weights; return tint; }`;

describe('shader model 5.0', () => {
  test('numbers the registers of each entry point from 0, and `u` after the render targets', () => {
    const result = toHlsl(PIPELINE, model('5.0'));
    expect(registersOf(result)).toEqual([
      'fs seen 0 2',
      'fs tint 0 0',
      'fs weights 0 0',
      'vs camera 0 0',
      'vs tint 0 1',
    ]);
    expect(result.code).not.toContain('space');
    expect(result.code).toMatch(/register\(b1\) \{\s+float4 tint;[\s\S]*register\(b0\) \{\s+float4 tint_1;/);
    expect(result.entryPoints).toMatchObject([
      { profile: 'vs_5_0', hostValues: { space: 0, slot: 13 } },
      { profile: 'ps_5_0' },
    ]);
  });

  test("numbers a layout's entries, used or not", () => {
    const entry = (binding, type) => ({ binding, visibility: ['compute'], buffer: { type } });
    const entries = [entry(0, 'storage'), entry(1, 'uniform'), entry(2, 'read-only-storage'), entry(3, 'storage')];
    const layout = { bindGroupLayouts: [{ entries }], compute: {} };
    const source = computing('data[0] = 1;').replace('@binding(0)', '@binding(3)');
    expect(registersOf(toHlsl(source, model('5.0', { layout })))).toEqual(['main data 0 1']);
  });

  test.each([
    [{ group: 1, binding: 2, space: 1, slot: 0 }, 'invalid-option'],
    [{ group: 1, binding: 2, slot: 14 }, 'out-of-slots'],
    [{ group: 2, binding: 0, slot: 1 }, 'slot-conflict'],
  ])('refuses the slot %j', (binding, code) => {
    expect(tryHlsl(PIPELINE, model('5.0', { bindings: [binding] })).diagnostics).toMatchObject([{ code }]);
  });
});

test('shader model 5.1 keeps the spaces', () => {
  expect(registersOf(toHlsl(PIPELINE, model('5.1')))).toEqual(registersOf(toHlsl(PIPELINE)));
});

test('FXC is kept from optimizing only where a buffer is loaded from and may be stored to', () => {
  const flagsOf = (body) =>
    toHlsl(computing(body, 'fn first() -> u32 { return data[0]; }'), model('5.0')).entryPoints[0].flags;
  expect([flagsOf('data[0] = 1;'), flagsOf('data[1] = first();')]).toEqual([[], ['-Od']]);
});

test.each([
  ['5.0', `enable f16; ${computing('data[0] = u32(f16(data[1]));')}`, '`f16` needs shader model 6.2'],
  ['6.1', `enable f16; struct S { a: array<f16, 2> } ${computing('var s: S;')}`, '`f16` needs shader model 6.2'],
  ['5.1', `enable subgroups; ${computing('data[0] = subgroupAdd(1u);')}`, '`subgroupAdd` needs shader model 6.0'],
  ['5.0', 'enable subgroups; @fragment fn main(@builtin(subgroup_size) size: u32) {}', '`subgroup_size` needs'],
])('shader model %s refuses what it cannot express: %s', (shaderModel, source, words) => {
  expect(tryHlsl(source, model(shaderModel)).diagnostics).toMatchObject([
    { code: 'unsupported-on-target', message: expect.stringContaining(words) },
  ]);
});

test('a later model is used as it is asked for, and an unknown one refused', () => {
  expect(toHlsl(computing(''), model('6.7')).entryPoints[0].profile).toBe('cs_6_7');
  expect(tryHlsl(computing(''), model('4.0')).diagnostics).toMatchObject([{ code: 'invalid-option' }]);
});
