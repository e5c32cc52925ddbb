import {
  addressByBytes,
  BOUND_SHUFFLE_LANES,
  C_CONTROL_FLOW,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  computeLengths,
  EXPAND_EXTERNAL_TEXTURES,
  FLATTEN_ENTRY_POINTS,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  type HostValues,
  inlineArguments,
  localRewrites,
  NORMALIZE_VIEWS,
  type Pass,
  RuleSet,
  SAMPLING_RULES,
  SEPARATE_STAGE_RESOURCES,
  splitSwizzleStores,
  uniformLoadByBarriers,
  type WordAccess,
  WRAP_SIGNED_ARITHMETIC,
  ZERO_WORKGROUP_MEMORY,
} from '@wgslc/lowering';
import {
  BUFFER_SWIZZLE_STORES,
  type Expression,
  isHandle,
  isInStorageOrBuffer,
  isInvocationMemory,
  rootOf,
  SHARED_MEMORY_POINTERS,
  type Variable,
  VIEWS,
} from '@wgslc/wgsl-ir';
import { type ConstantBuffers, isInConstantBuffer } from '../constant-buffers.ts';
import { INTERLOCKED_OPERATIONS } from './atomics.ts';
import { BIT_FUNCTIONS } from './bits.ts';
import { NUMERIC_FUNCTIONS } from './numeric.ts';
import { TIDY_STATEMENTS } from './statements.ts';
import { STORAGE_ACCESS } from './storage-access.ts';
import { SUBGROUP_FUNCTIONS } from './subgroups.ts';
import { deriveSystemValues } from './system-values.ts';
import { TEXTURE_QUERIES } from './texture-queries.ts';

/** What no HLSL type can describe: workgroup memory that is seen through views, and some constant buffers. */
export function needsWords(variable: Variable, constantBuffers: ConstantBuffers): boolean {
  if (isInConstantBuffer(variable)) return constantBuffers.formOf(variable.type) === 'rows';
  return variable.space === 'workgroup' && variable.type.kind === 'buffer';
}

const RULES = new RuleSet([
  { builtins: { ...SAMPLING_RULES, workgroupUniformLoad: uniformLoadByBarriers } },
  splitSwizzleStores(({ target }) => isInStorageOrBuffer(target), [BUFFER_SWIZZLE_STORES]),
  NORMALIZE_VIEWS,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  computeLengths(false),
  INTERLOCKED_OPERATIONS,
  TEXTURE_QUERIES,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  BIT_FUNCTIONS,
  NUMERIC_FUNCTIONS,
  SUBGROUP_FUNCTIONS,
  WRAP_SIGNED_ARITHMETIC,
  TIDY_STATEMENTS,
  C_CONTROL_FLOW,
]);

/**
 * An `inout` parameter is copied in and out. WGSL's aliasing rules make that the same as a pointer, but only for memory
 * that no other invocation sees.
 */
function cannotBePassed(argument: Expression): boolean {
  return !isHandle(argument.type) && !isInvocationMemory(rootOf(argument));
}

export function hlslPasses(hostValues: HostValues, words: WordAccess): Pass[] {
  return [
    SEPARATE_STAGE_RESOURCES,
    inlineArguments('inline-arguments', cannotBePassed, [SHARED_MEMORY_POINTERS]),
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    BOUND_SHUFFLE_LANES,
    ZERO_WORKGROUP_MEMORY,
    deriveSystemValues(hostValues),
    localRewrites('lower-for-hlsl', RULES),
    addressByBytes('address-storage-by-bytes', () => STORAGE_ACCESS),
    addressByBytes('address-buffers-by-words', () => words, [VIEWS]),
  ];
}
