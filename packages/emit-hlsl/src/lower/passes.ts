import {
  addressByBytes,
  BOUND_SHUFFLE_LANES,
  C_CONTROL_FLOW,
  CENTRE_POSITION,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  computeLengths,
  demoteToHelper,
  EXPAND_EXTERNAL_TEXTURES,
  FLATTEN_ENTRY_POINTS,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  type HostValues,
  inlineArguments,
  localRewrites,
  NORMALIZE_VIEWS,
  type Pass,
  type Rule,
  RuleSet,
  SAMPLING_RULES,
  splitSwizzleStores,
  uniformLoadByBarriers,
  type WordAccess,
  type Workarounds,
  WRAP_SIGNED_ARITHMETIC,
  wgpuPasses,
  ZERO_WORKGROUP_MEMORY,
} from '@wgslc/lowering';
import {
  BUFFER_SWIZZLE_STORES,
  type Expression,
  isHandle,
  isInStorageOrBuffer,
  isInvocationMemory,
  lazily,
  type Program,
  rootOf,
  SHARED_MEMORY_POINTERS,
  usesWgpu,
  type Variable,
  VIEWS,
} from '@wgslc/wgsl-ir';
import { type ConstantBuffers, placeConstantBuffers } from '../constant-buffers/place.ts';
import { COPY_BY_PARTS, isCopiedAsBlock, STORE_BY_PARTS } from '../dxc/copies.ts';
import { HIDE_FROM_OPTIMIZER } from '../dxc/hide-from-optimizer.ts';
import { BRANCH_BEFORE_WORKGROUP_STORES } from '../dxc/workgroup-stores.ts';
import { STORE_CONSTANTS_PLAINLY } from '../fxc/atomics.ts';
import { PLAIN_CONTROL_FLOW } from '../fxc/control-flow.ts';
import { ENCLOSE_STRUCTURES, needsWholeVariable, STORE_BY_SELECTING } from '../fxc/indexed-stores.ts';
import { FXC_FUNCTIONS, GUARD_UNDER_TESTS } from '../fxc/numeric.ts';
import { BRANCH_AROUND_CALLS } from '../fxc/short-circuits.ts';
import type { Registers } from '../registers.ts';
import { doubleRule, refuseDoubleFunction } from '../wgpu/doubles.ts';
import { splitWideBitcasts } from '../wgpu/wide-bitcasts.ts';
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
  return variable.space === 'workgroup' ? variable.type.kind === 'buffer' : constantBuffers.needsRows(variable);
}

function loweringWith(compilerRules: readonly Rule[]): Pass {
  const rules = new RuleSet([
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
    ...compilerRules,
    TIDY_STATEMENTS,
    C_CONTROL_FLOW,
  ]);
  return localRewrites('lower-for-hlsl', rules);
}

const lowerForDxc = lazily(() => loweringWith([STORE_BY_PARTS]));
const lowerForFxc = lazily(() =>
  loweringWith([STORE_CONSTANTS_PLAINLY, FXC_FUNCTIONS, GUARD_UNDER_TESTS, STORE_BY_SELECTING, PLAIN_CONTROL_FLOW]),
);

/**
 * An `inout` parameter is copied in and out. WGSL's aliasing rules make that the same as a pointer, but only for memory
 * that no other invocation sees.
 */
function cannotBePassed(argument: Expression, forFxc: boolean): boolean {
  if (isHandle(argument.type)) return argument.kind === 'index';
  return !isInvocationMemory(rootOf(argument)) || (forFxc ? needsWholeVariable(argument) : isCopiedAsBlock(argument));
}

interface Lowering {
  readonly forFxc: boolean;
  readonly hostValues: HostValues;
  readonly registers: Registers;
  readonly constantBuffers: ConstantBuffers;
  readonly words: WordAccess;
  /** `null` for DXC, whose remedies are always on. */
  readonly workarounds: Workarounds | null;
}

export function hlslPasses(program: Program, lowering: Lowering): Pass[] {
  const { forFxc, hostValues, registers, constantBuffers, words, workarounds } = lowering;
  const ifDxc = (...passes: Pass[]): Pass[] => (forFxc ? [] : passes);
  const ifFxc = (...passes: Pass[]): Pass[] => (forFxc ? passes : []);
  return [
    ...wgpuPasses(program, { refusal: refuseDoubleFunction, rules: () => [doubleRule()] }),
    registers.separation(),
    ...ifFxc(BRANCH_AROUND_CALLS, ENCLOSE_STRUCTURES),
    inlineArguments('inline-arguments', (argument) => cannotBePassed(argument, forFxc), [SHARED_MEMORY_POINTERS]),
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    CENTRE_POSITION,
    BOUND_SHUFFLE_LANES,
    // FXC's code may end an invocation at `discard`, which would spoil its neighbours' derivatives.
    ...ifFxc(demoteToHelper('terminates')),
    ZERO_WORKGROUP_MEMORY,
    ...ifDxc(BRANCH_BEFORE_WORKGROUP_STORES),
    deriveSystemValues(hostValues),
    ...(workarounds?.around(lowerForFxc()) ?? [lowerForDxc()]),
    placeConstantBuffers(constantBuffers),
    addressByBytes('address-storage-by-bytes', () => STORAGE_ACCESS),
    addressByBytes('address-buffers-by-words', () => words, [VIEWS]),
    ...(usesWgpu(program) ? [splitWideBitcasts()] : []),
    ...ifDxc(COPY_BY_PARTS, HIDE_FROM_OPTIMIZER),
  ];
}
