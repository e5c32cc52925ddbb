/** Functions on the bits of integers, and packing several numbers into one word. */

import type { BuiltinCall } from '../../ir/expression.ts';
import { bitsOf, F16, F32, vectorOf } from '../../types/numeric.ts';
import { isWide, type ScalarType } from '../../types/type.ts';
import { wrapInteger, wrapWideInteger } from '../../values/arithmetic.ts';
import { convertValue, fromWords, toWords } from '../../values/conversion.ts';
import { mapScalars, type Scalar, type Value } from '../../values/value.ts';
import type { BuiltinDefinition } from '../builtin.ts';
import { CONCRETE_INTEGERS } from '../pattern.ts';
import { badArgument, componentWiseFunction, type Definitions } from './define.ts';

/** The integer of a type that has the low bits of `bits`. */
function fromBits(type: ScalarType, bits: bigint): Scalar {
  return isWide(type) ? wrapWideInteger(type, bits) : wrapInteger(type, Number(BigInt.asUintN(32, bits)));
}

/** `compute` gets the binary digits of the argument, lowest first. */
function bitFunction(compute: (digits: string[], isNegative: boolean) => number | bigint): BuiltinDefinition {
  return componentWiseFunction<number | bigint>('e', CONCRETE_INTEGERS, (type, e) => {
    const width = bitsOf(type);
    const digits = [...BigInt.asUintN(width, BigInt(e)).toString(2).padStart(width, '0')].reverse();
    return fromBits(type, BigInt(compute(digits, e < 0)));
  });
}

function extractField(bits: Scalar, offset: number, count: number, isSigned: boolean): bigint {
  return (isSigned ? BigInt.asIntN : BigInt.asUintN)(count, BigInt(bits) >> BigInt(offset));
}

function insertField(bits: Scalar, field: Scalar, offset: number, count: number): bigint {
  const mask = BigInt.asUintN(count, -1n) << BigInt(offset);
  return (BigInt(bits) & ~mask) | ((BigInt(field) << BigInt(offset)) & mask);
}

function checkFieldRange(known: readonly (Value | null)[], { type }: BuiltinCall): void {
  const [offset, count] = known.slice(-2) as (number | null)[];
  if (offset !== null && count !== null && offset + count > bitsOf(type)) {
    badArgument(`${count} bits from offset ${offset} do not fit in ${bitsOf(type)} bits`);
  }
}

function pack(fields: readonly number[]): number {
  const width = 32 / fields.length;
  return fields.reduce((word, field, index) => Number(insertField(word, field, index * width, width)), 0);
}

function unpack(word: Value, count: number, isSigned: boolean): number[] {
  const width = 32 / count;
  return Array.from({ length: count }, (_, index) =>
    Number(extractField(word as number, index * width, width, isSigned)),
  );
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

function normScale(count: number, isSigned: boolean): number {
  return 2 ** (32 / count - (isSigned ? 1 : 0)) - 1;
}

function packNorm(count: number, isSigned: boolean): BuiltinDefinition {
  const quantize = (value: number): number =>
    Math.floor(0.5 + normScale(count, isSigned) * clamp(value, isSigned ? -1 : 0, 1));
  return {
    signatures: [[`(e: vec${count}<f32>) -> u32`]],
    evaluate: ([e]) => pack((e as readonly number[]).map(quantize)),
  };
}

function unpackNorm(count: number, isSigned: boolean): BuiltinDefinition {
  const normalize = (field: number): number => Math.fround(Math.max(field / normScale(count, isSigned), -1));
  return {
    signatures: [[`(e: u32) -> vec${count}<f32>`]],
    evaluate: ([e]) => unpack(e, count, isSigned).map(normalize),
  };
}

const needs = 'packed_4x8_integer_dot_product';

function packBytes(scalar: string, low = Number.NEGATIVE_INFINITY, high = Number.POSITIVE_INFINITY): BuiltinDefinition {
  return {
    signatures: [[`(e: vec4<${scalar}>) -> u32`]],
    evaluate: ([e]) => pack((e as readonly number[]).map((value) => clamp(value, low, high))),
    needs,
  };
}

function unpackBytes(scalar: string): BuiltinDefinition {
  return { signatures: [[`(e: u32) -> vec4<${scalar}>`]], evaluate: ([e]) => unpack(e, 4, scalar === 'i32'), needs };
}

function dotBytes(scalar: string): BuiltinDefinition {
  return {
    signatures: [[`(e1: u32, e2: u32) -> ${scalar}`]],
    evaluate: (args) => {
      const [left, right] = args.map((word) => unpack(word, 4, scalar === 'i32'));
      return left.reduce((total, byte, index) => total + byte * right[index], 0);
    },
    needs,
  };
}

export const BIT_FUNCTIONS: Definitions = {
  countLeadingZeros: bitFunction((digits) => digits.length - 1 - digits.lastIndexOf('1')),
  countTrailingZeros: bitFunction((digits) => [...digits, '1'].indexOf('1')),
  countOneBits: bitFunction((digits) => digits.filter((digit) => digit === '1').length),
  firstLeadingBit: bitFunction((digits, isNegative) => digits.lastIndexOf(isNegative ? '0' : '1')),
  firstTrailingBit: bitFunction((digits) => digits.indexOf('1')),
  reverseBits: bitFunction((digits) => BigInt(`0b${digits.join('')}`)),
  extractBits: {
    signatures: [['(e: gen<T>, offset: u32, count: u32) -> gen<T>', CONCRETE_INTEGERS]],
    checkArguments: checkFieldRange,
    evaluate: (args, type) =>
      mapScalars(args, (e: Scalar, offset: number, count: number) =>
        fromBits(type, extractField(e, offset, count, type.family === 'sint')),
      ),
  },
  insertBits: {
    signatures: [['(e: gen<T>, newbits: gen<T>, offset: u32, count: u32) -> gen<T>', CONCRETE_INTEGERS]],
    checkArguments: checkFieldRange,
    evaluate: (args, type) =>
      mapScalars(args, (e: Scalar, field: Scalar, offset: number, count: number) =>
        fromBits(type, insertField(e, field, offset, count)),
      ),
  },

  pack4x8snorm: packNorm(4, true),
  pack4x8unorm: packNorm(4, false),
  pack2x16snorm: packNorm(2, true),
  pack2x16unorm: packNorm(2, false),
  pack2x16float: {
    signatures: [['(e: vec2<f32>) -> u32']],
    evaluate: ([e]) => toWords(convertValue(e, vectorOf(F32, 2), vectorOf(F16, 2)), F16)[0],
  },
  unpack4x8snorm: unpackNorm(4, true),
  unpack4x8unorm: unpackNorm(4, false),
  unpack2x16snorm: unpackNorm(2, true),
  unpack2x16unorm: unpackNorm(2, false),
  unpack2x16float: { signatures: [['(e: u32) -> vec2<f32>']], evaluate: ([e]) => fromWords([e as number], F16) },

  pack4xI8: packBytes('i32'),
  pack4xU8: packBytes('u32'),
  pack4xI8Clamp: packBytes('i32', -128, 127),
  pack4xU8Clamp: packBytes('u32', 0, 255),
  unpack4xI8: unpackBytes('i32'),
  unpack4xU8: unpackBytes('u32'),
  dot4I8Packed: dotBytes('i32'),
  dot4U8Packed: dotBytes('u32'),
};
