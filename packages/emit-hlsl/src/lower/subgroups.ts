/** The subgroup operations that HLSL has only in part. */

import { type ExpressionRewrite, onUnsigned, type Rule, viaHelper } from '@wgslc/lowering';
import { type BuiltinCall, U32 } from '@wgslc/wgsl-ir';
import { laneIndex } from './system-values.ts';

function inclusive(exclusive: string, operator: '+' | '*'): ExpressionRewrite<BuiltinCall> {
  return viaHelper((b, value) => b.binary(b.builtin(exclusive, value), operator, value));
}

function relativeShuffle(operator: '+' | '-' | '^'): ExpressionRewrite<BuiltinCall> {
  return ({ args: [value, distance] }, b) =>
    b.builtin('subgroupShuffle', value, b.binary(laneIndex(b), operator, b.convert(distance, U32)));
}

export const SUBGROUP_FUNCTIONS: Rule = {
  builtins: {
    subgroupAnd: onUnsigned,
    subgroupOr: onUnsigned,
    subgroupXor: onUnsigned,
    subgroupInclusiveAdd: inclusive('subgroupExclusiveAdd', '+'),
    subgroupInclusiveMul: inclusive('subgroupExclusiveMul', '*'),
    subgroupShuffleUp: relativeShuffle('-'),
    subgroupShuffleDown: relativeShuffle('+'),
    subgroupShuffleXor: relativeShuffle('^'),
  },
};
