/**
 * HLSL has little more than arithmetic for `double`, and silently does its other functions in `float`. So those that have
 * an exact formula are written out, and the rest are refused.
 */

import {
  ANGLE_CONVERSIONS,
  combineComponents,
  type Polyfill,
  type Rule,
  type RuleBuilder,
  smoothstep,
  viaHelper,
  when,
} from '@wgslc/lowering';
import {
  type Binary,
  type Builder,
  type BuiltinCall,
  type Expression,
  F32,
  F64,
  I32,
  U32,
  U64,
  withScalar,
} from '@wgslc/wgsl-ir';

const FRACTION_BITS = 52;
const EXPONENT_BIAS = 1023;
const LACKING = /^(a?(sin|cos|tan)h?|atan2|exp2?|log2?|pow|frexp|ldexp|refract|determinant)$/;

export function refuseDoubleFunction({ overload: { builtin }, args }: BuiltinCall): string | null {
  const isLacking = args[0]?.type.scalar === F64 && LACKING.test(builtin.name);
  return isLacking ? `HLSL has no \`${builtin.name}\` for \`f64\`; convert the argument to \`f32\`` : null;
}

function bitsOfDouble(b: Builder, x: Expression): Expression {
  return b.let('bits', b.bitcast(x, withScalar(x.type, U64)));
}

function exponentOf(b: Builder, bits: Expression): Expression {
  return b.binary(b.convert(b.binary(b.binary(bits, '>>', FRACTION_BITS), '&', 0x7ff), I32), '-', EXPONENT_BIAS);
}

/** Clears the bits that stand for less than one. */
function trunc(b: Builder, value: Expression): Expression {
  return b.helper('trunc', { x: value }, (x) => {
    const bits = bitsOfDouble(b, x);
    const exponent = b.let('exponent', exponentOf(b, bits));
    const dropped = b.builtin(
      'select',
      b.builtin('max', b.binary(FRACTION_BITS, '-', exponent), 0),
      63,
      b.binary(exponent, '<', 0),
    );
    const count = b.let('count', b.convert(dropped, U32));
    return b.bitcast(b.binary(b.binary(bits, '>>', count), '<<', count), x.type);
  });
}

/** The next whole number below for -1, and above for 1. */
function roundToward(b: Builder, direction: 1 | -1, value: Expression): Expression {
  return b.helper(direction < 0 ? 'floor' : 'ceil', { x: value }, (x) => {
    const whole = b.let('whole', trunc(b, x));
    return b.builtin('select', whole, b.binary(whole, '+', direction), b.binary(x, direction < 0 ? '<' : '>', whole));
  });
}

function round(b: Builder, x: Expression): Expression {
  const below = b.let('below', roundToward(b, -1, x));
  const excess = b.let('excess', b.binary(x, '-', below));
  const half = b.let('half_below', b.binary(below, '*', 0.5));
  const isOddTie = b.binary(b.binary(excess, '==', 0.5), '&', b.binary(half, '!=', trunc(b, half)));
  return b.builtin('select', below, b.binary(below, '+', 1), b.binary(b.binary(excess, '>', 0.5), '|', isOddTie));
}

/** Takes out an even power of two, starts from the root as a `float`, and doubles its right digits twice by Newton's method. */
function sqrt(b: Builder, value: Expression): Expression {
  return b.helper('sqrt', { x: value }, (x) => {
    const half = b.let('half_exponent', b.binary(exponentOf(b, bitsOfDouble(b, x)), '>>', 1));
    const power = (exponent: Expression): Expression =>
      b.bitcast(b.binary(b.convert(b.binary(exponent, '+', EXPONENT_BIAS), U64), '<<', FRACTION_BITS), x.type);
    const down = b.let('down', power(b.unary('-', half)));
    const scaled = b.let('scaled', b.binary(b.binary(x, '*', down), '*', down));
    let root = b.let('root', b.convert(b.builtin('sqrt', b.convert(scaled, F32)), F64));
    for (let step = 0; step < 2; step++)
      root = b.let('root', b.binary(b.binary(root, '+', b.binary(scaled, '/', root)), '*', 0.5));
    return b.builtin('select', b.binary(root, '*', power(half)), x, b.binary(x, '==', 0));
  });
}

function dot(b: RuleBuilder, left: Expression, right: Expression): Expression {
  return combineComponents(b, b.let('products', b.binary(left, '*', right)), '+');
}

function length(b: RuleBuilder, x: Expression): Expression {
  return x.type.width === 1 ? b.builtin('abs', x) : sqrt(b, dot(b, x, x));
}

function formulas(): Record<string, Polyfill> {
  const turned = (b: Builder, vector: Expression, by: number): Expression =>
    b.swizzle(vector, by, (by + 1) % 3, (by + 2) % 3);
  const number = (b: Builder, condition: Expression): Expression => b.convert(condition, F64);
  return {
    ...ANGLE_CONVERSIONS,
    trunc: ({ args: [x] }, b) => trunc(b, x),
    floor: ({ args: [x] }, b) => roundToward(b, -1, x),
    ceil: ({ args: [x] }, b) => roundToward(b, 1, x),
    round: viaHelper(round),
    fract: viaHelper((b, x) => b.binary(x, '-', roundToward(b, -1, x))),
    modf: ({ type, args: [x] }, b) =>
      b.helper('modf', { x }, (same) => {
        const whole = b.let('whole', trunc(b, same));
        return b.construct(type, b.binary(same, '-', whole), whole);
      }),
    sign: viaHelper((b, x) => b.binary(number(b, b.binary(x, '>', 0)), '-', number(b, b.binary(x, '<', 0)))),
    step: ({ args: [edge, x] }, b) => number(b, b.binary(edge, '<=', x)),
    clamp: ({ args: [x, low, high] }, b) => b.builtin('min', b.builtin('max', x, low), high),
    mix: viaHelper((b, from, to, blend) =>
      b.binary(b.binary(from, '*', b.binary(1, '-', blend)), '+', b.binary(to, '*', blend)),
    ),
    smoothstep: viaHelper(smoothstep),
    sqrt: ({ args: [x] }, b) => sqrt(b, x),
    inverseSqrt: ({ args: [x] }, b) => b.binary(1, '/', sqrt(b, x)),
    dot: viaHelper(dot),
    length: viaHelper(length),
    distance: viaHelper((b, from, to) => length(b, b.let('difference', b.binary(from, '-', to)))),
    normalize: viaHelper((b, x) => b.binary(x, '/', length(b, x))),
    cross: viaHelper((b, left, right) =>
      b.binary(
        b.binary(turned(b, left, 1), '*', turned(b, right, 2)),
        '-',
        b.binary(turned(b, left, 2), '*', turned(b, right, 1)),
      ),
    ),
    reflect: viaHelper((b, incident, normal) =>
      b.binary(incident, '-', b.binary(b.binary(2, '*', dot(b, normal, incident)), '*', normal)),
    ),
    faceForward: viaHelper((b, x, incident, normal) =>
      b.builtin('select', b.unary('-', x), x, b.binary(dot(b, incident, normal), '<', 0)),
    ),
  };
}

function remainder({ operator, type, left, right }: Binary, b: RuleBuilder): Expression | null {
  if (operator !== '%' || type.scalar !== F64) return null;
  return b.helper('remainder', { dividend: left, divisor: right }, (dividend, divisor) =>
    b.binary(dividend, '-', b.binary(divisor, '*', trunc(b, b.binary(dividend, '/', divisor)))),
  );
}

export function doubleRule(): Rule {
  const onDoubles = ({ args }: BuiltinCall): boolean => args[0].type.scalar === F64;
  const builtins = Object.entries(formulas()).map(([name, polyfill]) => [name, when(onDoubles, polyfill)]);
  return { expressions: { binary: remainder }, builtins: Object.fromEntries(builtins) };
}
