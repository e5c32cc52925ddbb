/** SPIR-V: the validators accept it, and it computes the right values on the Vulkan drivers. */
import { checkOutcome, type RunCase, sceneOfCase } from '../execution/index.ts';
import { apart, judgeRest, type Suite, type Verdict, verdictOf } from '../runner/suite.ts';
import {
  type Driver,
  lackingCurrentSpirvVal,
  lackingDriver,
  lackingSpirvVal,
  lackingValidationLayer,
  programOf,
  runOnVulkan,
  validateWithLayer,
  validateWithSpirvVal,
} from '../vulkan/index.ts';
import { compileCase, type ShaderCase, type ShaderSet } from './shader-sets.ts';

const SUBGROUP_SIZES: Readonly<Record<Driver, number>> = { lavapipe: 8, 'current-lavapipe': 8, swiftshader: 4 };

export function spirvAccepted(set: ShaderSet, version?: '1.0'): Suite<ShaderCase> {
  return {
    name: `${set.name}/spirv${version ? `/${version}` : ''}`,
    lacking: () => set.lacking() ?? lackingSpirvVal() ?? lackingCurrentSpirvVal() ?? lackingValidationLayer(),
    cases: set.cases,
    sampleEvery: set.sampleEvery,
    judge: (cases) =>
      judgeRest(
        cases.map((source) => compileCase<ShaderCase, Uint32Array>(source, { target: 'spirv', spirv: { version } })),
        async (compiled) => {
          const modules = compiled.map(({ result }) => result.code);
          const objections = [
            await validateWithSpirvVal(modules),
            await validateWithSpirvVal(modules, { isCurrent: true }),
            await validateWithLayer(modules),
          ];
          return modules.map((_, index) => verdictOf(objections.flatMap((list) => list[index] ?? [])));
        },
      ),
  };
}

export function judgeRunsAsSpirv(cases: readonly RunCase[], driver: Driver): Promise<Verdict[]> {
  const compiled = cases.map((source) =>
    (source.subgroupSize ?? SUBGROUP_SIZES[driver]) === SUBGROUP_SIZES[driver]
      ? compileCase<RunCase, Uint32Array>(source, { target: 'spirv' })
      : apart('it is for another subgroup size'),
  );
  return judgeRest(compiled, async (jobs) => {
    const outcomes = await runOnVulkan(
      jobs.map(({ source, result }) => ({ program: programOf(result), scene: sceneOfCase(source) })),
      { driver },
    );
    return outcomes.map((outcome, index) =>
      outcome.status === 'unsupported' ? apart(outcome.message) : verdictOf(checkOutcome(jobs[index].source, outcome)),
    );
  });
}

export function spirvExecuted(set: ShaderSet<RunCase>, driver: Driver): Suite<RunCase> {
  return {
    name: `${set.name}/spirv/${driver}`,
    lacking: () => set.lacking() ?? lackingDriver(driver),
    cases: set.cases,
    sampleEvery: set.sampleEvery,
    judge: (cases) => judgeRunsAsSpirv(cases, driver),
  };
}
