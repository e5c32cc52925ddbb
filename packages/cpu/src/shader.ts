import { type Inputs, recordOf } from '@wgslc/compiler/internal';
import { type Diagnostic, quote } from '@wgslc/source';
import type { Module, Stage } from '@wgslc/wgsl-ir';
import { draw } from './draw/draw.ts';
import { DRAW_OPTIONS, type Drawn, type DrawOptions } from './draw/options.ts';
import { checkResourceNames, isResource } from './host/resources.ts';
import type { Role } from './kernel.ts';
import { demand } from './option-checks.ts';
import { type InstantiateOptions, RUN_RULES, type RunOptions } from './options.ts';
import { Machines, type Target } from './prepare/machines.ts';
import type { Finding, PlainValue } from './reports.ts';
import { call } from './run/call.ts';
import { Coverage, type FileCoverage } from './run/coverage.ts';
import { DISPATCH_OPTIONS, type DispatchOptions, dispatch } from './run/dispatch.ts';
import { Execution } from './run/execution.ts';
import { choicesFor, RunError } from './run-error.ts';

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
  readonly entryPoints: readonly { readonly name: string; readonly stage: Stage }[];
  /** Calls any function. With `diagnose` and no `onFinding`, a finding is thrown. */
  call<Result = PlainValue>(name: string, args?: readonly unknown[], options?: RunOptions): Result;
  dispatch(name: string, options?: DispatchOptions): RunResult;
  /** Runs the fragment function over the whole picture, or over what the function `options.vertex` places. */
  draw(name: string, options: DrawOptions): DrawResult;
  /** What all runs so far have reached. It needs the option `coverage`. */
  coverage(): FileCoverage[];
}

const CALL_OPTIONS = recordOf(RUN_RULES);

export class CheckedShader implements Shader {
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
  readonly entryPoints: Shader['entryPoints'];
  readonly modules: readonly Module[];
  private readonly options: InstantiateOptions;
  private readonly machines: Machines | null;
  private readonly counter: Coverage | null;

  /** `inputs` is `null` after an error in the source. */
  constructor(inputs: Inputs | null, diagnostics: Diagnostic[], options: InstantiateOptions) {
    this.ok = diagnostics.every(({ severity }) => severity !== 'error');
    this.diagnostics = diagnostics;
    this.modules = inputs?.modules ?? [];
    this.entryPoints = this.modules.flatMap(({ entryPoints }) =>
      entryPoints.map(({ name, stage }) => ({ name, stage })),
    );
    this.options = options;
    this.machines = inputs && new Machines(inputs);
    this.counter = inputs !== null && options.coverage ? new Coverage(this.modules) : null;
  }

  call<Result = PlainValue>(name: string, args: readonly unknown[] = [], options: RunOptions = {}): Result {
    demand(CALL_OPTIONS, options);
    const execution = this.begin(options);
    return execution.perform(() => {
      const result = call(execution, this.target(name, 'call'), args);
      if (execution.findings.list.length > 0 && options.onFinding === undefined)
        throw RunError.of(execution.findings.list);
      return result as Result;
    });
  }

  dispatch(name: string, options: DispatchOptions = {}): RunResult {
    demand(DISPATCH_OPTIONS, options);
    const execution = this.begin(options);
    execution.perform(() => dispatch(execution, this.target(name, 'compute'), options));
    return { findings: execution.findings.list };
  }

  draw(name: string, options: DrawOptions): DrawResult {
    demand(DRAW_OPTIONS, options);
    const execution = this.begin(options);
    const vertex = options.vertex === undefined ? null : this.target(options.vertex, 'vertex');
    const drawn = execution.perform(() => draw(execution, vertex, this.target(name, 'fragment'), options));
    return { ...drawn, findings: execution.findings.list };
  }

  coverage(): FileCoverage[] {
    if (this.counter === null) throw new RunError('lines are counted only with the option `coverage` of `instantiate`');
    return this.counter.report();
  }

  target(name: string, role: Role): Target {
    for (const module of this.modules) {
      const found = module.functions.find((each) => each.name === name);
      if (found === undefined) continue;
      const stage = module.entryPoints.find((entry) => entry.function === found)?.stage;
      if (role === 'call' || stage === role) return { module, function: found, role };
      const is = stage === undefined ? 'no entry point' : `a ${stage} entry point`;
      throw new RunError(`\`${name}\` is ${is}, but a ${role} entry point is needed here`);
    }
    const choices =
      role === 'call'
        ? this.modules.flatMap(({ functions }) => functions)
        : this.entryPoints.filter(({ stage }) => stage === role);
    const names = choices.map((each) => each.name);
    const what = role === 'call' ? 'function' : `${role} entry point`;
    throw new RunError(`the shader has no ${what} ${quote(String(name))}${choicesFor(String(name), names)}`);
  }

  private begin(options: RunOptions): Execution {
    if (this.machines === null) throw RunError.of(this.diagnostics);
    checkResourceNames(options.resources ?? {}, this.modules.flatMap(({ globals }) => globals).filter(isResource));
    const own = this.options;
    return new Execution(this.machines, this.counter, {
      ...options,
      constants: { ...own.constants, ...options.constants },
      onPrint: options.onPrint ?? own.onPrint,
      subgroupSize: options.subgroupSize ?? own.subgroupSize,
      stepLimit: options.stepLimit ?? own.stepLimit,
    });
  }
}
