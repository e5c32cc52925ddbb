/** The places where a target means something else than WGSL, run on all three. The values are the specification's. */
import { compile } from '@wgslc/compiler';
import { beforeAll, expect, test } from 'vitest';
import { direct3DJobOf, lackingDirect3D, runOnDirect3D } from '../../d3d11/index.ts';
import { lackingDxc } from '../../dxc/index.ts';
import { runAsDxil } from '../../dxil/index.ts';
import { lackingMetalRunner, runMetal } from '../../metal/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingDriver, programOf, runOnVulkan } from '../../vulkan/index.ts';

const LOWEST = -(2 ** 31);
const UNTOUCHED = -7;

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');

/** `next` counts its calls. Each key takes the branch of its number, and `pick` tells which and after how many calls. */
function chainOf(length, innermost) {
  const branches = times(length, (n) => `else if next() == key { if key == 2 { ${innermost} } taken = ${n + 1}; }`);
  return `var<private> calls: i32; fn next() -> i32 { calls++; return calls; }
    fn pick(key: i32) {
      calls = 0; var taken = -1;
      if key == 0 { taken = 0; } ${branches} else if key == 77 { return; } else { taken = 99; }
      put2(vec2(taken, calls));
    }`;
}

const PICKS = 'pick(one - 1); pick(one); pick(2 * one); pick(77 * one); pick(50 * one);';

/** A body sees `one`, `u` and `f`, which are 1 but not constants, and appends numbers with `put`. */
const CASES = {
  'matrices are indexed by column, and multiply in order': {
    body: `var m = mat2x3f(f, 2, 3, 4, 5, 6);
      put3(vec3i(m[one])); put3(vec3i(m * vec2(f, 10))); put2(vec2i(vec3(f, 10, 100) * m));
      m *= mat2x2f(0, f, 2, 0); put3(vec3i((m + m - m * 3)[1])); put2(vec2i(transpose(m)[2]));`,
    expected: [4, 5, 6, 41, 52, 63, 321, 654, -2, -4, -6, 6, 6],
  },
  'a whole store leaves padding alone': {
    declarations: 'struct Gappy { a: i32, b: array<vec3i, 2>, c: mat2x3f }',
    members: 'gappy: Gappy,',
    body: 'io.gappy = Gappy(one, array(vec3(2), vec3(3)), mat2x3f());',
    expected: [1, -7, -7, -7, 2, 2, 2, -7, 3, 3, 3, -7, 0, 0, 0, -7, 0, 0, 0, -7],
  },
  'pointers reach elements, with the index that they were made with': {
    declarations: `fn bump(p: ptr<function, i32>, i: ptr<function, i32>) { *i = 0; *p += 10; }
      fn mark(p: ptr<storage, i32, read_write>) { *p = 5; }`,
    body: 'var list = array(1, 2); var i = one; bump(&list[i], &i); put3(vec3(list[0], list[1], i)); mark(&io.out[3 * one]);',
    expected: [1, 12, 0, 5],
  },
  'the right side of && and || runs only when it must': {
    declarations: 'fn note(n: i32) -> bool { put(n); return n > 2; }',
    body: 'put(i32(note(one) && note(2))); put(i32(note(3) || note(4))); put(i32(note(1) & note(5)));',
    expected: [1, 0, 3, 1, 1, 5, 0],
  },
  'select takes a vector or a scalar condition': {
    body: 'put2(select(vec2(1, 2), vec2(3, 4), vec2(one > 0, one < 0))); put2(select(vec2(1, 2), vec2(3, 4), one > 0));',
    expected: [3, 2, 3, 4],
  },
  'arrays are returned, and indexed as values': {
    declarations: 'fn pair(n: i32) -> array<i32, 2> { return array(n, 2 * n); }',
    body: 'put3(vec3(pair(4)[one], array<i32, 3>()[one], i32(mat2x2f(f, 2, 3, 4)[one][one])));',
    expected: [8, 0, 4],
  },
  'variables start at zero, on every pass of a loop': {
    declarations: 'var<workgroup> staged: array<vec2i, 300>; var<private> own: array<i32, 300>;',
    body: `for (var i = 0; i < 2 * one; i++) { var n: i32; var list: array<i32, 300>; n++; list[299] += 2; put2(vec2(n, list[299])); }
      put2(vec2(staged[299 * one].y, own[299 * one]));`,
    expected: [1, 2, 1, 2, 0, 0],
  },
  'continue in a switch reaches the continuing block': {
    body: `var i = 0;
      loop {
        switch i * one { case 1: { continue; } case 2, 3: { if i == 2 { break; } put(30); } default: {} }
        put(i);
        continuing { i++; break if i == 4; }
      }`,
    expected: [0, 2, 30, 3],
  },
  'a remainder has the sign of the dividend': {
    body: 'put4(vec4(-7, 7, -7, 7) * one % vec4(3, -3, -3, 3)); put2(vec2i(vec2(-7.5, 7.5) * f % vec2(2, -2) * 2));',
    expected: [-1, 1, -1, 1, -3, 3],
  },
  'division by zero and overflow have their results': {
    body: `let lowest = one << 31;
      put4(vec4(9 / (one - 1), 9 % (one - 1), lowest / -one, lowest % -one)); put2(vec2i(vec2(9u / (u - 1), 9u % (u - 1))));
      put4(vec4(-lowest, abs(lowest), lowest - one, 3i << (32 + u)));`,
    expected: [9, 0, LOWEST, 0, 9, 0, LOWEST, LOWEST, 2 ** 31 - 1, 6],
  },
  'a float out of range is clamped to the last integer that a float holds': {
    body: 'put2(vec2i(vec2(1e20, -1e20) * f)); put2(vec2i(vec2u(vec2(1e20, -5) * f)));',
    expected: [2 ** 31 - 128, LOWEST, -256, 0],
  },
  'sign, trunc, round and fma': {
    body: 'put4(vec4i(vec4(sign(-3 * f) / 2, trunc(-2.75 * f), round(2.5 * f), fma(2 * f, 3, 4)) * 2)); put(sign(-5 * one));',
    expected: [-1, -4, 4, 20, -1],
  },
  'inverse hyperbolics, frexp, modf and ldexp': {
    body: `put3(vec3i(round(vec3(asinh(-2 * f), acosh(2 * f), atanh(f / 2)) * 100)));
      put4(vec4(i32(frexp(-6 * f).fract * 4), frexp(-6 * f).exp, i32(modf(-2.5 * f).fract * 2), i32(ldexp(3 * f, 4 * one))));`,
    expected: [-144, 132, 55, -3, 3, -1, 48],
  },
  'bit functions keep the sign': {
    body: `put4(firstLeadingBit(vec4(-1, -9, 0, 9) * one)); put2(firstTrailingBit(vec2(0, -8) * one));
      put4(vec4(countOneBits(-one), reverseBits(one), countLeadingZeros(-one), countTrailingZeros(one - 1)));`,
    expected: [-1, 3, -1, 3, -1, 3, 32, LOWEST, 0, 32],
  },
  'bit fields past the word, and crossed bounds': {
    body: `put3(vec3(extractBits(-256 * one, 4, 99 * u), extractBits(-one, 40 * u, 1), extractBits(12 * one, 2, 2)));
      put3(vec3(insertBits(0, -one, 28, 99 * u), insertBits(5, -one, 32 * u, 4), clamp(5, 9 * one, 2)));`,
    expected: [-16, 0, -1, -(2 ** 28), 5, 2],
  },
  'crossed bounds give the upper one, and an unsigned dot product stays unsigned': {
    body: `var zero: u32; put(i32(clamp(zero, 3, u - 1))); put(clamp(7, 9, one));
      put(i32(dot(vec2(u, 0), vec2(0x80000000, u)) >> 31)); put(dot(vec2(one, 0), vec2(-8, one)) >> 1); put(i32(4 * dot(vec2(f), vec2(0.25))));`,
    expected: [0, 1, 1, -4, 2],
  },
  'packing clamps and rounds': {
    body: `put2(vec2i(vec2(pack4x8snorm(vec4(-2, 1, 0, 0.25) * f), pack2x16unorm(vec2(0.25, -1) * f))));
      put4(vec4i(round(unpack4x8snorm(0x7f008180 * u)))); put(dot4I8Packed(0xff02 * u, 0x0305));`,
    expected: [0x20007f81, 0x4000, -1, -1, 0, 1, 7],
  },
  'a short chain whose conditions write': {
    declarations: chainOf(3, ''),
    body: PICKS,
    expected: [0, 0, 1, 1, 2, 2, 99, 3],
  },
  'a long chain whose conditions write': {
    declarations: chainOf(40, ''),
    body: PICKS,
    expected: [0, 0, 1, 1, 2, 2, 99, 40],
  },
  'a short chain whose conditions write, around deep statements': {
    declarations: chainOf(3, `${'if calls > 0 {'.repeat(20)} put(-5); ${'}'.repeat(20)}`),
    body: PICKS,
    expected: [0, 0, 1, 1, -5, 2, 2, 99, 3],
  },
};

function shaderOf({ declarations = '', members = '', body }) {
  const puts = [2, 3, 4].map((width) => `fn put${width}(v: vec${width}i) { ${times(width, (n) => `put(v[${n}]);`)} }`);
  return `${declarations}
    struct IO { @size(16) one: i32, ${members} out: array<i32, 20> }
    @group(0) @binding(0) var<storage, read_write> io: IO;
    var<private> count: i32;
    fn put(n: i32) { io.out[count] = n; count++; }
    ${puts.join('\n')}
    @compute @workgroup_size(1) fn main() { let one = io.one; let u = u32(one); let f = f32(one); ${body} }`;
}

const FIRST_RESULT = 4;
const WORDS = Int32Array.from({ length: 64 }, (_, index) => (index === 0 ? 1 : UNTOUCHED));
const SCENE = { buffers: [{ group: 0, binding: 0, type: 'storage', data: WORDS }], dispatch: [1, 1, 1] };

const metalJobOf = ({ code, entryPoints: [entry], bindings: [{ slot }] }, index) => ({
  id: String(index),
  msl: code,
  entryPoint: entry.nativeName,
  workgroupSize: entry.workgroupSize,
  dispatch: SCENE.dispatch,
  buffers: [{ slot, data: new Uint8Array(WORDS.buffer) }],
});

const vulkanJobOf = (result) => ({ program: programOf(result), scene: SCENE });

describeTarget('spirv', lackingDriver('lavapipe'), (all) => runOnVulkan(all.map(vulkanJobOf), { driver: 'lavapipe' }));
describeTarget('hlsl', lackingDxc(), (all) => runAsDxil(all.map((shader) => ({ shader, scene: SCENE }))));
describeTarget('hlsl', lackingDirect3D(), (all) => runOnDirect3D(all.map((each) => direct3DJobOf(each, SCENE))), '5.0');
describeTarget('msl', lackingMetalRunner(), (all) => runMetal(all.map(metalJobOf)));

function describeTarget(target, lacking, run, shaderModel) {
  describeRequiring(`as ${target} ${shaderModel ?? ''}`, lacking, () => {
    let outcomes = [];
    beforeAll(async () => {
      const results = Object.values(CASES).map((each) =>
        compile(shaderOf(each), { target, hlsl: { shaderModel }, validateIR: true }),
      );
      expect(results.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
      outcomes = await run(results);
    });

    test.each(Object.keys(CASES).map((name, index) => [name, index]))('%s', (name, index) => {
      const { buffers = [], message, log } = outcomes[index];
      const { expected } = CASES[name];
      expect(buffers, message ?? log).toHaveLength(1);
      const words = new Int32Array(Uint8Array.from(buffers[0].data).buffer);
      expect([...words.subarray(FIRST_RESULT, FIRST_RESULT + expected.length + 1)]).toEqual([...expected, UNTOUCHED]);
    });
  });
}
