/** Bounds on an integer, and what operators make of them. */
import { type Binary, I32_MAX, I32_MIN, isWide, type Type, U32_MAX, type Variable } from '@wgslc/wgsl-ir';

/** The length of a buffer's runtime-sized array, or a texture's size along one axis at its first level. */
export interface Extent {
  readonly resource: Variable;
  readonly axis: number;
}

/** Both ends are included. For a vector, it holds for every component. */
export interface Range {
  readonly low: number;
  readonly high: number;
  /** The value is this extent. */
  readonly equals?: Extent;
  /** The value is less than this extent. */
  readonly below?: Extent;
}

export function between(low: number, high: number, equals?: Extent, below?: Extent): Range {
  return { low, high, equals, below };
}

const ANY_I32 = between(I32_MIN, I32_MAX);
const ANY_U32 = between(0, U32_MAX);

const ANY_I64 = between(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
const ANY_U64 = between(0, Number.POSITIVE_INFINITY);

export function rangeOfType(type: Type): Range {
  if (isWide(type)) return type.family === 'sint' ? ANY_I64 : ANY_U64;
  return type.family === 'sint' ? ANY_I32 : ANY_U32;
}

export function isUnknown(range: Range): boolean {
  return range === ANY_I32 || range === ANY_U32 || range === ANY_I64 || range === ANY_U64;
}

/** Doubles cannot count exactly up to 64 bits, so nothing is known to fit those. */
export function fitsType({ low, high }: Range, type: Type): boolean {
  if (isWide(type)) return false;
  const whole = rangeOfType(type);
  return low >= whole.low && high <= whole.high;
}

export function spanning(values: readonly number[]): Range {
  return between(Math.min(...values), Math.max(...values));
}

export function isExtent(extent: Extent | undefined, resource: Variable | null, axis: number): boolean {
  return extent?.resource === resource && extent.axis === axis;
}

function common(first: Extent | undefined, second: Extent | undefined): Extent | undefined {
  return second !== undefined && isExtent(first, second.resource, second.axis) ? first : undefined;
}

/** What holds of a value that is in one range or the other. */
export function either(first: Range, second: Range): Range {
  if (first === second || isUnknown(first)) return first;
  const [low, high] = [Math.min(first.low, second.low), Math.max(first.high, second.high)];
  return between(low, high, common(first.equals, second.equals), common(first.below, second.below));
}

/**
 * What holds of a value that is in both ranges. Where no value is, the code never runs. It then keeps the guards of the
 * first range, since a native compiler may refuse a wrong index even there.
 */
export function both(first: Range, second: Range): Range {
  const [low, high] = [Math.max(first.low, second.low), Math.min(first.high, second.high)];
  return low > high ? first : between(low, high, first.equals, second.below ?? first.below);
}

/** Every number up to this one has no bits but those of the result. */
function allBitsUpTo(value: number): number {
  return 2 ** (32 - Math.clz32(value)) - 1;
}

/**
 * What an operator gives with unbounded integers, or `null` where nothing useful is known. A division by zero or a shift
 * by 32 or more may give anything, because the arithmetic guard may be off. Where it is on, it has narrowed the operand.
 */
export function exactRange(operator: Binary['operator'], left: Range, right: Range): Range | null {
  const isNatural = left.low >= 0;
  switch (operator) {
    case '+':
      return between(left.low + right.low, left.high + right.high);
    case '-':
      return between(left.low - right.high, left.high - right.low);
    case '*':
      return spanning([left.low * right.low, left.low * right.high, left.high * right.low, left.high * right.high]);
    case '/':
      return isNatural && right.low > 0 ? between(0, Math.floor(left.high / right.low)) : null;
    case '%':
      return isNatural && right.low > 0 ? between(0, Math.min(left.high, right.high - 1)) : null;
    case '&':
      if (right.low < 0) return null;
      return between(0, isNatural ? Math.min(left.high, right.high) : right.high);
    case '|':
    case '^':
      return isNatural && right.low >= 0 ? between(0, allBitsUpTo(Math.max(left.high, right.high))) : null;
    case '>>':
      return isNatural && right.high < 32 ? between(0, Math.floor(left.high / 2 ** right.low)) : null;
    case '<<':
      return isNatural && right.high < 32 ? between(left.low, left.high * 2 ** right.high) : null;
    default:
      return null;
  }
}
