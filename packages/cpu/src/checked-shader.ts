import type { CheckResult } from '@wgslc/compiler';
import { type Inputs, recordOf } from '@wgslc/compiler/internal';
import { type Diagnostic, inFile, quote } from '@wgslc/source';
import { type Module, minimumSize } from '@wgslc/wgsl-ir';
import type { DrawOptions } from './api/draw.ts';
import type { DispatchOptions, InstantiateOptions, RunOptions } from './api/options.ts';
import type { PlainValue } from './api/reports.ts';
import { choicesFor, RunError } from './api/run-error.ts';
import type { DrawResult, FileCoverage, RunResult, Shader, Test } from './api/shader.ts';
import { draw } from './draw/draw.ts';
import { DRAW_OPTIONS } from './draw/option-rules.ts';
import { checkResourceNames, isResource, type StandIn } from './host/resources.ts';
import type { Kernel, Role } from './kernel.ts';
import { demand } from './option-checks.ts';
import { RUN_RULES } from './option-rules.ts';
import { Machines, type Target } from './prepare/machines.ts';
import { call } from './run/call.ts';
import { Coverage } from './run/coverage.ts';
import { DISPATCH_OPTIONS, dispatch } from './run/dispatch.ts';
import { Execution } from './run/execution.ts';

const zeroBuffer: StandIn = ({ space, type }) => (space === 'handle' ? undefined : new Uint8Array(minimumSize(type)));

const CALL_OPTIONS = recordOf(RUN_RULES);

export class CheckedShader implements Shader {
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
  readonly dependencies: readonly string[];
  readonly tests: readonly Test[];
  readonly entryPoints: Shader['entryPoints'];
  readonly modules: readonly Module[];
  private readonly options: InstantiateOptions;
  private readonly machines: Machines | null;
  private readonly counter: Coverage | null;

  /** `inputs` is `null` after an error in the source. */
  constructor(inputs: Inputs | null, { ok, diagnostics, dependencies = [] }: CheckResult, options: InstantiateOptions) {
    this.ok = ok;
    this.dependencies = dependencies;
    this.diagnostics = diagnostics;
    this.modules = inputs?.modules ?? [];
    this.entryPoints = this.modules.flatMap(({ entryPoints, tests }) =>
      entryPoints.filter((entry) => !tests.includes(entry.function)).map(({ name, stage }) => ({ name, stage })),
    );
    this.tests = this.modules.flatMap(({ file, tests }) =>
      tests.map((test) => {
        const at = inFile(file, test);
        return { name: test.name, path: at.file.path, line: at.file.positionAt(at.start).line };
      }),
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
      execution.throwUnheardFindings();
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

  test(name: string, options: RunOptions = {}): void {
    demand(CALL_OPTIONS, options);
    const execution = this.begin(options, zeroBuffer);
    const names = this.tests.map((test) => test.name);
    if (!names.includes(name))
      throw new RunError(`the shader has no test ${quote(String(name))}${choicesFor(String(name), names)}`);
    const target = this.target(name, 'call');
    const isWorkgroup = target.module.entryPoints.some((entry) => entry.function === target.function);
    execution.perform(() => {
      if (isWorkgroup) dispatch(execution, { ...target, role: 'compute' }, {});
      else call(execution, target, []);
      execution.throwUnheardFindings();
    });
  }

  coverage(): FileCoverage[] {
    if (this.counter === null) throw new RunError('lines are counted only with the option `coverage` of `instantiate`');
    return this.counter.report();
  }

  /** Of a compute entry point. */
  kernelOf(name: string): Kernel {
    return this.begin({}).machineFor(this.target(name, 'compute')).kernel;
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

  private begin(options: RunOptions, standIn: StandIn | null = null): Execution {
    if (this.machines === null) throw RunError.of(this.diagnostics);
    checkResourceNames(options.resources ?? {}, this.modules.flatMap(({ globals }) => globals).filter(isResource));
    const own = this.options;
    return new Execution(this.machines, this.counter, standIn, {
      ...options,
      constants: { ...own.constants, ...options.constants },
      onPrint: options.onPrint ?? own.onPrint,
      subgroupSize: options.subgroupSize ?? own.subgroupSize,
      stepLimit: options.stepLimit ?? own.stepLimit,
    });
  }
}
