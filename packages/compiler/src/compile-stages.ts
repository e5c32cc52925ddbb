/** A whole compile, knowing no emitter, so that a bundle need hold only those that it uses. */

import type { Emitter, Module } from '@wgslc/wgsl-ir';
import type { FileChecker } from './check.ts';
import { compileResult, emitInputs } from './emit.ts';
import { COMPILE_RULES, isRecord, type OptionRule, recordOf } from './option-rules.ts';
import type { CompileOptions, Source } from './options.ts';
import { openInputs } from './pipeline.ts';
import type { CompileResult } from './results.ts';
import { Run } from './run.ts';
import { emitForSdl, withConventionDefaults } from './sdl3/emit.ts';

const EACH_OPTION = recordOf(COMPILE_RULES, { required: ['target'] });

export const COMPILE_OPTIONS: OptionRule = (options, name, reporter) => {
  EACH_OPTION(options, name, reporter);
  if (isRecord(options) && options.minify === true && options.target !== 'wgsl')
    reporter.error('invalid-option', null, 'the option `minify` is only for the `wgsl` target');
  if (
    isRecord(options) &&
    options.target === 'msl' &&
    options.convention === 'sdl3' &&
    isRecord(options.msl) &&
    options.msl.argumentBuffers === true
  )
    reporter.error(
      'invalid-option',
      null,
      'SDL3 binds no argument buffers, so `msl.argumentBuffers` cannot go with it',
    );
};

export type Sources = Source | readonly Source[];

export interface Stages {
  readonly optionRule: OptionRule;
  readonly checker: FileChecker;
  emitterFor(options: CompileOptions, modules: readonly Module[]): Emitter;
}

export function runStages(
  { optionRule, checker, emitterFor }: Stages,
  sources: Sources,
  options: CompileOptions,
): CompileResult {
  const run = new Run();
  const output = run.attempt(() => {
    const inputs = run.acceptsOptions(optionRule, options)
      ? openInputs(run, sources, options.layout, options, checker)
      : null;
    if (inputs === null) return null;
    const emitter = emitterFor(withConventionDefaults(options), inputs.modules);
    const isForSdl = options.convention === 'sdl3' || options.resourceCounts;
    return (isForSdl ? emitForSdl : emitInputs)(run, inputs, emitter, options);
  });
  return compileResult(run, output);
}
