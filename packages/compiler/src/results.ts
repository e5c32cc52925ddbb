/** The results of the public functions. Bad input gives `ok: false` and diagnostics, never an exception. */

import type { Diagnostic } from '@wgslc/source';
import type { CompiledBinding, CompiledEntryPoint } from '@wgslc/wgsl-ir';

export interface CheckResult {
  /** Whether no diagnostic is an error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The paths of the other files that were read. Absent in the standard dialect, which reads none. */
  dependencies?: string[];
}

/** Version 3 of the source map format. */
export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface CompileSuccess<Code extends string | Uint32Array = string | Uint32Array> extends CheckResult {
  ok: true;
  /** One translation unit with all the chosen entry points. For GLSL, it is their shaders one after another. */
  code: Code;
  /** One that has its own `code` also gets its own source map. */
  entryPoints: (CompiledEntryPoint & { sourceMap?: SourceMap })[];
  bindings: CompiledBinding[];
  sourceMap?: SourceMap;
}

/** The lists are empty. */
export interface CompileFailure extends CheckResult {
  ok: false;
  code: undefined;
  entryPoints: CompiledEntryPoint[];
  bindings: CompiledBinding[];
  sourceMap?: undefined;
}

export type CompileResult<Code extends string | Uint32Array = string | Uint32Array> =
  CompileSuccess<Code> | CompileFailure;
