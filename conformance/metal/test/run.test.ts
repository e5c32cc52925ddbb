import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingMetalRunner, runMetal } from '../index.ts';

const GARBAGE = 0xa5a5a5a5;
const bitsOf = (value) => new Uint32Array(new Float32Array([value]).buffer)[0];

/** A kernel over one buffer of words, `o`, which starts as `input`. `i` is the thread's index in its threadgroup. */
function kernel(name, body, { input = [0], threads = 1, groups = 1, before = '', ...options } = {}) {
  const msl = `#include <metal_stdlib>
using namespace metal;
${before}
kernel void k(device uint* o [[buffer(3)]], uint i [[thread_index_in_threadgroup]],
              uint group [[threadgroup_position_in_grid]]) {
${body}
}`;
  const buffers = [{ slot: 3, data: new Uint8Array(new Uint32Array(input).buffer) }];
  return {
    id: name,
    msl,
    entryPoint: 'k',
    workgroupSize: [threads, 1, 1],
    dispatch: [groups, 1, 1],
    buffers,
    ...options,
  };
}

const zeros = (count) => new Array(count).fill(0);

function computes(name, body, expected, options = {}) {
  return { job: kernel(name, body, { input: zeros(expected.length), ...options }), expected };
}

function fails(name, body, reason, options = {}) {
  return { job: kernel(name, body, options), reason };
}

const PUNNING = computes(
  'a word read after a float was stored over it',
  'device float* f = reinterpret_cast<device float*>(o) + o[1]; o[0] = 7; *f = 2.0f; o[2] = o[0];',
  [bitsOf(2), 0, bitsOf(2)],
);

const RIGHT = [
  PUNNING,
  computes(
    'vectors and swizzles',
    `uint4 v = uint4(uint2(1, 2), 3, 4); v.wx = v.xw; v.yz += 10u; v[0] *= 2;
     *reinterpret_cast<device uint4*>(o) = v;
     *reinterpret_cast<device packed_uint3*>(o + 4) = uint3(v.xyz > 10u);`,
    [8, 12, 13, 1, 0, 1, 1],
  ),
  computes(
    'matrices',
    `float2x3 m = float2x3(1, 2, 3, 4, 5, 6);
     o[0] = (m * float2(1, 10)).z; o[1] = (float3(1, 10, 100) * m).y; o[2] = determinant(transpose(m) * m);`,
    [63, 654, 54],
  ),
  computes('half rounds after each operation', 'half big = 2048.0h + half(o[0]); o[0] = big + 1.0h + 1.0h;', [2048]),
  computes(
    'math',
    `int e; float whole;
     o[0] = as_type<uint>(precise::sin(1.0f)); o[1] = rint(2.5f); o[2] = round(2.5f);
     o[3] = as_type<uint>(frexp(12.0f, e)); o[4] = e; o[5] = as_type<uint>(modf(-1.25f, whole));
     o[6] = fract(-1e-20f) < 1.0f; o[7] = length(float2(3, 4)); o[8] = isnan(clamp(1.0f, 2.0f, 0.0f));`,
    [bitsOf(Math.sin(1)), 2, 3, bitsOf(0.75), 4, bitsOf(-0.25), 1, 5, 1],
  ),
  computes(
    'bits and packing',
    `o[0] = extract_bits(0xF0, 4, 4); o[1] = insert_bits(0u, ~0u, 8, 24); o[2] = clz(0u) + ctz(8); o[3] = reverse_bits(1u);
     o[4] = pack_float_to_snorm4x8(float4(-2, 1, 0, 0.5f)); o[5] = as_type<uint>(unpack_snorm2x16_to_float(0x8000).x);
     o[6] = mulhi(-1, 2); o[7] = as_type<uint3>(float3(1)).z;`,
    [0xffffffff, 0xffffff00, 35, 0x80000000, 0x40007f81, bitsOf(-1), 0xffffffff, bitsOf(1)],
  ),
  computes(
    'wide integers, and atomics of ulong and float',
    `long2 v = (long2(o[0] + 3, 5) << 33) / long2(3, -3); device ulong* wide = reinterpret_cast<device ulong*>(o);
     wide[0] = v.x; wide[1] = clz(ulong(v.x)) + popcount(abs(v.y) >> 32);
     atomic_max_explicit(reinterpret_cast<device atomic_ulong*>(wide + 1), 1ul << 32 | wide[1], memory_order_relaxed);
     atomic_fetch_sub_explicit(reinterpret_cast<device atomic_float*>(o + 4), 1.5f, memory_order_relaxed);`,
    [0, 2, 32, 1, bitsOf(-1.5)],
  ),
  computes(
    'overloads by address space',
    'uint x = 0; threadgroup uint t; o[0] = f(x) + f(o[0]) + f(t) + f(c[0]);',
    [1111],
    {
      before: `constant array<uint, 1> c = {0};
      template <class T> uint f(const thread T&) { return 1; } template <class T> uint f(const device T&) { return 10; }
      template <class T> uint f(const threadgroup T&) { return 100; } template <class T> uint f(constant T&) { return 1000; }`,
    },
  ),
  computes('a store of three components spoils the fourth', '*reinterpret_cast<device uint3*>(o) = uint3(1);', [
    1,
    1,
    1,
    GARBAGE,
  ]),
  computes(
    'locals start as garbage',
    'uint x; uint2 v; array<uint, 2> a{}; o[0] = x; o[1] = v.y; o[2] = a[1];',
    [0xaaaaaaaa, 0xaaaaaaaa, 0],
  ),
  computes(
    'threadgroup memory starts as garbage in each group',
    'threadgroup uint t; o[group] = t; t = 0;',
    [GARBAGE, GARBAGE],
    { groups: 2 },
  ),
  computes(
    'a barrier',
    'threadgroup array<uint, 3> t; t[i] = i + group; threadgroup_barrier(mem_flags::mem_threadgroup); o[group * 3 + i] = t[2 - i];',
    [2, 1, 0, 3, 2, 1],
    { threads: 3, groups: 2 },
  ),
  computes(
    'atomics',
    `device atomic_int* a = reinterpret_cast<device atomic_int*>(o);
     atomic_fetch_add_explicit(a, 1, memory_order_relaxed); atomic_fetch_min_explicit(a + 1, -int(i), memory_order_relaxed);
     threadgroup_barrier(mem_flags::mem_device);`,
    [2048, -1023 >>> 0],
    { threads: 1024, groups: 2 },
  ),
  computes('SIMD-groups of the default width', 'o[i] = simd_sum(1u);', [...new Array(32).fill(32), 2, 2], {
    threads: 34,
  }),
  computes(
    'scans, shuffles and quads',
    'o[i] = simd_prefix_exclusive_sum(uint2(i)).y * 100 + simd_shuffle_down(i, 1) * 10 + quad_broadcast(i, 1);',
    [11, 21, 131, 341, 655, 1065, 1575, 2175],
    { threads: 8, simdWidth: 8 },
  ),
  computes(
    'divergent branches meet again',
    'if (i % 2 == 1) { o[i] = active(); } else { o[i] = active(); } o[i] += active() << 4;',
    [0xf5, 0xfa, 0xf5, 0xfa],
    { threads: 4, before: 'uint active() { return uint(simd_vote::vote_t(simd_active_threads_mask())); }' },
  ),
  computes(
    'divergent loops stay in step',
    `uint pass = 0;
     while (true) {
       o[i] = o[i] * 10 + simd_sum(1u);
       if (pass++ < i) { if (i == 3) { o[i] = o[i] * 10 + simd_sum(5u); } continue; }
       o[i] = o[i] * 10 + simd_sum(7u);
       break;
     }
     o[i] = o[i] * 10 + simd_sum(2u);`,
    [478, 4378, 43278, 453525178],
    { threads: 4 },
  ),
];

/** What holds however the code is built. */
const DEFINED = RIGHT.filter((each) => each !== PUNNING && each.job.id !== 'locals start as garbage');

const LOWEST = { input: [0x80000000, 0, 32] };

const WRONG = [
  fails('signed overflow', 'o[0] = int(o[0]) - 1;', /signed integer overflow/, LOWEST),
  fails('signed overflow in a vector', 'o[0] = (int3(o[0]) * 2).y;', /signed integer overflow/, LOWEST),
  fails('signed overflow of a long', 'o[0] = (long(o[0]) << 31) * 2;', /signed integer overflow/, LOWEST),
  fails('abs of the lowest int', 'o[0] = abs(int2(o[0])).x;', /negation of -2147483648/, LOWEST),
  fails('division by zero in a vector', 'o[0] = (uint2(1) % o[1]).x;', /division by zero/, LOWEST),
  fails('a wide shift of a vector', 'o[0] = (uint2(1) << uint2(o[2])).x;', /shift exponent 32/, LOWEST),
  fails('a float beyond int', 'o[0] = int2(float2(o[0])).x;', /outside the range/, LOWEST),
  fails('a negative half as uint', 'o[0] = uint(-half(o[2]));', /outside the range/, LOWEST),
  fails('a bit field outside its word', 'o[0] = extract_bits(1u, 1, o[2]);', /bit field/, LOWEST),
  fails('crossed bounds', 'o[0] = clamp(1u, o[2], o[1]);', /crossed bounds/, LOWEST),
  fails('an index beyond an array', 'array<array<uint, 2>, 2> a{}; o[0] = a[0][o[0] + 2];', /index out of range/),
  fails('an index beyond a vector', 'o[0] = uint3(1)[o[0] + 3];', /index out of range/),
  fails('the word after a buffer', 'o[1] = 1;', /AddressSanitizer/),
  fails('a word far from a buffer', 'o[0] = o[~0u];', /AddressSanitizer/),
  fails('a misaligned vector', 'o[0] = reinterpret_cast<device uint2*>(o + 1)->x;', /misaligned/, LOWEST),
  fails('a divergent barrier', 'if (i == 0) { threadgroup_barrier(mem_flags::mem_none); }', /barrier/, { threads: 2 }),
  fails('a hang', 'while (o[0] == 0) {}', /ran out of time/, { timeoutSeconds: 1 }),
  fails('invalid MSL', 'uint* p;', /address space qualifier/),
  fails('an unbound slot', '', /nothing is bound to \[\[buffer\(3\)\]\]/, { buffers: [] }),
  fails('a name that is no kernel', '', /no entry point named 'f'/, { before: 'void f() {}', entryPoint: 'f' }),
];

describeRequiring('running MSL', lackingMetalRunner(), () => {
  let runs = new Map();
  let optimized = new Map();
  const wordsOf = (buffer) => [...new Uint32Array(buffer.data.buffer)];

  // One batch, with the failures first, so that this also shows that a failure spoils no other job.
  beforeAll(async () => {
    const results = await runMetal([...WRONG, ...RIGHT].map(({ job }) => job));
    runs = new Map(results.map((run) => [run.id, run]));
    const jobs = [PUNNING, ...DEFINED].map(({ job }) => job);
    optimized = new Map((await runMetal(jobs, 'optimized')).map((run) => [run.id, run]));
  });

  test.each(RIGHT.map(({ job, expected }) => [job.id, expected]))('%s', (id, expected) => {
    expect(runs.get(id)).toMatchObject({ ok: true, log: '' });
    expect(wordsOf(runs.get(id).buffers[0])).toEqual(expected);
  });

  test.each(DEFINED.map(({ job, expected }) => [job.id, expected]))('%s, optimized', (id, expected) => {
    expect(optimized.get(id)).toMatchObject({ ok: true, log: '' });
    expect(wordsOf(optimized.get(id).buffers[0])).toEqual(expected);
  });

  test('a unit that does not compile spoils no other of an optimized batch', async () => {
    const jobs = [kernel('bad', 'uint* p;'), kernel('good', 'o[0] = 5;')];
    const [bad, good] = await runMetal(jobs, 'optimized');
    expect(bad.log).toMatch(/^shader\.metal:6:5: error: pointer type/);
    expect(wordsOf(good.buffers[0])).toEqual([5]);
  });

  test('the optimizer takes words and floats not to overlap', () => {
    expect(wordsOf(optimized.get(PUNNING.job.id).buffers[0])).toEqual([bitsOf(2), 0, 7]);
  });

  test('binds the buffers that an argument buffer holds', async () => {
    const msl = `struct Group { constant uint* in [[id(0)]]; device uint* out [[id(1)]]; };
      kernel void k(constant Group& group [[buffer(2)]]) { *group.out = *group.in + 1; }`;
    const holds = [0, 1].map((resource) => ({ offset: 8 * resource, resource }));
    const held = [{ data: Uint8Array.of(6, 0, 0, 0) }, { data: new Uint8Array(4) }];
    const [whole, lacking] = await runMetal(
      [holds, holds.slice(1)].map((some) => ({
        ...kernel('arguments', ''),
        msl,
        buffers: [...held, { slot: 2, data: new Uint8Array(16), holds: some }],
      })),
    );
    expect(wordsOf(whole.buffers[1])).toEqual([7]);
    expect(lacking.log).toMatch(/null pointer/);
  });

  test.each(WRONG.map(({ job, reason }) => [job.id, reason]))('fails on %s', (id, reason) => {
    expect(runs.get(id)).toMatchObject({ ok: false, log: expect.stringMatching(reason) });
  });

  test('compiles and runs the forms that an emitter relies on', async () => {
    const msl = readFileSync(join(import.meta.dirname, 'features.metal'), 'utf8');
    const buffers = [0, 1, 2, 3, 30].map((slot) => ({ slot, data: new Uint8Array(256) }));
    const [run] = await runMetal([{ ...kernel('features', ''), msl, entryPoint: 'compute', buffers }]);
    expect(run).toMatchObject({ ok: true, log: '' });
  });

  test('binds by slot, and gives each job of one kernel its own buffers and grid', async () => {
    const msl = `#include <metal_stdlib>
      kernel void k(constant uint& scale [[buffer(30)]], device metal::array<uint, 1>& out [[buffer(1)]],
                    uint3 at [[thread_position_in_grid]], uint3 groups [[threadgroups_per_grid]]) {
        out[at.z * 2 + at.y] = scale * groups.z + at.y;
      }`;
    const job = (depth) => ({
      id: `${depth}`,
      msl,
      entryPoint: 'k',
      workgroupSize: [1, 2, 1],
      dispatch: [1, 1, depth],
      buffers: [
        { slot: 1, data: new Uint8Array(8 * depth) },
        { slot: 30, data: new Uint8Array([10, 0, 0, 0]) },
      ],
    });
    const results = await runMetal([job(1), job(2)]);
    expect(results.map((run) => run.log)).toEqual(['', '']);
    expect(results.map((run) => run.buffers.map(wordsOf))).toEqual([
      [[10, 11], [10]],
      [[20, 21, 20, 21], [10]],
    ]);
  });
});
