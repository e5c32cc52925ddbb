/** Float functions written with plain arithmetic, for targets that lack them or differ at the edges. */
import { type Binary, type Expression, F32, I32, type ScalarType, U32, withScalar } from '@wgslc/wgsl-ir';
import type { RuleBuilder } from '../../local-rewrites.ts';
import { signedRemainder } from '../integer-arithmetic.ts';
import { type Polyfill, viaHelper } from './polyfill.ts';

const FRACTION_BITS = 23;
const EXPONENT_BIAS = 127;

/** For targets whose own remainder is not computed by WGSL's formula. */
export function remainderByFormula(binary: Binary, b: RuleBuilder): Expression | null {
  if (binary.operator !== '%') return null;
  if (binary.type.family !== 'float') return signedRemainder(binary, b);
  return b.helper('remainder', { dividend: binary.left, divisor: binary.right }, (dividend, divisor) =>
    b.binary(dividend, '-', b.binary(divisor, '*', b.builtin('trunc', b.binary(dividend, '/', divisor)))),
  );
}

function atanh(b: RuleBuilder, x: Expression): Expression {
  return b.binary(0.5, '*', b.builtin('log', b.binary(b.binary(1, '+', x), '/', b.binary(1, '-', x))));
}

const modf: Polyfill = ({ type, args }, b) =>
  b.helper('modf', { value: args[0] }, (value) => {
    const whole = b.let('whole', b.builtin('trunc', value));
    return b.construct(type, b.binary(value, '-', whole), whole);
  });

/** A subnormal `f32` counts as zero, as WGSL allows. */
const frexp: Polyfill = ({ type, args }, b) =>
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

/** One power of two would overflow before the product does, so there are two. */
function ldexp(b: RuleBuilder, fraction: Expression, exponent: Expression): Expression {
  const wide = b.convert(fraction, F32);
  const power = (of: Expression): Expression =>
    b.bitcast(b.binary(b.convert(b.binary(of, '+', EXPONENT_BIAS), U32), '<<', FRACTION_BITS), wide.type);
  const total = b.let('total', b.builtin('clamp', exponent, 2 * (1 - EXPONENT_BIAS), 2 * EXPONENT_BIAS));
  const first = b.let('first', b.binary(total, '>>', 1));
  const product = b.binary(b.binary(wide, '*', power(first)), '*', power(b.binary(total, '-', first)));
  return b.convert(product, fraction.type.scalar as ScalarType);
}

/** WGSL allows `atanh` only the error of this formula. Mesa's own has more. */
export const atanhByFormula: Polyfill = viaHelper(atanh);

/** HLSL's `frexp` drops the sign and its `ldexp` overflows early. WebGL 2 has neither. */
export const FLOAT_PARTS: Readonly<Record<string, Polyfill>> = { modf, frexp, ldexp: viaHelper(ldexp) };
