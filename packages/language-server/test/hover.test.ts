import { BUILTINS, TEMPLATED_FUNCTIONS, wgpuBuiltins } from '@wgslc/wgsl-ir';
import { expect, test } from 'vitest';
import { hoverAt } from '../src/index.ts';
import { FUNCTION_SUMMARIES } from '../src/vocabulary/function-summaries.ts';
import { overloadsOf } from '../src/vocabulary/predeclared.ts';
import { at, inBody } from './support.ts';

function hover(marked: string): string[] | null {
  const found = hoverAt(...at(marked));
  return found && [found.code, ...found.paragraphs];
}

test.each([
  ['let a = CO¦UNT;', ['const COUNT: u32 = 8u']],
  ['let a = gain¦;', ['override gain: f32 = 1.5f']],
  ['let ¦a = uv * 2;', ['let a: vec2<f32>']],
  ['const a = vec2(1, 2) * 1.5;\n  _ = ¦a;', ['const a: vec2<abstract-float> = vec2(1.5, 3.0)']],
  ['const a = array<f32, 100>();\n  _ = ¦a;', ['const a: array<f32, 100>']],
  ['let ¦p = &lights[0];', ['let p: ptr<storage, Light, read>']],
  ['_ = ¦uv;', ['uv: vec2<f32>']],
  ['_ = uv.¦yxy;', ['yxy: vec3<f32>']],
  [
    '_ = ¦lights[0];',
    ['@group(0) @binding(0) var<storage> lights: array<Light, 8>', 'In bytes: size 512, alignment 32, stride 64.'],
  ],
  [
    '_ = light.¦range;',
    ['range: f32', 'How far it <reaches>.', 'In `Light`, in bytes: offset 12, size 4, alignment 4.'],
  ],
  [
    '_ = light.¦color;',
    ['@align(32) color: vec3<f32>', 'linear', 'In `Light`, in bytes: offset 32, size 12, alignment 32.'],
  ],
  ['_ = ¦falloff(light, vec3f());', ['fn falloff(light: Light, point: vec3<f32>) -> f32', 'Dims with distance.']],
  [
    'var a: ¦Light;',
    [
      'struct Light {\n  position: vec3<f32>,\n  range: f32,\n  @align(32) color: vec3<f32>,\n}',
      'A point light.',
      'It casts no shadow.',
      'In bytes: size 64, alignment 32.',
    ],
  ],
  ['var a: ¦mat3x3f;', ['mat3x3<f32>', 'In bytes: size 48, alignment 16, stride 16.']],
  ['_ = modf(1.5f).¦whole;', ['whole: f32 = 1.0f']],
  ['let a = 1; // of a\n  let ¦b = 2;', ['let b: i32']],
  ['// far away\n\n  let ¦b = 2;', ['let b: i32']],
  ['// ¦light', null],
  ['_ = ¦unknown;', null],
])('%j', (body, expected) => expect(hover(inBody(body))).toEqual(expected));

test.each([
  ['let a = ¦light.', 'light: Light'],
  ['let a = max(¦uv, ', 'uv: vec2<f32>'],
  ['let a = max(light.¦range', 'range: f32'],
  ['let a = ¦falloff(light, ', 'fn falloff(light: Light, point: vec3<f32>) -> f32'],
  ['let a = ? ¦uv;', 'uv: vec2<f32>'],
  ['light.\n  let ¦a = uv.x;', 'let a: f32'],
  ['var ¦a: Unknown;', 'var a: Unknown'],
])('in half-typed code: %j', (body, code) => {
  expect(hover(inBody(body))?.[0]).toBe(code);
  expect(hover(inBody(body.replace('¦', '')).replace('later', '¦later'))).toEqual(['let later: vec3<f32>']);
});

test('a built-in shows every overload, the chosen one first', () => {
  const [code, ...paragraphs] = hover(inBody('_ = ¦textureSample(image, smooth_sampler, uv);')) ?? [];
  expect(code.split('\n')).toHaveLength(BUILTINS.get('textureSample').overloads.length);
  expect(code).toMatch(/^fn textureSample\(t: texture_2d<f32>, s: sampler, coords: vec2<f32>\) ->/);
  expect(paragraphs).toEqual([
    FUNCTION_SUMMARIES.textureSample,
    'Here it gives `vec4<f32>`.',
    'Only fragment shaders can call it.',
  ]);
});

test.each([
  ['@work¦group_size(1) @compute fn f() {}', '@workgroup_size(x, y, z)'],
  ['const position = 1;\nstruct S { @builtin(¦position) p: vec4f }', 'position: vec4<f32>'],
  ['enable ¦f16;', 'f16'],
  ['var<¦private> a: f32;', 'private: address space'],
])("WGSL's own words: %j", (marked, code) => expect(hover(marked)).toEqual([code, expect.stringMatching(/\.$/)]));

test('no offset is shown after a member whose size is unknown', () => {
  expect(hover('struct S { a: Unknown, ¦b: f32 }')).toEqual(['b: f32']);
});

test('every built-in function has a sentence, which names only its own parameters', () => {
  const names = [...BUILTINS.keys(), ...wgpuBuiltins().keys(), ...Object.keys(TEMPLATED_FUNCTIONS)];
  expect(Object.keys(FUNCTION_SUMMARIES).sort()).toEqual(names.sort());
  const others = ['whole', 'old_value', 'exchanged', 'f16', 'f32', 'kind', 'true', 'false', ...names];
  for (const name of names) {
    const known = [...others, ...(overloadsOf(name, 'wgpu')?.join().match(/\w+/g) ?? [])];
    const mentioned = Array.from(FUNCTION_SUMMARIES[name].matchAll(/`(\w+)`/g), ([, word]) => word);
    expect(
      mentioned.filter((word) => !known.includes(word)),
      name,
    ).toEqual([]);
  }
});
