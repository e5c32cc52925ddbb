import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PipelineRequest } from '@wgslc/compiler';
import type * as NodeLibrary from '@wgslc/node';
import { type Benchmark, median, milliseconds, ROOT, race, realShaders, type Shader, wgslc } from './measure.ts';

const { workerPool }: typeof NodeLibrary = await import(pathToFileURL(join(ROOT, 'dist/node.js')).href);

const BULK_SHADERS = 10_000;
const BULK_ROUNDS = 7;

function requestFor({ wgsl, constants }: Shader): PipelineRequest {
  return { module: wgsl, target: 'msl', constants };
}

/** With no cache of results, a repeated request does all that a variant does. */
export const VARIANT: Benchmark = {
  name: 'variant',
  run() {
    const compiler = wgslc.createCompiler({ cache: false });
    race(
      'a further variant',
      realShaders(),
      (shader) => compiler.createPipeline(requestFor(shader)).result(),
      'a full compile',
      ({ wgsl, constants }) => wgslc.compile(wgsl, { target: 'msl', constants }),
    );
  },
};

function secondsToBuild(folder: string, jobs: number): number {
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  const command = [join(ROOT, 'dist/cli.cjs'), 'in', '-t', 'msl', '-o', 'out', '--jobs', String(jobs)];
  return milliseconds(() => execFileSync(process.execPath, command, { cwd: folder, stdio: 'ignore' })) / 1000;
}

export const BULK: Benchmark = {
  name: 'bulk',
  run() {
    const shaders = realShaders().filter(({ wgsl }) => wgslc.compile(wgsl, { target: 'msl' }).ok);
    const folder = mkdtempSync(join(tmpdir(), 'wgslc-bench-'));
    try {
      mkdirSync(join(folder, 'in'));
      for (let index = 0; index < BULK_SHADERS; index++) {
        const { wgsl } = shaders[index % shaders.length];
        writeFileSync(join(folder, `in/${index}.wgsl`), `${wgsl}\nconst distinct_${index} = ${index};\n`);
      }
      const rounds = Array.from({ length: BULK_ROUNDS }, () => ({
        one: secondsToBuild(folder, 1),
        two: secondsToBuild(folder, 2),
      }));
      const ratio = median(rounds.map(({ one, two }) => one / two));
      const times = rounds.map(({ one, two }) => `${two.toFixed(1)} s against ${one.toFixed(1)} s`).join(', ');
      console.log(`bulk: ${ratio.toFixed(2)} times as fast with 2 jobs as with 1 (${BULK_SHADERS} shaders; ${times})`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

const SCHEDULER_STATISTICS = '/proc/thread-self/schedstat';

/**
 * Tells how many milliseconds this thread has computed; `null` except on Linux. It is asked within the loop that is measured,
 * so it keeps one descriptor and one buffer.
 */
function computingClock(): (() => number) | null {
  if (!existsSync(SCHEDULER_STATISTICS)) return null;
  const descriptor = openSync(SCHEDULER_STATISTICS, 'r');
  const buffer = Buffer.alloc(128);
  return () => {
    // This makes the kernel bring the figure up to date, which otherwise lags by up to a tick of its clock.
    process.cpuUsage();
    readSync(descriptor, buffer, 0, buffer.length, 0);
    return Number(buffer.toString('latin1', 0, buffer.indexOf(' '))) / 1e6;
  };
}

/** A hold is the time for which the event loop is busy between two ticks of a timer, from the first request on. */
export const RESPONSIVENESS: Benchmark = {
  name: 'responsiveness',
  runs: 21,
  async run() {
    const requests = realShaders().map(requestFor);
    const millisecondsComputed = computingClock();
    const pool = workerPool();
    const compiler = wgslc.createCompiler({ executor: pool });
    await new Promise((resolve) => setTimeout(resolve, 100));
    let longest = 0;
    let mostComputed = 0;
    let computed = millisecondsComputed?.() ?? 0;
    let busy = performance.eventLoopUtilization().active;
    const tick = (): void => {
      const { active } = performance.eventLoopUtilization();
      const computedNow = millisecondsComputed?.() ?? 0;
      longest = Math.max(longest, active - busy);
      mostComputed = Math.max(mostComputed, computedNow - computed);
      busy = active;
      computed = computedNow;
    };
    const timer = setInterval(tick, 1);
    await Promise.all(compiler.createPipelines(requests).map(({ ready }) => ready));
    tick();
    clearInterval(timer);
    await pool.close();
    const computing = millisecondsComputed
      ? `, and computes for at most ${mostComputed.toFixed(1)} ms in one hold`
      : '';
    console.log(`responsiveness: the calling thread is held for at most ${longest.toFixed(1)} ms${computing}`);
  },
};
