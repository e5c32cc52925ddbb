/** Arithmetic that HLSL lacks, or has with other results at the edges. */

import {
  clampByMinAndMax,
  type ExpressionRewrite,
  FWIDTH_VARIANTS,
  type Rule,
  type RuleBuilder,
  SCALAR_REDUCTIONS,
  signedRemainder,
  splatLastArgument,
  viaHelper,
  when,
} from '@wgslc/lowering';
import {
  type Binary,
  type BuiltinCall,
  type Expression,
  F32,
  I32,
  type ScalarType,
  U32,
  withScalar,
} from '@wgslc/wgsl-ir';

const FRACTION_BITS = 23;
const EXPONENT_BIAS = 127;

/** Neither `%` nor `fmod` is computed by WGSL's formula. */
function remainder(binary: Binary, b: RuleBuilder): Expression | null {
  if (binary.operator !== '%') return null;
  if (binary.type.family !== 'float') return signedRemainder(binary, b);
  return b.helper('remainder', { dividend: binary.left, divisor: binary.right }, (dividend, divisor) =>
    b.binary(dividend, '-', b.binary(divisor, '*', b.builtin('trunc', b.binary(dividend, '/', divisor)))),
  );
}

/** log(x + sqrt(x² + term)) */
function logOfSum(b: RuleBuilder, x: Expression, operator: '+' | '-'): Expression {
  return b.builtin('log', b.binary(x, '+', b.builtin('sqrt', b.binary(b.binary(x, '*', x), operator, 1))));
}

/** It works on the magnitude, since the sum would cancel to zero for a large negative argument. */
function asinh(b: RuleBuilder, x: Expression): Expression {
  const magnitude = b.let('magnitude', logOfSum(b, b.let('distance', b.builtin('abs', x)), '+'));
  return b.builtin('select', magnitude, b.unary('-', magnitude), b.binary(x, '<', 0));
}

function atanh(b: RuleBuilder, x: Expression): Expression {
  return b.binary(0.5, '*', b.builtin('log', b.binary(b.binary(1, '+', x), '/', b.binary(1, '-', x))));
}

const modf: ExpressionRewrite<BuiltinCall> = ({ type, args }, b) =>
  b.helper('modf', { value: args[0] }, (value) => {
    const whole = b.let('whole', b.builtin('trunc', value));
    return b.construct(type, b.binary(value, '-', whole), whole);
  });

/** HLSL's `frexp` drops the sign. A subnormal `f32` counts as zero, as WGSL allows. */
const frexp: ExpressionRewrite<BuiltinCall> = ({ type, args }, b) =>
  b.helper('frexp', { value: args[0] }, (value) => {
    const wide = b.convert(value, F32);
    const bits = b.let('bits', b.bitcast(wide, withScalar(wide.type, U32)));
    const field = b.let('field', b.convert(b.binary(b.binary(bits, '>>', FRACTION_BITS), '&', 0xff), I32));
    const isZero = b.let('is_zero', b.binary(field, '==', 0));
    const fraction = b.bitcast(b.binary(b.binary(bits, '&', 0x807fffff), '|', 0x3f000000), wide.type);
    return b.construct(
      type,
      b.convert(b.builtin('select', fraction, 0, isZero), value.type.scalar as ScalarType),
      b.builtin('select', b.binary(field, '-', EXPONENT_BIAS - 1), 0, isZero),
    );
  });

/** HLSL's `ldexp` multiplies by `exp2`, which overflows before the product does. Two exact powers of two do not. */
function ldexp(b: RuleBuilder, fraction: Expression, exponent: Expression): Expression {
  const wide = b.convert(fraction, F32);
  const power = (of: Expression): Expression =>
    b.bitcast(b.binary(b.convert(b.binary(of, '+', EXPONENT_BIAS), U32), '<<', FRACTION_BITS), wide.type);
  const total = b.let('total', b.builtin('clamp', exponent, 2 * (1 - EXPONENT_BIAS), 2 * EXPONENT_BIAS));
  const first = b.let('first', b.binary(total, '>>', 1));
  const product = b.binary(b.binary(wide, '*', power(first)), '*', power(b.binary(total, '-', first)));
  return b.convert(product, fraction.type.scalar as ScalarType);
}

export const NUMERIC_FUNCTIONS: Rule = {
  expressions: { binary: remainder },
  builtins: {
    ...SCALAR_REDUCTIONS,
    ...FWIDTH_VARIANTS,
    select: splatLastArgument,
    // DXC makes just this of `clamp`, but the language does not say what crossed bounds give.
    clamp: when(({ type }) => type.family !== 'float', clampByMinAndMax),
    abs: ({ type, args: [value] }) => (type.scalar === U32 ? value : null),
    // HLSL's gives an `int` for any argument.
    sign: ({ type, args }, b) => b.convert(b.intrinsic(withScalar(type, I32), 'sign', args), type.scalar as ScalarType),
    asinh: viaHelper(asinh),
    acosh: viaHelper((b, x) => logOfSum(b, x, '-')),
    atanh: viaHelper(atanh),
    modf,
    frexp,
    ldexp: viaHelper(ldexp),
  },
};
