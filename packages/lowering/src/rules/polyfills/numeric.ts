import {
  type Builder,
  type BuiltinCall,
  componentsOf,
  type Expression,
  isInteger,
  type ScalarType,
} from '@wgslc/wgsl-ir';
import { combineComponents, type Polyfill, viaHelper, when } from './polyfill.ts';

const onIntegers = (call: BuiltinCall): boolean => isInteger(call.type);
const onScalars = (call: BuiltinCall): boolean => call.args[0].type.kind === 'scalar';

function areConstantAndOrdered(low: Expression, high: Expression, allowsEqual: boolean): boolean {
  if (low.kind !== 'constant' || high.kind !== 'constant') return false;
  const highs = componentsOf(high.value);
  return componentsOf(low.value).every(
    (value, index) => value < highs[index] || (allowsEqual && value === highs[index]),
  );
}

/** `all`, `any`, `length` and `distance` for targets that have them only for vectors. */
export const SCALAR_REDUCTIONS: Readonly<Record<string, Polyfill>> = {
  all: when(onScalars, (call) => call.args[0]),
  any: when(onScalars, (call) => call.args[0]),
  length: when(onScalars, (call, b) => b.builtin('abs', call.args[0])),
  distance: when(onScalars, ({ args }, b) => b.builtin('abs', b.binary(args[0], '-', args[1]))),
};

/** Widens the scalar last argument that `mix` and `select` allow beside vectors. */
export const splatLastArgument: Polyfill = (call, b) => {
  const [first, second, last] = call.args;
  return last.type.width === call.type.width
    ? null
    : b.builtin(call.overload.builtin.name, first, second, b.splat(last, call.type.width));
};

export const integerDot: Polyfill = when(
  onIntegers,
  viaHelper((b, left, right) => combineComponents(b, b.let('products', b.binary(left, '*', right)), '+')),
);

export const integerSign: Polyfill = when(onIntegers, ({ args }, b) => b.builtin('clamp', args[0], -1, 1));

/** The lowest `i32` is its own absolute value, and an unsigned number needs nothing. */
export const integerAbs: Polyfill = when(onIntegers, (call, b) => {
  if (call.type.family === 'uint') return call.args[0];
  return b.helper('abs', { value: call.args[0] }, (value) => b.builtin('max', value, b.unary('-', value)));
});

/** For targets on which crossed bounds are undefined. */
export const clampByMinAndMax: Polyfill = ({ args: [value, low, high] }, b) =>
  areConstantAndOrdered(low, high, true) ? null : b.builtin('min', b.builtin('max', value, low), high);

export function smoothstep(b: Builder, edge0: Expression, edge1: Expression, x: Expression): Expression {
  const t = b.let('t', b.builtin('saturate', b.binary(b.binary(x, '-', edge0), '/', b.binary(edge1, '-', edge0))));
  return b.binary(b.binary(t, '*', t), '*', b.binary(3, '-', b.binary(2, '*', t)));
}

/** For targets on which a first edge above the second is undefined. */
export const smoothstepByFormula: Polyfill = when(
  ({ args }) => !areConstantAndOrdered(args[0], args[1], false),
  viaHelper(smoothstep),
);

function scaledBy(factor: number): Polyfill {
  return ({ args: [angle] }, b) => b.binary(angle, '*', b.constant(angle.type.scalar as ScalarType, factor));
}

export const ANGLE_CONVERSIONS: Readonly<Record<string, Polyfill>> = {
  degrees: scaledBy(180 / Math.PI),
  radians: scaledBy(Math.PI / 180),
};

function widthFrom(precision: 'Fine' | 'Coarse'): Polyfill {
  return viaHelper((b, e) =>
    b.binary(
      b.builtin('abs', b.builtin(`dpdx${precision}`, e)),
      '+',
      b.builtin('abs', b.builtin(`dpdy${precision}`, e)),
    ),
  );
}

export const FWIDTH_VARIANTS: Readonly<Record<string, Polyfill>> = {
  fwidthFine: widthFrom('Fine'),
  fwidthCoarse: widthFrom('Coarse'),
};
