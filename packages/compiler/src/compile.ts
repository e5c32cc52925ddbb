import { checkFile, type FileChecker } from './check.ts';
import { COMPILE_OPTIONS, runStages, type Sources } from './compile-stages.ts';
import type { CompileOptions } from './options.ts';
import type { CompileResult } from './results.ts';
import { emitterFor } from './targets.ts';

/** Checks the sources, specializes them for the layout, and writes the chosen entry points for the target. */
export function compile(
  sources: Sources,
  options: CompileOptions & { readonly target: 'spirv' },
): CompileResult<Uint32Array>;
export function compile(
  sources: Sources,
  options: CompileOptions & { readonly target: 'msl' | 'hlsl' | 'glsl' | 'wgsl' },
): CompileResult<string>;
export function compile(sources: Sources, options: CompileOptions): CompileResult;
export function compile(sources: Sources, options: CompileOptions): CompileResult {
  return compileWith(checkFile, sources, options);
}

export function compileWith(checker: FileChecker, sources: Sources, options: CompileOptions): CompileResult {
  return runStages({ optionRule: COMPILE_OPTIONS, checker, emitterFor }, sources, options);
}
