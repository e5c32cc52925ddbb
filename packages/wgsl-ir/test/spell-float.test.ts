import { expect, test } from 'vitest';
import { f32FromBits, f32ToBits, spellDouble, spellFloat } from '../src/index.ts';

test.each([
  '0.0',
  '-0.0',
  '1.0',
  '-2.5',
  '0.1',
  '0.0001',
  '0.00001',
  '1.5e-7',
  '0.333333',
  '0.33333334',
  '3.1415927',
  '1000.00006',
  '10.0000105',
  '99999.99',
  '100000.5',
  '9999998976.0',
  '1e+10',
  '1.0000003e+20',
  '1.4013e-45',
  '3.4028234663852886e+38',
])('the nearest f32 to %s is spelled so', (text) => {
  expect(spellFloat(Math.fround(Number(text)))).toBe(text);
});

test('a decimal that lies on a tie between two floats is not used, as compilers may round it either way', () => {
  // 3e10 lies halfway between these, and 7.038531e-26 as good as halfway between the others.
  expect([29999998976, 30000001024].map(spellFloat)).toEqual(['2.9999999e+10', '3.0000001e+10']);
  expect([0x15ae43fd, 0x15ae43fe].map(f32FromBits).map(spellFloat)).not.toContain('7.038531e-26');
});

test('floats of every size read back exactly from the fewest digits, from six on', () => {
  for (let bits = f32ToBits(1e-6); bits < f32ToBits(1e6); bits += 1_000_003) {
    const value = f32FromBits(bits);
    const decimals = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
    const shortest = decimals.find((decimal) => Math.fround(decimal) === value);
    expect(Number(spellFloat(value))).toBe(shortest);
  }
});

test('a double keeps its sign, and has a point or an exponent', () => {
  expect([0, -0, 2, 0.1, 1e21].map(spellDouble)).toEqual(['0.0', '-0.0', '2.0', '0.1', '1e+21']);
});
