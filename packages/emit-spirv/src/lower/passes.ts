/** Everything that happens to a program before it is written, in order. */
import {
  BOUND_SHUFFLE_LANES,
  CENTRE_POSITION,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  clampWrittenDepth,
  computeLengths,
  DIVIDE_MAGNITUDES,
  EXPAND_EXTERNAL_TEXTURES,
  FLATTEN_ENTRY_POINTS,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  inlineArguments,
  localRewrites,
  NORMALIZE_VIEWS,
  type Pass,
  RuleSet,
  SAMPLING_RULES,
  SEPARATE_STAGE_RESOURCES,
  splitSwizzleStores,
  type Workarounds,
  wgpuPasses,
  ZERO_WORKGROUP_MEMORY,
} from '@wgslc/lowering';
import {
  BUFFER_SWIZZLE_STORES,
  type BuiltinCall,
  type Expression,
  F64,
  isHandle,
  isInvocationMemory,
  lazily,
  type Program,
  SHARED_MEMORY_POINTERS,
  SWIZZLE_STORES,
  usesWgpu,
} from '@wgslc/wgsl-ir';
import { ACCURATE_FUNCTIONS } from './accuracy.ts';
import type { DepthRange } from './depth-range.ts';
import { lowerDiscard } from './discard.ts';
import { FIT_SIZE_LIMITS } from './size-limits.ts';
import { WIDEN_STAGE_VALUES } from './stage-values.ts';
import { COMPOSED_FUNCTIONS, MISSING_INSTRUCTIONS } from './substitutes.ts';
import { COPY_BUFFER_VALUES_BY_PARTS } from './whole-copies.ts';
import { ADDRESS_BUFFERS_BY_WORDS } from './word-buffers.ts';

/** An argument must be a whole variable, and only a texture, a sampler or the invocation's own memory. */
function cannotBePassed(argument: Expression): boolean {
  if (argument.kind !== 'variable') return true;
  return !isHandle(argument.type) && !isInvocationMemory(argument.variable);
}

const INLINE_POINTERS = inlineArguments('inline-pointers', cannotBePassed, [SHARED_MEMORY_POINTERS]);

const INLINE_HELPER_POINTERS: Pass = {
  ...INLINE_POINTERS,
  name: 'inline-helper-pointers',
  run(program, context) {
    // A helper may have been given an element of a binding array.
    const isNeeded =
      usesWgpu(program) ||
      program.functions.some((fn) =>
        fn.parameters.some((parameter) => parameter.kind === 'pointer' && !isInvocationMemory(parameter)),
      );
    return !isNeeded || INLINE_POINTERS.run(program, context);
  },
};

/** `GLSL.std.450` has its exponential and trigonometric functions only for 16 and 32 bits. */
function refuseDoubleFunction({ overload: { builtin }, type }: BuiltinCall): string | null {
  const isLacking = type.scalar === F64 && /^(a?(sin|cos|tan)h?|atan2|exp2?|log2?|pow)$/.test(builtin.name);
  return isLacking ? `SPIR-V has no \`${builtin.name}\` for \`f64\`; convert the argument to \`f32\`` : null;
}

const rewriteLocally = lazily(() =>
  localRewrites(
    'local-rewrites',
    new RuleSet([
      GUARD_LOOPS,
      splitSwizzleStores(() => true, [SWIZZLE_STORES, BUFFER_SWIZZLE_STORES]),
      NORMALIZE_VIEWS,
      CLAMP_INDICES,
      computeLengths(true),
      { builtins: SAMPLING_RULES },
      CLAMP_TEXEL_READS,
      DIVIDE_MAGNITUDES,
      GUARD_INTEGER_ARITHMETIC,
      COMPOSED_FUNCTIONS,
      ACCURATE_FUNCTIONS,
      MISSING_INSTRUCTIONS,
      COPY_BUFFER_VALUES_BY_PARTS,
      FIT_SIZE_LIMITS,
    ]),
  ),
);

export function loweringPasses(
  program: Program,
  minorVersion: number,
  depthRange: DepthRange,
  workarounds: Workarounds,
): Pass[] {
  return [
    ...wgpuPasses(program, { refusal: refuseDoubleFunction }),
    INLINE_POINTERS,
    SEPARATE_STAGE_RESOURCES,
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    WIDEN_STAGE_VALUES,
    CENTRE_POSITION,
    clampWrittenDepth((b, entry) => depthRange.supply(b, entry)),
    BOUND_SHUFFLE_LANES,
    ZERO_WORKGROUP_MEMORY,
    lowerDiscard(minorVersion),
    ...workarounds.around(rewriteLocally()),
    INLINE_HELPER_POINTERS,
    ADDRESS_BUFFERS_BY_WORDS,
  ];
}
