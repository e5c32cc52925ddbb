/** Constant expressions that the specification refuses and naga takes. */

import {
  ABSTRACT_FLOAT,
  type Constant,
  type Expression,
  F32,
  F32_MAX,
  makeBitcast,
  makeConstant,
  mapScalars,
  RUNTIME,
  type Type,
} from '@wgslc/wgsl-ir';

/** The usual spelling of the largest `f32`, `3.40282347e+38`, is a little too large, and naga rounds it down. */
export function roundsToLargestFloat(value: number): boolean {
  return Math.abs(value) > F32_MAX && Number.isFinite(Math.fround(value));
}

/** The constant as `type`, if rounding is all that it takes to make it fit. */
export function roundedDown(constant: Constant, type: Type): Constant | null {
  if (constant.type.scalar !== ABSTRACT_FLOAT || type.scalar !== F32) return null;
  let fits = true;
  const value = mapScalars([constant.value], (scalar: number) => {
    fits &&= Number.isFinite(Math.fround(scalar));
    return Math.fround(scalar);
  });
  return fits ? makeConstant(type, value, constant) : null;
}

/** What naga makes of an operation whose evaluation fails, or `null` if it fails there too. */
export function lenientResult(operation: Expression): Expression | null {
  const { kind, type, args, traits } = operation;
  // It leaves a bitcast to the device, so that one can make an infinity.
  if (kind === 'bitcast') return makeBitcast(type, args[0], operation, RUNTIME);
  if (kind === 'convert' && args[0].kind === 'constant') return roundedDown(args[0], type);
  // It does not compare constant bounds while the other argument is computed at run time.
  const name = kind === 'builtin' && traits & RUNTIME ? operation.overload.builtin.name : null;
  return name === 'clamp' || name === 'smoothstep' ? operation : null;
}
