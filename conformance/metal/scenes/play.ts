/**
 * Plays scenes as MSL. The shaders run on the CPU. What a GPU does in fixed function is left to Dawn on SwiftShader:
 * rasterizing, filtering, and merging fragments into the targets.
 */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { runIsolated, withScratchDirectory } from '@wgslc/platform/processes';
import { lackingDawnOnSwiftShader } from '../../dawn/index.ts';
import { type Outcome, valueOrFailure } from '../../execution/outcome.ts';
import { type BatchOptions, batchSettings, mapConcurrently } from '../../execution/tools.ts';
import { driverEnvironment } from '../../vulkan/drivers.ts';
import {
  type Build,
  compileModule,
  lackingMetalRunner,
  prepareToolchain,
  type Toolchain,
  UNITS_IN_A_MODULE,
} from '../modules.ts';
import { chunksOf } from '../tools.ts';
import type { CompiledJob, MetalSceneJob } from './job.ts';

/** The runner limits a shader's processor time itself, so this need only end a hung driver. */
const PATIENCE_MS = 300_000;

export function lackingMetalPlayer(): string | null {
  return lackingMetalRunner() ?? lackingDawnOnSwiftShader();
}

async function compileJobs(
  toolchain: Toolchain,
  jobs: MetalSceneJob[],
  folder: string,
): Promise<(CompiledJob | Outcome)[]> {
  mkdirSync(folder);
  const sources = jobs.map(({ program: { msl, stages } }) => ({
    msl,
    entryPoints: stages.map((each) => each.nativeName),
  }));
  const { path, units } = await compileModule(toolchain, sources, folder);
  return jobs.map(({ program, scene }, index) => {
    const { ok, log, functions } = units[index];
    if (!ok) return { status: 'invalid', message: log };
    const stages = program.stages.map((stage, position) => ({ ...stage, entryPoint: functions[position] }));
    return { runner: toolchain.runner, module: path, stages, scene };
  });
}

export async function runOnMetal(
  jobs: readonly MetalSceneJob[],
  build: Build = 'sanitized',
  options: BatchOptions = {},
): Promise<Outcome[]> {
  const toolchain = await prepareToolchain(build);
  const settings = batchSettings({ timeoutMs: PATIENCE_MS, ...options });
  return withScratchDirectory(async (folder) => {
    const modules = await mapConcurrently(chunksOf(jobs, UNITS_IN_A_MODULE), settings.processes, (chunk, index) =>
      compileJobs(toolchain, chunk, join(folder, String(index))),
    );
    const compiled = modules.flat();
    const playable = compiled.filter((each) => 'module' in each);
    const entry = new URL('./child/process.ts', import.meta.url);
    const env = driverEnvironment('swiftshader');
    const played = (await runIsolated<CompiledJob, Outcome>(playable, { entry, env, ...settings })).map(valueOrFailure);
    return compiled.map((each) => ('module' in each ? played[playable.indexOf(each)] : each));
  });
}
