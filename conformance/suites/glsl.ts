/** GLSL: glslang and Mesa accept it, and it computes the right values on llvmpipe. */
import type { GlslOptions } from '@wgslc/compiler';
import { checkOutcome, type RunCase, sceneOfCase } from '../execution/index.ts';
import { checkWithGlslang, lackingMesa, runOnMesa } from '../opengl/index.ts';
import { judgeRest, type Suite, verdictOf } from '../runner/suite.ts';
import { lackingGlslang } from '../vulkan/glslang.ts';
import { compileCase, type ShaderCase, type ShaderSet } from './shader-sets.ts';

type Version = NonNullable<GlslOptions['version']>;

export function glslAccepted(set: ShaderSet, version: Version = '310 es'): Suite<ShaderCase> {
  return {
    name: `${set.name}/glsl${version === '310 es' ? '' : `/${version.replace(' ', '')}`}`,
    lacking: () => set.lacking() ?? lackingGlslang() ?? lackingMesa(),
    cases: set.cases,
    sampleEvery: set.sampleEvery * (set.name === 'fixtures' ? 1 : 4),
    judge: (cases) =>
      judgeRest(
        cases.map((source) => compileCase<ShaderCase, string>(source, { target: 'glsl', glsl: { version } })),
        async (compiled) => {
          const programs = compiled.map(({ result }) => result);
          const objections = await checkWithGlslang(programs);
          const outcomes = await runOnMesa(programs.map((program) => ({ program })));
          return outcomes.map((outcome, index) =>
            verdictOf([...objections[index], ...(outcome.status === 'ran' ? [] : [`Mesa: ${outcome.message}`])]),
          );
        },
      ),
  };
}

export function glslExecuted(set: ShaderSet<RunCase>): Suite<RunCase> {
  return {
    name: `${set.name}/glsl/llvmpipe`,
    lacking: () => set.lacking() ?? lackingMesa(),
    cases: set.cases,
    sampleEvery: set.sampleEvery === 1 ? 1 : set.sampleEvery * 3,
    judge: (cases) =>
      judgeRest(
        cases.map((source) => compileCase<RunCase, string>(source, { target: 'glsl' })),
        async (jobs) => {
          const outcomes = await runOnMesa(
            jobs.map(({ source, result }) => ({ program: result, scene: sceneOfCase(source) })),
          );
          return outcomes.map((outcome, index) => verdictOf(checkOutcome(jobs[index].source, outcome)));
        },
      ),
  };
}
