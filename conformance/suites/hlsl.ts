/** HLSL: Microsoft's compilers accept it, and what they make of it computes the right values. */
import type { CompileOptions, CompileSuccess } from '@wgslc/compiler';
import { compileWithFxc, direct3DJobOf, fxcJobsOf, lackingDirect3D, runOnDirect3D } from '../d3d11/index.ts';
import { compileWithDxc, dxcJobsOf } from '../dxc/index.ts';
import { runAsDxil } from '../dxil/index.ts';
import { checkOutcome, type Outcome, type RunCase, sceneOfCase } from '../execution/index.ts';
import { judgeRest, type Suite, verdictOf } from '../runner/suite.ts';
import { type CompilerJob, lackingHlslCompilers } from '../wine/index.ts';
import { type Compiled, compileCase, type ShaderCase, type ShaderSet } from './shader-sets.ts';

interface Judge {
  readonly options: CompileOptions;
  /** How many times slower than the other targets' tools it is, which thins the sample of `npm test`. */
  readonly slowness: number;
}

interface Compiler extends Judge {
  jobsOf(result: CompileSuccess<string>): CompilerJob[];
  compile(jobs: readonly CompilerJob[]): Promise<{ status: string; message: string }[]>;
}

interface Runner extends Judge {
  lacking(): string | null;
  run(cases: readonly Compiled<RunCase, string>[]): Promise<Outcome[]>;
}

const FOR_DXC: CompileOptions = { target: 'hlsl' };
const FOR_FXC: CompileOptions = { target: 'hlsl', hlsl: { shaderModel: '5.0' } };

/** FXC takes about a minute over one shader of `real`. */
const LONGEST_FXC_MS = 600_000;

const COMPILERS = {
  dxc: { options: FOR_DXC, slowness: 3, jobsOf: dxcJobsOf, compile: compileWithDxc },
  fxc: {
    options: FOR_FXC,
    slowness: 7,
    jobsOf: fxcJobsOf,
    compile: (jobs) => compileWithFxc(jobs, { timeoutMs: LONGEST_FXC_MS }),
  },
} satisfies Record<string, Compiler>;

const RUNNERS = {
  dxil: {
    options: FOR_DXC,
    slowness: 3,
    lacking: lackingHlslCompilers,
    run: (cases) =>
      runAsDxil(
        cases.map(({ source, result }) => ({
          shader: result,
          scene: sceneOfCase(source),
          waveSize: source.subgroupSize,
        })),
      ),
  },
  d3d11: {
    options: FOR_FXC,
    slowness: 9,
    lacking: lackingDirect3D,
    run: (cases) => runOnDirect3D(cases.map(({ source, result }) => direct3DJobOf(result, sceneOfCase(source)))),
  },
} satisfies Record<string, Runner>;

/** Shader model 5.0 has none of these extensions. */
const NOT_FOR_FXC = /\benable\b[^;]*\b(f16|subgroups|atomic_vec2u_min_max)\b/;

function casesOf<OfCase extends ShaderCase>(set: ShaderSet<OfCase>, { options }: Judge): OfCase[] {
  return set.cases().filter(({ wgsl }) => options !== FOR_FXC || !NOT_FOR_FXC.test(wgsl));
}

function sampleOf({ sampleEvery }: ShaderSet, { slowness }: Judge): number {
  return sampleEvery === 1 ? 1 : slowness * sampleEvery;
}

export function hlslAccepted(set: ShaderSet, compilerName: keyof typeof COMPILERS): Suite<ShaderCase> {
  const compiler: Compiler = COMPILERS[compilerName];
  return {
    name: `${set.name}/hlsl/${compilerName}`,
    lacking: () => set.lacking() ?? lackingHlslCompilers(),
    cases: () => casesOf(set, compiler),
    // FXC takes minutes over `real`.
    sampleEvery: compilerName === 'fxc' && set.name === 'real' ? 13 : sampleOf(set, compiler),
    judge: (cases) =>
      judgeRest(
        cases.map((source) => compileCase<ShaderCase, string>(source, compiler.options)),
        async (compiled) => {
          const jobs = compiled.map(({ result }) => compiler.jobsOf(result));
          const verdicts = await compiler.compile(jobs.flat());
          return jobs.map(({ length }) =>
            verdictOf(
              verdicts
                .splice(0, length)
                .flatMap(({ status, message }) => (status === 'accepted' ? [] : `${status}: ${message}`)),
            ),
          );
        },
      ),
  };
}

export function hlslExecuted(set: ShaderSet<RunCase>, runnerName: keyof typeof RUNNERS): Suite<RunCase> {
  const runner: Runner = RUNNERS[runnerName];
  return {
    name: `${set.name}/hlsl/${runnerName}`,
    lacking: () => set.lacking() ?? runner.lacking(),
    cases: () => casesOf(set, runner),
    // Those programs were made for DXC's optimizer, so it gets more of them than the other targets do.
    sampleEvery: set.name === 'optimizer' ? 600 : sampleOf(set, runner),
    judge: (cases) =>
      judgeRest(
        cases.map((source) => compileCase<RunCase, string>(source, runner.options)),
        async (compiled) =>
          (await runner.run(compiled)).map((outcome, index) =>
            verdictOf(checkOutcome(compiled[index].source, outcome)),
          ),
      ),
  };
}
