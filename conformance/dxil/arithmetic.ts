/** The operations that make a number from numbers. A result is cut to its type's width afterwards. */
import { fromFloat, halfBits, junk, roundToEven, signed, toFloat } from './numbers.ts';

/** `bits` is the width of the first operand, and `resultBits` that of the result. */
export type Arithmetic = (operands: readonly bigint[], bits: number, resultBits: number) => bigint | boolean;

type Table = Readonly<Record<string, Arithmetic>>;

function onSigned(operate: (...operands: bigint[]) => bigint | boolean): Arithmetic {
  return (operands, bits) => operate(...operands.map((operand) => signed(operand, bits)));
}

function onFloats(operate: (...operands: number[]) => number | boolean): Arithmetic {
  return (operands, bits, resultBits) => {
    const result = operate(...operands.map((operand) => toFloat(operand, bits)));
    return typeof result === 'boolean' ? result : fromFloat(result, resultBits);
  };
}

function shift(operate: (value: bigint, count: bigint, bits: number) => bigint): Arithmetic {
  return ([value, count], bits) => (count < bits ? operate(value, count, bits) : junk(bits));
}

function signedDivision(operate: (dividend: bigint, divisor: bigint) => bigint): Arithmetic {
  return ([a, b], bits) => {
    const overflows = signed(b, bits) === -1n && a === 1n << BigInt(bits - 1);
    return b === 0n || overflows ? junk(bits) : operate(signed(a, bits), signed(b, bits));
  };
}

function toInteger(isSigned: boolean): Arithmetic {
  return ([operand], bits, resultBits) => {
    const whole = Math.trunc(toFloat(operand, bits));
    const least = isSigned ? -(2 ** (resultBits - 1)) : 0;
    return whole >= least && whole < least + 2 ** resultBits ? BigInt(whole) : junk(resultBits);
  };
}

const ORDERINGS: Readonly<Record<string, (a: number | bigint, b: number | bigint) => boolean>> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

const areOrdered = (a: number, b: number): boolean => !Number.isNaN(a) && !Number.isNaN(b);

const COMPARISONS = Object.entries(ORDERINGS).flatMap(([name, holds]): [string, Arithmetic][] => [
  [`icmp ${name === 'eq' || name === 'ne' ? '' : 'u'}${name}`, ([a, b]) => holds(a, b)],
  [`icmp s${name}`, onSigned(holds)],
  [`fcmp o${name}`, onFloats((a, b) => areOrdered(a, b) && holds(a, b))],
  [`fcmp u${name}`, onFloats((a, b) => !areOrdered(a, b) || holds(a, b))],
]);

/** LLVM's own. What it leaves undefined gives junk, even where most devices would be kinder. */
export const INSTRUCTIONS: Table = {
  ...Object.fromEntries(COMPARISONS),
  'fcmp ord': onFloats(areOrdered),
  'fcmp uno': onFloats((a, b) => !areOrdered(a, b)),
  add: ([a, b]) => a + b,
  sub: ([a, b]) => a - b,
  mul: ([a, b]) => a * b,
  udiv: ([a, b], bits) => (b === 0n ? junk(bits) : a / b),
  urem: ([a, b], bits) => (b === 0n ? junk(bits) : a % b),
  sdiv: signedDivision((a, b) => a / b),
  srem: signedDivision((a, b) => a % b),
  and: ([a, b]) => a & b,
  or: ([a, b]) => a | b,
  xor: ([a, b]) => a ^ b,
  shl: shift((value, count) => value << count),
  lshr: shift((value, count) => value >> count),
  ashr: shift((value, count, bits) => signed(value, bits) >> count),
  fadd: onFloats((a, b) => a + b),
  fsub: onFloats((a, b) => a - b),
  fmul: onFloats((a, b) => a * b),
  fdiv: onFloats((a, b) => a / b),
  frem: onFloats((a, b) => a % b),
  trunc: ([a]) => a,
  zext: ([a]) => a,
  sext: onSigned((a) => a),
  fptrunc: onFloats((a) => a),
  fpext: onFloats((a) => a),
  fptoui: toInteger(false),
  fptosi: toInteger(true),
  uitofp: ([a], _, resultBits) => fromFloat(Number(a), resultBits),
  sitofp: ([a], bits, resultBits) => fromFloat(Number(signed(a, bits)), resultBits),
};

const digitsOf = (value: bigint, bits: number): string => value.toString(2).padStart(bits, '0');
const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** A NaN loses to a number. */
function choosing(choose: (a: number, b: number) => number): Arithmetic {
  return onFloats((a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : choose(a, b)));
}

const multiplyAndAdd: Arithmetic = ([a, b, c], bits) =>
  INSTRUCTIONS.fadd([INSTRUCTIONS.fmul([a, b], bits, bits) as bigint, c], bits, bits);

const dot: Arithmetic = (operands, bits) => {
  const width = operands.length / 2;
  let sum = INSTRUCTIONS.fmul([operands[0], operands[width]], bits, bits) as bigint;
  for (let index = 1; index < width; index++)
    sum = multiplyAndAdd([operands[index], operands[width + index], sum], bits, bits) as bigint;
  return sum;
};

function packedDot(read: (bits: number, value: bigint) => bigint): Arithmetic {
  return ([sum, a, b]) => [0n, 8n, 16n, 24n].reduce((total, at) => total + read(8, a >> at) * read(8, b >> at), sum);
}

/** Those of `dx.op`, by their names in DXIL's specification. */
export const OPERATIONS: Table = {
  FAbs: ([a], bits) => BigInt.asUintN(bits - 1, a),
  Saturate: onFloats((a) => (a > 0 ? Math.min(a, 1) : 0)),
  IsNaN: onFloats(Number.isNaN),
  IsInf: onFloats((a) => Math.abs(a) === Number.POSITIVE_INFINITY),
  IsFinite: onFloats(Number.isFinite),
  Cos: onFloats(Math.cos),
  Sin: onFloats(Math.sin),
  Tan: onFloats(Math.tan),
  Acos: onFloats(Math.acos),
  Asin: onFloats(Math.asin),
  Atan: onFloats(Math.atan),
  Hcos: onFloats(Math.cosh),
  Hsin: onFloats(Math.sinh),
  Htan: onFloats(Math.tanh),
  Exp: onFloats((a) => 2 ** a),
  Log: onFloats(Math.log2),
  Frc: onFloats((a) => a - Math.floor(a)),
  Sqrt: onFloats(Math.sqrt),
  Rsqrt: onFloats((a) => 1 / Math.sqrt(a)),
  Round_ne: onFloats(roundToEven),
  Round_ni: onFloats(Math.floor),
  Round_pi: onFloats(Math.ceil),
  Round_z: onFloats(Math.trunc),
  Bfrev: ([a], bits) => BigInt(`0b${[...digitsOf(a, bits)].reverse().join('')}`),
  Countbits: ([a], bits) => BigInt(digitsOf(a, bits).replaceAll('0', '').length),
  FirstbitLo: ([a], bits) => (a === 0n ? -1n : BigInt(bits - 1 - digitsOf(a, bits).lastIndexOf('1'))),
  // These two count from the top.
  FirstbitHi: ([a], bits) => BigInt(digitsOf(a, bits).indexOf('1')),
  FirstbitSHi: ([a], bits) => BigInt(digitsOf(a, bits).indexOf(signed(a, bits) < 0n ? '0' : '1')),
  FMax: choosing(Math.max),
  FMin: choosing(Math.min),
  IMax: onSigned(greatest),
  IMin: onSigned(least),
  UMax: ([a, b]) => greatest(a, b),
  UMin: ([a, b]) => least(a, b),
  MakeDouble: ([low, high]) => low | (high << 32n),
  FMad: multiplyAndAdd,
  IMad: ([a, b, c]) => a * b + c,
  UMad: ([a, b, c]) => a * b + c,
  Dot2: dot,
  Dot3: dot,
  Dot4: dot,
  Dot4AddI8Packed: packedDot(BigInt.asIntN),
  Dot4AddU8Packed: packedDot(BigInt.asUintN),
  LegacyF32ToF16: ([a]) => halfBits(toFloat(a, 32), Math.trunc),
  LegacyF16ToF32: ([a]) => fromFloat(toFloat(a & 0xffffn, 16), 32),
};

/** The name of an instruction or an operation, as a function of two numbers of one width. */
export function combining(name: string, bits: number): (a: bigint, b: bigint) => bigint {
  const operate = name === 'exchange' ? ([, b]: readonly bigint[]) => b : (INSTRUCTIONS[name] ?? OPERATIONS[name]);
  if (operate === undefined) throw new Error(`Numbers cannot be combined by ${name}.`);
  return (a, b) => BigInt.asUintN(bits, BigInt(operate([a, b], bits, bits)));
}
