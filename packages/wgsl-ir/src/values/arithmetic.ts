/** Scalar arithmetic as WGSL defines it before run time: concrete integers wrap, and all else must not overflow. */
import { ABSTRACT_INT, bitsOf, F16, I32, U32, U64 } from '../types/numeric.ts';
import { isWide, type ScalarType, type Type } from '../types/type.ts';
import { largestFloat, roundFloat } from './float.ts';
import { EvaluationError, type Scalar } from './value.ts';

export const I32_MIN = -0x80000000;
export const I32_MAX = 0x7fffffff;
export const U32_MAX = 0xffffffff;
export const I64_MIN = -(2n ** 63n);

/** Rounds a result to a float type. `describe` says what was computed, should it not fit. */
export function checkedFloat(type: ScalarType, exact: number, describe: () => string): number {
  const rounded = roundFloat(type, exact);
  // Just past the largest `f16`, WGSL may round either way; browsers call it an overflow.
  if (Math.abs(type === F16 ? exact : rounded) <= largestFloat(type)) return rounded;
  if (Number.isNaN(rounded)) throw new EvaluationError('invalid-argument', `\`${describe()}\` has no value`);
  throw new EvaluationError('constant-overflow', `\`${describe()}\` does not fit in \`${type.name}\``);
}

function checkedAbstractInt(exact: bigint, describe: () => string): bigint {
  if (BigInt.asIntN(64, exact) === exact) return exact;
  throw new EvaluationError('constant-overflow', `\`${describe()}\` does not fit in a 64-bit abstract integer`);
}

export function wrapInteger(type: ScalarType, value: number): number {
  return type === U32 ? value >>> 0 : value | 0;
}

/** For the types whose values are `bigint`s. */
export function wrapWideInteger(type: ScalarType, value: bigint): bigint {
  return type === U64 ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value);
}

/** The lowest value of a concrete signed type, or of its components. */
export function lowestSigned(type: Type): Scalar {
  return isWide(type) ? I64_MIN : I32_MIN;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

function applyOperator(operator: ArithmeticOperator, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
  }
}

export function checkDivisor(divisor: Scalar): void {
  if (Number(divisor) === 0) throw new EvaluationError('division-by-zero', 'this divides by zero');
}

export function arithmetic(type: ScalarType, operator: ArithmeticOperator, left: Scalar, right: Scalar): Scalar {
  const describe = (): string => `${left} ${operator} ${right}`;
  if (operator === '/' || operator === '%') {
    checkDivisor(right);
    if ((type === I32 && left === I32_MIN && right === -1) || (left === I64_MIN && right === -1n)) {
      throw new EvaluationError('constant-overflow', `\`${describe()}\` overflows \`${type.name}\``);
    }
  }
  // JavaScript's operators mean the same on two bigints, and their division truncates.
  const exact = applyOperator(operator, left as number, right as number);
  if (type.family === 'float') return checkedFloat(type, exact, describe);
  if (type === ABSTRACT_INT) return checkedAbstractInt(exact as unknown as bigint, describe);
  if (typeof left === 'bigint') return wrapWideInteger(type, exact as unknown as bigint);
  return wrapInteger(type, operator === '*' ? Math.imul(left as number, right as number) : exact);
}

/** The lowest integer is its own negation. */
export function negate(type: ScalarType, value: Scalar): Scalar {
  if (typeof value === 'bigint') return wrapWideInteger(type, -value);
  return type.family === 'float' ? -value : wrapInteger(type, -value);
}

export function checkShiftCount(type: Type, count: Scalar): void {
  const bits = bitsOf(type);
  if ((count as number) < bits) return;
  const message = `a ${bits}-bit value cannot be shifted by ${count} bits; the most is ${bits - 1}`;
  throw new EvaluationError('invalid-argument', message);
}

export function shift(type: ScalarType, operator: '<<' | '>>', value: Scalar, count: number): Scalar {
  const describe = (): string => `${value} << ${count}`;
  if (!type.isAbstract) checkShiftCount(type, count);
  if (typeof value === 'bigint') {
    const bits = BigInt(Math.min(count, 64));
    if (operator === '>>') return value >> bits;
    if (type.isAbstract) return checkedAbstractInt(value << bits, describe);
    if (wrapWideInteger(type, value << bits) === value << bits) return value << bits;
  } else {
    if (operator === '>>') return type === U32 ? (value as number) >>> count : (value as number) >> count;
    const exact = (value as number) * 2 ** count;
    if (wrapInteger(type, exact) === exact) return exact;
  }
  throw new EvaluationError('constant-overflow', `\`${describe()}\` does not fit in \`${type.name}\``);
}

export function bitwise(type: ScalarType, operator: '&' | '|' | '^', left: Scalar, right: Scalar): Scalar {
  const first = left as number;
  const second = right as number;
  let bits: number;
  if (operator === '&') bits = first & second;
  else bits = operator === '|' ? first | second : first ^ second;
  if (type.family === 'bool') return bits !== 0;
  return typeof left === 'bigint' ? bits : wrapInteger(type, bits);
}
