import type { Diagnostic } from '@wgslc/source';
import type { Stage } from '@wgslc/wgsl-ir';
import type { Drawn, DrawOptions } from './draw.ts';
import type { DispatchOptions, RunOptions } from './options.ts';
import type { Finding, PlainValue } from './reports.ts';

export interface Test {
  readonly name: string;
  readonly path: string | undefined;
  readonly line: number;
}

/** How often the lines and functions of one file have run. */
export interface FileCoverage {
  path: string | undefined;
  /** Each line on which a statement starts, in order. */
  lines: { line: number; count: number }[];
  functions: { name: string; line: number; count: number }[];
}

export interface RunResult {
  /** Empty without `diagnose`. */
  findings: Finding[];
}

export interface DrawResult extends RunResult, Drawn {}

/** A checked shader. Its methods throw a `RunError` where they cannot run, or cannot finish. */
export interface Shader {
  /** Whether no diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
  /** The paths of the other files that were read. */
  readonly dependencies: readonly string[];
  /** The functions marked `@test`. */
  readonly tests: readonly Test[];
  readonly entryPoints: readonly { readonly name: string; readonly stage: Stage }[];
  /** Calls any function. With `diagnose` and no `onFinding`, a finding is thrown. */
  call<Result = PlainValue>(name: string, args?: readonly unknown[], options?: RunOptions): Result;
  dispatch(name: string, options?: DispatchOptions): RunResult;
  /** Runs the fragment function over the whole picture, or over what the function `options.vertex` places. */
  draw(name: string, options: DrawOptions): DrawResult;
  /** Runs a test, and throws if it fails. A buffer that is not given holds zeros. */
  test(name: string, options?: RunOptions): void;
  /** What all runs so far have reached. It needs the option `coverage`. */
  coverage(): FileCoverage[];
}
