import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Job, JobReply, WorkerPool } from '@wgslc/compiler';
import { inBatches } from './batches.ts';
import { BATCHES_PER_THREAD, PoolThread } from './pool-thread.ts';

export interface WorkerPoolOptions {
  /** The default leaves one core to the caller, and is from 1 to 8. */
  readonly threads?: number;
  /** The most heap that each thread may have. A job that needs more fails alone. */
  readonly heapMegabytes?: number;
  /** The most jobs that go to a thread in one message and come back together. The default is 1. More is faster in bulk. */
  readonly batchSize?: number;
}

const MOST_DEFAULT_THREADS = 8;

/** Gives each caller a turn of the event loop to itself, after a pause in which others may have the core. */
function turnTaker(): () => Promise<unknown> {
  let lastTurn: Promise<unknown> = Promise.resolve();
  return () => {
    lastTurn = lastTurn.then(() => sleep()).then(() => nextTurn());
    return lastTurn;
  };
}

/** A tie goes to the first, which is the likeliest to have started and to be warm. */
function leastBusy(threads: readonly PoolThread[]): PoolThread {
  return threads.reduce((best, thread) => (thread.batchesInHand < best.batchesInHand ? thread : best));
}

/** An executor on worker threads. They start as jobs need them, and while idle they do not keep the process alive. */
export function workerPool({
  threads = Math.min(Math.max(availableParallelism() - 1, 1), MOST_DEFAULT_THREADS),
  heapMegabytes,
  batchSize = 1,
}: WorkerPoolOptions = {}): WorkerPool {
  for (const [name, value] of Object.entries({ threads, batchSize }))
    if (!Number.isInteger(value) || value < 1)
      throw new RangeError(`the option \`${name}\` must be a whole number from 1`);
  // Starting a thread holds the caller for some milliseconds.
  const waitForTurn = turnTaker();
  const all = Array.from({ length: threads }, () => new PoolThread(heapMegabytes, waitForTurn));

  function runBatch(jobs: readonly Job[]): Promise<JobReply[]> {
    // A thread that could not start is tried again only when no other is left.
    const usable = all.filter((thread) => !thread.hasFailed);
    return leastBusy(usable.length > 0 ? usable : all).run(jobs);
  }

  return {
    concurrency: threads * BATCHES_PER_THREAD * batchSize,
    run: batchSize === 1 ? async (job) => (await runBatch([job]))[0] : inBatches(batchSize, runBatch),
    async close() {
      await Promise.all(all.map((thread) => thread.close()));
    },
  };
}
