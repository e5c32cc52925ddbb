/** Arithmetic that HLSL lacks, or has with other results at the edges. */

import {
  atanhByFormula,
  clampByMinAndMax,
  FLOAT_PARTS,
  FWIDTH_VARIANTS,
  integerDot,
  type Rule,
  type RuleBuilder,
  remainderByFormula,
  SCALAR_REDUCTIONS,
  splatLastArgument,
  viaHelper,
  when,
} from '@wgslc/lowering';
import { type Expression, I32, isWide, type ScalarType, withScalar } from '@wgslc/wgsl-ir';

/** log(x + sqrt(x² + term)) */
function logOfSum(b: RuleBuilder, x: Expression, operator: '+' | '-'): Expression {
  return b.builtin('log', b.binary(x, '+', b.builtin('sqrt', b.binary(b.binary(x, '*', x), operator, 1))));
}

/** It works on the magnitude, since the sum would cancel to zero for a large negative argument. */
function asinh(b: RuleBuilder, x: Expression): Expression {
  const magnitude = b.let('magnitude', logOfSum(b, b.let('distance', b.builtin('abs', x)), '+'));
  return b.builtin('select', magnitude, b.unary('-', magnitude), b.binary(x, '<', 0));
}

export const NUMERIC_FUNCTIONS: Rule = {
  expressions: { binary: remainderByFormula },
  builtins: {
    ...SCALAR_REDUCTIONS,
    ...FWIDTH_VARIANTS,
    select: splatLastArgument,
    // DXC makes just this of `clamp`, but the language does not say what crossed bounds give.
    clamp: when(({ type }) => type.family !== 'float', clampByMinAndMax),
    abs: ({ type, args: [value] }) => (type.family === 'uint' ? value : null),
    dot: when(({ type }) => isWide(type), integerDot),
    // HLSL's gives an `int` for any argument.
    sign: ({ type, args }, b) =>
      isWide(type)
        ? b.builtin('clamp', args[0], -1, 1)
        : b.convert(b.intrinsic(withScalar(type, I32), 'sign', args), type.scalar as ScalarType),
    asinh: viaHelper(asinh),
    acosh: viaHelper((b, x) => logOfSum(b, x, '-')),
    atanh: atanhByFormula,
    ...FLOAT_PARTS,
  },
};
