import { type Arithmetic, zip } from '../arithmetic.ts';
import type { Atoms } from '../operand.ts';
import type { Formula, Formulas } from './define.ts';

const AS_IN_JAVASCRIPT = 'sqrt exp log log2 sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh';

function roundedCall(name: string): Formula {
  return (math, args) => math.mapRounded(args, (...atoms) => `${name}(${atoms.join(', ')})`);
}

function exactCall(name: string): Formula {
  return (math, args) => math.map(args, (atom) => `${name}(${atom})`);
}

export function absolute(math: Arithmetic, value: Atoms): Atoms {
  const { family } = math.type;
  if (family === 'uint') return value;
  return math.map([value], (e) => (family === 'float' ? `Math.abs(${e})` : `${e} < 0 ? 0 - ${e} | 0 : ${e}`));
}

export const NUMERIC_FORMULAS: Formulas = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.split(' ').map((name) => [name, roundedCall(`Math.${name}`)])),
  pow: roundedCall('power'),
  ldexp: roundedCall('scaleByPowerOfTwo'),
  exp2: (math, args) => math.mapRounded(args, (e) => `2 ** ${e}`),
  inverseSqrt: (math, args) => math.mapRounded(args, (e) => `1 / Math.sqrt(${e})`),
  degrees: (math, args) => math.mapRounded(args, (e) => `${e} * ${180 / Math.PI}`),
  radians: (math, args) => math.mapRounded(args, (e) => `${e} * ${Math.PI / 180}`),

  all: ({ code }, [e]) => [code.define('b', e.join(' && '))],
  any: ({ code }, [e]) => [code.define('b', e.join(' || '))],
  select: (math, args) => math.map(args, (f, t, condition) => `${condition} ? ${t} : ${f}`),

  abs: (math, [e]) => absolute(math, e),
  sign: (math, args) => math.map(args, (e) => `${e} > 0 ? 1 : ${e} < 0 ? -1 : 0`),
  min: (math, [e1, e2]) => math.extreme('min', e1, e2),
  max: (math, [e1, e2]) => math.extreme('max', e1, e2),
  clamp: (math, [e, low, high]) => math.clamp(e, low, high),
  saturate: (math, [e]) => math.clamp(e, ['0'], ['1']),
  step: (math, args) => math.map(args, (edge, x) => `${edge} <= ${x} ? 1 : 0`),
  smoothstep: (math, [low, high, x]) => {
    const t = math.clamp(math.apply(math.apply(x, '-', low), '/', math.apply(high, '-', low)), ['0'], ['1']);
    return math.apply(math.apply(t, '*', t), '*', math.apply(['3'], '-', math.apply(['2'], '*', t)));
  },
  mix: (math, [from, to, blend]) =>
    math.apply(math.apply(from, '*', math.apply(['1'], '-', blend)), '+', math.apply(to, '*', blend)),
  fma: (math, [e1, e2, e3]) => math.apply(math.apply(e1, '*', e2), '+', e3),

  ceil: exactCall('Math.ceil'),
  floor: exactCall('Math.floor'),
  trunc: exactCall('Math.trunc'),
  round: exactCall('roundHalfToEven'),
  quantizeToF16: exactCall('roundToHalf'),
  fract: (math, args) => math.mapRounded(args, (e) => `${e} - Math.floor(${e})`),
  modf: (math, [e]) => {
    const whole = math.map([e], (atom) => `Math.trunc(${atom})`);
    return [...math.apply(e, '-', whole), ...whole];
  },
  frexp: (math, [e]) => {
    const exponents = zip([e], (atom) => math.code.define('i', `exponentOf(${atom})`));
    return [...math.map([e, exponents], (atom, exponent) => `scaleByPowerOfTwo(${atom}, -${exponent})`), ...exponents];
  },
};
