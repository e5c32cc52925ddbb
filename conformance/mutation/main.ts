/** `npm run mutation -- [--count N] [--seed N] [--filter TEXT]` plants faults in the core, and counts those that tests catch. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { runIsolated, withScratchDirectory } from '@wgslc/platform/processes';
import { Random } from '../execution/random.ts';
import { bundleTests, filesIn, ROOT } from './bundle.ts';
import type { Fate } from './judge-process.ts';
import { clash, type Mutant, mutantsOf } from './mutants.ts';

const PACKAGES = ['wgsl-checker', 'wgsl-ir', 'lowering'];
const GUARDS_AND_RANGES =
  /lowering\/src\/(analysis\/|local-rewrites|rules\/(bounds|buffer-lengths|integer-arithmetic|loop-guard)|passes\/(zero-workgroup-memory|shuffle-lanes))/;

/** The least share that must be caught. */
const GOALS = { all: 0.85, guards: 0.95 };
const LONGEST_JUDGEMENT_MS = 30 * 60_000;

interface Result {
  readonly mutant: Mutant;
  readonly fate: Fate;
}

/** A uniform sample, in the order of the sources. */
function sampleOf(all: readonly Mutant[], count: number, random: Random): Mutant[] {
  const left = [...all];
  const chosen: Mutant[] = [];
  while (chosen.length < count && left.length > 0) {
    const [mutant] = left.splice(random.between(0, left.length - 1), 1);
    if (!chosen.some((other) => clash(other, mutant))) chosen.push(mutant);
  }
  return all.filter((mutant) => chosen.includes(mutant));
}

/** The first job has no mutant, so a test that fails by itself stops the run. A mutant that kills the process is caught. */
function judge(mutants: readonly Mutant[]): Promise<Result[]> {
  return withScratchDirectory(async (directory) => {
    const bundle = join(directory, 'tests.js');
    writeFileSync(bundle, await bundleTests(mutants));
    const [control, ...outcomes] = await runIsolated<number | null, Fate>([null, ...mutants.keys()], {
      entry: new URL('./judge-process.ts', import.meta.url),
      env: { WGSLC_MUTANT_BUNDLE: bundle, UPDATE_FIXTURES: '' },
      processes: 1,
      timeoutMs: LONGEST_JUDGEMENT_MS,
    });
    if (!('value' in control) || control.value !== 'survived')
      throw new Error(`the tests fail with no mutant: ${JSON.stringify(control)}`);
    const broken = outcomes.find(({ status }) => status !== 'done' && status !== 'crashed');
    if (broken !== undefined) throw new Error(`a mutant could not be judged: ${JSON.stringify(broken)}`);
    return outcomes.map((outcome, id) => ({
      mutant: mutants[id],
      fate: 'value' in outcome ? outcome.value : 'caught',
    }));
  });
}

function printShare(name: string, results: readonly Result[]): number {
  const caught = results.filter(({ fate }) => fate === 'caught').length;
  const share = results.length === 0 ? 1 : caught / results.length;
  console.log(
    `${name.padEnd(20)} ${String(caught).padStart(5)} of ${String(results.length).padEnd(5)} ${(100 * share).toFixed(1)}%`,
  );
  return share;
}

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    filter: { type: 'string', default: '' },
  },
});
const filter = values.filter === 'guards' ? GUARDS_AND_RANGES : new RegExp(values.filter);
const possible = PACKAGES.flatMap((name) => filesIn(`packages/${name}/src`, '.ts'))
  .filter((file) => filter.test(file))
  .flatMap((file) => mutantsOf(file, readFileSync(join(ROOT, file), 'utf8')));
const results = await judge(sampleOf(possible, Number(values.count), new Random(Number(values.seed))));

for (const { mutant, fate } of results)
  if (fate !== 'caught') console.log(`${mutant.file}:${mutant.line} ${fate}: ${mutant.description}`);
console.log(`\nCaught, in a sample of ${possible.length} possible mutants:`);
for (const kind of new Set(results.map(({ mutant }) => mutant.kind)))
  printShare(
    kind,
    results.filter(({ mutant }) => mutant.kind === kind),
  );
for (const name of PACKAGES)
  printShare(
    name,
    results.filter(({ mutant }) => mutant.file.includes(`/${name}/`)),
  );
const ofGuards = printShare(
  'guards and ranges',
  results.filter(({ mutant }) => GUARDS_AND_RANGES.test(mutant.file)),
);
if (printShare('all', results) < GOALS.all || ofGuards < GOALS.guards) process.exitCode = 1;
