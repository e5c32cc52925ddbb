/** `createCompiler`: modules and pipelines as handles, made in the background and only once. */
import type { ParseCache } from '@wgslc/wgsl-linker';
import { asArray } from '../as-array.ts';
import { compileResult } from '../emit.ts';
import { BOOLEAN, CHECK_RULES, isList, mustBe, type OptionRule, PROJECT_RULES, recordOf } from '../option-rules.ts';
import type { CheckOptions, CompileOptions, ProjectOptions, Source } from '../options.ts';
import type { CheckResult, CompileResult } from '../results.ts';
import { Run } from '../run.ts';
import { type Cache, layeredCache, memoryCache } from './caches.ts';
import { type Handle, type ShaderModuleHandle, TaskHandle } from './handles.ts';
import type { Work } from './jobs.ts';
import { DEFAULT_KEPT_MODULES } from './module-cache.ts';
import { recordProject } from './recorded-project.ts';
import { type CompilerStats, type Executor, Scheduler, type Task, type ThreadExecutor } from './scheduler.ts';
import { snapshot } from './snapshot.ts';

export interface CompilerOptions {
  /** Where the work is done. Absent: at once, on the calling thread. */
  readonly executor?: Executor;
  /** `false` leaves the executor unused. */
  readonly allowAsync?: boolean;
  /** Where results are kept; several are asked in order. The default is a `memoryCache()`, and `false` keeps none. */
  readonly cache?: Cache | readonly Cache[] | boolean;
  /** The most checked modules that each thread keeps. The default is 4,000. Keeping few is faster if none is used again. */
  readonly keptModules?: number;
}

export interface RequestOptions {
  readonly signal?: AbortSignal;
  /** Higher goes first. The default is 0. */
  readonly priority?: number;
}

export interface ShaderModuleOptions extends CheckOptions, RequestOptions {}

type ModuleInput = ShaderModuleHandle | Source;

/** The options of `compile`. With no target, the pipeline is only validated. */
export interface PipelineRequest extends Partial<CompileOptions>, RequestOptions {
  readonly module: ModuleInput | readonly ModuleInput[];
}

type ResultFor<Request> = Request extends { readonly target: 'spirv' }
  ? CompileResult<Uint32Array>
  : Request extends { readonly target: string }
    ? CompileResult<Request['target'] extends 'msl' | 'hlsl' | 'glsl' | 'wgsl' ? string : string | Uint32Array>
    : Request extends { readonly target: object }
      ? CompileResult
      : CheckResult;

export interface Compiler {
  createShaderModule(source: Source, options?: ShaderModuleOptions): ShaderModuleHandle;
  createPipeline<const Request extends PipelineRequest>(request: Request): Handle<ResultFor<Request>>;
  createPipelineAsync<const Request extends PipelineRequest>(request: Request): Promise<ResultFor<Request>>;
  /** A handle for each request, in order. Each succeeds or fails by itself. */
  createPipelines<const Request extends PipelineRequest>(requests: Iterable<Request>): Handle<ResultFor<Request>>[];
  stats(): CompilerStats;
}

/** A longer list of requests joins the backlog. */
const MOST_SUBMITTED_AT_ONCE = 16;

function hasMethods(value: unknown, ...names: string[]): boolean {
  return (
    typeof value === 'object' && value !== null && names.every((name) => typeof Reflect.get(value, name) === 'function')
  );
}

function isExecutor(value: unknown): boolean {
  if (typeof value === 'function') return true;
  return hasMethods(value, 'run') && ((value as ThreadExecutor).concurrency ?? 1) >= 1;
}

const COMPILER_OPTIONS = recordOf({
  executor: mustBe('a function, or an object with a method `run` and a `concurrency` of at least 1', isExecutor),
  allowAsync: BOOLEAN,
  keptModules: mustBe('a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0),
  cache: mustBe(
    '`false`, an object with the methods `get` and `set`, or a list of those',
    (value) => typeof value === 'boolean' || [value].flat().every((cache) => hasMethods(cache, 'get', 'set')),
  ),
});

const REQUEST_RULES = {
  signal: mustBe('an AbortSignal', (value) => hasMethods(value, 'addEventListener', 'removeEventListener')),
  priority: mustBe('a finite number', Number.isFinite),
};

/** The values of the other options are checked with the work, which a pipeline repeats for its modules. */
const MODULE_REQUEST = recordOf({
  ...Object.fromEntries(Object.keys(CHECK_RULES).map((name) => [name, () => undefined])),
  ...PROJECT_RULES,
  ...REQUEST_RULES,
});
const PIPELINE_REQUEST = recordOf({ ...PROJECT_RULES, ...REQUEST_RULES }, { required: ['module'], allowsOthers: true });

/** The run that holds the errors, or `null` if there are none. */
function refusal(rule: OptionRule, options: unknown): Run | null {
  const run = new Run();
  return run.acceptsOptions(rule, options) ? null : run;
}

const refusedModules = new WeakMap<object, Run>();

/** A pipeline fails for the reason that one of its modules was refused. */
function refusalOfModules({ module }: PipelineRequest): Run | null {
  const refusals = asArray(module).map((input) => refusedModules.get(input as object));
  return refusals.find((run) => run !== undefined) ?? null;
}

/** A module is linked when it is made, so a pipeline's defines could not change it, and must not seem to. */
function refusalOfProject(request: PipelineRequest): Run | null {
  const name = Object.keys(PROJECT_RULES).find((key) => Reflect.get(request, key) !== undefined);
  if (name === undefined || !asArray(request.module).every((input) => TaskHandle.asModule(input))) return null;
  const run = new Run();
  const message = `the option \`${name}\` comes too late for a module that is made: give it to \`createShaderModule\``;
  run.reporter().error('invalid-option', null, message);
  return run;
}

/** What every one of the lists allows. A value that is no list is passed on, to be refused with the other options. */
function allowedByAll(lists: readonly (Iterable<string> | undefined)[]): Iterable<string> | undefined {
  const given = lists.filter((list) => list !== undefined);
  if (given.length === 0 || !given.every(isList)) return given.find((list) => !isList(list));
  const [first, ...others] = given.map((list) => [...list]);
  return first.filter((name) => others.every((other) => other.includes(name)));
}

/** Parts the options of the project, which are used up on the calling thread, from the rest. */
function splitProject<Options extends ProjectOptions>(
  given: Options,
): [ProjectOptions, Omit<Options, keyof ProjectOptions>] {
  const { files, root, packages, includeDirs, prelude, defines, dialect, ...rest } = given;
  return [{ files, root, packages, includeDirs, prelude, defines, dialect }, rest];
}

function textOrNothing(path: unknown): string | undefined {
  return typeof path === 'string' ? path : undefined;
}

/** A pipeline takes the paths and projects of its modules, and the features that they were checked against. */
function pipelineWork(request: PipelineRequest, parses: ParseCache): { work: Work; tasks: Task[] } {
  const [projectOptions, { module, signal, priority, ...options }] = splitProject(request);
  const paths = asArray(options.path);
  const modules = asArray(module).map((input, index) => {
    const made = TaskHandle.asModule(input);
    if (made !== null) return made;
    const project = recordProject(input as Source, textOrNothing(paths[index]), projectOptions, parses);
    return { source: input as Source, options: {} as CheckOptions, project, task: null };
  });
  const all = [options, ...modules.map((made) => made.options)];
  return {
    work: {
      kind: 'pipeline',
      sources: modules.map(({ source }) => source),
      projects: modules.map(({ project }) => project),
      // `options` is our own copy, and a spread that then grows is slow.
      options: Object.assign(options, {
        path: modules.map((made, index) => paths[index] ?? made.options.path),
        features: allowedByAll(all.map(({ features }) => features)),
        languageFeatures: allowedByAll(all.map(({ languageFeatures }) => languageFeatures)),
      }),
    },
    tasks: modules.map(({ task }) => task).filter((task) => task !== null),
  };
}

function cacheFor(option: CompilerOptions['cache'] = true): Cache {
  if (typeof option === 'boolean') return layeredCache(option ? [memoryCache()] : []);
  return layeredCache([option].flat());
}

/** Throws a `TypeError` for wrong options, having no result to put diagnostics in. */
export function createCompiler(compilerOptions: CompilerOptions = {}): Compiler {
  const wrong = refusal(COMPILER_OPTIONS, compilerOptions);
  if (wrong !== null) throw new TypeError(wrong.result.diagnostics[0].message);
  const { executor = null, allowAsync = true, cache, keptModules = DEFAULT_KEPT_MODULES } = compilerOptions;
  const isAsync = allowAsync && executor !== null;
  const scheduler = new Scheduler(isAsync ? executor : null, cacheFor(cache), keptModules);
  const ownTasks = new WeakSet<Task>();

  /** `work` must be a snapshot. */
  function submit(
    work: Work,
    modules: readonly Task[],
    signal: AbortSignal | undefined,
    priority: number,
  ): TaskHandle<never> {
    if (signal?.aborted) return TaskHandle.ended({ reason: signal.reason });
    // A module whose own request was aborted meanwhile will never end, and the pipeline checks it anyway.
    const awaited = modules.filter((module) => ownTasks.has(module) && module.state !== 'over');
    for (const module of awaited) scheduler.hasten(module, priority);
    const task = scheduler.submit(work, priority);
    ownTasks.add(task);
    return TaskHandle.following(scheduler, task, awaited, signal);
  }

  /** Takes what it needs of the request at once, and returns the step that submits it. */
  function prepare(
    work: Work,
    modules: readonly Task[],
    { signal, priority = 0 }: RequestOptions,
  ): () => TaskHandle<never> {
    if (signal?.aborted) return () => TaskHandle.ended({ reason: signal.reason });
    // A recorded project is already safe from the caller.
    const data = snapshot<Work>({ ...work, projects: undefined });
    if (data !== null) return () => submit({ ...data, projects: work.projects }, modules, signal, priority);
    for (const module of modules) if (ownTasks.has(module)) scheduler.finish(module);
    const result = scheduler.runUncached(work);
    return () => TaskHandle.ended({ read: () => result });
  }

  function createShaderModule(source: Source, moduleOptions: ShaderModuleOptions = {}): ShaderModuleHandle {
    const refused = refusal(MODULE_REQUEST, moduleOptions);
    if (refused !== null) {
      const handle = TaskHandle.ended({ read: () => refused.result });
      refusedModules.set(handle, refused);
      return handle;
    }
    const [projectOptions, { signal, priority, features, languageFeatures, ...rest }] = splitProject(moduleOptions);
    const project = recordProject(source, textOrNothing(rest.path), projectOptions, scheduler.modules.parses);
    const options = { ...rest, features: allowedByAll([features]), languageFeatures: allowedByAll([languageFeatures]) };
    const request = snapshot({ source, options }) ?? { source, options };
    const handle = prepare({ kind: 'module', ...request, projects: [project] }, [], moduleOptions)();
    TaskHandle.markAsModule(handle, { ...request, project });
    return handle;
  }

  function preparePipeline(request: PipelineRequest): () => Handle<never> {
    const refused = refusal(PIPELINE_REQUEST, request) ?? refusalOfModules(request) ?? refusalOfProject(request);
    if (refused !== null) return () => TaskHandle.ended<never>({ read: () => compileResult(refused, null) });
    const { work, tasks } = pipelineWork(request, scheduler.modules.parses);
    return prepare(work, tasks, request);
  }

  function createPipelines(requests: Iterable<PipelineRequest>): Handle<never>[] {
    if (!isList(requests)) throw new TypeError('`createPipelines` takes a list of requests');
    const prepared = Array.from(requests, (request) => ({
      priority: Number.isFinite(request?.priority) ? (request.priority as number) : 0,
      submit: preparePipeline(request),
    }));
    if (isAsync && prepared.length > MOST_SUBMITTED_AT_ONCE) return scheduler.backlog.add(prepared);
    return prepared.map(({ submit }) => submit());
  }

  return {
    createShaderModule,
    createPipeline: (request) => preparePipeline(request)(),
    createPipelineAsync: async (request) => preparePipeline(request)().ready,
    createPipelines,
    stats() {
      scheduler.backlog.submitUntil(Number.POSITIVE_INFINITY);
      return { ...scheduler.stats };
    },
  };
}
