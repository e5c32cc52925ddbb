/** The guards and the shared passes as one call, for an emitter of the user's own. */

import {
  type EmitContext,
  type Expression,
  isHandle,
  isInvocationMemory,
  type Program,
  rootOf,
  SHARED_MEMORY_POINTERS,
  SWIZZLE_STORES,
} from '@wgslc/wgsl-ir';
import { localRewrites, type Rule, RuleSet } from './local-rewrites.ts';
import { type Pass, runPasses } from './pass.ts';
import { EXPAND_EXTERNAL_TEXTURES } from './passes/external-textures.ts';
import { FLATTEN_ENTRY_POINTS } from './passes/flatten-entry-points.ts';
import { inlineArguments } from './passes/inline-arguments.ts';
import { BOUND_SHUFFLE_LANES } from './passes/shuffle-lanes.ts';
import { ZERO_WORKGROUP_MEMORY } from './passes/zero-workgroup-memory.ts';
import { CLAMP_INDICES, CLAMP_TEXEL_READS, SKIP_STRAY_TEXEL_WRITES } from './rules/bounds.ts';
import { computeLengths, NORMALIZE_VIEWS } from './rules/buffer-lengths.ts';
import { C_CONTROL_FLOW } from './rules/c-control-flow.ts';
import { GUARD_INTEGER_ARITHMETIC, WRAP_SIGNED_ARITHMETIC } from './rules/integer-arithmetic.ts';
import { GUARD_LOOPS } from './rules/loop-guard.ts';
import { PRESERVE_PADDING } from './rules/padding.ts';
import { CLAMPED_BIT_FIELDS } from './rules/polyfills/bits.ts';
import { clampByMinAndMax } from './rules/polyfills/numeric.ts';
import { SAMPLING_RULES } from './rules/polyfills/sampling.ts';
import { splitSwizzleStores } from './rules/swizzle-stores.ts';
import { wgpuPasses } from './wgpu/passes.ts';

/** What a target asks for beyond the guards. */
export interface LoweringOptions {
  /**
   * What a pointer parameter may point to: anything (the default), or only memory of the `function` and `private` address
   * spaces. A function is copied for each other variable that it is given.
   */
  readonly pointers?: 'any' | 'invocation-memory';
  /** Reshapes loops and `else if` chains into what C can say. */
  readonly cControlFlow?: boolean;
  /** Does `i32` arithmetic that may overflow on `u32`, for a target where only that wraps. */
  readonly wrapSignedArithmetic?: boolean;
}

function pointsToSharedMemory(argument: Expression): boolean {
  return !isHandle(argument.type) && !isInvocationMemory(rootOf(argument));
}

function rulesFor({ cControlFlow, wrapSignedArithmetic }: LoweringOptions): Rule[] {
  return [
    { builtins: SAMPLING_RULES },
    PRESERVE_PADDING,
    splitSwizzleStores(() => true, [SWIZZLE_STORES]),
    NORMALIZE_VIEWS,
    CLAMP_INDICES,
    CLAMP_TEXEL_READS,
    SKIP_STRAY_TEXEL_WRITES,
    computeLengths(true),
    GUARD_INTEGER_ARITHMETIC,
    GUARD_LOOPS,
    { builtins: { ...CLAMPED_BIT_FIELDS, clamp: clampByMinAndMax } },
    wrapSignedArithmetic ? WRAP_SIGNED_ARITHMETIC : {},
    cControlFlow ? C_CONTROL_FLOW : {},
  ];
}

/** Changes the program in place, with the guards that the caller left on. Returns `false` after reporting an error. */
export function lowerProgram(program: Program, context: EmitContext, options: LoweringOptions = {}): boolean {
  const passes: Pass[] = [
    ...wgpuPasses(program),
    inlineArguments('inline-resources', () => false),
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    BOUND_SHUFFLE_LANES,
    ZERO_WORKGROUP_MEMORY,
    localRewrites('local-rewrites', new RuleSet(rulesFor(options))),
  ];
  // It comes last, since the rules write helpers that take pointers.
  if (options.pointers === 'invocation-memory')
    passes.push(inlineArguments('inline-pointers', pointsToSharedMemory, [SHARED_MEMORY_POINTERS]));
  return runPasses(passes, program, context);
}
