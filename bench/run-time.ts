/** How long our SPIR-V runs on lavapipe, beside naga's. */
import { translate } from 'naga-wasm';
import type { Scene } from '../conformance/execution/index.ts';
import { lackingDriver, runOnVulkan } from '../conformance/vulkan/index.ts';
import { KERNELS } from './kernels.ts';
import { type Benchmark, wgslc } from './measure.ts';

const ROUNDS = 3;
const DISPATCHES = 3;
const BUFFER_FLOATS = 1 << 18;

/** Starts a process that makes the dispatches, and gives the milliseconds until it is done. */
export async function timeOf(
  code: Uint32Array,
  workgroups: number,
  dispatches = DISPATCHES,
  numbers = new Float32Array(BUFFER_FLOATS),
): Promise<number> {
  const scene: Scene = {
    buffers: [
      { group: 0, binding: 0, type: 'storage', data: new Float32Array(BUFFER_FLOATS) },
      { group: 0, binding: 1, type: 'read-only-storage', data: numbers },
    ],
    dispatch: [workgroups, 1, 1],
  };
  const jobs = Array.from({ length: dispatches }, () => ({
    program: { compute: { code, entryPoint: 'main' } },
    scene,
  }));
  const start = performance.now();
  for (const outcome of await runOnVulkan(jobs, { driver: 'lavapipe', processes: 1 }))
    if (outcome.status !== 'ran') throw new Error(outcome.message);
  return performance.now() - start;
}

export const RUN_TIME: Benchmark = {
  name: 'run-time',
  async run() {
    const lacking = lackingDriver('lavapipe');
    if (lacking !== null) {
      console.log(`run time: skipped, as it needs ${lacking}`);
      return;
    }
    for (const [name, { wgsl, workgroups }] of Object.entries(KERNELS)) {
      const codes = [
        wgslc.compile(wgsl, { target: 'spirv' }).code as Uint32Array,
        translate({ from: 'wgsl', to: 'spirv', source: wgsl }),
      ];
      // A dispatch of one workgroup shows what is spent on starting the process and making the pipeline.
      const sides = codes.map((code) => ({ code, whole: Infinity, overhead: Infinity }));
      for (let round = 0; round < ROUNDS; round++) {
        for (const side of sides) {
          side.overhead = Math.min(side.overhead, await timeOf(side.code, 1));
          side.whole = Math.min(side.whole, await timeOf(side.code, workgroups));
        }
      }
      const [ours, theirs] = sides.map(({ whole, overhead }) => (whole - overhead) / DISPATCHES);
      console.log(
        `${name}: ${(ours / theirs).toFixed(2)} times as long as naga's (${ours.toFixed(0)} ms against ${theirs.toFixed(0)} ms)`,
      );
    }
  },
};
