/** Runs each distinct piece of work once: from a cache, on the executor, or on the thread that cannot wait for it. */
import type { CheckResult } from '../results.ts';
import { Backlog } from './backlog.ts';
import type { Cache } from './caches.ts';
import {
  type Envelope,
  type Job,
  type JobReply,
  lostOutcome,
  type Outcome,
  perform,
  readReply,
  resultOf,
  type Work,
} from './jobs.ts';
import { keyOf } from './keys.ts';
import { Mailbox } from './mailbox.ts';
import { ModuleCache } from './module-cache.ts';
import { PriorityQueue } from './priority-queue.ts';

/** The build sets this to a hash of the compiler's sources, so that no build takes another's results. */
declare const WGSLC_BUILD: string | undefined;
const BUILD = typeof WGSLC_BUILD === 'string' ? WGSLC_BUILD : 'unbundled';

/** Handing out jobs stops after this long, to let the thread do its other work. */
const SLICE_MILLISECONDS = 1;
/** A job is sent again if its worker died before it began. */
const MOST_ATTEMPTS = 8;

/** Passes each job to a function made by `createJobRunner` on some other thread, and gives back what that returns. */
export interface ThreadExecutor {
  /** How many jobs it takes at a time. The default is 1. The rest wait their turn by priority. */
  readonly concurrency?: number;
  run(job: Job): JobReply | PromiseLike<JobReply>;
}

/** Other threads, or a function that calls `task` later on this one, such as `requestIdleCallback`. */
export type Executor = ThreadExecutor | ((task: () => void) => unknown);

export interface CompilerStats {
  /** Modules parsed and checked, on all threads together. */
  checks: number;
  /** Pipelines compiled or validated. */
  compiles: number;
  /** Requests answered from a cache, or joined to an identical one in flight. */
  cacheHits: number;
}

export class Task {
  /** The result as text, once it is known. */
  text: string | null = null;
  state: 'queued' | 'sent' | 'over' = 'queued';
  priority = Number.NEGATIVE_INFINITY;
  attempts = 0;
  mailbox: Mailbox | null = null;
  /** The reply came through the mailbox, ahead of the message that repeats it. */
  isReplyRead = false;
  /** One for each handle that waits. */
  readonly listeners = new Set<() => void>();

  constructor(
    readonly key: string,
    readonly work: Work,
  ) {}
}

export class Scheduler {
  readonly stats: CompilerStats = { checks: 0, compiles: 0, cacheHits: 0 };
  readonly backlog = new Backlog();
  readonly modules = new ModuleCache();
  private readonly inFlight = new Map<string, Task>();
  private readonly queue = new PriorityQueue<Task>();
  private readonly spareMailboxes: Mailbox[] = [];
  private jobsOut = 0;
  private isDispatchDue = false;

  constructor(
    private readonly executor: Executor | null,
    private readonly cache: Cache,
    keptModules: number,
  ) {
    this.modules.mostKept = keptModules;
  }

  /** `work` must be a snapshot. */
  submit(work: Work, priority: number): Task {
    const key = BUILD + keyOf({ ...work, projects: work.projects?.map((project) => project?.key) });
    const running = this.inFlight.get(key);
    const task = running ?? new Task(key, work);
    if (running === undefined) task.text = this.cache.get(key) ?? null;
    if (running !== undefined || task.text !== null) this.stats.cacheHits++;
    if (task.text !== null) return task;
    this.inFlight.set(key, task);
    if (this.executor === null) this.runHere(task);
    else this.hasten(task, priority);
    return task;
  }

  /** For work that can be neither sent nor compared. */
  runUncached(work: Work): CheckResult {
    const checksBefore = this.modules.checks;
    const result = resultOf(work, this.modules);
    this.count(work, this.modules.checks - checksBefore);
    return result;
  }

  /** A task may stand in the queue more than once; its first turn counts. */
  hasten(task: Task, priority: number): void {
    if (task.state !== 'queued' || priority <= task.priority) return;
    task.priority = priority;
    this.queue.add(task, priority);
    this.dispatchSoon(queueMicrotask);
  }

  /** Gives the task its result before it returns. */
  finish(task: Task): void {
    if (task.text !== null) return;
    const { mailbox } = task;
    const reply = mailbox === null || mailbox.takeBack() ? null : mailbox.wait();
    task.isReplyRead = reply !== null;
    if (reply === null) this.runHere(task);
    else this.receive(task, readReply(reply));
  }

  /** Drops a task for which nobody waits, unless a worker has begun it. */
  dropIfUnwanted(task: Task): void {
    if (task.text !== null || task.listeners.size > 0) return;
    if (task.state === 'queued' || task.mailbox?.takeBack()) this.retire(task);
  }

  private retire(task: Task): void {
    task.state = 'over';
    task.mailbox = null;
    this.inFlight.delete(task.key);
  }

  private count(work: Work, checks: number): void {
    this.stats.checks += checks;
    if (work.kind === 'pipeline') this.stats.compiles++;
  }

  private runHere(task: Task): void {
    this.receive(task, perform(task.work, this.modules));
  }

  private receive(task: Task, outcome: Outcome): void {
    this.count(task.work, outcome.checks);
    this.settle(task, outcome);
  }

  private settle(task: Task, { text, isLasting }: Outcome): void {
    if (task.state === 'over') return;
    this.retire(task);
    task.text = text;
    if (isLasting) this.cache.set(task.key, text);
    for (const listener of [...task.listeners]) listener();
  }

  /** Never at once, so that a synchronous call that follows starts no thread, and priorities count within a batch. */
  private dispatchSoon(defer: (step: () => void) => unknown): void {
    if (this.isDispatchDue) return;
    this.isDispatchDue = true;
    defer(() => {
      this.isDispatchDue = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    const { executor } = this;
    if (executor === null) return;
    const concurrency = typeof executor === 'function' ? 1 : (executor.concurrency ?? 1);
    const deadline = performance.now() + SLICE_MILLISECONDS;
    while (this.jobsOut < concurrency) {
      const first = this.firstTask();
      if (first === undefined) return;
      if (performance.now() > deadline) {
        this.dispatchSoon(setTimeout);
        return;
      }
      if (this.backlog.submitOneAbove(first.priority)) continue;
      this.jobsOut++;
      void (typeof executor === 'function' ? this.runLater(executor) : this.send(executor)).then(() => {
        this.jobsOut--;
        this.dispatchSoon(queueMicrotask);
      });
    }
  }

  private firstTask(): Task | undefined {
    while (this.queue.first !== undefined && this.queue.first.state !== 'queued') this.queue.take();
    return this.queue.first;
  }

  private nextTask(): Task | undefined {
    return this.firstTask() && this.queue.take();
  }

  /** The task is chosen when its time has come, so it can be overtaken or aborted until then. */
  private async runLater(executor: (task: () => void) => unknown): Promise<void> {
    const failure = await new Promise<{ cause: unknown } | null>((resolve) => {
      const runNext = (): void => {
        const task = this.nextTask();
        if (task !== undefined) this.runHere(task);
        resolve(null);
      };
      const handOver = async (): Promise<void> => {
        const returned = await executor(runNext);
        if (typeof (returned as Partial<ThreadExecutor> | null)?.run === 'function')
          throw new Error('it makes an executor, and is not one; call it and pass what it returns');
      };
      handOver().catch((cause) => resolve({ cause }));
    });
    const task = failure && this.nextTask();
    if (task) this.settle(task, lostOutcome(task.work, failure.cause));
  }

  private async send(executor: ThreadExecutor): Promise<void> {
    const task = this.nextTask();
    if (task === undefined) return;
    const mailbox = this.spareMailboxes.pop() ?? Mailbox.create();
    mailbox?.reset();
    task.state = 'sent';
    task.mailbox = mailbox;
    task.attempts++;
    try {
      const envelope: Envelope = { work: task.work, mailbox: mailbox?.buffer, keptModules: this.modules.mostKept };
      const reply = await executor.run(envelope);
      if (typeof reply === 'string' && !task.isReplyRead) this.receive(task, readReply(reply));
      else if (task.state === 'sent') throw new Error('it gave no reply');
      if (mailbox !== null) this.spareMailboxes.push(mailbox);
    } catch (cause) {
      this.recover(task, cause);
    }
  }

  /** A worker holds several jobs when it dies. Only the one that it was running has failed. */
  private recover(task: Task, cause: unknown): void {
    if (task.state !== 'sent') return;
    const reply = task.mailbox?.read() ?? null;
    if (reply !== null) {
      this.receive(task, readReply(reply));
    } else if (task.attempts < MOST_ATTEMPTS && task.mailbox?.takeBack()) {
      task.state = 'queued';
      task.mailbox = null;
      this.queue.add(task, task.priority);
    } else {
      this.settle(task, lostOutcome(task.work, cause));
    }
  }
}
