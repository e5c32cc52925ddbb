export { adjustOutput } from './adjust-output.ts';
export { exactRange, fitsType, type Range } from './analysis/ranges/range.ts';
export { Ranges } from './analysis/ranges/ranges.ts';
export {
  checkDistinctSlots,
  DescriptorSlots,
  SEPARATE_STAGE_RESOURCES,
  separateResources,
} from './descriptor-slots.ts';
export { type HostValueKey, HostValues } from './host-values.ts';
export {
  type ExpressionRewrite,
  localRewrites,
  type Rule,
  RuleBuilder,
  RuleSet,
  type StatementRewrite,
} from './local-rewrites.ts';
export { type LoweringOptions, lowerProgram } from './lower-program.ts';
export { assembleParts, forEachPart, type Part, partOf } from './parts.ts';
export { type Contract, type Pass, runPasses } from './pass.ts';
export { addressByBytes, type ByteAccess } from './passes/address-by-bytes.ts';
export { CENTRE_POSITION } from './passes/centre-position.ts';
export { clampWrittenDepth, writesDepth } from './passes/clamp-written-depth.ts';
export { canWriteResources, demoteToHelper, type NativeDiscard } from './passes/demote-to-helper.ts';
export { EXPAND_EXTERNAL_TEXTURES } from './passes/external-textures.ts';
export { builtinAttributes, builtinInput, FLATTEN_ENTRY_POINTS } from './passes/flatten-entry-points.ts';
export { GATHER_PRIVATE_VARIABLES } from './passes/gather-private-variables.ts';
export { type ArgumentFilter, inlineArguments } from './passes/inline-arguments.ts';
export { BOUND_SHUFFLE_LANES } from './passes/shuffle-lanes.ts';
export { ZERO_WORKGROUP_MEMORY } from './passes/zero-workgroup-memory.ts';
export { callWithIndices, helperOnBuffer, sameBufferIn, withBufferType } from './place-helpers.ts';
export { CLAMP_INDICES, CLAMP_TEXEL_READS, namedArguments, SKIP_STRAY_TEXEL_WRITES } from './rules/bounds.ts';
export { BINDING_SIZE, computeLengths, NORMALIZE_VIEWS } from './rules/buffer-lengths.ts';
export { C_CONTROL_FLOW } from './rules/c-control-flow.ts';
export { addWithContinueAfter } from './rules/continue-after.ts';
export {
  DIVIDE_MAGNITUDES,
  GUARD_INTEGER_ARITHMETIC,
  signedRemainder,
  WRAP_SIGNED_ARITHMETIC,
} from './rules/integer-arithmetic.ts';
export { GUARD_LOOPS } from './rules/loop-guard.ts';
export { hasVisiblePadding, PRESERVE_PADDING, storeByParts } from './rules/padding.ts';
export {
  BIT_FIELDS_BY_SHIFTS,
  CLAMPED_BIT_FIELDS,
  clampField,
  FIRST_BITS_FROM_COUNTS,
  onUnsigned,
  ZERO_COUNTS_FROM_FIRST_BITS,
} from './rules/polyfills/bits.ts';
export { atanhByFormula, FLOAT_PARTS, remainderByFormula } from './rules/polyfills/floats.ts';
export {
  ANGLE_CONVERSIONS,
  clampByMinAndMax,
  FWIDTH_VARIANTS,
  integerAbs,
  integerDot,
  integerSign,
  SCALAR_REDUCTIONS,
  smoothstep,
  smoothstepByFormula,
  splatLastArgument,
} from './rules/polyfills/numeric.ts';
export {
  NORMALIZED_PACKING,
  PACKED_BYTES,
  packFields,
  unpackFields,
  unpackNormalized,
} from './rules/polyfills/packing.ts';
export { combineComponents, type Polyfill, viaHelper, when } from './rules/polyfills/polyfill.ts';
export { SAMPLING_RULES, sampleInside } from './rules/polyfills/sampling.ts';
export { uniformLoadByBarriers } from './rules/polyfills/uniform-load.ts';
export { pinIndices, splitSwizzleStores } from './rules/swizzle-stores.ts';
export { substituteGlobals } from './substitute-globals.ts';
export { wgpuPasses } from './wgpu/passes.ts';
export { type RayQueryStep, rayQueryStepOf } from './wgpu/ray-queries.ts';
export { WordAccess } from './word-access.ts';
export { advance, readFromRows, readFromWords, writeToWords } from './words.ts';
export { VOLATILE_COPY, VOLATILE_ZERO } from './workarounds/volatile.ts';
export { Workarounds } from './workarounds/workarounds.ts';
