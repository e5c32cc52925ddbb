import { Reporter } from '@wgslc/source';
import { describe, expect, test } from 'vitest';
import { autoLayout, stageNeeds, textureUses } from '../src/index.ts';
import {
  bind,
  build,
  COMPATIBILITY,
  checked,
  compute,
  errors,
  expectLimit,
  group,
  programOf,
  times,
} from './support.ts';

const UNIFORM = { buffer: {} };
const STORAGE = { buffer: { type: 'read-only-storage' } };
const IMAGE = { storageTexture: { format: 'r32float', access: 'read-only' } };

describe('a layout alone', () => {
  test.each([
    ['maxUniformBuffersPerShaderStage', 12, 4, UNIFORM, {}],
    ['maxSamplersPerShaderStage', 16, 2, { sampler: {} }, {}],
    ['maxSampledTexturesPerShaderStage', 16, 1, { texture: {} }, {}],
    ['maxStorageBuffersPerShaderStage', 8, 4, STORAGE, COMPATIBILITY],
    ['maxStorageBuffersInVertexStage', 8, 1, STORAGE, {}],
    ['maxStorageBuffersInVertexStage', 0, 1, STORAGE, COMPATIBILITY],
    ['maxStorageBuffersInFragmentStage', 4, 2, STORAGE, COMPATIBILITY],
    ['maxStorageBuffersInFragmentStage', 9, 2, STORAGE, { limits: { maxStorageBuffersPerShaderStage: 9 } }],
    ['maxStorageTexturesPerShaderStage', 4, 4, IMAGE, {}],
    ['maxStorageTexturesInVertexStage', 0, 1, IMAGE, COMPATIBILITY],
    ['maxStorageTexturesInFragmentStage', 4, 2, IMAGE, COMPATIBILITY],
    ['maxDynamicUniformBuffersPerPipelineLayout', 8, 0, { buffer: { hasDynamicOffset: true } }, {}],
    ['maxDynamicStorageBuffersPerPipelineLayout', 4, 0, { buffer: { ...STORAGE.buffer, hasDynamicOffset: true } }, {}],
  ])('%s of %d counts across groups', (limit, value, visibility, resource, device) => {
    expectLimit(limit, value, (count) => {
      const entries = times(count, (binding) => ({ binding, visibility, ...resource }));
      return [[], { device, bindGroupLayouts: [{ entries: entries.slice(1) }, { entries: entries.slice(0, 1) }] }];
    });
  });

  test.each([
    ['maxSampledTexturesPerShaderStage', 16, 4, { texture: {} }],
    ['maxSamplersPerShaderStage', 16, 1, { sampler: {} }],
    ['maxUniformBuffersPerShaderStage', 12, 1, UNIFORM],
  ])('an external texture counts towards %s', (limit, value, share, resource) => {
    expectLimit(limit, value, (count) => [
      [],
      { device: {}, ...group({ externalTexture: {} }, ...times(count - share, () => resource)) },
    ]);
  });

  test('groups, binding numbers and immediates have limits', () => {
    expectLimit('maxBindGroups', 4, (count) => [[], { device: {}, bindGroupLayouts: times(count, () => null) }]);
    expectLimit('maxBindingsPerBindGroup', 1000, (count) => [
      [],
      { device: {}, ...group({ ...UNIFORM, binding: count - 1 }) },
    ]);
    const sized = (immediateSize) => errors([], { device: {}, bindGroupLayouts: [], immediateSize });
    expect([64, 68, 6].map(sized)).toEqual([[], ['device-limit'], ['invalid-bind-group']]);
  });

  test('has no limit without a device', () => {
    expect(programOf([], group(...times(40, () => STORAGE))).entryPoints).toEqual([]);
  });

  test.each([
    [{ binding: 0, sampler: {} }, 'invalid-bind-group'],
    [{ visibility: 1, buffer: { type: 'storage' } }, 'invalid-bind-group'],
    [{ visibility: 1, storageTexture: { format: 'r32float' } }, 'invalid-bind-group'],
    [{ texture: { multisampled: true } }, 'invalid-bind-group'],
    [{ texture: { multisampled: true, sampleType: 'depth', viewDimension: '2d-array' } }, 'invalid-bind-group'],
    [{ storageTexture: { format: 'r32float', viewDimension: 'cube' } }, 'invalid-bind-group'],
    [{ storageTexture: { format: 'depth32float' } }, 'unsupported-format'],
    [{ storageTexture: { format: 'bgra8unorm', access: 'read-only' } }, 'unsupported-format'],
  ])('%j is refused on any device', (entry, code) => {
    expect(errors([], group(UNIFORM, entry))).toEqual([code]);
  });

  test.each([
    ['r8unorm', 'write-only', 'texture-formats-tier1'],
    ['rgba8unorm', 'read-write', 'texture-formats-tier2'],
    ['bgra8unorm', 'write-only', 'bgra8unorm-storage'],
    ['rg32float', 'read-only', 'core-features-and-limits'],
  ])('%s as %s storage needs %s', (format, access, feature) => {
    const on = (features) =>
      errors([], { device: { ...COMPATIBILITY, features }, ...group({ storageTexture: { format, access } }) });
    expect([on([]), on([feature])]).toEqual([['unsupported-format'], []]);
  });
});

describe('a shader against a layout', () => {
  const using = (declaration) =>
    `requires buffer_view; struct Tail { a: vec4f, b: array<u32> }\n${bind(declaration)}${compute(declaration.startsWith('var<') ? '_ = &r;' : '_ = r;')}`;
  const storage = (minBindingSize) => ({ buffer: { type: 'read-only-storage', minBindingSize } });

  test.each([
    ['var<uniform> r: f32', UNIFORM, STORAGE],
    ['var<storage> r: f32', STORAGE, { buffer: { type: 'storage' } }],
    ['var<storage> r: array<vec3f>', storage(16), storage(15)],
    ['var<storage> r: Tail', storage(32), storage(31)],
    ['var r: sampler', { sampler: { type: 'non-filtering' } }, { sampler: { type: 'comparison' } }],
    ['var r: sampler_comparison', { sampler: { type: 'comparison' } }, { sampler: {} }],
    ['var r: texture_2d<f32>', { texture: { sampleType: 'depth' } }, { texture: { sampleType: 'uint' } }],
    [
      'var r: texture_3d<f32>',
      { texture: { viewDimension: '3d' } },
      { texture: { viewDimension: '3d', sampleType: 'depth' } },
    ],
    [
      'var r: texture_depth_2d',
      { texture: { sampleType: 'depth' } },
      { texture: { sampleType: 'unfilterable-float' } },
    ],
    ['var r: texture_cube<f32>', { texture: { viewDimension: 'cube' } }, { texture: {} }],
    [
      'var r: texture_multisampled_2d<i32>',
      { texture: { sampleType: 'sint', multisampled: true } },
      { texture: { sampleType: 'sint' } },
    ],
    [
      'var r: texture_storage_2d<r32float, write>',
      { storageTexture: { format: 'r32float', access: 'read-write' } },
      IMAGE,
    ],
    [
      'var r: texture_storage_2d<r32float, read>',
      IMAGE,
      { storageTexture: { format: 'r32uint', access: 'read-only' } },
    ],
    ['var r: texture_external', { externalTexture: {} }, { texture: {} }],
    ['var r: sampler', { sampler: {}, visibility: ['compute'] }, { sampler: {}, visibility: ['vertex', 'fragment'] }],
    ['var r: sampler', { sampler: {} }, { sampler: {}, binding: 1 }],
  ])('%s fits %j', (declaration, fitting, unfitting) => {
    expect(errors(using(declaration), group(fitting))).toEqual([]);
    expect(errors(using(declaration), group(unfitting))).toEqual(['binding-mismatch']);
  });

  test('an opaque buffer must hold its largest view, through calls', () => {
    const source = `${bind('var<storage> r: buffer')}
      fn read(p: ptr<storage, buffer>) { let m = *bufferView<mat4x4f>(p, 64); }
      ${compute('_ = *bufferView<u32>(&r, 0); read(&r);')}`;
    expect([64, 63].map((size) => errors(source, group(storage(size))))).toEqual([[], ['binding-mismatch']]);
  });

  test('a resource counts if it is used statically, even in a dead branch', () => {
    expect(errors(bind('var r: sampler') + compute(), group())).toEqual([]);
    expect(errors(bind('var r: sampler') + compute('if false { _ = r; }'), group())).toEqual(['binding-mismatch']);
  });

  test('immediates must fit', () => {
    const source = `var<immediate> r: vec3f; ${compute('_ = r;')}`;
    expect([12, 8].map((immediateSize) => errors(source, { ...group(), immediateSize }))).toEqual([
      [],
      ['binding-mismatch'],
    ]);
    expect(programOf(source).immediateSize).toBe(12);
  });

  test('a misfit points at both files', () => {
    const layout =
      '{ "bindGroupLayouts": [{ "entries": [\n{ "binding": 0, "visibility": 4, "texture": { "viewDimension": "3d" } }] }] }';
    expect(build(using('var r: texture_2d<f32>'), layout).diagnostics).toMatchObject([
      {
        message: '`r: texture_2d<f32>` needs `viewDimension` to be `"2d"`, but the layout has `"3d"`',
        path: 'shader.wgsl',
        line: 2,
        column: 27,
        notes: [{ path: 'layout.json', line: 2, column: 64 }],
      },
    ]);
  });

  test('a depth entry for a float texture warns only on request', () => {
    const warnings = (declaration, request) =>
      build(using(declaration), group({ texture: { sampleType: 'depth' } }), request).diagnostics;
    expect(warnings('var r: texture_2d<f32>', {})).toEqual([]);
    expect(warnings('var r: texture_depth_2d', { warnsOfDepthAsFloat: true })).toEqual([]);
    expect(warnings('var r: texture_2d<f32>', { warnsOfDepthAsFloat: true })).toMatchObject([
      { severity: 'warning', code: 'depth-as-float' },
    ]);
  });
});

describe('texture and sampler pairs', () => {
  const PAIRS = `${bind('var a: texture_2d<f32>', 'var b: texture_2d<f32>', 'var s: sampler', 'var n: sampler')}
    fn step0(t: texture_2d<f32>, u: sampler) { let v = t; _ = textureSampleLevel(v, u, vec2f(), 0); }
    ${times(80, (level) => `fn step${level + 1}(t: texture_2d<f32>, u: sampler) { step${level}(t, u); step${level}(t, u); }`).join('\n')}
    ${compute('step80(a, s); step80(b, n);')}`;

  test('are found through 2⁸⁰ paths, and kept apart', () => {
    const uses = textureUses(checked(PAIRS).entryPoints[0]);
    expect(uses.map(({ texture, sampler }) => texture.name + sampler.name)).toEqual(['as', 'bn']);
  });

  test.each(['unfilterable-float', 'depth'])('a %s texture needs a non-filtering sampler', (sampleType) => {
    const withSampler = (type) =>
      errors(PAIRS, group({ texture: {} }, { texture: { sampleType } }, { sampler: {} }, { sampler: { type } }));
    expect(['non-filtering', 'filtering'].map(withSampler)).toEqual([[], ['unfilterable-texture']]);
  });
});

describe('the derived layout', () => {
  const vertex = (body) => `@vertex fn vs() -> @builtin(position) vec4f { ${body} return vec4f(); }`;

  test('merges the stages', () => {
    const declarations = (type) =>
      bind('var t: texture_2d<f32>', 'var s: sampler', `var<uniform> u: ${type}`, 'var l: texture_2d<f32>');
    const modules = [
      checked(declarations('vec4f') + vertex('_ = textureDimensions(t); _ = u; _ = l;')),
      checked(`${declarations('f32')} @fragment fn fs() { _ = textureSample(t, s, vec2f(u)); }`),
    ];
    const stages = modules.map((module) => stageNeeds({ module, entryPoint: module.entryPoints[0] }));
    expect(autoLayout(stages, new Reporter(null)).entries).toMatchObject([
      { binding: 0, stages: ['vertex', 'fragment'], resource: { sampleType: 'float' } },
      { binding: 1, stages: ['fragment'], resource: { type: 'filtering' } },
      { binding: 2, stages: ['vertex', 'fragment'], resource: { type: 'uniform', minBindingSize: 16 } },
      { binding: 3, stages: ['vertex'], resource: { sampleType: 'unfilterable-float' } },
    ]);
  });

  test.each(['texture_depth_2d', 'texture_2d<u32>', 'texture_3d<f32>', 'sampler'])(
    'cannot share a binding between a float texture and %s',
    (type) => {
      const sources = [
        bind('var r: texture_2d<f32>') + vertex('_ = r;'),
        `${bind(`var r: ${type}`)} @fragment fn fs() { _ = r; }`,
      ];
      expect(errors(sources, { device: {}, vertex: {}, fragment: { module: 1 } })).toEqual(['binding-mismatch']);
      expect(errors(sources, { device: {} })).toEqual([]);
    },
  );

  const buffers = (count) =>
    bind(...times(count, (index) => `var<storage> b${index}: u32`)) +
    compute(times(count, (index) => `_ = b${index};`).join(''));

  test('is held to the limits', () => {
    expectLimit('maxStorageBuffersPerShaderStage', 8, (count) => [buffers(count), { device: {} }]);
    expectLimit('maxBindGroups', 4, (count) => [
      `@group(${count - 1}) @binding(0) var s: sampler; ${compute('_ = s;')}`,
      { device: {} },
    ]);
    const immediates = (type) =>
      errors(`struct S { a: mat4x4f, b: f32 } var<immediate> r: ${type}; ${compute('_ = r;')}`, { device: {} });
    expect(['mat4x4f', 'S'].map(immediates)).toEqual([[], ['device-limit']]);
    expect(errors(buffers(40))).toEqual([]);
  });

  test('names what adds up, and the request that would fit', () => {
    expect(build(buffers(9), { device: {} }).diagnostics).toMatchObject([
      {
        message: 'the compute stage has 9 storage buffers, but `maxStorageBuffersPerShaderStage` is 8',
        line: 9,
        notes: [
          { message: 'these count: `b0`, `b1`, `b2`, `b3`, `b4`, `b5`, `b6`, `b7` and `b8`' },
          { message: 'it fits a device that asks for `"limits": { "maxStorageBuffersPerShaderStage": 9 }`' },
        ],
      },
    ]);
    const [{ notes }] = build(buffers(9), {
      device: { adapterLimits: { maxStorageBuffersPerShaderStage: 8 } },
    }).diagnostics;
    expect(notes[1].message).toContain('the adapter allows at most 8');
  });
});
