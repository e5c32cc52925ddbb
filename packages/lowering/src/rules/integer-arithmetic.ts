/** Gives integer operations WGSL's results where a target leaves them undefined. */
import {
  type Binary,
  bitsOf,
  type Conversion,
  type Expression,
  floatToIntegerRange,
  I32,
  I32_MIN,
  isInteger,
  lowestSigned,
  type ScalarType,
  U32,
  type Unary,
  unsignedOf,
} from '@wgslc/wgsl-ir';
import { exactRange, fitsType } from '../analysis/ranges/range.ts';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';

/** Dividing by one instead gives just what WGSL asks for: the dividend, and a remainder of zero. */
function guardDivision({ operator, type, left, right }: Binary, b: RuleBuilder): Expression | null {
  const { low, high } = b.ranges.of(right);
  if (low > 0 || high < -1) return null;
  if (type.family === 'uint') return b.binary(left, operator, b.builtin('max', right, 1));
  const args = { dividend: b.splat(left, type.width), divisor: b.splat(right, type.width) };
  return b.helper(operator === '/' ? 'divide' : 'remainder', args, (dividend, divisor) => {
    const overflows = b.binary(
      b.binary(dividend, '==', b.constant(type, lowestSigned(type))),
      '&',
      b.binary(divisor, '==', -1),
    );
    const isUndefined = b.binary(b.binary(divisor, '==', 0), '|', overflows);
    return b.binary(dividend, operator, b.builtin('select', divisor, 1, isUndefined));
  });
}

function divideMagnitudes({ operator, type, left, right }: Binary, b: RuleBuilder): Expression | null {
  if ((operator !== '/' && operator !== '%') || type.scalar !== I32 || !b.guards.arithmetic) return null;
  const { low, high } = b.ranges.of(right);
  if (low > 0 || high < -1) return null;
  const args = { dividend: b.splat(left, type.width), divisor: b.splat(right, type.width) };
  return b.helper(operator === '/' ? 'divide' : 'remainder', args, (dividend, divisor) => {
    const magnitude = (value: Expression): Expression => b.convert(b.builtin('abs', value), U32);
    const result = b.let('result', b.convert(b.binary(magnitude(dividend), operator, magnitude(divisor)), I32));
    const sign = operator === '/' ? b.binary(dividend, '^', divisor) : dividend;
    return b.builtin('select', result, b.unary('-', result), b.binary(sign, '<', 0));
  });
}

/**
 * GPUs divide signed numbers by their magnitudes anyway. Written out, nothing can overflow, so the guard that follows is
 * one `max`, and divisions by one number share their reciprocal. The target's `abs` and negation must wrap.
 */
export const DIVIDE_MAGNITUDES: Rule = { expressions: { binary: divideMagnitudes } };

function guardBinary(binary: Binary, b: RuleBuilder): Expression | null {
  const { operator, left, right } = binary;
  if (!isInteger(binary.type) || !b.guards.arithmetic) return null;
  if (operator === '/' || operator === '%') return guardDivision(binary, b);
  if ((operator !== '<<' && operator !== '>>') || b.ranges.of(right).high < bitsOf(left.type)) return null;
  return b.binary(left, operator, b.binary(right, '&', bitsOf(left.type) - 1));
}

function guardConversion({ type, operand }: Conversion, b: RuleBuilder): Expression | null {
  if (operand.type.family !== 'float' || !isInteger(type) || !b.guards.arithmetic) return null;
  const scalar = type.scalar as ScalarType;
  if (operand.kind === 'builtin' && operand.overload.builtin.name === 'select') {
    const [first, second, condition] = operand.args;
    if (first.kind === 'constant' && second.kind === 'constant')
      return b.builtin('select', b.convert(first, scalar), b.convert(second, scalar), condition);
  }
  const [low, high] = floatToIntegerRange(operand.type.scalar as ScalarType, scalar);
  return b.helper(`to_${scalar.name}`, { value: operand }, (value) =>
    b.convert(b.builtin('clamp', value, low, high), scalar),
  );
}

/** Division by zero or with overflow, shifts by the whole width or more, and floats that no integer can hold. */
export const GUARD_INTEGER_ARITHMETIC: Rule = { expressions: { binary: guardBinary, convert: guardConversion } };

function wrapBinary({ operator, type, left, right }: Binary, b: RuleBuilder): Expression | null {
  if (type.family !== 'sint' || !(operator === '+' || operator === '-' || operator === '*' || operator === '<<'))
    return null;
  const exact = exactRange(operator, b.ranges.of(left), b.ranges.of(right));
  if (exact !== null && fitsType(exact, type)) return null;
  const unsigned = (operand: Expression): Expression => b.convert(operand, unsignedOf(operand.type));
  return b.convert(b.binary(unsigned(left), operator, unsigned(right)), type.scalar as ScalarType);
}

function wrapNegation({ operator, type, operand }: Unary, b: RuleBuilder): Expression | null {
  if (operator !== '-' || type.family !== 'sint' || b.ranges.of(operand).low > I32_MIN) return null;
  return b.convert(b.binary(0, '-', b.convert(operand, unsignedOf(type))), type.scalar as ScalarType);
}

/**
 * For targets on which signed overflow is undefined, as in Metal (https://github.com/gfx-rs/wgpu/issues/6666). The work is
 * done on unsigned numbers, which wrap.
 */
export const WRAP_SIGNED_ARITHMETIC: Rule = { expressions: { binary: wrapBinary, unary: wrapNegation } };

/**
 * Vulkan leaves the remainder undefined for a negative operand, and NVIDIA's drivers then give wrong values:
 * https://github.com/gfx-rs/wgpu/pull/9674.
 */
export function signedRemainder({ operator, type, left, right }: Binary, b: RuleBuilder): Expression | null {
  if (operator !== '%' || type.family !== 'sint') return null;
  if (b.ranges.of(left).low >= 0 && b.ranges.of(right).low >= 0) return null;
  return b.inlineOrHelper('signed_remainder', { dividend: left, divisor: right }, (dividend, divisor) =>
    b.binary(dividend, '-', b.binary(b.binary(dividend, '/', divisor), '*', divisor)),
  );
}
