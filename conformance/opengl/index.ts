/** The judges of GLSL: glslang, and Mesa, which also runs it on llvmpipe. */

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runIsolated, withScratchDirectory } from '@wgslc/platform/processes';
import { type Outcome, valueOrFailure } from '../execution/outcome.ts';
import { type BatchOptions, batchSettings } from '../execution/tools.ts';
import type { GlJob, GlProgram } from './job.ts';

export type { GlJob, GlProgram } from './job.ts';
export { lackingMesa } from './tools.ts';

const FILES_AT_ONCE = 500;

export async function runOnMesa(jobs: readonly GlJob[], options: BatchOptions = {}): Promise<Outcome[]> {
  const bare = jobs.map(({ program: { entryPoints, bindings }, scene }) => ({
    program: { entryPoints, bindings },
    scene,
  }));
  const outcomes = await runIsolated<GlJob, Outcome>(bare, {
    entry: new URL('./child/process.ts', import.meta.url),
    env: {
      LIBGL_ALWAYS_SOFTWARE: '1',
      GALLIUM_DRIVER: 'llvmpipe',
      MESA_SHADER_CACHE_DISABLE: 'true',
      LP_NUM_THREADS: '1',
    },
    ...batchSettings({ processes: 1, ...options }),
  });
  return outcomes.map(valueOrFailure);
}

/** glslang's errors for each program. It prints each file's name, and then what it has against that file. */
export function checkWithGlslang(programs: readonly GlProgram[]): Promise<string[][]> {
  return withScratchDirectory(async (directory) => {
    const objections = programs.map((): string[] => []);
    const paths = programs.flatMap(({ entryPoints }, program) =>
      entryPoints.map(({ stage, code }, entry) => {
        const path = join(directory, `${program}-${entry}.${stage.slice(0, 4)}`);
        writeFileSync(path, code as string);
        return path;
      }),
    );
    for (let first = 0; first < paths.length; first += FILES_AT_ONCE) {
      const batch = paths.slice(first, first + FILES_AT_ONCE);
      const { stdout, status } = spawnSync('glslangValidator', batch, { encoding: 'utf8', maxBuffer: 1 << 28 });
      let program = Number.parseInt(basename(batch[0]), 10);
      for (const line of stdout.split('\n')) {
        if (line.startsWith(directory)) program = Number.parseInt(basename(line), 10);
        else if (line.startsWith('ERROR')) objections[program].push(`glslang: ${line}`);
      }
      if (status === null || (status !== 0 && !stdout.includes('ERROR'))) throw new Error(`glslang failed: ${stdout}`);
    }
    return objections;
  });
}
