import { expect, test } from 'vitest';
import { compiled, diagnosticsOf } from './compile.ts';

const msl = { argumentBuffers: true };

const SOURCE = `
  @group(0) @binding(4) var<uniform> scale: f32;
  @group(2) @binding(0) var<storage> weights: array<f32>;
  @group(2) @binding(3) var image: texture_2d<f32>;
  @vertex fn vs() -> @builtin(position) vec4f { return vec4f(weights[1]); }
  @fragment fn fs() -> @location(0) vec4f { return textureLoad(image, vec2(0), 0) * scale; }`;

const placesOf = ({ bindings }) =>
  bindings.map(({ name, slot, argument }) => [name, slot, argument.id, argument.offset]);

test('without a layout, a buffer holds what the entry point uses', () => {
  const result = compiled(SOURCE, { msl });
  expect(placesOf(result)).toEqual([
    ['weights', 2, 0, 0],
    ['scale', 0, 0, 0],
    ['image', 2, 0, 0],
  ]);
  expect(result.entryPoints[0].hostValues.slot).toBe(3);
});

test('with a layout, every entry has a place, and it is the same in all stages', () => {
  const visibility = ['vertex', 'fragment'];
  const entries = [
    { binding: 3, visibility: ['fragment'], texture: {} },
    { binding: 2, visibility: ['compute'], externalTexture: {} },
    { binding: 1, visibility, sampler: {} },
    { binding: 0, visibility, buffer: { type: 'read-only-storage' } },
  ];
  const bindGroupLayouts = [{ entries: [{ binding: 4, visibility, buffer: {} }] }, { entries: [] }, { entries }];
  const result = compiled(SOURCE, { msl, layout: { bindGroupLayouts } });
  expect(placesOf(result)).toEqual([
    ['weights', 2, 0, 0],
    ['scale', 0, 0, 0],
    ['image', 2, 5, 40],
  ]);
  expect(result.entryPoints.map((entry) => entry.argumentBuffers)).toEqual([
    [{ group: 2, slot: 2, size: 48 }],
    [
      { group: 0, slot: 0, size: 8 },
      { group: 2, slot: 2, size: 48 },
    ],
  ]);
  expect(result.code).toContain(`struct Group2_1 {
    const device uchar* unused_0 [[id(0)]];
    sampler unused_1 [[id(1)]];
    texture2d<float> unused_2 [[id(2)]];
    texture2d<float> unused_2_1 [[id(3)]];
    const device uchar* unused_2_2 [[id(4)]];
    texture2d<float> image [[id(5)]];
};`);
  expect(result.code).toContain('constant Group2_1& group_2 [[buffer(2)]]');
  expect(result.code).toContain('constant float& scale = *group_0.scale;');
});

test('a 17th sampler needs them, and the error says so', () => {
  const numbers = Array.from({ length: 17 }, (_, index) => index);
  const source = `${numbers.map((index) => `@group(0) @binding(${index}) var s${index}: sampler;`).join('')}
    @fragment fn main() { ${numbers.map((index) => `_ = s${index};`).join('')} }`;
  expect(diagnosticsOf(source)).toMatchObject([
    { code: 'out-of-slots', notes: [{ message: expect.stringContaining('--argument-buffers') }] },
  ]);
  expect(placesOf(compiled(source, { msl })).at(-1)).toEqual(['s16', 0, 16, 128]);
});

test("a chosen slot moves the resource's whole group", () => {
  const source = `
    @group(0) @binding(0) var<uniform> a: f32;
    @group(0) @binding(1) var<uniform> b: f32;
    @fragment fn main() -> @location(0) f32 { return a + b; }`;
  const row = (binding, slot) => ({ group: 0, binding, slot });
  expect(compiled(source, { msl, bindings: [row(1, 9)] }).bindings.map(({ slot }) => slot)).toEqual([9, 9]);
  expect(diagnosticsOf(source, { msl, bindings: [row(0, 8), row(1, 9)] })).toMatchObject([{ code: 'slot-conflict' }]);
});

test('SDL3 cannot bind them', () => {
  expect(diagnosticsOf(SOURCE, { msl, convention: 'sdl3' })).toMatchObject([{ code: 'invalid-option' }]);
});
