/** How fast `wgslc/cpu` runs, beside a loop written by hand, wgsl_reflect's interpreter, and lavapipe. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type * as Runner from '@wgslc/cpu';
import { lackingDriver } from '../conformance/vulkan/index.ts';
import { CPU_KERNELS, type CpuKernel, WORKGROUP_SIZE } from './cpu-kernels.ts';
import { type Benchmark, ROOT, wgslc } from './measure.ts';
import { WGSL_REFLECT } from './reflect.ts';
import { timeOf } from './run-time.ts';

const ROUNDS = 5;
const FLOATS = 1 << 18;
const NUMBERS = Float32Array.from({ length: FLOATS }, (_, index) => Math.sin(index));

/** The interpreter would take minutes over a whole dispatch, so it runs this part, from the start. */
const INTERPRETED_WORKGROUPS = 2;
const LAVAPIPE_DISPATCHES = 60;
const CHILDREN = `/proc/self/task/${process.pid}/children`;

function processorTime(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function children(): string[] {
  return readFileSync(CHILDREN, 'utf8').split(' ');
}

/** The processor time of the child processes that have ended, which Linux counts in hundredths of a second. */
function childrenTime(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  return 10 * (Number(fields[13]) + Number(fields[14]));
}

/** The processor time of one dispatch, over all of lavapipe's threads. */
async function timeOnLavapipe(code: Uint32Array, workgroups: number): Promise<number> {
  const [before, earlier] = [childrenTime(), children()];
  await timeOf(code, workgroups, LAVAPIPE_DISPATCHES, NUMBERS);
  while (children().some((child) => !earlier.includes(child))) await sleep(10);
  return (childrenTime() - before) / LAVAPIPE_DISPATCHES;
}

/** They take turns, and the least time of each counts. */
function leastTimes(works: readonly (() => unknown)[], rounds: number): number[] {
  const times = Array.from({ length: rounds }, () => works.map(processorTime));
  return works.map((_, index) => Math.min(...times.map((round) => round[index])));
}

async function measure(name: string, { wgsl, workgroups, byHand }: CpuKernel, runner: typeof Runner): Promise<void> {
  const { WgslExec, WgslParser } = await import(WGSL_REFLECT);
  const shader = runner.instantiate(wgsl);
  const [results, expected] = [new Float32Array(FLOATS), new Float32Array(FLOATS)];
  const resources = { results, numbers: NUMBERS };
  const [ours, hand, diagnosing] = leastTimes(
    [
      () => shader.dispatch('main', { workgroups, resources }),
      () => byHand(expected, NUMBERS, workgroups * WORKGROUP_SIZE),
      () => shader.dispatch('main', { workgroups, resources, diagnose: true }),
    ],
    ROUNDS,
  );
  if (results.some((value, index) => value !== expected[index])) throw new Error(`${name}: the results differ`);

  const interpreter = new WgslExec(WgslParser.Parse(wgsl));
  const repeats = 100;
  const [interpreted, compiled] = leastTimes(
    [
      () => interpreter.dispatchWorkgroups('main', [INTERPRETED_WORKGROUPS, 1, 1], { 0: { 0: results, 1: NUMBERS } }),
      () => {
        for (let repeat = 0; repeat < repeats; repeat++)
          shader.dispatch('main', { workgroups: INTERPRETED_WORKGROUPS, resources });
      },
    ],
    3,
  );
  const figures = [
    `${(ours / hand).toFixed(2)} times as long as by hand`,
    `${((interpreted / compiled) * repeats).toFixed(0)} times as fast as WgslExec`,
    `${(diagnosing / ours).toFixed(1)} times as long with diagnose`,
  ];
  if (lackingDriver('lavapipe') === null && existsSync(CHILDREN)) {
    const code = wgslc.compile(wgsl, { target: 'spirv' }).code as Uint32Array;
    // With one workgroup, what is left is starting the process and making the pipeline.
    const native = (await timeOnLavapipe(code, workgroups)) - (await timeOnLavapipe(code, 1));
    figures.push(native > 0 ? `${(ours / native).toFixed(1)} times as long as lavapipe` : 'lavapipe is not resolved');
  }
  console.log(`${name}: ${ours.toFixed(0)} ms; ${figures.join('; ')}`);
}

/** A diagnosed kernel with workgroup memory, whose buffers stay the same size. */
function measureMemory(runner: typeof Runner): void {
  const shader = runner.instantiate(`
    @group(0) @binding(0) var<storage, read_write> total: atomic<u32>;
    var<workgroup> tile: array<u32, 64>;
    @compute @workgroup_size(64) fn main(@builtin(local_invocation_index) lane: u32) {
      tile[lane] = lane;
      workgroupBarrier();
      atomicAdd(&total, tile[63 - lane]);
    }`);
  const sizes = [2000, 200_000].map((workgroups) => {
    shader.dispatch('main', { workgroups, resources: { total: 0 }, diagnose: true });
    return `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB after ${workgroups} workgroups`;
  });
  console.log(`peak memory with diagnose: ${sizes.join(', ')}`);
}

export const CPU: Benchmark = {
  name: 'cpu',
  async run() {
    const runner: typeof Runner = await import(pathToFileURL(join(ROOT, 'dist/cpu.js')).href);
    measureMemory(runner);
    for (const [name, kernel] of Object.entries(CPU_KERNELS)) await measure(name, kernel, runner);
  },
};
