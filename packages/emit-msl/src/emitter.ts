import { HostValues, runPasses, Workarounds } from '@wgslc/lowering';
import {
  type CompiledBinding,
  type CompiledEntryPoint,
  describeBinding,
  describeEntryPoint,
  type EmitContext,
  type Emitted,
  type Emitter,
  flatMapList,
  globalsByFunction,
  holdsWideAtomic,
  type Program,
  type ProgramEntry,
  type Variable,
} from '@wgslc/wgsl-ir';
import { ARGUMENT_BYTES } from './argument-buffers.ts';
import { APPLE_SUBGROUP_SIZE, checkLimits, checkWorkgroupMemory, warnOfUnappliedMask } from './limits.ts';
import { hostValueKeys, metalPasses } from './lower/passes.ts';
import { printMetal } from './print/program.ts';
import { assignSlots, type EntrySlots, vertexBufferSlots } from './slots.ts';
import { checkWgpuLimits, versionForWgpu } from './wgpu/limits.ts';

export interface MslSettings {
  readonly argumentBuffers?: boolean;
  readonly entryPointPrefix?: string;
}

function describeBindings(entry: ProgramEntry, { variables, argumentBuffers }: EntrySlots): CompiledBinding[] {
  const rows: CompiledBinding[] = [];
  for (const [variable, slot] of variables)
    if (variable.binding !== null) rows.push(describeBinding(variable, entry, { space: 0, slot }));
  for (const [{ members }, slot] of argumentBuffers) {
    for (const { variable, id } of members) {
      const argument = { id, offset: id * ARGUMENT_BYTES };
      if (variable !== undefined) rows.push({ ...describeBinding(variable, entry, { space: 0, slot }), argument });
    }
  }
  return rows;
}

function describe(
  program: Program,
  entry: ProgramEntry,
  nativeName: string,
  { variables, argumentBuffers }: EntrySlots,
  hostValues: HostValues,
): CompiledEntryPoint {
  const described = describeEntryPoint(entry, nativeName);
  for (const [variable, slot] of variables) {
    if (variable.space === 'immediate') described.immediates = { space: 0, slot };
    if (variable !== hostValues.variable) continue;
    const keys = hostValueKeys(entry);
    described.hostValues = { space: 0, slot, ...hostValues.describe((key) => keys.includes(key)) };
  }
  if (argumentBuffers.size > 0) {
    described.argumentBuffers = [...argumentBuffers].map(([{ group, idCount }, slot]) => ({
      group,
      slot,
      size: idCount * ARGUMENT_BYTES,
    }));
  }
  if (entry.stage === 'vertex') described.vertexBufferSlots = vertexBufferSlots(program, entry);
  if (entry.outputs.some(({ io }) => io.isInvariant)) described.flags = ['-fpreserve-invariance'];
  return described;
}

function emit(program: Program, context: EmitContext, settings: MslSettings): Emitted | null {
  const { argumentBuffers = false, entryPointPrefix = '' } = settings;
  if (!program.entryPoints.every((entry) => checkLimits(program, entry, context))) return null;
  if (!checkWgpuLimits(program, context)) return null;
  warnOfUnappliedMask(program, context);
  const hasWideAtomics = program.entryPoints.some((entry) =>
    entry.declaredGlobals.some(({ type }) => holdsWideAtomic(type)),
  );
  const hostValues = new HostValues(flatMapList(program.entryPoints, hostValueKeys));
  const workarounds = new Workarounds('msl', context.options.workarounds);
  if (!runPasses(metalPasses(program, hostValues, workarounds), program, context)) return null;

  const globals = globalsByFunction(program);
  const slots = new Map<ProgramEntry, EntrySlots>();
  for (const entry of program.entryPoints) {
    const used = globals.get(entry.function) as readonly Variable[];
    if (!checkWorkgroupMemory(program, entry, used, context)) return null;
    const assigned = assignSlots(program, entry, used, context, argumentBuffers);
    if (assigned === null) return null;
    slots.set(entry, assigned);
  }
  const printed = printMetal(program, { globals, slots, entryPointPrefix, workarounds }, context);
  if (printed === null) return null;
  const { writer, nativeNames } = printed;

  // The unit is compiled as a whole, so every entry point needs the version that any of them does.
  const languageVersion = versionForWgpu(program, hasWideAtomics ? '2.4' : '2.3');
  const entryPoints: CompiledEntryPoint[] = [];
  const bindings: CompiledBinding[] = [];
  for (const [entry, assigned] of slots) {
    const described = describe(program, entry, nativeNames.get(entry) as string, assigned, hostValues);
    entryPoints.push(Object.assign(described, { languageVersion }));
    for (const row of describeBindings(entry, assigned)) bindings.push(row);
  }
  return { code: writer.text, entryPoints, bindings, mappings: writer.mappings };
}

export function createMslEmitter(settings: MslSettings = {}): Emitter {
  return {
    name: 'msl',
    slotModel: 'indices',
    defaultSubgroupSize: APPLE_SUBGROUP_SIZE,
    emit: (program, context) => emit(program, context, settings),
  };
}
