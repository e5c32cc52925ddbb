/** Operations that SPIR-V lacks, or has only for some operands. */

import {
  ANGLE_CONVERSIONS,
  CLAMPED_BIT_FIELDS,
  clampByMinAndMax,
  integerDot,
  PACKED_BYTES,
  type Rule,
  SCALAR_REDUCTIONS,
  signedRemainder,
  smoothstepByFormula,
  splatLastArgument,
  uniformLoadByBarriers,
  when,
  ZERO_COUNTS_FROM_FIRST_BITS,
} from '@wgslc/lowering';
import { isWide } from '@wgslc/wgsl-ir';

/** These are written with functions that the next rule changes in turn. */
export const COMPOSED_FUNCTIONS: Rule = {
  builtins: {
    ...PACKED_BYTES,
    ...CLAMPED_BIT_FIELDS,
    smoothstep: smoothstepByFormula,
    dot: integerDot,
    workgroupUniformLoad: uniformLoadByBarriers,
  },
};

export const MISSING_INSTRUCTIONS: Rule = {
  expressions: { binary: signedRemainder },
  builtins: {
    all: SCALAR_REDUCTIONS.all,
    any: SCALAR_REDUCTIONS.any,
    ...ZERO_COUNTS_FROM_FIRST_BITS,
    mix: splatLastArgument,
    select: splatLastArgument,
    clamp: clampByMinAndMax,
    saturate: ({ args: [value] }, b) => b.builtin('clamp', value, 0, 1),
    abs: ({ type, args: [value] }) => (type.family === 'uint' ? value : null),
    degrees: when(({ type }) => isWide(type), ANGLE_CONVERSIONS.degrees),
    radians: when(({ type }) => isWide(type), ANGLE_CONVERSIONS.radians),
  },
};
