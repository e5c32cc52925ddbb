/** MSL: the Metal checker accepts it, and it computes the right values on the CPU. */
import type { CompileOptions, PipelineLayout } from '@wgslc/compiler';
import { ENABLE_EXTENSIONS } from '@wgslc/wgsl-ir';
import { checkExpectations, type RunCase, sceneOfCase } from '../execution/index.ts';
import { bindStage, sceneBuffers } from '../metal/bind.ts';
import {
  type Build,
  checkMetal,
  lackingMetalChecker,
  lackingMetalRunner,
  type MetalJob,
  runMetal,
} from '../metal/index.ts';
import { failed, judgeRest, PASSED, type Suite, type Verdict, verdictOf } from '../runner/suite.ts';
import { lackingCases, readCases } from '../support/cases.ts';
import { type Compiled, compileCase, type ShaderCase, type ShaderSet } from './shader-sets.ts';

async function judgeByChecker(units: { id: string; msl: string; version?: string }[]): Promise<Verdict[]> {
  return (await checkMetal(units)).map(({ ok, log }) => (ok ? PASSED : failed(log)));
}

export const METAL_ACCEPTED: Suite<{ id: string; msl: string }> = {
  name: 'metal-accepted',
  lacking: () => lackingCases('metal-accepted') ?? lackingMetalChecker(),
  cases: () => readCases('metal-accepted'),
  judge: (cases) => judgeByChecker([...cases]),
  // The checker's own tests take the whole set.
  sampleEvery: 20,
};

export function mslAccepted(set: ShaderSet): Suite<ShaderCase> {
  return {
    name: `${set.name}/msl`,
    lacking: () => set.lacking() ?? lackingMetalChecker(),
    cases: set.cases,
    sampleEvery: set.sampleEvery,
    judge: (cases) =>
      judgeRest(
        cases.map((source) => compileCase<ShaderCase, string>(source, { target: 'msl' })),
        (compiled) =>
          judgeByChecker(
            compiled.map(({ source, result }) => ({
              id: source.id,
              msl: result.code,
              version: result.entryPoints[0]?.languageVersion,
            })),
          ),
      ),
  };
}

/** A device that has the case's subgroup size, and room for any case. */
function layoutFor({ subgroupSize }: RunCase): PipelineLayout | undefined {
  if (subgroupSize === undefined) return undefined;
  const limits = {
    maxComputeInvocationsPerWorkgroup: 1024,
    maxComputeWorkgroupSizeX: 1024,
    maxComputeWorkgroupSizeY: 1024,
  };
  return {
    device: {
      features: Object.values(ENABLE_EXTENSIONS),
      limits,
      subgroupMinSize: subgroupSize,
      subgroupMaxSize: subgroupSize,
    },
  };
}

function jobOf({ source, result: { code, bindings, entryPoints } }: Compiled<RunCase, string>): MetalJob {
  const [entryPoint] = entryPoints;
  const scene = sceneOfCase(source);
  return {
    id: source.id,
    msl: code,
    entryPoint: entryPoint.nativeName,
    workgroupSize: entryPoint.workgroupSize ?? [1, 1, 1],
    dispatch: source.dispatch,
    simdWidth: source.subgroupSize,
    buffers: bindStage({ ...entryPoint, bindings }, sceneBuffers(scene), scene),
  };
}

/** Runs cases as MSL on the CPU. */
export function judgeRunsAsMsl(
  cases: readonly RunCase[],
  build: Build = 'sanitized',
  options: Partial<CompileOptions> = {},
): Promise<Verdict[]> {
  const compiled = cases.map((source) =>
    compileCase<RunCase, string>(source, { ...options, target: 'msl', layout: layoutFor(source) }),
  );
  return judgeRest(compiled, async (jobs) =>
    (await runMetal(jobs.map(jobOf), build)).map(({ ok, log, buffers }, index) => {
      if (!ok) return failed(log);
      const { source } = jobs[index];
      const after = source.buffers.map((buffer, position) => ({ ...buffer, data: buffers[position].data }));
      return verdictOf(checkExpectations(source, after));
    }),
  );
}

export function mslExecuted(set: ShaderSet<RunCase>): Suite<RunCase> {
  return {
    name: `${set.name}/msl/cpu`,
    lacking: () => set.lacking() ?? lackingMetalRunner(),
    cases: set.cases,
    sampleEvery: set.sampleEvery,
    judge: (cases) => judgeRunsAsMsl(cases),
  };
}
