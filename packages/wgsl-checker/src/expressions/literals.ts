import {
  ABSTRACT_FLOAT,
  ABSTRACT_INT,
  type Expression,
  F16,
  F32,
  F64,
  I32,
  I32_MAX,
  I64,
  largestFloat,
  makeConstant,
  roundFloat,
  type ScalarType,
  scaleByPowerOfTwo,
  spellingOfLiteral,
  U32,
  U32_MAX,
  U64,
  wrapWideInteger,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { roundsToLargestFloat } from '../wgpu/lenient-constants.ts';
import { requireWgpu } from '../wgpu/switches.ts';

const ABSTRACT_INT_MAX = 2n ** 63n - 1n;
const HEX_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?/i;
/** More than a double holds, so that the digits kept round as the whole number would. */
const HEX_DIGITS_KEPT = 16;
const MOST_EXACT_DIGITS = 15;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

function outOfRange(
  context: Context,
  literal: ast.NumberLiteral,
  type: ScalarType,
  fault = 'does not fit in',
): Expression {
  return context.fail('invalid-literal', literal, `this number ${fault} \`${type.name}\``);
}

function checkWideIntLiteral(context: Context, literal: ast.NumberLiteral, type: ScalarType): Expression {
  requireWgpu(context, 'wgpu', literal, `the suffix \`${literal.text.slice(-2)}\``);
  const digits = literal.text.slice(0, -2);
  const value = Number(digits) <= 2 ** 64 ? BigInt(digits) : null;
  const fits = value !== null && wrapWideInteger(type, value) === value;
  return fits ? makeConstant(type, value, literal) : outOfRange(context, literal, type);
}

export function checkIntLiteral(context: Context, literal: ast.NumberLiteral): Expression {
  const { text } = literal;
  const spelling = spellingOfLiteral(text);
  const suffix = text[text.length - 1];
  if (suffix === 'u' || suffix === 'i') {
    if (text[text.length - 2] === 'l') return checkWideIntLiteral(context, literal, suffix === 'u' ? U64 : I64);
    const type = suffix === 'u' ? U32 : I32;
    const value = Number(text.slice(0, -1));
    return value <= (type === U32 ? U32_MAX : I32_MAX)
      ? makeConstant(type, value, literal, spelling)
      : outOfRange(context, literal, type);
  }
  const approximate = Number(text);
  if (approximate <= Number.MAX_SAFE_INTEGER) return makeConstant(ABSTRACT_INT, BigInt(approximate), literal, spelling);
  const fits = approximate <= 2 ** 63 && BigInt(text) <= ABSTRACT_INT_MAX;
  return fits
    ? makeConstant(ABSTRACT_INT, BigInt(text), literal, spelling)
    : outOfRange(context, literal, ABSTRACT_INT);
}

/** Faster than `parseFloat`, and as right: up to 15 digits are exact in a double, so only the one division rounds. */
function readDecimalFloat(text: string): number {
  if (text.length > MOST_EXACT_DIGITS) return Number.parseFloat(text);
  let digits = 0;
  let divisor = 0;
  for (let position = 0; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === POINT) {
      divisor = 1;
    } else if (code <= NINE) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    } else {
      const isSuffix = position === text.length - 1;
      if (!isSuffix) return Number.parseFloat(text);
    }
  }
  return divisor === 0 ? digits : digits / divisor;
}

function readHexFloat(text: string): { value: number; isExact: boolean } {
  const [, whole, fraction, exponent = '0'] = HEX_FLOAT.exec(text) as RegExpExecArray;
  const digits = (whole + fraction).replace(/^0+/, '');
  const kept = digits.slice(0, HEX_DIGITS_KEPT);
  const significand = BigInt(`0x0${kept}`);
  const scale = Number(exponent) + 4 * (digits.length - kept.length - fraction.length);
  const value = scaleByPowerOfTwo(Number(significand), scale);
  const keepsAllBits = BigInt(Number(significand)) === significand && !/[^0]/.test(digits.slice(HEX_DIGITS_KEPT));
  return { value, isExact: keepsAllBits && (value !== 0 || significand === 0n) };
}

export function checkFloatLiteral(context: Context, literal: ast.NumberLiteral): Expression {
  const { text } = literal;
  const isHex = text[1] === 'x' || text[1] === 'X';
  // In a hexadecimal number an `f` is a digit, unless an exponent comes before it.
  const suffix = isHex && !/p/i.test(text) ? '' : text[text.length - 1];
  let type = ABSTRACT_FLOAT;
  if (suffix === 'f') type = text[text.length - 2] === 'l' ? F64 : F32;
  if (type === F64) requireWgpu(context, 'wgpu', literal, 'the suffix `lf`');
  if (suffix === 'h') {
    type = F16;
    context.requireExtension('f16', literal, 'the suffix `h`');
  }
  const hex = isHex ? readHexFloat(text) : null;
  const value = hex === null ? readDecimalFloat(text) : hex.value;
  if (type === F32 && context.dialect === 'wgpu' && roundsToLargestFloat(value))
    context.tolerates('invalid-literal', literal, 'this number does not fit in `f32`');
  else if (value > largestFloat(type)) return outOfRange(context, literal, type);
  const rounded = roundFloat(type, value);
  if (hex !== null && !type.isAbstract && (!hex.isExact || rounded !== value)) {
    return outOfRange(context, literal, type, 'cannot be held exactly by');
  }
  return makeConstant(type, rounded, literal);
}
