/** Logical, common, exponential and trigonometric functions. */
import { F16, F32 } from '../../types/numeric.ts';
import type { ScalarType } from '../../types/type.ts';
import { arithmetic, checkedFloat, negate } from '../../values/arithmetic.ts';
import { convertScalar } from '../../values/conversion.ts';
import { binaryExponent, roundHalfToEven, scaleByPowerOfTwo } from '../../values/float.ts';
import { componentWise } from '../../values/linear-algebra.ts';
import { componentsOf, mapScalars, type Scalar, type Value } from '../../values/value.ts';
import type { BuiltinDefinition } from '../builtin.ts';
import { FLOATS, NUMBERS, SCALARS, SIGNED_NUMBERS } from '../pattern.ts';
import { badArgument, componentWiseFunction, type Definitions, sameTypes } from './define.ts';

/** An argument outside the domain gives a NaN or an infinity, which is an error. */
function floatFunction(name: string, compute: (...operands: number[]) => number, parameters = 'e'): BuiltinDefinition {
  return componentWiseFunction<number>(parameters, FLOATS, (type, ...operands) =>
    checkedFloat(type, compute(...operands), () => `${name}(${operands.join(', ')})`),
  );
}

function smaller(first: Scalar, second: Scalar): Scalar {
  return second < first ? second : first;
}

function larger(first: Scalar, second: Scalar): Scalar {
  return first < second ? second : first;
}

/** Runs a check on each pair of components, once both arguments are known. */
function checkPairs(first: Value | null, second: Value | null, check: (first: Scalar, second: Scalar) => void): void {
  if (first === null || second === null) return;
  const seconds = componentsOf(second);
  for (const [index, component] of componentsOf(first).entries()) check(component, seconds[index]);
}

function power(base: number, exponent: number): number {
  return base < 0 || (base === 0 && exponent === 0) ? Number.NaN : base ** exponent;
}

function smoothstep(type: ScalarType, low: number, high: number, x: number): Scalar {
  const ratio = arithmetic(type, '/', arithmetic(type, '-', x, low), arithmetic(type, '-', high, low));
  const t = Math.min(Math.max(ratio as number, 0), 1);
  return arithmetic(type, '*', arithmetic(type, '*', t, t), arithmetic(type, '-', 3, 2 * t));
}

function exponentOf(value: number): number {
  return value === 0 ? 0 : binaryExponent(value);
}

const LARGEST_EXPONENTS: Readonly<Record<string, number>> = { f16: 16, f32: 128, f64: 1024, 'abstract-float': 1024 };

export const NUMERIC_FUNCTIONS: Definitions = {
  all: { signatures: [['(e: gen<bool>) -> bool']], evaluate: ([e]) => componentsOf(e).every(Boolean) },
  any: { signatures: [['(e: gen<bool>) -> bool']], evaluate: ([e]) => componentsOf(e).some(Boolean) },
  select: {
    signatures: [
      ['(f: gen<T>, t: gen<T>, cond: bool) -> gen<T>', SCALARS],
      ['(f: vecN<T>, t: vecN<T>, cond: vecN<bool>) -> vecN<T>', SCALARS],
    ],
    evaluate: (args) => mapScalars(args, (f: Scalar, t: Scalar, condition: boolean) => (condition ? t : f)),
  },

  abs: componentWiseFunction<number>('e', NUMBERS, (type, e) => {
    if (type.family === 'float') return Math.abs(e);
    return e < 0 ? negate(type, e) : e;
  }),
  sign: componentWiseFunction('e', SIGNED_NUMBERS, (_, e) => {
    const sign = Math.sign(Number(e)) || 0;
    return typeof e === 'bigint' ? BigInt(sign) : sign;
  }),
  min: componentWiseFunction('e1 e2', NUMBERS, (_, e1, e2) => smaller(e1, e2)),
  max: componentWiseFunction('e1 e2', NUMBERS, (_, e1, e2) => larger(e1, e2)),
  clamp: {
    ...componentWiseFunction('e low high', NUMBERS, (_, e, low, high) => smaller(larger(e, low), high)),
    checkArguments: ([, lows, highs]) =>
      checkPairs(lows, highs, (low, high) => {
        if (low > high) badArgument(`the low bound ${low} of \`clamp\` is greater than its high bound ${high}`);
      }),
  },
  saturate: floatFunction('saturate', (e) => Math.min(Math.max(e, 0), 1)),
  step: floatFunction('step', (edge, x) => (edge <= x ? 1 : 0), 'edge x'),
  smoothstep: {
    ...componentWiseFunction('edge0 edge1 x', FLOATS, smoothstep),
    checkArguments: ([lows, highs]) =>
      checkPairs(lows, highs, (low, high) => {
        if (low === high) badArgument(`both edges of \`smoothstep\` are ${low}`);
      }),
  },
  mix: {
    signatures: [sameTypes('e1 e2 e3', FLOATS), ['(e1: vecN<T>, e2: vecN<T>, e3: T) -> vecN<T>', FLOATS]],
    evaluate: ([from, to, blend], type) => {
      const kept = componentWise(type, '*', from, componentWise(type, '-', 1, blend));
      return componentWise(type, '+', kept, componentWise(type, '*', to, blend));
    },
  },
  fma: componentWiseFunction('e1 e2 e3', FLOATS, (type, e1, e2, e3) =>
    arithmetic(type, '+', arithmetic(type, '*', e1, e2), e3),
  ),

  ceil: floatFunction('ceil', Math.ceil),
  floor: floatFunction('floor', Math.floor),
  trunc: floatFunction('trunc', Math.trunc),
  round: floatFunction('round', roundHalfToEven),
  fract: floatFunction('fract', (e) => e - Math.floor(e)),
  quantizeToF16: componentWiseFunction('e', [F32], (_, e) => convertScalar(e, F32, F16)),
  modf: {
    signatures: [['(e: gen<T>) -> __modf_result', FLOATS]],
    evaluate: (args) => [mapScalars(args, (e: number) => e - Math.trunc(e)), mapScalars(args, Math.trunc)],
  },
  frexp: {
    signatures: [['(e: gen<T>) -> __frexp_result', FLOATS]],
    evaluate: (args, type) => [
      mapScalars(args, (e: number) => scaleByPowerOfTwo(e, -exponentOf(e))),
      mapScalars(args, (e: number) => (type.isAbstract ? BigInt(exponentOf(e)) : exponentOf(e))),
    ],
  },
  ldexp: {
    ...floatFunction('ldexp', (e1, e2) => scaleByPowerOfTwo(e1, Number(e2))),
    signatures: [['(e1: gen<T>, e2: gen<E>) -> gen<T>', FLOATS]],
    checkArguments: ([, exponents], call) => {
      const { name } = call.type.scalar as ScalarType;
      for (const exponent of exponents === null ? [] : componentsOf(exponents)) {
        if (Number(exponent) <= LARGEST_EXPONENTS[name]) continue;
        badArgument(`the exponent ${exponent} is greater than ${LARGEST_EXPONENTS[name]}, the most for \`${name}\``);
      }
    },
  },

  exp: floatFunction('exp', Math.exp),
  exp2: floatFunction('exp2', (e) => 2 ** e),
  log: floatFunction('log', Math.log),
  log2: floatFunction('log2', Math.log2),
  pow: floatFunction('pow', power, 'e1 e2'),
  sqrt: floatFunction('sqrt', Math.sqrt),
  inverseSqrt: floatFunction('inverseSqrt', (e) => 1 / Math.sqrt(e)),

  degrees: floatFunction('degrees', (e) => e * (180 / Math.PI)),
  radians: floatFunction('radians', (e) => e * (Math.PI / 180)),
  sin: floatFunction('sin', Math.sin),
  cos: floatFunction('cos', Math.cos),
  tan: floatFunction('tan', Math.tan),
  asin: floatFunction('asin', Math.asin),
  acos: floatFunction('acos', Math.acos),
  atan: floatFunction('atan', Math.atan),
  atan2: floatFunction('atan2', Math.atan2, 'y x'),
  sinh: floatFunction('sinh', Math.sinh),
  cosh: floatFunction('cosh', Math.cosh),
  tanh: floatFunction('tanh', Math.tanh),
  asinh: floatFunction('asinh', Math.asinh),
  acosh: floatFunction('acosh', Math.acosh),
  atanh: floatFunction('atanh', Math.atanh),
};
