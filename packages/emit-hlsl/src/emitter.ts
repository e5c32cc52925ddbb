import { HostValues, runPasses, WordAccess } from '@wgslc/lowering';
import {
  type CompiledEntryPoint,
  describeEntryPoint,
  type EmitContext,
  type Emitted,
  type Emitter,
  globalsByFunction,
  holdsWideAtomic,
  type Program,
  type ProgramEntry,
  type Stage,
  type Variable,
} from '@wgslc/wgsl-ir';
import { ConstantBuffers } from './constant-buffers.ts';
import { checkLimits } from './limits.ts';
import { hlslPasses, needsWords } from './lower/passes.ts';
import { hostValueKeys } from './lower/system-values.ts';
import { printHlsl } from './print/program.ts';
import { Registers } from './registers.ts';

const PROFILE_PREFIXES: Readonly<Record<Stage, string>> = { vertex: 'vs', fragment: 'ps', compute: 'cs' };

/** DXC parses the whole unit for each entry point, so 16-bit types anywhere in it bind them all. */
function requirementsOf(entry: ProgramEntry, uses16BitTypes: boolean): Pick<CompiledEntryPoint, 'profile' | 'flags'> {
  let minorVersion = uses16BitTypes ? 2 : 0;
  if (entry.subgroupSize !== null || entry.declaredGlobals.some(({ type }) => holdsWideAtomic(type))) minorVersion = 6;
  return {
    profile: `${PROFILE_PREFIXES[entry.stage]}_6_${minorVersion}`,
    flags: ['-HV', '2021', ...(uses16BitTypes ? ['-enable-16bit-types'] : [])],
  };
}

function emit(program: Program, context: EmitContext): Emitted | null {
  const hostValues = new HostValues(program.entryPoints.flatMap(hostValueKeys));
  const constantBuffers = new ConstantBuffers();
  const words = new WordAccess((variable) => needsWords(variable, constantBuffers));
  if (!runPasses(hlslPasses(hostValues, words), program, context)) return null;

  const globalsOf = globalsByFunction(program);
  const registers = new Registers(program, context.options);
  const emitted: Pick<Emitted, 'entryPoints' | 'bindings'> = { entryPoints: [], bindings: [] };
  const stages = new Map<Variable, Stage>();
  for (const entry of program.entryPoints) {
    const globals = globalsOf.get(entry.function) as readonly Variable[];
    const declared = globals.map((variable) => words.declarationOf(variable));
    const bindings = registers.describe(entry, declared, context);
    if (bindings === null || !checkLimits(entry, context)) return null;
    for (const binding of bindings) emitted.bindings.push(binding);
    for (const variable of globals) stages.set(variable, entry.stage);
  }

  const printed = printHlsl(program, { stages, registers, constantBuffers }, context);
  if (printed === null) return null;
  for (const entry of program.entryPoints) {
    const described = describeEntryPoint(entry, printed.nativeNames.get(entry) as string);
    const keys = hostValueKeys(entry);
    if (described.immediateSize > 0) described.immediates = registers.immediates;
    if (keys.length > 0) {
      const { space, slot } = registers.hostValues;
      described.hostValues = { space, slot, ...hostValues.describe((key) => keys.includes(key)) };
    }
    emitted.entryPoints.push(Object.assign(described, requirementsOf(entry, printed.uses16BitTypes)));
  }
  return { code: printed.writer.text, mappings: printed.writer.mappings, ...emitted };
}

export const HLSL_EMITTER: Emitter = { name: 'hlsl', emit };
