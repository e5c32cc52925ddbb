/** The CPU runner computes the right values, with `diagnose` as without, and sees no race where there is none. */
import { playOnCpu } from '../cpu/play.ts';
import { checkOutcome, type RunCase, sceneOfCase } from '../execution/index.ts';
import { type Suite, type Verdict, verdictOf } from '../runner/suite.ts';
import type { ShaderSet } from './shader-sets.ts';

function judgeOne(runCase: RunCase, diagnose: boolean): Verdict {
  const { wgsl, entryPoint, constants, subgroupSize } = runCase;
  const options = { entryPoint, constants, subgroupSize };
  const outcome = playOnCpu({ wgsl, options, scene: sceneOfCase(runCase), diagnose });
  const races = (outcome.findings ?? []).filter(({ code }) => code === 'data-race');
  return verdictOf([
    ...checkOutcome(runCase, outcome),
    ...races.map(({ line, message }) => `line ${line}: ${message}`),
  ]);
}

export function cpuExecuted(set: ShaderSet<RunCase>, diagnose: boolean): Suite<RunCase> {
  return {
    name: `${set.name}/javascript${diagnose ? '/diagnose' : ''}`,
    lacking: set.lacking,
    cases: set.cases,
    sampleEvery: set.sampleEvery * (diagnose && set.sampleEvery > 1 ? 3 : 1),
    judge: async (cases) => cases.map((each) => judgeOne(each, diagnose)),
  };
}
