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
  GATHER_PRIVATE_VARIABLES,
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
  type Workarounds,
  WRAP_SIGNED_ARITHMETIC,
  wgpuPasses,
  writesDepth,
  ZERO_WORKGROUP_MEMORY,
} from '@wgslc/lowering';
import { type Expression, lazily, type Program, type ProgramEntry } from '@wgslc/wgsl-ir';
import { mayBePacked } from '../memory-layout.ts';
import { refuseWideCall } from '../wgpu/limits.ts';
import { ADDRESS_PUNNED_BUFFERS, isInPunnedBuffer, isPunned } from './punned-buffers.ts';
import { BINDING_SIZES, METAL_BUILTINS, METAL_SAMPLING } from './rules.ts';
import { APPLY_SAMPLE_MASK } from './sample-mask.ts';

/** Whether no reference or swizzle of Metal's can name a place: those are of plain vectors with their own type. */
function lacksPlainType(place: Expression): boolean {
  return mayBePacked(place) || isInPunnedBuffer(place);
}

const rules = lazily(
  () =>
    new RuleSet([
      METAL_SAMPLING,
      PRESERVE_PADDING,
      splitSwizzleStores(({ target }) => lacksPlainType(target.args[0])),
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
    ]),
);

const DEPTH_RANGE: readonly HostValueKey[] = ['min-depth', 'max-depth'];

/** What an entry point may need from the host. */
export function hostValueKeys(entry: ProgramEntry): HostValueKey[] {
  const buffers = entry.declaredGlobals.filter(({ type }) => type.footprint === 'runtime');
  return writesDepth(entry) ? [...buffers, ...DEPTH_RANGE] : buffers;
}

export function metalPasses(program: Program, hostValues: HostValues, workarounds: Workarounds): Pass[] {
  const { entryPoints, sampleMask } = program;
  const hasPunnedBuffers = entryPoints.some((entry) => entry.declaredGlobals.some(isPunned));
  return [
    ...wgpuPasses(program, { refusal: refuseWideCall }),
    inlineArguments('inline-arguments', lacksPlainType),
    GATHER_PRIVATE_VARIABLES,
    EXPAND_EXTERNAL_TEXTURES,
    FLATTEN_ENTRY_POINTS,
    clampWrittenDepth((b) => DEPTH_RANGE.map((key) => hostValues.load(b, key))),
    ...(sampleMask === null ? [] : [APPLY_SAMPLE_MASK]),
    BOUND_SHUFFLE_LANES,
    ZERO_WORKGROUP_MEMORY,
    demoteToHelper('demotes'),
    ...workarounds.around(localRewrites('lower-for-metal', rules(), hostValues)),
    ...(hasPunnedBuffers ? ADDRESS_PUNNED_BUFFERS : []),
  ];
}
