import type { Source } from '@wgslc/compiler';
import { type Inputs, openInputs, Run } from '@wgslc/compiler/internal';
import { createProgram } from '@wgslc/pipeline';
import { INSTANTIATE_OPTIONS, type InstantiateOptions } from './options.ts';
import { DEFAULT_SUBGROUP_SIZE } from './prepare/machines.ts';
import { CheckedShader, type Shader } from './shader.ts';

type Sources = Source | readonly Source[];

function checkPipeline(run: Run, { modules, layout }: Inputs, options: InstantiateOptions): void {
  const { entryPoint, constants, subgroupSize = DEFAULT_SUBGROUP_SIZE } = options;
  const entryPoints = entryPoint === undefined ? undefined : [entryPoint].flat();
  createProgram(modules, layout, { entryPoints, constants, defaultSubgroupSize: subgroupSize }, run.reporter());
}

/** Without `checksPipeline`, a fault of one entry point's pipeline shows only when that entry point is run. */
export function openShader(sources: Sources, options: InstantiateOptions, checksPipeline: boolean): CheckedShader {
  const run = new Run();
  const inputs = run.attempt(() =>
    run.acceptsOptions(INSTANTIATE_OPTIONS, options) ? openInputs(run, sources, options.layout, options) : null,
  );
  if (inputs !== null && checksPipeline) run.attempt(() => checkPipeline(run, inputs, options));
  return new CheckedShader(inputs, run.result.diagnostics, options);
}

/** Checks the sources as `compile` does, and gives a shader that runs on the CPU. Bad input gives `ok: false`. */
export function instantiate(sources: Sources, options: InstantiateOptions = {}): Shader {
  return openShader(sources, options, true);
}
