import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';

const toGlsl = (source, version = '310 es', options = {}) =>
  compile(source, { target: 'glsl', glsl: { version }, validateIR: true, ...options });
const shading = (declarations, color) =>
  `${declarations} @fragment fn fs() -> @location(0) vec4f { return vec4f(${color}); }`;

const TWO_SAMPLERS = shading(
  `@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var a: sampler; @group(0) @binding(2) var b: sampler;
   fn read(s: sampler) -> vec4f { return textureSample(t, s, vec2(0.5)); }`,
  'read(a) + read(b) + textureLoad(t, vec2(0), 0)',
);

test('a texture has a row for each sampler, and a load shares one of them', () => {
  const rows = toGlsl(TWO_SAMPLERS).bindings.map(({ nativeName, slot, sampler }) => [
    nativeName,
    slot,
    sampler.binding,
  ]);
  expect(rows).toEqual([
    ['fs_t_a', 0, 1],
    ['fs_t_b', 1, 2],
  ]);
});

test('one pair can be moved, and two in one unit are refused', () => {
  const moved = toGlsl(TWO_SAMPLERS, '310 es', {
    bindings: [{ group: 0, binding: 0, sampler: { group: 0, binding: 2 }, slot: 5 }],
  });
  expect(moved.code).toContain('layout(binding = 5) uniform highp sampler2D fs_t_b;');
  expect(toGlsl(TWO_SAMPLERS, '310 es', { bindings: [{ group: 0, binding: 0, slot: 5 }] }).diagnostics).toMatchObject([
    { code: 'slot-conflict' },
  ]);
});

test('only a comparison makes a shadow sampler, and a load then gets a unit of its own', () => {
  const declarations =
    '@group(0) @binding(0) var t: texture_depth_2d; @group(0) @binding(1) var s: sampler_comparison;';
  const { code } = toGlsl(shading(declarations, 'textureSampleCompare(t, s, vec2(0), 0) + textureLoad(t, vec2(0), 0)'));
  expect(code).toMatch(/sampler2DShadow fs_t_s;[\s\S]*sampler2D fs_t;[\s\S]*texture\(fs_t_s, .*texelFetch\(fs_t, /);
});

test('stages that are compiled apart share no slot and no name', () => {
  const source = shading(
    '@group(0) @binding(0) var<uniform> u: vec4f; @vertex fn vs() -> @builtin(position) vec4f { return u; }',
    'u',
  );
  const rows = ['vs', 'fs'].flatMap((entryPoint) => toGlsl(source, '300 es', { entryPoint }).bindings);
  expect(rows).toMatchObject([
    { nativeName: 'vs_u_block', slot: 12 },
    { nativeName: 'fs_u_block', slot: 0 },
  ]);
});

test.each([
  ['300 es', '@compute @workgroup_size(1) fn main() {}', 'a compute shader, which needs `310 es` or `430`'],
  [
    '410',
    shading('@group(0) @binding(0) var<storage> s: vec4f;', 's'),
    'a storage buffer, which needs `310 es` or `430`',
  ],
  [
    '310 es',
    shading('@group(0) @binding(0) var t: texture_storage_2d<rg32float, read>;', 'textureLoad(t, vec2(0))'),
    'needs `430`',
  ],
  ['430', shading('enable f16; var<private> h: f16;', 'f32(h)'), 'no version of GLSL can express the type `f16`'],
  ['430', shading('enable subgroups;', 'subgroupAdd(1f)'), 'no version of GLSL can express subgroup operations'],
])('%s refuses %s', (version, source, message) => {
  expect(toGlsl(source, version).diagnostics).toMatchObject([
    { code: 'unsupported-on-target', line: 1, message: expect.stringContaining(message) },
  ]);
});

test('a flat value from the first vertex is warned of where the host cannot ask for it', () => {
  const source = (sampling) => `@fragment fn fs(@location(0) @interpolate(flat${sampling}) id: u32) {}`;
  const counts = [
    ['', '300 es'],
    [', either', '300 es'],
    ['', '410'],
  ].map(([sampling, version]) => toGlsl(source(sampling), version).diagnostics.length);
  expect(counts).toEqual([1, 0, 0]);
});

test('each entry point has its own source map, and `#line` names no file', () => {
  const source = '@compute @workgroup_size(1) fn a() {}\n@compute @workgroup_size(1) fn b() {}';
  const { entryPoints } = toGlsl(source, '430', { sourceMap: true, lineDirectives: true, path: 'a.wgsl' });
  expect(entryPoints.map(({ code }) => /^#line.*/m.exec(code)[0])).toEqual(['#line 1', '#line 2']);
  expect(entryPoints.map(({ sourceMap }) => sourceMap.mappings.split(';').length)).toEqual([6, 6]);
});
