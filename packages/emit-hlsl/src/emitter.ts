import { HostValues, runPasses, WordAccess, Workarounds } from '@wgslc/lowering';
import {
  checkEarlyDepthTests,
  checkWgpuFeatures,
  describeEntryPoint,
  type EmitContext,
  type Emitted,
  type Emitter,
  flatMapList,
  globalsByFunction,
  type LoopStatement,
  mapList,
  type Program,
  type ProgramEntry,
  type Variable,
} from '@wgslc/wgsl-ir';
import { ConstantBuffers } from './constant-buffers/place.ts';
import { findUnrollingRisks, mustStayRolled } from './dxc/unrolling.ts';
import { loopAttributeForFxc } from './fxc/control-flow.ts';
import { checkLimits } from './limits.ts';
import { hlslPasses, needsWords } from './lower/passes.ts';
import { findStorageRereaders } from './lower/storage-access.ts';
import { hostValueKeys } from './lower/system-values.ts';
import { printHlsl } from './print/program.ts';
import { Registers } from './registers.ts';
import { checkShaderModel, isForFxc, isInNoModel, requirementsOf, type ShaderModel } from './shader-model.ts';

export interface HlslOptions {
  /** Default: for each entry point, the lowest from 6.0 on that can express it. */
  readonly shaderModel?: ShaderModel;
  /** `false` leaves the first vertex and instance of a draw out of their indices, so that the host need not supply them. */
  readonly drawOffsets?: boolean;
}

function emit(
  program: Program,
  context: EmitContext,
  { shaderModel, drawOffsets = true }: HlslOptions,
): Emitted | null {
  if (!checkWgpuFeatures(program, context, 'HLSL', isInNoModel) || !checkEarlyDepthTests(program, context, 'HLSL'))
    return null;
  if (shaderModel !== undefined && !checkShaderModel(program, shaderModel, context)) return null;
  const forFxc = isForFxc(shaderModel);
  const hostValues = new HostValues(flatMapList(program.entryPoints, (entry) => hostValueKeys(entry, drawOffsets)));
  const registers = new Registers(program, context.options, shaderModel !== '5.0');
  const constantBuffers = new ConstantBuffers(program);
  const words = new WordAccess((variable) => needsWords(variable, constantBuffers));
  const workarounds = forFxc ? new Workarounds('fxc', context.options.workarounds) : null;
  const passes = hlslPasses(program, { forFxc, hostValues, registers, constantBuffers, words, workarounds });
  if (!runPasses(passes, program, context)) return null;

  hostValues.separate(program, (entry) => {
    const { space, slot } = registers.internalSlot(entry, 'hostValues');
    return `${space} ${slot}`;
  });

  const globalsOf = globalsByFunction(program);
  const entryPoints: Emitted['entryPoints'] = [];
  const bindings: Emitted['bindings'] = [];
  const users = new Map<Variable, ProgramEntry>();
  for (const entry of program.entryPoints) {
    const globals = globalsOf.get(entry.function) as readonly Variable[];
    const declared = mapList(globals, (variable) => constantBuffers.originalOf(words.declarationOf(variable)));
    const rows = registers.describe(entry, declared, context);
    if (rows === null || !checkLimits(entry, context)) return null;
    for (const row of rows) bindings.push(row);
    for (const variable of globals) users.set(variable, entry);
  }

  const rolled = new Set<LoopStatement>();
  const loopAttributeForDxc = (loop: LoopStatement): string | null => {
    if (!mustStayRolled(loop, globalsOf)) return null;
    rolled.add(loop);
    return '[loop]';
  };
  const loopAttribute = forFxc ? loopAttributeForFxc : loopAttributeForDxc;
  const printed = printHlsl(program, { forFxc, loopAttribute, users, registers }, context);
  if (printed === null) return null;
  const rereaders = forFxc ? findStorageRereaders(program) : new Set();
  const unrollers = findUnrollingRisks(program, rolled);
  for (const entry of program.entryPoints) {
    const described = describeEntryPoint(entry, printed.nativeNames.get(entry) as string);
    const keys = hostValueKeys(entry, drawOffsets);
    if (described.immediateSize > 0) described.immediates = registers.internalSlot(entry, 'immediates');
    if (keys.length > 0) {
      const { space, slot } = registers.internalSlot(entry, 'hostValues');
      const { size, values } = hostValues.describe((key) => keys.includes(key));
      described.hostValues = { space, slot, size, values };
    }
    const facts = {
      uses16BitTypes: printed.uses16BitTypes,
      rereadsStorage: rereaders.has(entry.function),
      mayUnrollHandles: unrollers.has(entry.function),
    };
    entryPoints.push(Object.assign(described, requirementsOf(entry, shaderModel, facts)));
  }
  return { code: printed.writer.text, mappings: printed.writer.mappings, entryPoints, bindings };
}

export function createHlslEmitter(options: HlslOptions = {}): Emitter {
  return { name: 'hlsl', slotModel: 'registers', emit: (program, context) => emit(program, context, options) };
}
