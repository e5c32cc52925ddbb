/** MSL: the Metal checker accepts it, it links, and it computes the right values on the CPU. */
import { createHash } from 'node:crypto';
import type { CompileOptions, PipelineLayout } from '@wgslc/compiler';
import { ENABLE_EXTENSIONS } from '@wgslc/wgsl-ir';
import { checkExpectations, type RunCase, sceneOfCase } from '../execution/index.ts';
import { bindStage, sceneBuffers } from '../metal/bind.ts';
import {
  type Build,
  checkMetal,
  lackingMetalChecker,
  lackingMetalLinker,
  lackingMetalRunner,
  linkMetal,
  type MetalJob,
  type MetalRun,
  runMetal,
} from '../metal/index.ts';
import { failed, isVerdict, judgeRest, PASSED, type Suite, type Verdict, verdictOf } from '../runner/suite.ts';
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

/** The outputs go into one library, so all of them fail if any two clash. */
export function mslLinked(set: ShaderSet): Suite<ShaderCase> {
  return {
    name: `${set.name}/msl/linked`,
    lacking: () => set.lacking() ?? lackingMetalLinker(),
    cases: set.cases,
    sampleEvery: set.sampleEvery,
    judge: (cases) =>
      judgeRest(
        cases.map((source, index) =>
          compileCase<ShaderCase, string>(source, { target: 'msl', msl: { entryPointPrefix: `shader${index}_` } }),
        ),
        async (compiled) => {
          const { ok, log } = await linkMetal(
            compiled.map(({ source, result }) => ({ id: source.id, msl: result.code })),
          );
          return compiled.map(() => (ok ? PASSED : failed(log)));
        },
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

function verdictOfRun(source: RunCase, { ok, log, buffers }: MetalRun): Verdict {
  if (!ok) return failed(log);
  const after = source.buffers.map((buffer, position) => ({ ...buffer, data: buffers[position].data }));
  return verdictOf(checkExpectations(source, after));
}

/** A way to compile to MSL and to build that. */
export interface MslConfiguration {
  /** The end of a suite's name. */
  readonly name: string;
  readonly build: Build;
  readonly options?: Partial<CompileOptions>;
}

const SANITIZED: MslConfiguration = { name: 'cpu', build: 'sanitized' };

export const MSL_CONFIGURATIONS: readonly MslConfiguration[] = [
  SANITIZED,
  { name: 'optimized', build: 'optimized' },
  { name: 'optimized/workarounds', build: 'optimized', options: { workarounds: 'all' } },
  { name: 'optimized/argument-buffers', build: 'optimized', options: { msl: { argumentBuffers: true } } },
];

/** `npm test` takes this many times fewer cases of a large set for an optimized build. */
const OPTIMIZED_THINNING = 23;

/**
 * Runs cases as MSL on the CPU. An option often changes nothing in an output, so `known` keeps each verdict by the case
 * and its output, for the next configuration.
 */
export function judgeRunsAsMsl(
  cases: readonly RunCase[],
  { build, options }: MslConfiguration = SANITIZED,
  known = new Map<string, Verdict>(),
): Promise<Verdict[]> {
  const open = cases.map((source) => {
    const compiled = compileCase<RunCase, string>(source, { ...options, target: 'msl', layout: layoutFor(source) });
    if (isVerdict(compiled)) return compiled;
    const { code, bindings, entryPoints } = compiled.result;
    const described = JSON.stringify([build, source, code, bindings, entryPoints]);
    const key = createHash('sha256').update(described).digest('base64');
    return known.get(key) ?? { ...compiled, key };
  });
  return judgeRest(open, async (jobs) =>
    (await runMetal(jobs.map(jobOf), build)).map((run, index) => {
      const verdict = verdictOfRun(jobs[index].source, run);
      known.set(jobs[index].key, verdict);
      return verdict;
    }),
  );
}

/** A suite for each configuration. They share their cases, and their lists of those that do not pass. */
export function mslExecuted(set: ShaderSet<RunCase>): Suite<RunCase>[] {
  const known = new Map<string, Verdict>();
  let cases: RunCase[] | undefined;
  return MSL_CONFIGURATIONS.map((configuration) => ({
    name: `${set.name}/msl/${configuration.name}`,
    listName: `${set.name}/msl/${SANITIZED.name}`,
    lacking: () => set.lacking() ?? lackingMetalRunner(),
    cases() {
      cases ??= set.cases();
      return cases;
    },
    sampleEvery:
      set.sampleEvery * (configuration.build === 'optimized' && set.sampleEvery > 1 ? OPTIMIZED_THINNING : 1),
    judge: (chosen) => judgeRunsAsMsl(chosen, configuration, known),
  }));
}
