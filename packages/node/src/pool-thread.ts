/** One thread of `workerPool()`. Each has a Tinypool to itself, since a Tinypool starts all its threads in one step. */
import type { Job, JobReply } from '@wgslc/compiler';
import { Tinypool } from 'tinypool';

/** With a few batches in hand, a thread does not stand idle while the caller's thread is busy. */
export const BATCHES_PER_THREAD = 4;
/** Most of what a compile allocates dies with it, and in a roomy nursery it is never copied. */
const NURSERY_MEGABYTES = 192;

/** A thread may die meanwhile. Node.js then calls a method that Tinypool's wrapper of it lacks. */
async function destroy(pool: Tinypool): Promise<void> {
  for (const thread of pool.threads) Object.assign(thread, { removeListener: () => undefined });
  await pool.destroy().catch(() => undefined);
}

export class PoolThread {
  batchesInHand = 0;
  /** Its last start failed. */
  hasFailed = false;
  private started: Promise<Tinypool> | null = null;
  private running: Tinypool | null = null;
  private readonly startFailures = new WeakMap<Tinypool, unknown>();

  constructor(
    private readonly heapMegabytes: number | undefined,
    private readonly waitForTurn: () => Promise<unknown>,
  ) {}

  async run(jobs: readonly Job[]): Promise<JobReply[]> {
    this.batchesInHand++;
    try {
      return await this.runOn(await this.pool(), jobs);
    } finally {
      this.batchesInHand--;
    }
  }

  async close(): Promise<void> {
    const closing = this.started;
    this.forget();
    this.hasFailed = false;
    await closing?.then(destroy, () => undefined);
  }

  private async pool(): Promise<Tinypool> {
    this.started ??= this.start();
    const { started } = this;
    try {
      return await started;
    } catch (cause) {
      if (this.started === started) this.markAsFailed();
      throw cause;
    }
  }

  private async start(): Promise<Tinypool> {
    this.hasFailed = false;
    await this.waitForTurn();
    const pool = new Tinypool({
      filename: new URL('./pool-worker.js', import.meta.url).href,
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker: BATCHES_PER_THREAD,
      resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES, maxOldGenerationSizeMb: this.heapMegabytes },
      // The process's own flags, such as `--input-type`, may make no sense for a worker.
      execArgv: [],
    });
    // A thread that dies while idle has failed no job.
    pool.on('error', (cause) => this.giveUpIfEmpty(pool, cause));
    this.running = pool;
    await this.waitForTurn();
    return pool;
  }

  private async runOn(pool: Tinypool, jobs: readonly Job[]): Promise<JobReply[]> {
    try {
      return await pool.run(jobs);
    } catch (cause) {
      this.giveUpIfEmpty(pool, cause);
      throw this.startFailures.get(pool) ?? cause;
    }
  }

  /** A thread that has failed to start is not replaced, and queued jobs would wait for ever. */
  private giveUpIfEmpty(pool: Tinypool, cause: unknown): void {
    if (pool.threads.length > 0) return;
    if (this.running === pool) this.markAsFailed();
    this.startFailures.set(pool, this.startFailures.get(pool) ?? cause);
    void destroy(pool);
  }

  private markAsFailed(): void {
    this.forget();
    this.hasFailed = true;
  }

  /** The next job starts a new thread. */
  private forget(): void {
    this.started = null;
    this.running = null;
  }
}
