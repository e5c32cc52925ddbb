import type { NativeShader } from '@wgslc/platform';
import { runIsolated, runTool } from '@wgslc/platform/processes';
import { asBuffer } from '../execution/mismatches.ts';
import { type Failure, valueOrFailure } from '../execution/outcome.ts';
import { type BatchOptions, batchSettings, lackingProgram, mapConcurrently } from '../execution/tools.ts';
import type { SessionSetup } from './child/session.ts';
import { currentTool, driverEnvironment, LACKING_CURRENT_TOOLS, layerEnvironment } from './drivers.ts';
import { oldestVulkanFor } from './versions.ts';

export interface ValidationOptions extends BatchOptions {
  /** Allows what the feature of this name allows, which a default Vulkan 1.1 device lacks. */
  readonly uniformBufferStandardLayout?: boolean;
  /** Takes the `spirv-val` of conda-forge, which is years newer than Debian's. */
  readonly isCurrent?: boolean;
}

/** Bare words are checked as a module. A compile result is also made into pipelines, which is slower. */
export type LayerModule = Uint32Array | NativeShader;

const SPIRV_1_0 = 0x10000;
const CURRENT_SPIRV_VAL = 'bin/spirv-val';

export function lackingSpirvVal(): string | null {
  return lackingProgram('spirv-val', 'spirv-tools');
}

export function lackingCurrentSpirvVal(): string | null {
  return currentTool(CURRENT_SPIRV_VAL) === null ? LACKING_CURRENT_TOOLS : null;
}

/** For each module, what `spirv-val` objects to under the oldest Vulkan that takes its version, or `null`. */
export function validateWithSpirvVal(
  modules: readonly Uint32Array[],
  options: ValidationOptions = {},
): Promise<(string | null)[]> {
  const { processes, timeoutMs } = batchSettings(options);
  const layout = options.uniformBufferStandardLayout ? ['--uniform-buffer-standard-layout'] : [];
  const program = options.isCurrent ? currentTool(CURRENT_SPIRV_VAL) : 'spirv-val';
  if (program === null) throw new Error(`This needs ${LACKING_CURRENT_TOOLS}.`);
  return mapConcurrently(modules, processes, async (code) => {
    const environment = code[1] === SPIRV_1_0 ? 'vulkan1.0' : oldestVulkanFor(code).targetEnvironment;
    const args = ['--target-env', environment, ...layout, '-'];
    const run = await runTool(program, args, { input: asBuffer(code), timeoutMs });
    return run.end === 'succeeded' ? null : run.output.trim() || `spirv-val ${run.ending}`;
  });
}

/** For each module, what the validation layer on lavapipe objects to, or `null`. Its rules are newer than `spirv-val`'s. */
export async function validateWithLayer(
  modules: readonly LayerModule[],
  options: ValidationOptions = {},
): Promise<(string | null)[]> {
  const setup: SessionSetup = { validate: true, uniformBufferStandardLayout: options.uniformBufferStandardLayout };
  const shaders = modules.map((module): NativeShader => {
    if (module instanceof Uint32Array) return { code: module, entryPoints: [], bindings: [] };
    return { code: module.code, entryPoints: module.entryPoints, bindings: module.bindings };
  });
  const outcomes = await runIsolated<NativeShader, Failure | null>(shaders, {
    entry: new URL('./child/validate-process.ts', import.meta.url),
    setup,
    env: { ...driverEnvironment('lavapipe'), ...layerEnvironment() },
    ...batchSettings(options),
  });
  return outcomes.map(valueOrFailure).map((failure) => failure && `${failure.status}: ${failure.message}`);
}
