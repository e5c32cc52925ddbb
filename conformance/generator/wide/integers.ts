/** The four integer types, and what each operation on them must give. Values are exact, as `bigint`. */

export interface IntegerType {
  readonly name: 'i64' | 'u64' | 'i32' | 'u32';
  readonly suffix: string;
  readonly bits: number;
  readonly isSigned: boolean;
}

export const I64: IntegerType = { name: 'i64', suffix: 'li', bits: 64, isSigned: true };
export const U64: IntegerType = { name: 'u64', suffix: 'lu', bits: 64, isSigned: false };
export const I32: IntegerType = { name: 'i32', suffix: 'i', bits: 32, isSigned: true };
export const U32: IntegerType = { name: 'u32', suffix: 'u', bits: 32, isSigned: false };

export function wrap({ bits, isSigned }: IntegerType, value: bigint): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** The result may be out of range, and is wrapped afterwards. */
export type Operation = (type: IntegerType, ...operands: bigint[]) => bigint;

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** From the highest bit to the lowest. */
const digits = ({ bits }: IntegerType, value: bigint): string =>
  BigInt.asUintN(bits, value).toString(2).padStart(bits, '0');

function positionOf({ bits }: IntegerType, digitIndex: number): bigint {
  return BigInt(digitIndex < 0 ? -1 : bits - 1 - digitIndex);
}

/** The ones of a field, which is cut off at the type's width. */
function fieldOf({ bits }: IntegerType, offset: bigint, count: bigint): { start: bigint; width: bigint } {
  const start = least(offset, BigInt(bits));
  return { start, width: least(count, BigInt(bits) - start) };
}

export const OPERATORS: Readonly<Record<string, Operation>> = {
  '+': (_, a, b) => a + b,
  '-': (_, a, b) => a - b,
  '*': (_, a, b) => a * b,
  '/': (_, a, b) => (b === 0n ? a : a / b),
  '%': (_, a, b) => (b === 0n ? 0n : a % b),
  '&': (_, a, b) => a & b,
  '|': (_, a, b) => a | b,
  '^': (_, a, b) => a ^ b,
};

export const SHIFTS: Readonly<Record<string, Operation>> = {
  '<<': ({ bits }, a, count) => a << (count % BigInt(bits)),
  '>>': ({ bits }, a, count) => a >> (count % BigInt(bits)),
};

/** All their operands have the result's type, and a function's `length` tells how many there are. */
export const FUNCTIONS: Readonly<Record<string, Operation>> = {
  '~': (_, a) => ~a,
  abs: (_, a) => (a < 0n ? -a : a),
  min: (_, a, b) => least(a, b),
  max: (_, a, b) => greatest(a, b),
  clamp: (_, a, low, high) => least(greatest(a, low), high),
  countOneBits: (type, a) => BigInt(digits(type, a).replaceAll('0', '').length),
  countLeadingZeros: (type, a) => BigInt(digits(type, a).search(/1|$/)),
  countTrailingZeros: (type, a) => BigInt(type.bits - 1 - digits(type, a).lastIndexOf('1')),
  firstLeadingBit: (type, a) => positionOf(type, digits(type, a).indexOf(a < 0n ? '0' : '1')),
  firstTrailingBit: (type, a) => positionOf(type, digits(type, a).lastIndexOf('1')),
  reverseBits: (type, a) => BigInt(`0b${[...digits(type, a)].reverse().join('')}`),
};

export const SIGNED_FUNCTIONS: Readonly<Record<string, Operation>> = {
  '-': (_, a) => -a,
  sign: (_, a) => greatest(-1n, least(a, 1n)),
};

export const extractBits: Operation = (type, a, offset, count) => {
  const { start, width } = fieldOf(type, offset, count);
  return wrap({ ...type, bits: Number(width) }, a >> start);
};

export const insertBits: Operation = (type, a, part, offset, count) => {
  const { start, width } = fieldOf(type, offset, count);
  const mask = ((1n << width) - 1n) << start;
  return (a & ~mask) | ((part << start) & mask);
};
