import { withScratchDirectory } from '@wgslc/platform/processes';
import { HostFault, type MetalResource } from './invocation.ts';
import { type Build, type CompiledUnit, compileModule, prepareToolchain, UNITS_IN_A_MODULE } from './modules.ts';
import { logOfFault, RunnerProcess } from './runner-process.ts';
import { chunksOf, groupBy, shareAmongCores } from './tools.ts';

export type MetalBuffer = Pick<MetalResource, 'slot' | 'data' | 'holds'>;

export interface MetalJob {
  id: string;
  msl: string;
  /** The kernel's name in the MSL. */
  entryPoint: string;
  workgroupSize: readonly [number, number, number];
  dispatch: readonly [number, number, number];
  /** A power of two from 4 to 64. The default is 32. */
  simdWidth?: number;
  /** The processor time after which the kernel counts as hung. The default is 60. */
  timeoutSeconds?: number;
  buffers: readonly MetalBuffer[];
}

export interface MetalRun {
  id: string;
  ok: boolean;
  log: string;
  /** The job's buffers afterwards, in its order. Empty if it failed. */
  buffers: MetalBuffer[];
}

async function dispatch(runner: RunnerProcess, unit: CompiledUnit, job: MetalJob): Promise<MetalRun> {
  const { id, buffers } = job;
  if (!unit.ok) return { id, ok: false, log: unit.log, buffers: [] };
  try {
    const [entryPoint] = unit.functions;
    if (entryPoint.stage !== 'kernel') throw new HostFault(`'${job.entryPoint}' is not a kernel`);
    const { contents } = await runner.invoke({ ...job, entryPoint, resources: buffers });
    const after = buffers.map(({ slot }, index) => ({ slot, data: new Uint8Array(contents[index]) }));
    return { id, ok: true, log: '', buffers: after };
  } catch (error) {
    return { id, ok: false, log: logOfFault(error), buffers: [] };
  }
}

/** Runs each kernel on the CPU in a process of its own, and returns the results in the jobs' order. */
export async function runMetal(jobs: readonly MetalJob[], build: Build = 'sanitized'): Promise<MetalRun[]> {
  const toolchain = await prepareToolchain(build);
  const runs = new Map<MetalJob, MetalRun>();

  async function runKernels(kernels: MetalJob[][], folder: string): Promise<void> {
    const sources = kernels.map(([{ msl, entryPoint }]) => ({ msl, entryPoints: [entryPoint] }));
    const { path, units } = await compileModule(toolchain, sources, folder);
    const runner = new RunnerProcess(toolchain.runner, path);
    try {
      for (const [index, sharers] of kernels.entries())
        for (const job of sharers) runs.set(job, await dispatch(runner, units[index], job));
    } finally {
      runner.close();
    }
  }

  const kernels = [...groupBy(jobs, (job) => `${job.entryPoint}\n${job.msl}`).values()];
  await shareAmongCores(chunksOf(kernels, UNITS_IN_A_MODULE), async (queue) => {
    for (const chunk of queue) await withScratchDirectory((folder) => runKernels(chunk, folder));
  });
  return jobs.map((job) => runs.get(job) as MetalRun);
}
