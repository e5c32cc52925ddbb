/** Everything that happens to a program before it is printed, in order. */

import {
  addressByBytes,
  C_CONTROL_FLOW,
  CENTRE_POSITION,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  canWriteResources,
  computeLengths,
  demoteToHelper,
  EXPAND_EXTERNAL_TEXTURES,
  FLATTEN_ENTRY_POINTS,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  inlineArguments,
  localRewrites,
  NORMALIZE_VIEWS,
  type Pass,
  PRESERVE_PADDING,
  RuleSet,
  SAMPLING_RULES,
  splitSwizzleStores,
  uniformLoadByBarriers,
  type WordAccess,
  ZERO_WORKGROUP_MEMORY,
} from '@wgslc/lowering';
import {
  BUFFER_SWIZZLE_STORES,
  blockTraits,
  COLLECTIVE,
  DISCARDS,
  type Expression,
  isHandle,
  isInvocationMemory,
  type ProgramEntry,
  rootOf,
  SHARED_MEMORY_POINTERS,
  VIEWS,
} from '@wgslc/wgsl-ir';
import { BEYOND_WEBGL, type GlslVersion, Language } from '../versions.ts';
import { bitFunctions } from './bits.ts';
import { gatherBySampling } from './gather.ts';
import { MEMORY_OPERATIONS, STORE_BLOCKS_BY_MEMBERS } from './memory.ts';
import { COMPOSED_FUNCTIONS, numericFunctions } from './numeric.ts';
import { CONTINUE_AFTER_SWITCHES } from './switches.ts';

/** A texture is combined with its sampler where it is declared, and `inout` copies, so only an invocation's own memory is passed. */
function cannotBePassed(argument: Expression): boolean {
  return isHandle(argument.type) || !isInvocationMemory(rootOf(argument));
}

const INLINE_ARGUMENTS = inlineArguments('inline-arguments', cannotBePassed, [SHARED_MEMORY_POINTERS]);
const DEFER_DISCARD = demoteToHelper('terminates');

/** GLSL's `discard` ends the invocation, which spoils its neighbours' derivatives. Mesa also drops the stores before one. */
function isDiscardObserved({ function: fn, declaredGlobals }: ProgramEntry): boolean {
  const traits = blockTraits(fn.body);
  return (traits & DISCARDS) !== 0 && ((traits & COLLECTIVE) !== 0 || canWriteResources(declaredGlobals));
}

const DEFER_OBSERVED_DISCARD: Pass = {
  ...DEFER_DISCARD,
  run: (program, context) => !program.entryPoints.some(isDiscardObserved) || DEFER_DISCARD.run(program, context),
};

function rulesFor(language: Language): RuleSet {
  return new RuleSet([
    { builtins: { ...SAMPLING_RULES, workgroupUniformLoad: uniformLoadByBarriers } },
    language.has(BEYOND_WEBGL)
      ? {}
      : { builtins: { textureGather: gatherBySampling, textureGatherCompare: gatherBySampling } },
    STORE_BLOCKS_BY_MEMBERS,
    PRESERVE_PADDING,
    splitSwizzleStores(({ target }) => !isInvocationMemory(rootOf(target)), [BUFFER_SWIZZLE_STORES]),
    NORMALIZE_VIEWS,
    CLAMP_INDICES,
    CLAMP_TEXEL_READS,
    computeLengths(true),
    GUARD_INTEGER_ARITHMETIC,
    GUARD_LOOPS,
    COMPOSED_FUNCTIONS,
    ...bitFunctions(language),
    numericFunctions(language),
    MEMORY_OPERATIONS,
    CONTINUE_AFTER_SWITCHES,
    C_CONTROL_FLOW,
  ]);
}

const RULES = new Map<GlslVersion, RuleSet>();

export function glslPasses(version: GlslVersion, words: WordAccess): Pass[] {
  const rules = RULES.get(version) ?? rulesFor(new Language(version));
  RULES.set(version, rules);
  return [
    INLINE_ARGUMENTS,
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    CENTRE_POSITION,
    ZERO_WORKGROUP_MEMORY,
    DEFER_OBSERVED_DISCARD,
    localRewrites('lower-for-glsl', rules),
    // The rules write helpers that take textures and pointers.
    { ...INLINE_ARGUMENTS, name: 'inline-helper-arguments' },
    addressByBytes('address-buffers-by-words', () => words, [VIEWS]),
  ];
}
