import { roundToF16 } from '@wgslc/wgsl-ir';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { instantiate, RunError } from '../src/index.ts';
import { open } from './support.ts';

const SHADER = open(`
  struct Ray { origin: vec3f, reach: f32, isLit: bool }
  override gain = 2.0;
  override unset: f32;
  var<private> calls = 10;
  @group(0) @binding(0) var<storage> table: array<u32>;
  fn ease(t: f32) -> f32 { return t * t * (3 - 2 * t); }
  fn advance(ray: Ray, by: vec3f) -> Ray { return Ray(ray.origin + by, ray.reach - length(by), !ray.isLit); }
  fn turn(m: mat2x2f, v: vec2f) -> vec2f { return m * v; }
  fn reversed(a: array<i32, 3>) -> array<i32, 3> { return array(a[2], a[1], a[0]); }
  fn bump(p: ptr<function, vec2u>, n: ptr<function, i32>) { p.y++; *n -= 1; }
  fn louder(x: f32) -> f32 { return x * gain; }
  fn needy() -> f32 { return unset; }
  fn count() -> i32 { calls++; return calls; }
  fn last() -> u32 { return table[arrayLength(&table) - 1]; }
  fn wrap(a: u32, b: i32) -> vec2u { return vec2(a * a + 1, u32(b / -1)); }
  fn sum(a: f32, b: f32) -> f32 { return a + b; }`);

describe('call', () => {
  test('takes and gives plain values', () => {
    expect(SHADER.call('ease', [0.25])).toBe(0.15625);
    const ray = { origin: [1, 2, 3], reach: 10, isLit: false };
    expect(SHADER.call('advance', [ray, Float32Array.of(3, 4, 0)])).toEqual({
      origin: [4, 6, 3],
      reach: 5,
      isLit: true,
    });
    expect(SHADER.call('reversed', [[1, -2, 3]])).toEqual([3, -2, 1]);
  });

  test('takes a matrix as columns, or as their numbers in a row', () => {
    for (const matrix of [
      [
        [0, 1],
        [-1, 0],
      ],
      [0, 1, -1, 0],
    ])
      expect(SHADER.call('turn', [matrix, [2, 3]])).toEqual([-3, 2]);
  });

  test('changes what a pointer points to in place', () => {
    const pair = [1, 2];
    const args = [pair, 5];
    expect(SHADER.call('bump', args)).toBeUndefined();
    expect([pair, args[1]]).toEqual([[1, 3], 4]);
  });

  test('needs only the overrides and resources that the function reaches', () => {
    expect(SHADER.call('louder', [3])).toBe(6);
    expect(SHADER.call('louder', [3], { constants: { gain: 5 } })).toBe(15);
    expect(SHADER.call('last', [], { resources: { table: [7, 8, 9] } })).toBe(9);
    expect(() => SHADER.call('needy')).toThrow('the override `unset` has no default');
  });

  test('starts private variables anew', () => {
    expect([SHADER.call('count'), SHADER.call('count')]).toEqual([11, 11]);
  });

  test('wraps integers and rounds floats', () => {
    expect(SHADER.call('wrap', [0xffffffff, -(2 ** 31)])).toEqual([2, 2 ** 31]);
    expect(SHADER.call('sum', [2 ** 24, 1])).toBe(2 ** 24);
  });

  test('rounds to f16 as the constant evaluator does, and keeps every f16 through memory', () => {
    const shader = open(`enable f16;
      fn half(x: f32) -> f16 { return f16(x); }
      fn same(bits: u32) -> u32 { return bitcast<u32>(bitcast<vec2h>(bits)); }`);
    const tie = fc
      .tuple(fc.integer({ min: -4096, max: 4096 }), fc.integer({ min: -26, max: 6 }))
      .map(([m, e]) => m * 2 ** e);
    const property = fc.property(fc.oneof(fc.float(), tie), (x) => Object.is(shader.call('half', [x]), roundToF16(x)));
    fc.assert(property, { seed: 1, numRuns: 3000 });
    for (let bits = 0; bits <= 0x7c00; bits += 31) {
      const word = bits + (bits + 0x8000) * 0x10000;
      expect(shader.call('same', [word])).toBe(word);
    }
  });

  test.each([
    ['eas', [], 'the shader has no function `eas`; did you mean `ease`?'],
    ['ease', [], '`ease` takes `t: f32`, but is given 0 arguments'],
    ['ease', 0.5, 'the arguments of `ease` must be a list'],
    ['ease', ['1'], 'the argument `t` must be a number for `f32`, but is the text `1`'],
    ['ease', [1e39], 'the argument `t` must be within'],
    ['wrap', [-1, 0], 'the argument `a` must be a whole number from 0 to 4294967295'],
    ['reversed', [[1, 2.5, 3]], 'the argument `a[1]` must be a whole number'],
    ['advance', [{ origin: [1, 2], reach: 1, isLit: true }, [0, 0, 0]], '`ray.origin` must be a list of 3'],
    ['advance', [{ origin: [1, 2, 3], isLit: true }, [0, 0, 0]], '`ray` lacks the member `reach`'],
    ['advance', [{ orign: [1, 2, 3] }, [0, 0, 0]], 'did you mean `origin`?'],
    ['last', [], 'the resource `table`, of type `array<u32>`, is missing'],
  ])('names what is wrong with %s(%j)', (name, args, message) => {
    expect(() => SHADER.call(name, args)).toThrow(message);
    expect(() => SHADER.call(name, args)).toThrow(RunError);
  });
});

describe('instantiate', () => {
  test('reports bad input, and throws it only when the shader is run', () => {
    const shader = instantiate('fn f() -> i32 { return x; }', { path: 'a.wgsl' });
    expect([shader.ok, shader.diagnostics[0].code]).toEqual([false, 'unknown-name']);
    expect(() => shader.call('f')).toThrow('a.wgsl:1:24');
    for (const options of [null, { subgroupSize: 3 }, { onPrnt() {} }])
      expect(instantiate('', options).diagnostics[0].code).toBe('invalid-option');
  });

  test("no name of the user's becomes code", () => {
    const shader = open(`struct S { toString: i32, constructor: i32, lane: i32 }
      fn monitor(steps: S, math: i32) -> S { var i0 = steps; let 变量 = math; i0.toString += 变量; return i0; }`);
    const value = { toString: 1, constructor: 2, lane: 3 };
    expect(shader.call('monitor', [value, 4])).toEqual({ ...value, toString: 5 });
  });
});
