import { expect, test } from 'vitest';
import { bufferHelper, constantsHelper } from '../src/runtime/index.ts';
import { mergeLayouts } from '../src/runtime/public.ts';

function structOf(members) {
  const shape = { members: Object.entries(members).map(([name, scalar], index) => [name, 4 * index, scalar]) };
  return bufferHelper('S', shape, 4 * shape.members.length, 4);
}

test('an integer is written exactly, or refused', () => {
  const helper = structOf({ signed: 'i32', unsigned: 'u32' });
  const through = (signed, unsigned) => Object.values(helper.read(helper.encode({ signed, unsigned })));
  expect(through(-(2 ** 31), 2 ** 32 - 1)).toEqual([-(2 ** 31), 2 ** 32 - 1]);
  expect(through(-0, (0xff << 24) | 1)).toEqual([0, 0xff000001]);
  for (const value of [1.5, Number.NaN, Infinity, 2 ** 32, -(2 ** 31) - 1])
    expect(() => through(0, value)).toThrow(`S.unsigned must be a whole number that fits u32, not ${value}`);
  expect(() => through(2 ** 31, 0)).toThrow('S.signed must be a whole number that fits i32');
});

test('a 64-bit integer is a bigint, and is written exactly or refused', () => {
  const shape = { members: ['i64', 'u64', 'f64'].map((scalar, index) => [scalar, 8 * index, scalar]) };
  const helper = bufferHelper('S', shape, 24, 8);
  const value = { i64: -(2n ** 63n), u64: 2n ** 64n - 1n, f64: 0.1 };
  expect(helper.read(helper.encode(value))).toEqual(value);
  expect(helper.views(helper.encode({ ...value, u64: 7 })).u64).toEqual(BigUint64Array.of(7n));
  expect(() => helper.encode({ ...value, u64: -1n })).toThrow('S.u64 must fit u64');
  expect(() => helper.encode({ ...value, i64: 2 ** 53 })).toThrow('S.i64 must be a bigint or a safe integer');
});

test('a partial write of something with none of the members is refused', () => {
  const helper = structOf({ color: 'f32', power: 'f32' });
  const written = (value) => [...helper.write(Float32Array.of(1, 2), value)];
  expect(() => written({ colour: 3 })).toThrow('S has no member `colour`');
  expect(() => written([3, 4])).toThrow('S has no member `0`');
  expect([{}, { color: undefined }, { label: 'lamp', power: 3 }].map(written)).toEqual([
    [1, 2],
    [1, 2],
    [1, 3],
  ]);
});

test.each(Object.getOwnPropertyNames(Object.prototype))('the name `%s` is like any other', (name) => {
  const helper = structOf({ first: 'f32', [name]: 'f32' });
  class Instance {
    first = 5;
  }
  expect([...helper.write(Float32Array.of(1, 2), new Instance())]).toEqual([5, 2]);
  expect(() => helper.encode({ first: 1 })).toThrow(`S.${name} is missing`);
  const value = { first: 3, [name]: 4 };
  expect(Object.entries(helper.read(helper.encode(value)))).toEqual(Object.entries(value));
  expect(helper.offsets[name]).toBe(4);
  expect(Object.entries(constantsHelper({ [name]: { key: name } })({ [name]: 7 }))).toEqual([[name, 7]]);
  expect(() => constantsHelper({})({ [name]: 7 })).toThrow('no override');
});

test('a wrong buffer, offset, count or constant is named', () => {
  const list = bufferHelper('list', { element: 'f32', count: null, stride: 4 }, null, 4);
  expect(() => list.write({ size: 16 }, [1])).toThrow('list needs an ArrayBuffer');
  for (const offset of [0.5, -4, '4']) expect(() => list.read(new ArrayBuffer(64), offset)).toThrow('as its offset');
  expect(() => list.sizeFor(undefined)).toThrow('list cannot have undefined elements');
  for (const gain of [null, '', Number.NaN])
    expect(() => constantsHelper({ gain: { key: 'gain' } })({ gain })).toThrow('`gain` must be a finite number');
});

test('every f16 survives, and a tie goes to the even neighbour', () => {
  const half = bufferHelper('half', 'f16', 2, 2);
  const bitsOf = (value) => new Uint16Array(half.encode(value))[0];
  const numberOf = (bits) => half.read(Uint16Array.of(bits));
  const wrong = [];
  for (let bits = 0; bits < 0x7bff; bits++) {
    const tie = (numberOf(bits) + numberOf(bits + 1)) / 2;
    if (bitsOf(-numberOf(bits)) !== (bits | 0x8000) || bitsOf(tie) !== bits + (bits & 1)) wrong.push(bits);
  }
  expect(wrong).toEqual([]);
  expect([65504, 65519, 65520, 1e9, Infinity, 2 ** -24].map(bitsOf)).toEqual([
    0x7bff, 0x7bff, 0x7c00, 0x7c00, 0x7c00, 1,
  ]);
});

test('a misspelt member is refused beside a right one, at any depth', () => {
  const inner = {
    members: [
      ['intensity', 0, 'f32'],
      ['maxRange', 4, 'f32'],
    ],
  };
  const helper = bufferHelper(
    'S',
    { members: [['lights', 0, { element: inner, count: 2, stride: 8, isArray: true }]] },
    16,
    4,
  );
  const written = (lights) => [...helper.write(Float32Array.of(1, 2, 3, 4), { lights })];
  expect([written({ 1: { intensity: 9 } }), written([undefined, { maxRange: 9 }])]).toEqual([
    [1, 2, 9, 4],
    [1, 2, 3, 9],
  ]);
  for (const slip of ['max_range', 'maxRnage', 'maxRang'])
    expect(() => written({ 0: { intensity: 1, [slip]: 2 } })).toThrow(
      `S.lights[0] has no member \`${slip}\`; did you mean \`maxRange\`?`,
    );
  expect(() => written({ 2: {} })).toThrow('S.lights has no element `2`');
});

test('`constants` wants what one of the stages lacks', () => {
  const overrides = Object.fromEntries(['a', 'b', 'c'].map((key) => [key, { key, hasDefault: key === 'c' }]));
  const constants = constantsHelper(overrides, [['a', 'c'], ['b'], []]);
  expect([constants({ a: 1 }), constants({ b: 2 })]).toEqual([{ a: 1 }, { b: 2 }]);
  for (const values of [undefined, {}, { c: 1 }]) expect(() => constants(values)).toThrow('`a` has no default');
});

test('merged layouts serve both stages, or name the binding that they disagree on', () => {
  const buffer = (visibility, minBindingSize, type = 'uniform') => ({
    binding: 1,
    visibility,
    buffer: { type, minBindingSize },
  });
  const texture = (visibility, sampleType) => ({ binding: 0, visibility, texture: { sampleType } });
  const vertex = [{ entries: [buffer(1, 16), texture(1, 'unfilterable-float')] }];
  expect(
    mergeLayouts(vertex, [{ entries: [texture(2, 'float'), buffer(2, 64)] }, { entries: [buffer(2, 4)] }]),
  ).toEqual([{ entries: [texture(3, 'float'), buffer(3, 64)] }, { entries: [buffer(2, 4)] }]);
  expect(() => mergeLayouts(vertex, [{ entries: [buffer(2, 16, 'storage')] }])).toThrow('`type` at group 0, binding 1');
  expect(() => mergeLayouts(vertex, [{ entries: [{ ...texture(2, 'float'), binding: 1 }] }])).toThrow(
    'group 0, binding 1',
  );
});

test('a vector lands on the same bytes from any list and at any offset, and a wrong one is named', () => {
  const helper = bufferHelper('v', { element: 'f32', count: 3, stride: 4 }, 12, 16);
  for (const value of [[1, 0.1, -3], Float32Array.of(1, 0.1, -3), Float64Array.of(1, 0.1, -3)]) {
    for (const [start, offset] of [
      [0, 4],
      [4, 0],
      [1, 3],
      [0, 2],
    ]) {
      const bytes = new Uint8Array(24);
      helper.write(bytes.subarray(start), value, offset);
      const expected = new Uint8Array(24);
      expected.set(new Uint8Array(Float32Array.of(1, 0.1, -3).buffer), start + offset);
      expect(bytes).toEqual(expected);
    }
  }
  expect(() => helper.encode([1, '2', 3])).toThrow('v[1] must be a number');
  expect(() => helper.encode(new Float32Array(4))).toThrow('v needs 3 elements, not 4');
});
