import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';

const SDL = { convention: 'sdl3', validateIR: true };
const slotsOf = ({ bindings }, entry) =>
  Object.fromEntries(
    bindings
      .filter(({ entryPoint }) => entryPoint === entry)
      .map(({ name, space, slot }) => [name, `${space}:${slot}`]),
  );

const KERNELS = `
  @group(0) @binding(0) var<storage, read_write> sums: array<vec4f>;
  @group(0) @binding(1) var<storage> terms: array<vec4f>;
  @group(0) @binding(2) var<uniform> scale: f32;
  @group(1) @binding(0) var picture: texture_2d<f32>;
  @group(1) @binding(1) var near: sampler;
  @group(1) @binding(2) var smoothing: sampler;
  @group(1) @binding(3) var copy: texture_storage_2d<r32float, write>;
  @compute @workgroup_size(1) fn all(@builtin(num_workgroups) n: vec3u) {
    sums[n.x] = terms[0] * scale + textureSampleLevel(picture, near, vec2(0), 0) + textureSampleLevel(picture, smoothing, vec2(0), 0);
    textureStore(copy, vec2(0), vec4(1));
  }
  @compute @workgroup_size(1) fn few(@builtin(num_workgroups) n: vec3u) { sums[n.x] = vec4(1); }`;

test.each([
  [
    'spirv',
    { picture: '0:0', near: '0:0', smoothing: '0:1', terms: '0:2', copy: '1:0', sums: '1:1', scale: '2:0' },
    '1:0',
    [],
  ],
  [
    'hlsl',
    { picture: '0:0', near: '0:0', smoothing: '0:1', terms: '0:2', copy: '1:0', sums: '1:1', scale: '2:0' },
    '1:0',
    [1, 0],
  ],
  [
    'msl',
    { picture: '0:0', near: '0:0', smoothing: '0:1', copy: '0:2', scale: '0:0', terms: '0:2', sums: '0:3' },
    '0:1',
    [1, 0],
  ],
])("SDL3's order for compute shaders in %s", (target, all, few, hostSlots) => {
  const result = compile(KERNELS, { ...SDL, target });
  expect([slotsOf(result, 'all'), slotsOf(result, 'few')]).toEqual([all, { sums: few }]);
  expect(result.entryPoints.flatMap(({ hostValues }) => hostValues?.slot ?? [])).toEqual(hostSlots);
  expect(result.entryPoints[0].resourceCounts).toEqual({
    samplers: 2,
    storageTextures: 0,
    storageBuffers: 1,
    readWriteStorageTextures: 1,
    readWriteStorageBuffers: 1,
    uniformBuffers: target === 'spirv' ? 1 : 2,
  });
});

test('the HLSL declares a resource at each register that an entry point has it in', () => {
  const { code } = compile(KERNELS, { ...SDL, target: 'hlsl' });
  for (const declared of [
    /sums\w* : register\(u1, space1/,
    /sums\w* : register\(u0, space1/,
    /host_values\w* : register\(b1, space2/,
    /host_values\w* : register\(b0, space2/,
  ])
    expect(code).toMatch(declared);
});

const DRAW = `@group(0) @binding(0) var<uniform> u: vec4f;
  @vertex fn vs(@location(0) p: vec4f, @builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return u + p * f32(i); }
  @fragment fn fs() -> @builtin(frag_depth) f32 { return u.x; }`;

test('each stage of a draw has its own sets, and needs no push constants and no base vertex', () => {
  const spirv = compile(DRAW, { ...SDL, target: 'spirv' });
  expect([spirv.code[1], slotsOf(spirv, 'vs'), slotsOf(spirv, 'fs')]).toEqual([0x10000, { u: '1:0' }, { u: '3:0' }]);
  expect(spirv.entryPoints[1]).toMatchObject({
    immediateSize: 0,
    hostValues: { space: 3, slot: 1 },
    resourceLists: { uniformBuffers: ['u', null] },
  });
  const needsValues = (options) => 'hostValues' in compile(DRAW, { target: 'hlsl', ...options }).entryPoints[0];
  expect([{}, SDL, { hlsl: { drawOffsets: false } }].map(needsValues)).toEqual([true, false, false]);
  expect(compile(DRAW, { ...SDL, target: 'msl' }).entryPoints[0].vertexBufferSlots[0]).toBe(14);
});

test.each([
  ['var<immediate> a: f32;', '_ = a;', 'no immediate data'],
  ['@group(0) @binding(0) var<storage, read_write> a: f32;', 'a = 1;', 'only compute shaders write'],
  ['@group(0) @binding(0) var a: texture_storage_2d<r32float, read>;', '_ = a;', 'declare a sampled texture'],
  [
    [0, 1, 2, 3, 4].map((n) => `@group(0) @binding(${n}) var<uniform> u${n}: f32;`).join(''),
    '_ = u0 + u1 + u2 + u3 + u4;',
    'gives a stage 4',
  ],
  ['enable subgroups; var<private> a: u32;', 'a = subgroupAdd(1u);', 'needs 1.3'],
])('SDL3 cannot take %s', (declarations, body, message) => {
  const { diagnostics } = compile(`${declarations} @fragment fn fs() { ${body} }`, { ...SDL, target: 'spirv' });
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
});

test('in SPIR-V a texture may share its binding with one sampler, and with nothing else', () => {
  const isTaken = (...moved) =>
    compile(KERNELS, { target: 'spirv', bindings: moved.map((binding) => ({ group: 1, binding, slot: 0 })) }).ok;
  expect([isTaken(1), isTaken(1, 2), isTaken(3)]).toEqual([true, false, false]);
});

test.each(['msl', 'hlsl', 'spirv', 'glsl'])("a result's own rows give the same %s again", (target) => {
  const first = compile(KERNELS, { target });
  expect(compile(KERNELS, { target, bindings: first.bindings, entryPointSlots: first.entryPoints })).toEqual(first);
});
