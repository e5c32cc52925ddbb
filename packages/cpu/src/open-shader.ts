import type { Source } from '@wgslc/compiler';
import { checkFile, type FileChecker, type Inputs, openInputs, Run } from '@wgslc/compiler/internal';
import { createProgram } from '@wgslc/pipeline';
import type { InstantiateOptions } from './api/options.ts';
import { CheckedShader } from './checked-shader.ts';
import { INSTANTIATE_OPTIONS } from './option-rules.ts';
import { DEFAULT_SUBGROUP_SIZE } from './prepare/machines.ts';

type Sources = Source | readonly Source[];

const checkForRunning: FileChecker = (run, file, settings) =>
  checkFile(run, file, { ...settings, keepsDebugging: true });

function checkPipeline(run: Run, { modules, layout }: Inputs, options: InstantiateOptions): void {
  const { entryPoint, constants, subgroupSize = DEFAULT_SUBGROUP_SIZE } = options;
  const entryPoints = entryPoint === undefined ? undefined : [entryPoint].flat();
  createProgram(modules, layout, { entryPoints, constants, defaultSubgroupSize: subgroupSize }, run.reporter());
}

/** Without `checksPipeline`, a fault of one entry point's pipeline shows only when that entry point is run. */
export function openShader(sources: Sources, options: InstantiateOptions, checksPipeline: boolean): CheckedShader {
  const run = new Run();
  const inputs = run.attempt(() =>
    run.acceptsOptions(INSTANTIATE_OPTIONS, options)
      ? openInputs(run, sources, options.layout, { ...options, dialect: options.dialect ?? 'project' }, checkForRunning)
      : null,
  );
  if (inputs !== null && checksPipeline) run.attempt(() => checkPipeline(run, inputs, options));
  return new CheckedShader(inputs, run.result, options);
}
