/** Refuses what Metal cannot do. */
import { type EmitContext, type Program, type ProgramEntry, spanIn, type Variable } from '@wgslc/wgsl-ir';
import { MemoryLayouts } from './memory-layout.ts';

/** The width of a SIMD-group on Apple silicon. */
export const APPLE_SUBGROUP_SIZE = 32;

const VERTEX_ATTRIBUTES = 31;
const COLOR_ATTACHMENTS = 8;
/** These two are the largest in Apple's Metal Feature Set Tables. A layout's `device` takes their place. */
const THREADGROUP_THREADS = 1024;
const THREADGROUP_BYTES = 32768;

function checkSubgroupSize({ subgroupSizes }: Program, entry: ProgramEntry, context: EmitContext): boolean {
  const [smallest, largest] = subgroupSizes ?? [APPLE_SUBGROUP_SIZE, APPLE_SUBGROUP_SIZE];
  const wanted = entry.subgroupSize;
  if (wanted === null || (wanted === smallest && wanted === largest)) return true;
  const sizes =
    smallest === largest
      ? `the device's is ${smallest}`
      : `the device's may be anything from ${smallest} to ${largest}`;
  const message = `\`${entry.name}\` needs a subgroup size of ${wanted}, but Metal cannot choose one, and ${sizes}`;
  context.error('unsupported-on-target', spanIn(entry.function), message, [
    { message: "the layout's `device` gives the size as `subgroupMinSize` and `subgroupMaxSize`" },
  ]);
  return false;
}

function checkLocations({ name, stage, inputs, outputs, function: fn }: ProgramEntry, context: EmitContext): boolean {
  const [values, count, what] =
    stage === 'vertex'
      ? [inputs, VERTEX_ATTRIBUTES, 'vertex attributes']
      : [outputs, COLOR_ATTACHMENTS, 'color attachments'];
  const stray = values.find(({ io }) => (io.location ?? 0) >= count);
  if (stray === undefined) return true;
  const message = `\`${name}\` uses location ${stray.io.location}, but Metal has ${count} ${what}`;
  context.error('unsupported-on-target', spanIn(fn), message);
  return false;
}

function refuseWorkgroup(entry: ProgramEntry, fault: string, limit: string, context: EmitContext): false {
  context.error('unsupported-on-target', spanIn(entry.function), `\`${entry.name}\` ${fault}`, [
    { message: `for a device that allows more, give \`${limit}\` among the \`limits\` of the layout's \`device\`` },
  ]);
  return false;
}

function checkWorkgroupSize({ hasDevice }: Program, entry: ProgramEntry, context: EmitContext): boolean {
  const [x, y, z] = entry.workgroupSize ?? [1, 1, 1];
  if (hasDevice || x * y * z <= THREADGROUP_THREADS) return true;
  const fault = `has ${x * y * z} invocations in a workgroup, but Metal allows ${THREADGROUP_THREADS}`;
  return refuseWorkgroup(entry, fault, 'maxComputeInvocationsPerWorkgroup', context);
}

/** Counts Metal's bytes, for the globals that are left after lowering. Returns `false` after reporting an error. */
export function checkWorkgroupMemory(
  { hasDevice }: Program,
  entry: ProgramEntry,
  globals: readonly Variable[],
  context: EmitContext,
): boolean {
  const shared = globals.filter(({ space }) => space === 'workgroup');
  if (hasDevice || shared.length === 0) return true;
  const layouts = new MemoryLayouts();
  for (const { type } of shared) layouts.placeInMemory(type);
  const bytes = shared.reduce((sum, { type }) => sum + layouts.sizeOf(type), 0);
  if (bytes <= THREADGROUP_BYTES) return true;
  const fault = `uses ${bytes} bytes of workgroup memory, but Metal allows ${THREADGROUP_BYTES}`;
  return refuseWorkgroup(entry, fault, 'maxComputeWorkgroupStorageSize', context);
}

/** Returns `false` after reporting an error. */
export function checkLimits(program: Program, entry: ProgramEntry, context: EmitContext): boolean {
  return (
    checkSubgroupSize(program, entry, context) &&
    checkLocations(entry, context) &&
    checkWorkgroupSize(program, entry, context)
  );
}

/** Only a fragment stage can apply the layout's sample mask. */
export function warnOfUnappliedMask({ sampleMask, hasFragmentStage }: Program, context: EmitContext): void {
  if (sampleMask === null || hasFragmentStage) return;
  const message = 'Metal has no pipeline state for `multisample.mask`, and there is no fragment stage to apply it';
  context.warn('unsupported-on-target', null, message, [{ message: 'add a fragment stage, which may be empty' }]);
}
