/** An executor on Web Workers, and the other end of it. */
import { createJobRunner, type Job, type JobReply } from './jobs.ts';
import type { ThreadExecutor } from './scheduler.ts';

export interface WorkerPool extends ThreadExecutor {
  /** Ends the workers, and fails the jobs that they have begun. A later job starts new ones. */
  close(): Promise<void>;
}

interface WorkerEvent {
  readonly data?: unknown;
  readonly message?: string;
}

interface MessageEnd {
  postMessage(message: unknown): void;
  addEventListener(type: 'message' | 'messageerror' | 'error', listener: (event: WorkerEvent) => void): void;
}

/** What the pool needs of a `Worker`. */
export interface WebWorker extends MessageEnd {
  terminate(): void;
}

export interface WebWorkerPoolOptions {
  /** The most workers to start. The default is one fewer than the machine has cores, from 1 to 4. */
  readonly threads?: number;
}

/** Answers a pool's jobs. It is all that the worker's script has to call. */
export function serveJobs(scope: MessageEnd = globalThis as unknown as MessageEnd): void {
  if (typeof scope?.addEventListener !== 'function')
    throw new TypeError('serveJobs must be called in a Web Worker, or be given a message port');
  const runJob = createJobRunner();
  scope.addEventListener('message', ({ data }) => scope.postMessage(runJob(data as Job)));
}

function defaultThreads(): number {
  const cores = (globalThis as { navigator?: { hardwareConcurrency?: number } }).navigator?.hardwareConcurrency ?? 2;
  return Math.min(Math.max(cores - 1, 1), 4);
}

interface Order {
  readonly job: Job;
  resolve(reply: JobReply): void;
  reject(cause: unknown): void;
}

/** `createWorker` starts a worker whose script calls `serveJobs()`. It is called when a job needs one. */
export function webWorkerPool(
  createWorker: () => WebWorker,
  { threads = defaultThreads() }: WebWorkerPoolOptions = {},
): WorkerPool {
  if (!Number.isInteger(threads) || threads < 1)
    throw new RangeError('the option `threads` must be a whole number from 1');
  const waiting: Order[] = [];
  /** Each live worker, and the order that it has. */
  const workers = new Map<WebWorker, Order | null>();

  function discard(worker: WebWorker, cause: Error): void {
    workers.get(worker)?.reject(cause);
    workers.delete(worker);
    worker.terminate();
  }

  function startWorker(): WebWorker {
    const worker = createWorker();
    workers.set(worker, null);
    worker.addEventListener('message', ({ data }) => {
      if (!workers.has(worker)) return;
      workers.get(worker)?.resolve(data as JobReply);
      workers.set(worker, null);
      handOut();
    });
    for (const type of ['error', 'messageerror'] as const) {
      worker.addEventListener(type, ({ message }) => {
        discard(worker, new Error(message ?? 'the worker could not be loaded'));
        handOut();
      });
    }
    return worker;
  }

  function handOut(): void {
    while (waiting.length > 0) {
      const idle = [...workers].find(([, order]) => order === null)?.[0];
      if (idle === undefined && workers.size >= threads) return;
      const order = waiting.shift() as Order;
      try {
        const worker = idle ?? startWorker();
        worker.postMessage(order.job);
        workers.set(worker, order);
      } catch (cause) {
        order.reject(cause);
      }
    }
  }

  return {
    concurrency: threads,
    run: (job) =>
      new Promise((resolve, reject) => {
        waiting.push({ job, resolve, reject });
        handOut();
      }),
    async close() {
      const cause = new Error('the pool was closed');
      for (const order of waiting.splice(0)) order.reject(cause);
      for (const worker of [...workers.keys()]) discard(worker, cause);
    },
  };
}
