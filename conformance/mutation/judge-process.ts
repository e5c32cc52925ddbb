/** Judges mutants in one warm process. Each gets new modules, and runs the tests that it touches until one fails. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, Script } from 'node:vm';
import { serveJobs } from '@wgslc/platform/processes';
import { SHARED_PACKAGES } from './shared-packages.ts';
import { cpuSeconds, Switches } from './switches.ts';
import { collectingInto, type Test } from './test-api.ts';

export type Fate = 'caught' | 'survived' | 'not reached';

/** A mutant that makes a test take this many times as long, and more than the least, is taken to hang. */
const PATIENCE = 20;
const LEAST_SECONDS = 1;
/** A mutant that this many seconds' worth of the quickest tests let through counts as a survivor. */
const TEST_SECONDS = 2;

const RUN = new Script('run()');
const RUN_CONTEXT = createContext();
const switches = new Switches();

interface Baseline {
  readonly position: number;
  readonly seconds: number;
  readonly felt: ReadonlySet<number>;
}

/** Only a script can be interrupted. The time-out is on the clock, so a run that a busy machine starved is tried again. */
function withinCpuSeconds(seconds: number, run: () => unknown, clockSeconds = 8 * seconds): void {
  const before = cpuSeconds();
  switches.deadline = before + seconds;
  try {
    RUN.runInContext(Object.assign(RUN_CONTEXT, { run }), { timeout: Math.ceil(clockSeconds * 1000) });
  } catch (error) {
    const isTimeOut = (error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    if (!isTimeOut || cpuSeconds() - before > seconds) throw error;
    withinCpuSeconds(seconds, run, clockSeconds * 3);
  }
}

serveJobs(async () => {
  Reflect.set(globalThis, 'mutantSwitches', switches);
  const shared = new Map<string, unknown>();
  for (const name of SHARED_PACKAGES) shared.set(name, await import(name));
  const requireOfNode = createRequire(import.meta.url);
  const makeModules = new Script(readFileSync(process.env.WGSLC_MUTANT_BUNDLE as string, 'utf8')).runInThisContext();
  const load = (): Test[] => {
    const tests: Test[] = [];
    makeModules((name: string) =>
      name === 'vitest' ? collectingInto(tests) : (shared.get(name) ?? requireOfNode(name)),
    );
    return tests;
  };

  switches.felt = new Set();
  const tests = load();
  const feltOnLoading = switches.felt;
  const baselines = tests.map((test, position): Baseline => {
    const felt = new Set<number>();
    switches.felt = felt;
    const before = cpuSeconds();
    test();
    return { position, seconds: cpuSeconds() - before, felt };
  });
  switches.felt = null;
  baselines.sort((first, second) => first.seconds - second.seconds);

  return (id: number | null): Fate => {
    const touched = baselines.filter(({ felt }) => id === null || feltOnLoading.has(id) || felt.has(id));
    if (touched.length === 0) return 'not reached';
    switches.on = id ?? -1;
    try {
      let mutated: Test[] = [];
      withinCpuSeconds(LEAST_SECONDS, () => {
        mutated = load();
      });
      let spent = 0;
      for (const { position, seconds } of touched) {
        withinCpuSeconds(Math.max(LEAST_SECONDS, PATIENCE * seconds), mutated[position]);
        spent += seconds;
        if (spent > TEST_SECONDS && id !== null) break;
      }
      return 'survived';
    } catch {
      return 'caught';
    }
  };
});
