/** The HLSL emitter against the real DXC, and run as DXIL, on what the recorded cases seldom reach. */
import { expect, test } from 'vitest';
import { computing, toHlsl } from '../../../packages/emit-hlsl/test/compile.ts';
import { runAsDxil } from '../../dxil/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { compileWithDxc, dxcJobsOf, lackingDxc, linkageFaults } from '../index.ts';

const VARYINGS = [
  '@location(0) a: f32',
  '@location(1) b: vec2f',
  '@location(2) @interpolate(flat) c: u32',
  '@location(4) @interpolate(linear, centroid) d: vec3f',
  '@location(5) e: vec2<f16>',
  '@location(9) @interpolate(flat) f: vec2i',
];

const VERTEX = `enable f16, clip_distances;
struct Out { ${[...VARYINGS].reverse().join(', ')}, @builtin(clip_distances) clip: array<f32, 5>, @builtin(position) p: vec4f }
@vertex fn vs() -> Out { return Out(); }`;

const fragmentReading = (inputs) =>
  `enable f16; @fragment fn fs(${inputs.join(', ')}) -> @location(0) f32 { return 1; }`;

const SUBSETS = Array.from({ length: 2 ** VARYINGS.length }, (_, bits) => [
  ...(bits % 3 === 0 ? ['@builtin(front_facing) front: bool'] : []),
  ...VARYINGS.filter((_, index) => bits & (1 << index)),
  ...(bits % 5 === 0 ? ['@builtin(position) p: vec4f'] : []),
]);

async function signaturesOf(results) {
  const verdicts = await compileWithDxc(results.flatMap(dxcJobsOf));
  expect(verdicts.filter(({ status }) => status !== 'accepted')).toEqual([]);
  return verdicts.map(({ signatures }) => signatures);
}

describeRequiring("stage linkage, by DXC's signatures", lackingDxc(), () => {
  test('holds for every subset in one pipeline', async () => {
    const layout = { vertex: { module: 0 }, fragment: { module: 1, targets: [{ format: 'r32float' }] } } as const;
    const signatures = await signaturesOf(
      SUBSETS.map((inputs) => toHlsl([VERTEX, fragmentReading(inputs)], { layout })),
    );
    expect(
      signatures
        .at(-1)
        .inputs.map(({ register }) => register)
        .slice(0, 11),
    ).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(SUBSETS.flatMap((_, index) => linkageFaults(signatures[2 * index], signatures[2 * index + 1]))).toEqual([]);
  });

  test('holds for every subset compiled apart', async () => {
    const [vertex, ...fragments] = await signaturesOf(
      [VERTEX, ...SUBSETS.map(fragmentReading)].map((source) => toHlsl(source)),
    );
    expect(fragments.flatMap((fragment) => linkageFaults(vertex, fragment))).toEqual([]);
  });

  test('fails for a location that is not written', async () => {
    const sources = [VERTEX, fragmentReading(['@location(10) g: f32'])];
    const [vertex, fragment] = await signaturesOf(sources.map((source) => toHlsl(source)));
    expect(linkageFaults(vertex, fragment)).toEqual(['TEXCOORD10 is not written']);
  });
});

const ACCEPTED = {
  'a depth mode beside the position': `@fragment fn main(@builtin(position) p: vec4f) -> @builtin(frag_depth, less) f32 { return p.z - 0.1; }`,
  'a 64-bit atomic beside an entry point for 6.0': `enable atomic_vec2u_min_max;
    @group(0) @binding(0) var<storage, read_write> best: array<atomic<vec2u>>;
    @compute @workgroup_size(1) fn wide(@builtin(workgroup_id) id: vec3u) { atomicStoreMax(&best[id.z], id.xy + 1); }
    @fragment fn plain() {}`,
  'names of types as members': computing(
    'var s: S; s.T.S = data[0]; data[1] = s.T.S + s.next.S;',
    'struct T { S: u32 } struct S { T: T, next: T, sample: u32, S: u32 }',
  ),
  'values that are not variables, indexed at run time': computing(
    `let i = data[0]; let x = f32(i);
     data[1] = u32(array<f32, 3>()[i] + mat3x3f()[i][i] + vec3f()[i] + S().a[i] + array(S(), S(array(1, 2)))[i].a[i]);
     data[2] = u32(array(x, x)[i] + S(array(x, 1)).a[i] + mat2x2f(x, x, 1, x)[i][i] + vec3f(x)[i] + (-vec2f(x, 1))[i]);
     data[3] = u32(first(array<f32, 2>()) + first(array(S(), S())[i].a) + (mat2x2f(x, x, 1, x) * mat2x2f())[i][i]);
     data[4] = u32(array(array(x, x), array<f32, 2>())[i][i]) + u32((vec2f(x) < vec2f(1, 2))[i]);`,
    'struct S { a: array<f32, 2> } fn first(a: array<f32, 2>) -> f32 { return a[data[5]]; }',
  ),
  'derivatives and logarithms of what folds to infinity': `fn ratio(a: f32, b: f32) -> f32 { return a / b; }
    @fragment fn main() -> @location(0) vec4f {
      let x = ratio(1, 0);
      return vec4f(dpdx(x), fwidthFine(-x), pow(x, 2.5), acosh(x) + asin(x));
    }`,
  'a loop left only by return': computing('data[0] = f();', 'fn f() -> u32 { loop { if data[1] > 0 { return 1; } } }'),
  '127 nested statements': computing(`${'if data[0] > 0 { '.repeat(126)}data[1] = 1;${'}'.repeat(126)}`),
  '127 nested switches': computing(`${'switch data[0] { default: {'.repeat(127)}data[1] = 1;${'} }'.repeat(127)}`),
  '127 nested chains whose conditions write': computing(
    `${'if data[0] > 0 {} else if next() {} else if next() {} else {'.repeat(127)}data[1] = 1;${'}'.repeat(127)}`,
    'var<private> n: u32; fn next() -> bool { n++; return n == data[2]; }',
  ),
  'a long sum': computing(`let x = f32(data[0]); let n = i32(x); data[1] = u32(n${' / n + n'.repeat(600)});`),
};

describeRequiring('DXC accepts', lackingDxc(), () => {
  test.each(Object.entries(ACCEPTED))('%s', async (_, source) => {
    expect(await signaturesOf([toHlsl(source)])).not.toHaveLength(0);
  });

  test('two modules with resources in one register', async () => {
    const shared = (type) =>
      `struct U { x: ${type} } @group(0) @binding(0) var<uniform> u: U; fn fetch() -> ${type} { return u.x; }`;
    const sources = [
      `${shared('vec4f')} @vertex fn main() -> @builtin(position) vec4f { return fetch(); }`,
      `${shared('f32')} @fragment fn main() -> @location(0) f32 { return fetch(); }`,
    ];
    const layout = { vertex: { module: 0 }, fragment: { module: 1, targets: [{ format: 'r32float' }] } } as const;
    expect(await signaturesOf([toHlsl(sources, { layout })])).toHaveLength(2);
  });
});

describeRequiring("DXC's listing", lackingDxc(), () => {
  async function listingOf(source) {
    const [{ code, args }] = dxcJobsOf(toHlsl(source));
    const [{ message }] = await compileWithDxc([{ code, args: [...args, '--listing'] }]);
    return message;
  }

  test('keeps the bits of integers that travel as a subnormal, as NaNs and as a negative zero', async () => {
    const listing =
      await listingOf(`struct Out { @builtin(position) p: vec4f, @location(0) @interpolate(flat) n: vec4u }
      @vertex fn main() -> Out { return Out(vec4f(), vec4u(1, 0x7f800001, 0xffffffff, 0x80000000)); }`);
    const stored = listing.matchAll(/storeOutput.f32\(i32 5, i32 1, .* float (\S+)\)/g);
    // A listing shows a float as the double of the same value.
    expect(Array.from(stored, ([, value]) => value)).toEqual([
      '0x36A0000000000000',
      '0x7FF0000020000000',
      '0xFFFFFFFFE0000000',
      '-0.000000e+00',
    ]);
  });

  test('shifts the dot product of unsigned vectors as an unsigned number', async () => {
    const listing = await listingOf(`@group(0) @binding(0) var<storage, read_write> a: vec4u;
      @compute @workgroup_size(1) fn main() { a.x = dot(a.xy, a.zw) >> 18; }`);
    expect(listing).toMatch(/lshr i32 %\w+, 18/);
  });

  // The numbers are DXIL's for the signed and unsigned minimum and maximum.
  test.each([
    ['i32', [4, 5, 4, 5]],
    ['u32', [6, 7, 6, 7]],
  ])('has the atomic minimum and maximum for %s', async (type, expected) => {
    const source = `@group(0) @binding(0) var<storage, read_write> a: atomic<${type}>;
      @compute @workgroup_size(1) fn main() { atomicMin(&a, 1); atomicMax(&a, 2); let x = atomicMin(&a, 3); _ = atomicMax(&a, x); }`;
    const operations = (await listingOf(source)).matchAll(/call .*atomicBinOp.*Handle %\w+, i32 (\d+)/g);
    expect(Array.from(operations, ([, operation]) => Number(operation))).toEqual(expected);
  });
});

const UNIFORM_WORDS = Uint32Array.from({ length: 16 }, (_, index) => 100 + index);
const uniform = (type) => `@group(0) @binding(1) var<uniform> u: ${type};`;

/** Each leaves these words at the start of `data`. */
const RUN = {
  'an idle pointer beside a written one': [
    computing(
      'var x = 1u; f(&x, &x, &x); data[0] = x;',
      'alias P = ptr<function, u32>; fn f(a: P, b: P, c: P) { *b = 5; }',
    ),
    [5],
  ],
  'placed members, read whole': [
    computing(
      'let s = u; data[0] = s.a; data[1] = s.b.y; data[2] = s.c.z;',
      `struct S { a: u32, b: vec2u, c: vec3u } ${uniform('S')}`,
    ),
    [100, 103, 106],
  ],
  'a tight uniform array': [computing('data[0] = u[data[1] + 5].y;', uniform('array<vec2u, 8>')), [111]],
  'views of workgroup memory': [
    computing(
      `*bufferView<vec2u>(&w, 8) = vec2u(7, 9); (*bufferView<vec4u>(&w, 0)).yx = vec2u(1, 2);
       let words = *bufferView<array<u32, 5>>(&w, 0); for (var i = 0; i < 5; i++) { data[i] = words[i]; }`,
      'var<workgroup> w: buffer<32>;',
    ),
    [2, 1, 7, 9, 0],
  ],
  'the count of subgroups': [
    `enable subgroups;
    @group(0) @binding(0) var<storage, read_write> data: array<atomic<u32>, 16>;
    @compute @workgroup_size(8, 8)
    fn main(@builtin(subgroup_id) id: u32, @builtin(num_subgroups) count: u32, @builtin(subgroup_size) size: u32) {
      atomicStore(&data[0], count * size);
      if subgroupElect() { atomicAdd(&data[1], u32(id < count && atomicAdd(&data[2 + id], 1) == 0) * size); }
    }`,
    [64, 64],
  ],
};

describeRequiring('HLSL computes', lackingDxc(), () => {
  test.each(Object.entries(RUN))('%s', async (_, [source, expected]) => {
    const buffers = [
      { group: 0, binding: 0, type: 'storage', data: new Uint32Array(16) },
      { group: 0, binding: 1, type: 'uniform', data: UNIFORM_WORDS },
    ];
    const [outcome] = await runAsDxil([{ shader: toHlsl(source), scene: { buffers, dispatch: [1, 1, 1] } }]);
    expect(outcome).toMatchObject({ status: 'ran' });
    expect([...new Uint32Array(Uint8Array.from(outcome.buffers[0].data).buffer, 0, expected.length)]).toEqual(expected);
  });
});
