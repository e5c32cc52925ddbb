import { type ChildProcess, spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describeEnd, describeTimeout, messageOf } from './process-end.ts';

export interface IsolationOptions {
  /** The module of the child process. It calls `serveJobs`. */
  readonly entry: URL;
  /** Handed to the child before its first job. */
  readonly setup?: unknown;
  /** Added to this process's environment. */
  readonly env?: NodeJS.ProcessEnv;
  /** For each job. */
  readonly timeoutMs: number;
  /** How many children work at once. Default: 1. */
  readonly processes?: number;
}

/** `unavailable`: the child's set-up threw. `threw`: the job did. `crashed` and `timed-out`: the child is gone. */
export type Isolated<Result> =
  | { readonly status: 'done'; readonly value: Result }
  | { readonly status: 'unavailable' | 'threw' | 'crashed' | 'timed-out'; readonly message: string };

/** Drivers leak, so a child is replaced after this many jobs. */
const JOBS_PER_PROCESS = 500;
/** Starting a process on a busy machine can take longer than a quick job may. */
const LEAST_SETUP_TIMEOUT_MS = 20_000;
const KEPT_OUTPUT_LENGTH = 2000;

/** Runs jobs in child processes, many to a process. A crash or a hang fails only the job that was running. */
export async function runIsolated<Job, Result>(
  jobs: readonly Job[],
  options: IsolationOptions,
): Promise<Isolated<Result>[]> {
  const results: Isolated<Result>[] = [];
  let next = 0;

  async function useOneChild(): Promise<void> {
    const child = new Child(options);
    try {
      const ready = await child.ask<never>(options.setup, Math.max(options.timeoutMs, LEAST_SETUP_TIMEOUT_MS));
      if (ready.status !== 'done') {
        // Another child would fare no better.
        while (next < jobs.length) results[next++] = ready;
      }
      for (let count = 0; count < JOBS_PER_PROCESS && next < jobs.length && child.alive; count++) {
        const index = next++;
        results[index] = await child.ask<Result>(jobs[index], options.timeoutMs);
      }
    } finally {
      child.end();
    }
  }

  async function work(): Promise<void> {
    while (next < jobs.length) await useOneChild();
  }

  await Promise.all(Array.from({ length: Math.min(options.processes ?? 1, jobs.length) }, work));
  return results;
}

/** The child's side of `runIsolated`: `start` takes the set-up and returns the function that does a job. */
export function serveJobs<Setup, Job, Result>(
  start: (setup: Setup) => Promise<(job: Job) => Result | Promise<Result>>,
): void {
  let run: ((job: Job) => Result | Promise<Result>) | undefined;

  async function answer(request: unknown): Promise<Isolated<Result | undefined>> {
    try {
      if (run) return { status: 'done', value: await run(request as Job) };
      run = await start(request as Setup);
      return { status: 'done', value: undefined };
    } catch (error) {
      return { status: run ? 'threw' : 'unavailable', message: messageOf(error) };
    }
  }

  process.on('message', async ({ request }: { request: unknown }) => process.send?.(await answer(request)));
  process.on('disconnect', () => process.exit());
}

class Child {
  alive = true;
  private readonly process: ChildProcess;
  private output = '';
  private settle: (outcome: Isolated<unknown>) => void = () => undefined;

  constructor(options: IsolationOptions) {
    this.process = spawn(process.execPath, nodeArguments(options.entry), {
      env: { ...process.env, ...options.env },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
      windowsHide: true,
    });
    this.process.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.output = (this.output + text).slice(-KEPT_OUTPUT_LENGTH);
    });
    this.process.on('message', (outcome) => this.settle(outcome as Isolated<unknown>));
    this.process.on('error', (error) => this.fail('crashed', `failed: ${error.message}`));
    this.process.on('close', (code, signal) => this.fail('crashed', describeEnd(code, signal)));
  }

  ask<Result>(request: unknown, timeoutMs: number): Promise<Isolated<Result>> {
    return new Promise((resolve) => {
      this.output = '';
      // A send that fails means that the process has ended, which `close` reports better.
      this.process.send?.({ request }, () => undefined);
      const timer = setTimeout(() => this.fail('timed-out', describeTimeout(timeoutMs)), timeoutMs);
      this.settle = (outcome) => {
        clearTimeout(timer);
        resolve(outcome as Isolated<Result>);
      };
    });
  }

  end(): void {
    this.alive = false;
    this.process.kill('SIGKILL');
    // A process that the driver started may hold the pipe open, which would keep this process alive.
    this.process.stderr?.destroy();
  }

  private fail(status: 'crashed' | 'timed-out', ending: string): void {
    this.end();
    this.settle({ status, message: `The driver's process ${ending}.\n${this.output}`.trim() });
  }
}

function nodeArguments(entry: URL): string[] {
  const path = fileURLToPath(entry);
  if (!path.endsWith('.ts')) return [path];
  // Only a checkout runs TypeScript, and it has tsx.
  return ['--import', pathToFileURL(createRequire(entry).resolve('tsx')).href, path];
}
