/** The convention `sdl3`. It only chooses slots, which it hands to the emitter as a caller would. */
import { textureUses } from '@wgslc/pipeline';
import { inFile, type Reporter } from '@wgslc/source';
import {
  type BindingOverride,
  type CompiledEntryPoint,
  type Emitter,
  type EntryPoint,
  type EntryPointSlots,
  isExternalTexture,
  type Module,
  overrideOf,
  type Stage,
  type Variable,
} from '@wgslc/wgsl-ir';
import { emitInputs, type Output } from '../emit.ts';
import type { CompileOptions } from '../options.ts';
import type { Inputs } from '../pipeline.ts';
import { Run } from '../run.ts';
import { type ListName, type Lists, listsOf, namesIn, slotsOf } from './resources.ts';

const MOST_IN_A_STAGE: Readonly<Record<ListName, number>> = {
  samplers: 16,
  storageTextures: 8,
  storageBuffers: 8,
  readWriteStorageTextures: 8,
  readWriteStorageBuffers: 8,
  uniformBuffers: 4,
};

const FIRST_METAL_VERTEX_BUFFER = 14;

/** SDL makes a Vulkan 1.0 instance, and its manual asks for a first vertex and instance of 0 where a shader has their indices. */
export function withConventionDefaults(options: CompileOptions): CompileOptions {
  if (options.convention !== 'sdl3') return options;
  const { spirv, hlsl } = options;
  return {
    ...options,
    spirv: { ...spirv, version: spirv?.version ?? '1.0' },
    hlsl: { ...hlsl, drawOffsets: hlsl?.drawOffsets ?? false },
  };
}

interface Shader {
  readonly module: Module;
  readonly entryPoint: EntryPoint;
  readonly lists: Lists;
}

function shaderOf({ name, stage, hostValues }: CompiledEntryPoint, { modules, layout }: Inputs): Shader {
  const find = (module: Module | undefined): EntryPoint | undefined =>
    module?.entryPoints.find((entry) => entry.name === name && entry.stage === stage);
  const module = [modules[layout[stage]?.module ?? 0], ...modules].find(find) as Module;
  const entryPoint = find(module) as EntryPoint;
  return { module, entryPoint, lists: listsOf(entryPoint.globals, textureUses(entryPoint), hostValues !== undefined) };
}

/** Why SDL cannot bind a variable, or `null`. */
function obstacleTo({ space, access, type }: Variable, stage: Stage, { slotModel }: Emitter): string | null {
  if (space === 'immediate') return 'has no immediate data; SDL pushes uniform buffers instead';
  if (isExternalTexture(type)) return 'has no external textures';
  const isWritten = type.kind === 'texture' ? type.access !== 'read' : space === 'storage' && access !== 'read';
  if (isWritten) return stage === 'compute' ? null : 'lets only compute shaders write to buffers and textures';
  // https://github.com/libsdl-org/SDL/pull/12149
  const isMisdescribed = type.kind === 'texture' && type.textureClass === 'storage' && slotModel === 'descriptors';
  return isMisdescribed
    ? 'binds a read-only storage texture as a sampled one on Vulkan; declare a sampled texture instead'
    : null;
}

function checkShader({ module, entryPoint, lists }: Shader, emitter: Emitter, reporter: Reporter): void {
  for (const variable of entryPoint.globals) {
    const obstacle = obstacleTo(variable, entryPoint.stage, emitter);
    if (obstacle !== null)
      reporter.error(
        'unsupported-on-target',
        inFile(module.file, variable),
        `\`${variable.name}\` cannot be bound: SDL3 ${obstacle}`,
      );
  }
  for (const [name, most] of Object.entries(MOST_IN_A_STAGE)) {
    const { length } = lists[name as ListName];
    const message = `\`${entryPoint.name}\` needs ${length} \`${name}\`, but SDL3 gives a stage ${most}`;
    if (length > most) reporter.error('out-of-slots', inFile(module.file, entryPoint.function), message);
  }
}

/** The caller's own slots go first, so they win. */
function withSlots(options: CompileOptions, shaders: readonly Shader[], { slotModel }: Emitter): CompileOptions {
  const given = options.bindings as readonly BindingOverride[];
  const bindings = [...given];
  const entryPointSlots: EntryPointSlots[] = [...(options.entryPointSlots ?? [])];
  for (const { entryPoint, lists } of shaders) {
    const { name, stage } = entryPoint;
    for (const [variable, slot] of slotsOf(lists, stage, slotModel)) {
      if (variable?.binding && !overrideOf(given, variable.binding, entryPoint))
        bindings.push({ ...variable.binding, entryPoint: name, stage, ...slot });
      if (variable === null && options.hostValuesSlot === undefined)
        entryPointSlots.push({ name, stage, hostValues: slot });
    }
  }
  return { ...options, bindings, entryPointSlots };
}

function withCounts(entry: CompiledEntryPoint, { lists }: Shader): CompiledEntryPoint {
  const counts = Object.entries(lists).map(([name, { length }]) => [name, length]);
  return { ...entry, resourceCounts: Object.fromEntries(counts) };
}

/** Host values take a uniform buffer, and only lowering shows which entry points need them. So a trial compile comes first. */
export function emitForSdl(run: Run, inputs: Inputs, emitter: Emitter, given: CompileOptions): Output | null {
  if (given.convention === undefined || emitter.slotModel === undefined) {
    if (given.convention !== undefined)
      run
        .reporter()
        .report(
          'warning',
          'invalid-option',
          null,
          `SDL3 does not take the \`${emitter.name}\` target, so its slots stay as they are`,
        );
    const output = emitInputs(run, inputs, emitter, given);
    return (
      output && {
        ...output,
        entryPoints: output.entryPoints.map((entry) => withCounts(entry, shaderOf(entry, inputs))),
      }
    );
  }
  const options = { ...given, bindings: [...(given.bindings ?? [])] };
  const trialRun = new Run();
  const trial = emitInputs(trialRun, inputs, emitter, {
    ...options,
    bindings: [],
    dumpIR: undefined,
    sourceMap: false,
  });
  if (trial === null) {
    run.add(trialRun.result.diagnostics);
    return null;
  }
  const foreign = trial.bindings.find(({ kind, count }) => kind === 'acceleration-structure' || count !== undefined);
  if (foreign !== undefined) {
    run.reporter().error('unsupported-on-target', null, `SDL3 cannot bind \`${foreign.name}: ${foreign.type}\``);
    return null;
  }
  const shaders = trial.entryPoints.map((entry) => shaderOf(entry, inputs));
  const reporter = run.reporter();
  for (const shader of shaders) checkShader(shader, emitter, reporter);
  const output =
    reporter.errorCount > 0 ? null : emitInputs(run, inputs, emitter, withSlots(options, shaders, emitter));
  if (output === null) return null;
  const entryPoints = output.entryPoints.map((entry, index) => {
    const described = { ...withCounts(entry, shaders[index]), resourceLists: namesIn(shaders[index].lists) };
    if (entry.vertexBufferSlots)
      described.vertexBufferSlots = entry.vertexBufferSlots.map((_, at) => FIRST_METAL_VERTEX_BUFFER + at);
    return described;
  });
  return { ...output, entryPoints };
}
