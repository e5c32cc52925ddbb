/** 500 shaders under Bazel, with workers and with a process for each. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lackingBazel, Workspace } from '../packages/cli/test/bazel-workspace.ts';
import { type Benchmark, median, milliseconds } from './measure.ts';

const ROUNDS = 3;

export const BAZEL: Benchmark = {
  name: 'bazel',
  run() {
    const lacking = lackingBazel();
    if (lacking !== null) {
      console.log(`bazel: skipped, as it needs ${lacking}`);
      return;
    }
    const home = mkdtempSync(join(tmpdir(), 'wgslc-bench-'));
    const workspace = new Workspace(home, 500);
    let serial = 0;
    const rebuildAll = (strategy: string): number => {
      workspace.write('shaders/light.wesl', `fn light(x: f32) -> f32 { return x * ${++serial}; }\n`);
      // Each build starts its own workers.
      return milliseconds(() => {
        const { status, log } = workspace.build(`--strategy=Wgslc=${strategy}`, '--worker_quit_after_build');
        if (status !== 0) throw new Error(log);
      });
    };
    rebuildAll('worker');
    const rounds = Array.from({ length: ROUNDS }, () => [rebuildAll('worker'), rebuildAll('local')]);
    workspace.close();
    rmSync(home, { recursive: true });
    const [workers, processes] = [0, 1].map((side) => median(rounds.map((round) => round[side])) / 1000);
    const times = `${workers.toFixed(1)} s against ${processes.toFixed(1)} s`;
    console.log(
      `bazel: ${(processes / workers).toFixed(1)} times as fast with workers as with a process each (${times})`,
    );
  },
};
