import { HostValues, runPasses } from '@wgslc/lowering';
import {
  type CompiledBinding,
  type CompiledEntryPoint,
  describeBinding,
  describeEntryPoint,
  type EmitContext,
  type Emitted,
  type Emitter,
  globalsByFunction,
  holdsWideAtomic,
  type Program,
  type ProgramEntry,
  type Variable,
} from '@wgslc/wgsl-ir';
import { APPLE_SUBGROUP_SIZE, checkLimits } from './limits.ts';
import { hostValueKeys, metalPasses } from './lower/passes.ts';
import { printMetal } from './print/program.ts';
import { assignSlots, vertexBufferSlots } from './slots.ts';

function describe(
  program: Program,
  entry: ProgramEntry,
  nativeName: string,
  slots: ReadonlyMap<Variable, number>,
  hostValues: HostValues,
): CompiledEntryPoint {
  const described = describeEntryPoint(entry, nativeName);
  for (const [variable, slot] of slots) {
    if (variable.space === 'immediate') described.immediates = { space: 0, slot };
    if (variable !== hostValues.variable) continue;
    const keys = hostValueKeys(entry);
    described.hostValues = { space: 0, slot, ...hostValues.describe((key) => keys.includes(key)) };
  }
  if (entry.stage === 'vertex') described.vertexBufferSlots = vertexBufferSlots(program, entry);
  if (entry.outputs.some(({ io }) => io.isInvariant)) described.flags = ['-fpreserve-invariance'];
  return described;
}

function emit(program: Program, context: EmitContext): Emitted | null {
  if (!program.entryPoints.every((entry) => checkLimits(program, entry, context))) return null;
  const declared = program.entryPoints.flatMap((entry) => entry.declaredGlobals);
  const hostValues = new HostValues(program.entryPoints.flatMap(hostValueKeys));
  if (!runPasses(metalPasses(hostValues), program, context)) return null;

  const globals = globalsByFunction(program);
  const slots = new Map<ProgramEntry, ReadonlyMap<Variable, number>>();
  for (const entry of program.entryPoints) {
    const assigned = assignSlots(program, entry, globals.get(entry.function) as readonly Variable[], context);
    if (assigned === null) return null;
    slots.set(entry, assigned);
  }
  const printed = printMetal(program, { globals, slots }, context);
  if (printed === null) return null;
  const { writer, nativeNames } = printed;

  // The unit is compiled as a whole, so every entry point needs the version that any of them does.
  const languageVersion = declared.some(({ type }) => holdsWideAtomic(type)) ? '2.4' : '2.3';
  const entryPoints: CompiledEntryPoint[] = [];
  const bindings: CompiledBinding[] = [];
  for (const [entry, assigned] of slots) {
    const described = describe(program, entry, nativeNames.get(entry) as string, assigned, hostValues);
    entryPoints.push(Object.assign(described, { languageVersion }));
    for (const [variable, slot] of assigned)
      if (variable.binding !== null) bindings.push(describeBinding(variable, entry, { space: 0, slot }));
  }
  return { code: writer.text, entryPoints, bindings, mappings: writer.mappings };
}

export const MSL_EMITTER: Emitter = {
  name: 'msl',
  slotModel: 'indices',
  defaultSubgroupSize: APPLE_SUBGROUP_SIZE,
  emit,
};
