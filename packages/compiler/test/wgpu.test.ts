import { describe, expect, test } from 'vitest';
import { check, compile, reflect } from '../src/index.ts';

const main = (body, declarations = '') => `${declarations} @compute @workgroup_size(1) fn main() { ${body} }`;
const bound = (declaration) => `@group(0) @binding(0) ${declaration};`;
const said = (source, dialect = 'wgpu') =>
  check(source, { dialect }).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const compiled = (source, target, options = {}) =>
  compile(source, { target, dialect: 'wgpu', validateIR: true, ...options });

const TEXTURES = bound('var all: binding_array<texture_2d<f32>, 4>');
const SCENE = bound('var scene: acceleration_structure');

describe.each([
  ['a binding array', main('_ = textureDimensions(all[0]);', TEXTURES), 'wgpu-texture-binding-array'],
  ['a 64-bit integer', main('var a: u64;'), 'wgpu-shader-int64'],
  ['a 64-bit literal', main('var a = 1li;'), 'wgpu-shader-int64'],
  ['a double', main('var a = 1.5lf;'), 'wgpu-shader-f64'],
  [
    'a float atomic',
    main('atomicAdd(&a, 1.0);', bound('var<storage, read_write> a: atomic<f32>')),
    'wgpu-shader-float32-atomic',
  ],
  [
    'a texture atomic',
    main('textureAtomicOr(t, vec2u(), 1u);', bound('var t: texture_storage_2d<r32uint, atomic>')),
    'wgpu-texture-atomic',
  ],
  ['a ray query', main('var query: ray_query; rayQueryInitialize(&query, scene, RayDesc());', SCENE), 'wgpu-ray-query'],
  ['an early depth test', '@fragment @early_depth_test(force) fn main() {}', 'wgpu-shader-early-depth-test'],
  ['a view index', '@fragment fn main(@builtin(view_index) view: u32) {}', 'wgpu-multiview'],
  ['barycentrics', '@fragment fn main(@builtin(barycentric) weights: vec3f) {}', 'wgpu-shader-barycentrics'],
])('%s', (_, source, feature) => {
  test('is accepted in the dialect, and its feature is reported', () => {
    expect(said(source)).toEqual([]);
    expect(reflect(source, { dialect: 'wgpu' }).entryPoints[0].features).toContain(feature);
    expect(compiled(source, 'spirv').entryPoints[0].features).toContain(feature);
  });

  test.each(['standard', 'project'])('is an error that names the switch in the %s dialect', (dialect) => {
    const { ok, diagnostics } = check(source, { dialect });
    expect(ok).toBe(false);
    expect(JSON.stringify(diagnostics)).toContain('--dialect wgpu');
  });

  test('is refused for a device that lacks the feature, and by GLSL', () => {
    expect(check(source, { dialect: 'wgpu', features: [] }).diagnostics[0].message).toContain(feature);
    expect(compiled(source, 'glsl').diagnostics.map(({ code }) => code)).toContain('unsupported-on-target');
  });
});

test('`enable` turns on one extension in the project dialect, and none in the standard one', () => {
  const source = `enable wgpu_binding_array; ${TEXTURES}`;
  expect(said(source, 'project')).toEqual([]);
  expect(said(`${source} @group(1) @binding(0) var scene: acceleration_structure;`, 'project')).toEqual([
    'error missing-enable',
  ]);
  expect(said(source, 'standard')).toEqual(['error unsupported-extension']);
});

test('the new names stay free for a shader to declare', () => {
  const source = 'alias u64 = vec2u; struct RayDesc { a: u64 } const RAY_FLAG_NONE = 7; fn rayQueryProceed() {}';
  for (const dialect of ['standard', 'project', 'wgpu']) expect(said(source, dialect)).toEqual([]);
});

test.each([
  ['enable wgpu_mesh_shader;', 'mesh shaders'],
  [main('var a: coop_mat8x8<f32, A>;'), 'cooperative matrices'],
])('%s is refused by name', (source, name) => {
  expect(check(source, { dialect: 'wgpu' }).diagnostics[0].message).toContain(name);
});

test.each([
  '(1lu << 40u) == 0x10000000000lu',
  '0xfffffffffffffffflu / 3 == 0x5555555555555555lu',
  '-7li % 4 == -3li',
  '(-8li >> 1u) == -4li',
  'u64(-1i) == 0xfffffffffffffffflu',
  'u32(0x100000005lu) == 5u',
  'countLeadingZeros(1lu) == 63lu',
  'all(bitcast<vec2u>(0x200000001lu) == vec2(1u, 2u))',
  '0.1lf != f64(0.1f)',
])('the constant expression %s holds', (text) => {
  expect([said(`const_assert ${text};`), said(`const_assert !(${text});`).length]).toEqual([[], 1]);
});

test.each([
  `${bound('var t: texture_2d<f32>')} @group(0) @binding(1) var s: sampler;
   @fragment fn main(@location(0) x: f32) { if x > 0 { _ = textureSample(t, s, vec2f()); } }`,
  main('a = 1u;', 'var<workgroup> a: atomic<u32>;'),
  main('var a = LARGEST;', 'const LARGEST: f32 = 3.40282347e+38;'),
  main('var a = 3.40282347e+38f;'),
  main('var a = vec2f(-3.40282347e+38);'),
  main('var a = 1 + bitcast<f32>(0x7f800000u);'),
  main('var a = 1.0; a = clamp(a, 2.0, 1.0);'),
])('what only naga accepts is a warning in the dialect, and compiles: %s', (source) => {
  expect(check(source).ok).toBe(false);
  expect(check(source, { dialect: 'wgpu' }).diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('would fail in a browser') },
  ]);
  for (const target of ['msl', 'hlsl', 'spirv']) expect(compiled(source, target).ok).toBe(true);
});

test('a number that is far too large is still an error', () => {
  expect(said('const a: f32 = 3.5e38;')).toEqual(['error constant-overflow']);
});

describe('a binding array', () => {
  const open = `${bound('var all: binding_array<texture_2d<f32>>')}
    @fragment fn main(@location(0) @interpolate(flat) at: u32) -> @location(0) f32 {
      return textureLoad(all[at], vec2u(), 0).x; }`;
  const layoutOf = (entry) => ({ bindGroupLayouts: [{ entries: [{ binding: 0, visibility: 2, ...entry }] }] });

  test.each(['msl', 'hlsl', 'spirv'])('takes its length from the layout, in %s', (target) => {
    const { bindings, diagnostics } = compiled(open, target, { layout: layoutOf({ texture: {}, count: 6 }) });
    expect([bindings[0].count, diagnostics]).toEqual([6, []]);
  });

  test('of unknown length cannot be guarded, which is a warning', () => {
    const { bindings, diagnostics } = compiled(open, 'spirv');
    expect([bindings[0].count, diagnostics.map(({ code }) => code)]).toEqual([null, ['unguarded-index']]);
  });

  test('is specialized by a depth layout', () => {
    const layout = layoutOf({ texture: { sampleType: 'depth' }, count: 2 });
    expect(compiled(open, 'msl', { layout }).code).toContain('depth2d<float');
  });

  test('has its index marked only where it is not uniform', () => {
    const codeOf = (index) =>
      compiled(
        `${TEXTURES} @group(1) @binding(0) var<uniform> steady: u32;
        @fragment fn main(@location(0) @interpolate(flat) varied: u32) -> @location(0) vec4f {
          return textureLoad(all[${index}], vec2u(), 0); }`,
        'hlsl',
      ).code;
    expect(codeOf('varied')).toContain('NonUniformResourceIndex');
    expect(codeOf('steady')).not.toContain('NonUniformResourceIndex');
  });
});

describe('HLSL avoids the faults of DXC', () => {
  test('a matrix of doubles in a constant buffer is declared by its columns', () => {
    const source = main(
      'out = given[1].x;',
      `${bound('var<uniform> given: mat2x2<f64>')}
      @group(1) @binding(0) var<storage, read_write> out: f64;`,
    );
    const { code } = compiled(source, 'hlsl');
    expect(code).toContain('double2 ');
    expect(code).not.toContain('row_major');
  });

  test('an idle ray query still has a step', () => {
    expect(compiled(main('var query: ray_query;'), 'hlsl').code).toContain('query.Abort()');
  });
});

test('MSL takes barycentrics without perspective as a member of the inputs', () => {
  const source = '@fragment fn main(@builtin(barycentric_no_perspective) w: vec3f) -> @location(0) vec3f { return w; }';
  expect(compiled(source, 'msl').code).toContain('float3 w [[barycentric_coord, center_no_perspective]];');
});

test('each entry point reports the version that it needs', () => {
  const rays = main('var query: ray_query; rayQueryInitialize(&query, scene, RayDesc());', SCENE);
  expect(compiled(rays, 'hlsl').entryPoints[0].profile).toBe('cs_6_5');
  expect(compiled(rays, 'msl').entryPoints[0].languageVersion).toBe('2.4');
  expect(compiled(main('var a = 1.5lf;'), 'msl').diagnostics[0].message).toBe('Metal cannot express `f64`');
});
