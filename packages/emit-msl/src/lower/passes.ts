import {
  BOUND_SHUFFLE_LANES,
  C_CONTROL_FLOW,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  clampWrittenDepth,
  computeLengths,
  demoteToHelper,
  EXPAND_EXTERNAL_TEXTURES,
  FLATTEN_ENTRY_POINTS,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  type HostValueKey,
  type HostValues,
  inlineArguments,
  localRewrites,
  NORMALIZE_VIEWS,
  type Pass,
  PRESERVE_PADDING,
  RuleSet,
  SKIP_STRAY_TEXEL_WRITES,
  splitSwizzleStores,
  WRAP_SIGNED_ARITHMETIC,
  writesDepth,
  ZERO_WORKGROUP_MEMORY,
} from '@wgslc/lowering';
import type { ProgramEntry } from '@wgslc/wgsl-ir';
import { mayBePacked } from '../memory-layout.ts';
import { BINDING_SIZES, METAL_BUILTINS, METAL_SAMPLING } from './rules.ts';

const RULES = new RuleSet([
  METAL_SAMPLING,
  PRESERVE_PADDING,
  splitSwizzleStores(({ target }) => mayBePacked(target.args[0])),
  NORMALIZE_VIEWS,
  CLAMP_INDICES,
  CLAMP_TEXEL_READS,
  SKIP_STRAY_TEXEL_WRITES,
  computeLengths(false),
  BINDING_SIZES,
  GUARD_INTEGER_ARITHMETIC,
  GUARD_LOOPS,
  METAL_BUILTINS,
  WRAP_SIGNED_ARITHMETIC,
  C_CONTROL_FLOW,
]);

const DEPTH_RANGE: readonly HostValueKey[] = ['min-depth', 'max-depth'];

/** What an entry point may need from the host. */
export function hostValueKeys(entry: ProgramEntry): HostValueKey[] {
  const buffers = entry.declaredGlobals.filter(({ type }) => type.footprint === 'runtime');
  return writesDepth(entry) ? [...buffers, ...DEPTH_RANGE] : buffers;
}

export function metalPasses(hostValues: HostValues): Pass[] {
  return [
    // A reference parameter is to a plain vector, which a packed one cannot bind to.
    inlineArguments('inline-arguments', mayBePacked),
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    clampWrittenDepth((b) => DEPTH_RANGE.map((key) => hostValues.load(b, key))),
    BOUND_SHUFFLE_LANES,
    ZERO_WORKGROUP_MEMORY,
    demoteToHelper('demotes'),
    localRewrites('lower-for-metal', RULES, hostValues),
  ];
}
