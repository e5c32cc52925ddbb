/**
 * `--watch`. It polls, which unlike the systems' notifications works alike on network drives, in containers, and with
 * editors that save by renaming.
 */
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CallError, stampOf } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { report } from '../report.ts';
import type { Plan } from './plan.ts';
import type { Built } from './run-build.ts';
import type { Unit } from './unit.ts';

const SHORTEST_PAUSE_MILLISECONDS = 150;
/** A large tree is polled less often, so that watching takes about a tenth of a core at most. */
const PAUSE_PER_POLL_TIME = 9;

/** Many units share their modules, so each path is looked at once in a poll. */
function freshnessTest(): (built: Built | undefined) => built is Built {
  const stamps = new Map<string, string>();
  const isUnchanged = ([path, stamp]: [string, string]): boolean => {
    if (!stamps.has(path)) stamps.set(path, stampOf(path));
    return stamps.get(path) === stamp;
  };
  return (built): built is Built =>
    built !== undefined && [...built.stamps].every(isUnchanged) && built.written.every((path) => existsSync(path));
}

export async function watch(
  flags: CompileFlags,
  makePlan: () => Plan,
  build: (plan: Plan, built: Map<Unit, Built>) => Promise<unknown>,
): Promise<never> {
  /** By the unit as JSON, since each poll makes the plan anew. */
  let known = new Map<string, Built>();
  let lastFault = '';
  for (;;) {
    const start = Date.now();
    let pollTime = 0;
    try {
      const plan = makePlan();
      const isFresh = freshnessTest();
      const built = new Map<Unit, Built>();
      for (const unit of plan.units) {
        const earlier = known.get(JSON.stringify(unit));
        if (isFresh(earlier)) built.set(unit, earlier);
      }
      pollTime = Date.now() - start;
      if (built.size < plan.units.length) await build(plan, built);
      known = new Map([...built].map(([unit, outcome]) => [JSON.stringify(unit), outcome]));
      lastFault = '';
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      if (error.message !== lastFault) report([error.diagnostic], error.files, flags);
      lastFault = error.message;
    }
    await sleep(Math.max(SHORTEST_PAUSE_MILLISECONDS, PAUSE_PER_POLL_TIME * pollTime));
  }
}
