import { describe, expect, test } from 'vitest';
import { IDS, lineOf, open } from './support.ts';

/** Two workgroups of 8 run the body. */
function diagnose(body, options = {}) {
  const [helpers, main] = body.includes('//main') ? body.split('//main') : ['', body];
  const source = `enable f16;
    struct Pair { low: u32, high: u32 }
    @group(0) @binding(0) var<storage, read_write> data: array<f32>;
    @group(0) @binding(1) var<storage, read> broken: array<f32>;
    @group(0) @binding(2) var image: texture_2d<f32>;
    @group(0) @binding(3) var canvas: texture_storage_2d<r32float, write>;
    var<workgroup> tile: array<f32, 8>;
    var<workgroup> halves: array<f16, 8>;
    var<workgroup> pairs: array<Pair, 8>;
    var<workgroup> point: vec4f;
    var<workgroup> flag: u32;
    var<workgroup> counter: atomic<u32>;
    ${helpers}
    @compute @workgroup_size(8) fn main(${IDS}) {
      let x = f32(id.x);
      ${main}
    }`;
  const picture = () => ({ width: 8, height: 2, data: new Float32Array(16), format: 'r32float' });
  const resources = { data: new Float32Array(16), broken: [1, Number.NaN], image: picture(), canvas: picture() };
  const { findings } = open(source).dispatch('main', { workgroups: 2, resources, diagnose: true, ...options });
  return { findings, source };
}

const REDUCTION = (barrier) => `tile[lane] = x;
  workgroupBarrier();
  for (var stride = 4u; stride > 0; stride /= 2) {
    if lane < stride { tile[lane] += tile[lane + stride]; } //!
    ${barrier}
  }`;

/** The fault is on the line with `//!`, and the x of the first invocation to meet it is given. */
const FAULTS = {
  'out-of-bounds': [
    ['a write past a buffer', 15, 'if id.x > 14 { data[id.x + 1] = 1; } //!'],
    ['a read before a buffer', 0, 'let before = data[min(i32(id.x) - 1, 0)]; //!'],
    ['an unsigned index that wraps', 0, 'let left = tile[lane - 1]; //!'],
    ['a loop that goes one too far', 0, 'var a: array<f32, 4>;\nfor (var i = 0; i <= 4; i++) {\na[i] = x; //!\n}'],
    ['a component', 3, 'let part = vec3f(x)[lane]; //!'],
    ['a column', 2, 'var m: mat2x2f;\nm[lane] = vec2f(x); //!'],
    ['a constant table', 3, 'const TABLE = array(1, 2, 3);\nlet entry = TABLE[lane]; //!'],
    [
      'through a pointer',
      5,
      'fn at(p: ptr<function, array<u32, 5>>, i: u32) -> u32 {\nreturn p[i]; //!\n}//main\nvar a: array<u32, 5>; _ = at(&a, lane);',
    ],
    ['a texel that is read', 8, 'let texel = textureLoad(image, id.xy, 0); //!'],
    ['a level', 1, 'let texel = textureLoad(image, vec2(0), lane); //!'],
    ['a texel that is written', 2, 'textureStore(canvas, id.yx, vec4(x)); //!'],
  ],
  'not-finite': [
    ['zero over zero', 0, 'let ratio = x / x; //!\ndata[id.x] = ratio * 2 + 1;\nlet again = data[id.x];'],
    ['a division by zero', 3, 'let inverse = 1 / (x - 3); //!\nlet worse = inverse - inverse;'],
    ['a square root', 5, 'let root = sqrt(4 - x); //!\nlet more = sin(root);'],
    ['a zero vector', 0, 'let direction = normalize(vec3(x)); //!'],
    ['a logarithm', 0, 'let level = log2(x); //!'],
    ['an arc cosine', 11, 'let angle = acos(x / 10); //!'],
    ['a negative base', 0, 'let shine = pow(x - 1, 2.0); //!'],
    ['an overflow', 9, 'let weight = exp(x * 10); //!'],
    ['an overflow of f16', 7, 'let half = f16(x * 10000); //!'],
    ['in a function', 2, 'fn slope(d: f32) -> f32 {\nreturn 1 / d; //!\n}//main\ndata[id.x] = 3 * slope(x - 2);'],
    ['in the data', 1, 'let value = broken[lane % 2]; //!\ndata[id.x] = value + 1;'],
  ],
  'division-by-zero': [
    ['a quotient', 0, 'let share = 100 / id.x; //!'],
    ['a remainder', 4, 'let rest = 7 % (i32(id.x) - 4); //!'],
    ['one component', 2, 'let cell = vec2(8u) / vec2(1, lane ^ 2); //!'],
    ['an assignment', 0, 'var n = 9u;\nn /= lane; //!'],
  ],
  'data-race': [
    ['a reduction that lacks a barrier', 0, REDUCTION('')],
    ['a read of what a neighbour wrote', 1, 'tile[lane] = x; //~\nlet left = tile[lane / 2]; //!'],
    ['a write over what a neighbour read', 1, 'let right = tile[(lane + 1) % 8]; //~\ntile[lane] = x; //!'],
    ['two writes', 1, 'flag = lane; //!'],
    ['the wrong barrier', 0, 'data[id.x] = x; //~\nworkgroupBarrier();\nlet other = data[id.x ^ 1]; //!'],
    ['the other wrong barrier', 0, 'tile[lane] = x; //~\nstorageBarrier();\nlet other = tile[lane ^ 1]; //!'],
    ['two workgroups, despite a barrier', 8, 'storageBarrier();\ndata[lane] = x; //!'],
    ['a read of an earlier workgroup', 8, 'data[id.x] = x; //~\nstorageBarrier();\nlet first = data[0]; //!'],
    ['components of one vector', 1, 'if lane < 4 { point[lane] = x; } //!'],
    ['a member and its whole', 0, 'pairs[lane].high = lane; //~\nstorageBarrier();\nlet whole = pairs[lane ^ 1]; //!'],
    ['the last reader writes', 7, 'let seen = flag; //~\nif lane == 7 { flag = 1; } //!'],
    ['the first reader writes', 0, 'let seen = flag; //~\nstorageBarrier();\nif lane == 0 { flag = 1; } //!'],
  ],
};

describe.each(Object.entries(FAULTS))('%s', (code, faults) => {
  test.each(faults)('%s is found, and nothing else', (name, first, body) => {
    const { findings, source } = diagnose(body);
    const line = lineOf(source, '//!');
    expect(new Set(findings.map((finding) => `${finding.code} ${finding.line}`))).toEqual(new Set([`${code} ${line}`]));
    if (!name.includes('reduction')) expect(findings.map(({ invocation }) => invocation)).toEqual([[first, 0, 0]]);
    if (code === 'data-race') expect(findings[0].notes[0].line).toBe(lineOf(source, '//~') || line);
  });
});

test.each([
  ['a reduction', REDUCTION('workgroupBarrier();')],
  ['atomics', 'atomicAdd(&counter, 1); let seen = atomicLoad(&counter);'],
  ['reads alone', 'let all = data[0] + tile[0];'],
  ['neighbouring halves', 'halves[lane] = f16(x);'],
  ['different members', 'pairs[lane].low = 1; let high = pairs[lane ^ 1].high;'],
  ['a uniform load', 'if lane == 0 { flag = 3; } let seen = workgroupUniformLoad(&flag); if lane == 1 { flag = 4; }'],
  ['a storage barrier', 'data[id.x] = x; storageBarrier(); let other = data[id.x ^ 1];'],
  ['a guarded index', 'if lane > 0 && tile[lane - 1] > 0 { data[id.x] = 1; }'],
])('there is no finding in %s', (_, body) => {
  expect(diagnose(body).findings).toEqual([]);
});

test('a race names the element, both invocations and the remedy', () => {
  const [{ message, notes }] = diagnose('pairs[lane / 2].high = lane;').findings;
  expect(message).toBe('invocation (1, 0, 0) writes `pairs[0].high` while invocation (0, 0, 0) writes it');
  expect(notes[1].message).toBe('no `workgroupBarrier()` lies between the two');
});

test('`only` keeps the findings of one invocation', () => {
  const body = 'let share = 8 / (lane % 4);';
  expect(diagnose(body, { only: [12] }).findings.map(({ invocation }) => invocation)).toEqual([[12, 0, 0]]);
  expect(diagnose(body, { only: [13] }).findings).toEqual([]);
});

test('a call throws its finding, unless someone listens', () => {
  const shader = open('fn root(x: f32) -> f32 { return sqrt(x); }');
  expect(() => shader.call('root', [-1], { diagnose: true })).toThrow('`sqrt(x)` gives NaN, from -1.0');
  const codes = [];
  expect(shader.call('root', [-1], { diagnose: true, onFinding: ({ code }) => codes.push(code) })).toBeNaN();
  expect(codes).toEqual(['not-finite']);
});
