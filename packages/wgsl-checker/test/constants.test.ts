import { describe, expect, test } from 'vitest';
import { checkText, constantOf, errorsOf } from './support.ts';

describe('a decimal literal', () => {
  const exactValueOf = (text) => checkText(`const value = ${text};`).module.constants.get('value').value;

  test.each([
    '0.',
    '.5',
    '7f',
    '0.25f',
    '1e3',
    '12e-1',
    '1.5e+1f',
    '0.1234567890123',
    '0.12345678901234567',
    '999999999999.99',
    '9007199254740993.1',
  ])('%s has the nearest value', (text) => expect(exactValueOf(text)).toBe(Number.parseFloat(text)));

  test('has the nearest value whatever its length and wherever its point', () => {
    let state = 1n;
    for (let length = 1; length <= 19; length++) {
      for (let point = 0; point <= length; point++) {
        state = (state * 6364136223846793005n + 1442695040888963407n) % 10n ** 19n;
        const digits = String(state).padStart(19, '7').slice(0, length);
        const text = `${digits.slice(0, point)}.${digits.slice(point)}`;
        expect(exactValueOf(text), text).toBe(Number(text));
      }
    }
  });
});

describe('constant evaluation', () => {
  test.each([
    ['i32((9007199254740993 - 9007199254740992) * 7)', 7],
    ['u32(0x7fffffffffffffff >> 40)', 2 ** 23 - 1],
    ['2147483647i + 1i', -(2 ** 31)],
    ['65537u * 65537u', 131073],
    ['0u - 1u', 2 ** 32 - 1],
    ['-7 % 4', -3],
    ['-7i / 2i', -3],
    ['-8i >> 1u', -4],
    ['~0u', 2 ** 32 - 1],
    ['0.1f + 0.2f', Math.fround(Math.fround(0.1) + Math.fround(0.2))],
    ['f32(16777217)', 16777216],
    ['2049h', 2048],
    ['2051h', 2052],
    ['0x1.8p-24 * 1h', 2 ** -23],
    ['0x1.fffffep127f', 3.4028234663852886e38],
    ['0x1p-149f', 2 ** -149],
    ['i32(1e20f)', 2147483520],
    ['u32(-1.5f)', 0],
    ['u32(-1i)', 2 ** 32 - 1],
    ['bitcast<u32>(-1)', 2 ** 32 - 1],
    ['bitcast<u32>(1.0f)', 0x3f800000],
    ['bitcast<vec2h>(0xc0003c00u)', [1, -2]],
    ['bitcast<u32>(vec2(0x1p-24h, 65504h))', 0x7bff0001],
    ['round(vec4(0.5, 1.5, 2.5, -3.5))', [0, 2, 2, -4]],
    ['frexp(48.0f)', [0.75, 6]],
    ['modf(-2.25)', [-0.25, -2]],
    ['f32(ldexp(1e300, -1000i) > 0)', 1],
    ['firstLeadingBit(vec3(-1i, 0, -5))', [-1, -1, 2]],
    ['firstLeadingBit(0xffffffffu)', 31],
    ['extractBits(0xf0i, 4, 4)', -1],
    ['insertBits(0u, 0xffu, 28, 4)', 0xf0000000],
    ['reverseBits(1u)', 2 ** 31],
    ['pack4x8snorm(vec4(1, -1, 0.5, 2))', 0x7f40817f],
    ['unpack4xI8(0x80ff017fu)', [127, 1, -1, -128]],
    ['dot4I8Packed(0xffffffffu, 0x01020304u)', -10],
    ['mat2x3(1, 2, 3, 4, 5, 6) * vec2(1, 10)', [41, 52, 63]],
    ['vec3(1, 10, 100) * mat2x3(1, 2, 3, 4, 5, 6)', [321, 654]],
    ['determinant(mat3x3(2, 0, 1, 1, 3, 0, 0, 1, 4))', 25],
    ['cross(vec3(1, 0, 0), vec3(0, 1, 0))', [0, 0, 1]],
    ['vec4(vec2(1u, 2), 3, 4).wzx', [4, 3, 1]],
    ['array(1, 2.5)[0]', 1],
    ['select(vec2(1, 2), vec2(3, 4), vec2(true, false))', [3, 2]],
    ['false && 1i / 0i == 1', false],
  ])('%s', (expression, value) => {
    expect(constantOf(expression)).toEqual(value);
  });

  test.each([
    ['9223372036854775807 + 1', 'constant-overflow'],
    ['3e38f * 2', 'constant-overflow'],
    ['65504h + 2h', 'constant-overflow'],
    ['1i << 31u', 'constant-overflow'],
    ['i32(-2147483648) / -1', 'constant-overflow'],
    ['u32(-1)', 'constant-overflow'],
    ['bitcast<f32>(0x7f800000u)', 'constant-overflow'],
    ['1.0 / 0.0', 'division-by-zero'],
    ['sqrt(-1.0)', 'invalid-argument'],
    ['pow(-2.0, 2.0)', 'invalid-argument'],
    ['normalize(vec2f())', 'invalid-argument'],
    ['0x1.00000001p0f', 'invalid-literal'],
    ['9223372036854775808', 'invalid-literal'],
    ['false && array<u32, 1 - 1>()[0] == 0', 'invalid-type'],
  ])('%s is an error', (expression, code) => {
    expect(errorsOf(`enable f16; const a = ${expression};`)).toEqual([code]);
  });

  test.each([
    ['n / vec2(1, 0)', 'division-by-zero'],
    ['n << 32', 'invalid-argument'],
    ['clamp(n, 2, 1)', 'invalid-argument'],
    ['extractBits(n, 30, 3)', 'invalid-argument'],
    ['ldexp(x, 129)', 'invalid-argument'],
    ['smoothstep(1, 1, x)', 'invalid-argument'],
    ['vec2(x)[2]', 'index-out-of-bounds'],
  ])('%s is an error although only some operands are constant', (expression, code) => {
    expect(errorsOf(`fn f(n: i32, x: f32) { _ = ${expression}; }`)).toEqual([code]);
  });

  test('an abstract value that is thrown away need not fit any type', () => {
    expect(errorsOf('fn f() { _ = 1 << 40; }')).toEqual([]);
  });
});
