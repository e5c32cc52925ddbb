import type { CheckOptions, Source } from '../options.ts';
import type { CheckResult } from '../results.ts';
import { listenForAbort } from './abort.ts';
import type { RecordedProject } from './recorded-project.ts';
import { parseResult } from './result-text.ts';
import type { Scheduler, Task } from './scheduler.ts';

export interface Handle<Result> {
  /** Whether `result()` would return, or throw, at once. */
  readonly isReady: boolean;
  /** Rejects only if the request is aborted. A wrong shader gives a result whose `ok` is false. */
  readonly ready: Promise<Result>;
  /** Stalls until the result is there. Throws the signal's reason if the request was aborted first. */
  result(): Result;
}

/** Only `createShaderModule` makes these. */
export type ShaderModuleHandle = Handle<CheckResult>;

export interface ModuleRequest {
  readonly source: Source;
  readonly options: CheckOptions;
  readonly project: RecordedProject | null;
}

type Ending = { readonly read: () => CheckResult } | { readonly reason: unknown };

/** One caller's interest in a task, which other handles may share. */
export class TaskHandle<Result extends CheckResult> implements Handle<Result> {
  #ending: Ending | null = null;
  #result: Result | null = null;
  #ready: Promise<Result> | null = null;
  #onEnd: (() => void) | null = null;
  #force: () => void = () => undefined;
  #task: Task | null = null;
  #module: ModuleRequest | null = null;

  static ended<Result extends CheckResult>(ending: Ending): TaskHandle<Result> {
    const handle = new TaskHandle<Result>();
    handle.#ending = ending;
    return handle;
  }

  /** The handle is ready when the task is, and the tasks of `modules` too. */
  static following<Result extends CheckResult>(
    scheduler: Scheduler,
    task: Task,
    modules: readonly Task[],
    signal: AbortSignal | undefined,
  ): TaskHandle<Result> {
    const handle = new TaskHandle<Result>();
    const tasks = [...modules, task];
    const end = (ending: Ending): void => {
      stopListening?.();
      for (const awaited of tasks) awaited.listeners.delete(onSettled);
      for (const awaited of tasks) scheduler.dropIfUnwanted(awaited);
      handle.#ending = ending;
      handle.#task = null;
      handle.#force = () => undefined;
      handle.#onEnd?.();
    };
    const onAbort = (): void => end({ reason: signal?.reason });
    const onSettled = (): void => {
      const { text } = task;
      if (text !== null && modules.every((module) => module.text !== null)) end({ read: () => parseResult(text) });
    };
    handle.#task = task;
    handle.#force = () => {
      for (const awaited of tasks) scheduler.finish(awaited);
    };
    for (const awaited of tasks) awaited.listeners.add(onSettled);
    const stopListening = signal && listenForAbort(signal, onAbort);
    onSettled();
    return handle;
  }

  static markAsModule(handle: TaskHandle<CheckResult>, request: ModuleRequest): void {
    handle.#module = request;
  }

  /** What a module's handle was made from, and its task if that is not over. `null` for any other value. */
  static asModule(value: unknown): (ModuleRequest & { readonly task: Task | null }) | null {
    if (!(value instanceof TaskHandle) || value.#module === null) return null;
    return { ...value.#module, task: value.#task };
  }

  get isReady(): boolean {
    return this.#ending !== null;
  }

  /** Made on demand, so that an abort rejects no promise that nobody holds. */
  get ready(): Promise<Result> {
    this.#ready ??= new Promise<void>((resolve) => {
      if (this.isReady) resolve();
      else this.#onEnd = resolve;
    }).then(() => this.result());
    return this.#ready;
  }

  result(): Result {
    this.#force();
    const ending = this.#ending as Ending;
    if ('reason' in ending) throw ending.reason;
    this.#result ??= ending.read() as Result;
    return this.#result;
  }
}
