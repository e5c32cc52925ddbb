/** The functions that generated code calls by name. */
import { binaryExponent, F16_MAX, roundHalfToEven, scaleByPowerOfTwo } from '@wgslc/wgsl-ir';

const FLOAT = new Float32Array(1);
const FLOAT_BITS = new Int32Array(FLOAT.buffer);
const EXPONENT_FIELD = 0x7f800000;
const LEAST_NORMAL_HALF = 2 ** -14;

function floatToBits(value: number): number {
  FLOAT[0] = value;
  return FLOAT_BITS[0];
}

function floatFromBits(bits: number): number {
  FLOAT_BITS[0] = bits;
  return FLOAT[0];
}

/** The constant evaluator's rounding, made quick: a sum with a far larger number rounds away the bits below a half's. */
export function roundToHalf(value: number): number {
  const magnitude = Math.abs(value);
  if (value === 0 || !(magnitude < 2 * F16_MAX)) return value * (value === 0 ? 1 : Number.POSITIVE_INFINITY);
  const large = Math.max(floatFromBits(floatToBits(magnitude) & EXPONENT_FIELD), LEAST_NORMAL_HALF) * 2 ** 42;
  const rounded = magnitude + large - large;
  return Math.sign(value) * (rounded > F16_MAX ? Number.POSITIVE_INFINITY : rounded);
}

/** The value must be one that an `f16` holds. */
export function halfToBits(value: number): number {
  const sign = (floatToBits(value) >> 16) & 0x8000;
  const magnitude = Math.abs(value);
  if (magnitude < LEAST_NORMAL_HALF) return sign | (magnitude * 2 ** 24);
  if (magnitude <= F16_MAX) return sign | ((floatToBits(magnitude) >> 13) - ((127 - 15) << 10));
  return Number.isNaN(value) ? 0x7e00 : sign | 0x7c00;
}

export function halfFromBits(bits: number): number {
  const unsigned = bits & 0x7fff;
  let magnitude = unsigned * 2 ** -24;
  if (unsigned >= 0x7c00) magnitude = unsigned === 0x7c00 ? Number.POSITIVE_INFINITY : Number.NaN;
  else if (unsigned >= 0x400) magnitude = floatFromBits((unsigned + ((127 - 15) << 10)) << 13);
  return bits & 0x8000 ? -magnitude : magnitude;
}

function countOneBits(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function reverseBits(word: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 32; bit++) reversed = (reversed << 1) | ((word >> bit) & 1);
  return reversed;
}

/** How many bits of a field lie inside the word. */
function fieldWidth(offset: number, count: number): number {
  return Math.min(count >>> 0, Math.max(32 - (offset >>> 0), 0));
}

function extractBits(word: number, offset: number, count: number, isSigned: boolean): number {
  const width = fieldWidth(offset, count);
  if (width === 0) return 0;
  const atTop = word << (32 - width - offset);
  return isSigned ? atTop >> (32 - width) : (atTop >>> (32 - width)) | 0;
}

function insertBits(word: number, field: number, offset: number, count: number): number {
  const width = fieldWidth(offset, count);
  if (width === 0) return word;
  const mask = (-1 >>> (32 - width)) << offset;
  return (word & ~mask) | ((field << offset) & mask);
}

export const MATH = {
  fround: Math.fround,
  imul: Math.imul,
  floatToBits,
  floatFromBits,
  roundToHalf,
  halfToBits,
  halfFromBits,
  packHalves: (low: number, high: number): number => halfToBits(low) | (halfToBits(high) << 16),
  roundHalfToEven,
  scaleByPowerOfTwo,
  exponentOf: (value: number): number => (value === 0 || !Number.isFinite(value) ? 0 : binaryExponent(value)),
  /** GPUs go by way of a logarithm, so a negative base gives a NaN even where the power is whole. */
  power: (base: number, exponent: number): number => (base < 0 ? Number.NaN : base ** exponent),
  countOneBits,
  reverseBits,
  extractBits,
  insertBits,
};
