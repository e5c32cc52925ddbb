/** Shaders that use wgpu's extensions, each with a scene and the numbers that it must leave at binding 0. */

const buffer = (binding, data, type = 'storage') => ({ group: 0, binding, type, data });
const texture = (binding, format, contents, more = {}) => ({
  group: 0,
  binding,
  format,
  size: [1, 1],
  contents,
  ...more,
});
const bind = (...declarations) => declarations.map((text, index) => `@group(0) @binding(${index}) ${text};`).join('\n');
const main = (invocations, body) =>
  `@compute @workgroup_size(${invocations}) fn main(@builtin(local_invocation_index) i: u32) { ${body} }`;
const output = (type) => `var<storage, read_write> out: array<${type}>`;

const ARRAYS = 'enable wgpu_binding_array;';
const floats = (binding, values) => values.map((value) => texture(binding, 'r32float', [value]));

export const BINDING_ARRAY_CASES = [
  {
    id: 'textures by a non-uniform index',
    wgsl: `${ARRAYS} ${bind(output('f32'), 'var all: binding_array<texture_2d<f32>, 3>')}
      fn red(one: texture_2d<f32>) -> f32 { return textureLoad(one, vec2u(), 0).r; }
      ${main(4, 'out[i] = textureLoad(all[(i + 1) % 3], vec2u(), 0).r + 10 * red(all[2]);')}`,
    textures: floats(1, [1, 2, 3]),
    expected: Float32Array.of(32, 33, 31, 32),
  },
  {
    id: 'textures and samplers of open length',
    wgsl: `${ARRAYS} ${bind(output('f32'), 'var all: binding_array<texture_2d<f32>>', 'var ways: binding_array<sampler>')}
      ${main(4, 'out[i] = textureSampleLevel(all[i / 2], ways[i % 2], vec2(1.25, 0.5), 0).r;')}`,
    textures: [
      [1, 2],
      [3, 4],
    ].map((contents) => texture(1, 'r32float', contents, { size: [2, 1] })),
    samplers: ['repeat', 'clamp-to-edge'].map((addressModeU) => ({ group: 0, binding: 2, addressModeU })),
    expected: Float32Array.of(1, 2, 3, 4),
  },
  {
    // lavapipe gives a buffer's length by the index of the first invocation, so that index is a constant here.
    id: 'buffers, with their lengths',
    wgsl: `${ARRAYS} struct List { first: u32, rest: array<u32> }
      ${bind(output('u32'), 'var<storage, read_write> lists: binding_array<List, 2>')}
      ${main(2, 'lists[i].rest[0] += lists[i].first; out[i] = 100 * arrayLength(&lists[1].rest) + lists[i].rest[0];')}`,
    buffers: [buffer(1, Uint32Array.of(1, 2)), buffer(1, Uint32Array.of(3, 4, 0, 0))],
    expected: Uint32Array.of(303, 307),
  },
  {
    id: 'uniform buffers and storage textures',
    // naga's code crashes the driver.
    isOursOnly: true,
    wgsl: `${ARRAYS} struct Gain { value: vec4u }
      ${bind(output('u32'), 'var<uniform> gains: binding_array<Gain, 2>', 'var all: binding_array<texture_storage_2d<r32uint, read>, 2>')}
      ${main(2, 'out[i] = gains[1].value.y * textureLoad(all[1 - i], vec2u()).r;')}`,
    buffers: [2, 3].map((gain) => buffer(1, Uint32Array.of(0, gain, 0, 0), 'uniform')),
    textures: [5, 7].map((value) => texture(2, 'r32uint', [value], { access: 'read-only' })),
    expected: Uint32Array.of(21, 15),
  },
  {
    id: 'an index past the end takes the last',
    isOursOnly: true,
    wgsl: `${ARRAYS} ${bind(output('f32'), 'var all: binding_array<texture_2d<f32>, 2>')}
      ${main(2, 'out[i] = textureLoad(all[i * 100000], vec2u(), 0).r;')}`,
    textures: floats(1, [1, 2]),
    expected: Float32Array.of(1, 2),
  },
];

/** These need only buffers, so that the other targets run them too. */
export const NUMBER_CASES = [
  {
    id: '64-bit integers',
    wgsl: `${bind(output('u64'), 'var<storage> given: vec2<i64>')} const BIG = 0x10000000000lu;
      ${main(
        1,
        `let a = given.x; let b = given.y;
        out[0] = u64(a * b); out[1] = u64(a / b); out[2] = u64(a >> 33u); out[3] = u64(a) >> 33u;
        out[4] = BIG + u64(abs(a)); out[5] = u64(i64(i32(a))); out[6] = u64(f32(b) * 4e9f); out[7] = u64(max(a, b));`,
      )}`,
    buffers: [buffer(1, BigInt64Array.of(-(2n ** 35n) - 5n, 4n), 'read-only-storage')],
    expected: BigInt64Array.of(
      -(2n ** 37n) - 20n,
      -(2n ** 33n) - 1n,
      -5n,
      2n ** 31n - 5n,
      2n ** 40n + 2n ** 35n + 5n,
      -5n,
      16_000_000_000n,
      4n,
    ),
  },
  {
    id: 'floats that do not fit a 64-bit integer',
    isOursOnly: true,
    wgsl: `${bind(output('u64'), 'var<storage> given: vec2f')}
      ${main(1, 'out[0] = u64(given.x); out[1] = u64(given.y); out[2] = u64(i64(given.x)); out[3] = u64(i64(given.y));')}`,
    buffers: [buffer(1, Float32Array.of(1e30, -1e30), 'read-only-storage')],
    expected: BigUint64Array.of(2n ** 64n - 2n ** 40n, 0n, 2n ** 63n - 2n ** 39n, 2n ** 63n),
  },
  {
    id: 'doubles',
    isNotOnMetal: true,
    wgsl: `${bind(output('f64'), 'var<storage> given: vec2<f64>')}
      ${main(
        1,
        `let a = given.x; let b = given.y;
        out[0] = a + 1e-12lf; out[1] = a * b - 0.1lf; out[2] = a / b; out[3] = max(abs(a), b); out[4] = f64(bitcast<u32>(f32(0.1lf * a)));
        out[5] = dot(given, vec2(2.0lf, 1e10lf)); out[6] = floor(b * 1e12lf + 0.5lf); out[7] = f64(i32(b * -2.5lf));`,
      )}`,
    buffers: [buffer(1, Float64Array.of(1, 3), 'read-only-storage')],
    expected: Float64Array.of(1 + 1e-12, 3 - 0.1, 1 / 3, 3, 0x3dcccccd, 3e10 + 2, 3e12, -7),
  },
  {
    id: 'doubles in a uniform buffer',
    isNotOnMetal: true,
    wgsl: `struct Given { square: mat2x2<f64>, wide: mat4x2<f64>, many: array<mat2x2<f64>, 2>, tall: mat3x3<f64> }
      ${bind(output('f64'), 'var<uniform> given: Given')}
      ${main(
        1,
        `out[0] = given.square[1].x; out[1] = given.wide[3].y; out[2] = given.many[1][1].x; out[3] = given.tall[2].z;
        out[4] = given.wide[i + 2][i + 1]; out[5] = (given.square * vec2(1.0lf, 10.0lf)).y;`,
      )}`,
    buffers: [buffer(1, Float64Array.from(Array(32).keys()), 'uniform')],
    expected: Float64Array.of(2, 11, 18, 30, 9, 31),
  },
  {
    id: '64-bit minimum and maximum',
    wgsl: `${bind(output('atomic<u64>'))} ${main(8, 'atomicMax(&out[0], u64(i) << 32u); atomicMin(&out[1], u64(i + 1) << 40u);')}`,
    initial: BigUint64Array.of(0xffffffffn, 2n ** 63n),
    expected: BigUint64Array.of(7n << 32n, 1n << 40n),
  },
  {
    id: 'all 64-bit atomics',
    isNotOnMetal: true,
    wgsl: `${bind(output('atomic<i64>'))} var<workgroup> sum: atomic<i64>;
      ${main(
        8,
        `atomicAdd(&out[0], 0x80000000li); atomicSub(&sum, 1li << 33u); atomicOr(&out[1], 1li << (i * 8u));
        atomicMin(&out[2], -i64(i) << 32u); workgroupBarrier();
        if i == 0 { atomicStore(&out[3], atomicExchange(&sum, 0li)); }`,
      )}`,
    expected: BigInt64Array.of(2n ** 34n, 0x0101010101010101n, -7n << 32n, -(2n ** 36n)),
  },
  {
    id: 'float atomics',
    wgsl: `${bind(output('atomic<f32>'))}
      ${main(
        8,
        `atomicAdd(&out[0], f32(i) / 4); atomicSub(&out[1], 0.5);
        if i == 0 { atomicStore(&out[2], 1.5); atomicStore(&out[3], atomicExchange(&out[2], 2.5) + atomicLoad(&out[2])); }`,
      )}`,
    expected: Float32Array.of(7, -4, 2.5, 4),
  },
];

const atomicTexture = (format, contents) => texture(1, format, contents, { access: 'read-write', size: [2, 1] });

/** `texels` is what the texture holds afterwards. */
export const TEXTURE_ATOMIC_CASES = [
  {
    id: 'atomics on a texture of 32 bits',
    wgsl: `${bind(output('u32'), 'var image: texture_storage_2d<r32sint, atomic>')}
      ${main(8, 'textureAtomicAdd(image, vec2(0, 0), 3); textureAtomicMin(image, vec2(1, 0), -i32(i)); out[0] = 1;')}`,
    textures: [atomicTexture('r32sint', [1, 1])],
    expected: Uint32Array.of(1),
    texels: [25, -7],
  },
  {
    id: 'atomics on a texture of 64 bits',
    wgsl: `${bind(output('u32'), 'var image: texture_storage_2d<r64uint, atomic>')}
      ${main(8, 'textureAtomicMax(image, vec2(i % 2, 0), (u64(i) << 32u) + u64(9 - i)); out[0] = 1;')}`,
    textures: [atomicTexture('r64uint', [100, 0, 100, 0])],
    expected: Uint32Array.of(1),
    texels: [3, 6, 2, 7],
  },
];

const TRIANGLE = { shape: 'triangles', coordinates: [0, 0, 0, 4, 0, 0, 0, 4, 0], mask: 1 };
const RAY_SCENES = [
  {
    group: 0,
    binding: 1,
    instances: [
      { ...TRIANGLE, isOpaque: true, offset: [0, 0, 8], customData: 70 },
      { ...TRIANGLE, isOpaque: false, offset: [0, 0, 4], customData: 71, mask: 2 },
      { shape: 'boxes', coordinates: [0, 0, 0, 4, 4, 1], isOpaque: false, offset: [0, 0, 2], customData: 72, mask: 4 },
    ],
  },
];
const RAYS = `enable wgpu_ray_query; ${bind(output('f32'), 'var scene: acceleration_structure')}`;
const start = (mask) => `var query: ray_query;
  rayQueryInitialize(&query, scene, RayDesc(RAY_FLAG_NONE, ${mask}, 0, 100, vec3f(1, 2, 0), vec3f(0, 0, 1)));`;

export const RAY_QUERY_CASES = [
  {
    id: 'a ray hits a triangle',
    wgsl: `${RAYS} ${main(
      1,
      `${start(1)} while rayQueryProceed(&query) {}
      let hit = rayQueryGetCommittedIntersection(&query);
      out[0] = f32(hit.kind); out[1] = hit.t; out[2] = f32(hit.instance_custom_data); out[3] = hit.barycentrics.x;
      out[4] = hit.barycentrics.y; out[5] = hit.object_to_world[3].z; out[6] = hit.world_to_object[3].z;`,
    )}`,
    expected: Float32Array.of(1, 8, 70, 0.25, 0.5, 8, -8),
  },
  {
    id: 'candidates are confirmed, generated or passed over',
    wgsl: `${RAYS} ${main(
      4,
      `${start('array(0u, 3u, 3u, 5u)[i]')}
      while rayQueryProceed(&query) {
        let candidate = rayQueryGetCandidateIntersection(&query);
        if candidate.kind == RAY_QUERY_INTERSECTION_AABB { rayQueryGenerateIntersection(&query, 2.5); }
        else if i == 1 { rayQueryConfirmIntersection(&query); }
      }
      let hit = rayQueryGetCommittedIntersection(&query);
      out[3 * i] = f32(hit.kind); out[3 * i + 1] = hit.t; out[3 * i + 2] = f32(hit.instance_index);`,
    )}`,
    expected: Float32Array.of(0, 0, 0, 1, 4, 1, 1, 8, 0, 2, 2.5, 2),
  },
  {
    id: 'steps out of order do nothing',
    isOursOnly: true,
    wgsl: `${RAYS} ${main(
      1,
      `var idle: ray_query; rayQueryConfirmIntersection(&idle);
      out[0] = 5 + f32(rayQueryProceed(&idle)) + rayQueryGetCommittedIntersection(&idle).t;
      ${start(1)} rayQueryGenerateIntersection(&query, 1); while rayQueryProceed(&query) {}
      rayQueryConfirmIntersection(&query); out[1] = rayQueryGetCommittedIntersection(&query).t;`,
    )}`,
    expected: Float32Array.of(5, 8),
  },
  {
    id: 'an override turns the rays off',
    isOursOnly: true,
    wgsl: `${RAYS} override has_rays = false;
      ${main(
        1,
        `var query: ray_query; if has_rays { rayQueryInitialize(&query, scene, RayDesc()); }
        out[0] = 1 + f32(rayQueryProceed(&query));`,
      )}`,
    expected: Float32Array.of(1),
  },
].map((each) => ({ ...each, rayScenes: RAY_SCENES }));

export const CASES = [...BINDING_ARRAY_CASES, ...NUMBER_CASES, ...TEXTURE_ATOMIC_CASES, ...RAY_QUERY_CASES];

export function sceneOf({ initial, expected, buffers = [], textures, samplers }) {
  const results = buffer(0, initial ?? new Uint8Array(expected.byteLength));
  return { buffers: [results, ...buffers], textures, samplers, dispatch: [1, 1, 1] };
}

/** The small extensions, which are only checked. */
export const STAGE_SHADERS = [
  `${bind(output('u32'))} var<push_constant> shift: f32;
  @vertex fn main(@builtin(view_index) view: u32) -> @builtin(position) vec4f { out[view] = 1; return vec4(shift); }`,
  `${bind(output('u32'))} @fragment @early_depth_test(force) fn main(@builtin(barycentric) weights: vec3f) -> @location(0) vec3f {
    out[0] = 1; return weights; }`,
  `@fragment fn main(@builtin(barycentric_no_perspective) weights: vec3f, @location(0) gain: f32) -> @location(0) vec3f {
    return gain * weights; }`,
  `${ARRAYS} ${bind('var all: binding_array<texture_depth_2d, 4>', 'var ways: binding_array<sampler_comparison, 2>')}
  @fragment fn main(@location(0) @interpolate(flat) n: u32) -> @location(0) f32 {
    if n > 1 { return textureSampleCompare(all[n], ways[n], vec2f(), 0.5); } return f32(textureDimensions(all[n]).x); }`,
];
