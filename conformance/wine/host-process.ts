/** Node's side of `streams.h`. */
import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { describeEnd } from '@wgslc/platform/processes';
import type { WineCommand } from './programs.ts';

export interface Answer {
  readonly status: 'succeeded' | 'failed' | 'crashed' | 'timed-out';
  readonly message: string;
  readonly bytes: Buffer;
}

export function encodeNumber(value: number): Buffer {
  return Buffer.from(Uint32Array.of(value).buffer);
}

export function encodeString(bytes: Uint8Array): Buffer {
  return Buffer.concat([encodeNumber(bytes.length), bytes]);
}

/** The first answer in the bytes, or `null` until it is whole. */
function readAnswer(bytes: Buffer): { answer: Answer; length: number } | null {
  if (bytes.length < 8) return null;
  const messageEnd = 8 + bytes.readUInt32LE(4);
  if (bytes.length < messageEnd + 4) return null;
  const length = messageEnd + 4 + bytes.readUInt32LE(messageEnd);
  if (bytes.length < length) return null;
  const status = bytes.readInt32LE(0) < 0 ? 'failed' : 'succeeded';
  const message = bytes.toString('utf8', 8, messageEnd).trim();
  return { answer: { status, message, bytes: bytes.subarray(messageEnd + 4, length) }, length };
}

/** A Windows program that answers requests one by one. */
export class HostProcess {
  private readonly process: ChildProcessByStdio<Writable, Readable, null>;
  private unread = Buffer.alloc(0);
  private ending: Answer | null = null;
  private settle: (answer: Answer) => void = () => undefined;

  constructor({ command: [wine, ...args], env }: WineCommand) {
    // Wine's services would inherit a pipe for errors, and hold it open long after the host has gone.
    this.process = spawn(wine, args, { env: { ...process.env, ...env }, stdio: ['pipe', 'pipe', 'ignore'] });
    this.process.stdin.on('error', () => undefined);
    this.process.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    this.process.on('error', (error) => this.end('crashed', `could not be started: ${error.message}`));
    this.process.on('close', (code, signal) => this.end('crashed', describeEnd(code, signal)));
  }

  get isAlive(): boolean {
    return this.ending === null;
  }

  ask(request: readonly Uint8Array[], timeoutMs: number): Promise<Answer> {
    if (this.ending !== null) return Promise.resolve(this.ending);
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.end('timed-out', `ran past ${timeoutMs} ms`), timeoutMs);
      this.settle = (answer) => {
        clearTimeout(timer);
        resolve(answer);
      };
      this.process.stdin.write(Buffer.concat(request));
    });
  }

  end(status: 'crashed' | 'timed-out' = 'crashed', how = 'was ended'): void {
    this.ending ??= { status, message: `The Windows program ${how}.`, bytes: Buffer.alloc(0) };
    this.process.kill('SIGKILL');
    this.process.stdin.destroy();
    this.process.stdout.destroy();
    this.settle(this.ending);
  }

  private receive(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    const whole = readAnswer(this.unread);
    if (whole === null) return;
    this.unread = this.unread.subarray(whole.length);
    this.settle(whole.answer);
  }
}

/** Compilers and drivers leak. */
const JOBS_PER_PROCESS = 400;
const START_ATTEMPTS = 3;
const START_TIMEOUT_MS = 120_000;

export interface HostOptions {
  readonly command: WineCommand;
  readonly processes: number;
  /** A request that must succeed. It goes first in every process, so that a failure to start is never blamed on a job. */
  readonly trial: readonly Uint8Array[];
}

async function startHost({ command, trial }: HostOptions): Promise<HostProcess> {
  for (let attempt = 1; ; attempt++) {
    const host = new HostProcess(command);
    const { status, message } = await host.ask(trial, START_TIMEOUT_MS);
    if (status === 'succeeded') return host;
    host.end();
    if (attempt === START_ATTEMPTS) throw new Error(`${command.command[1]} does not work under Wine: ${message}`);
  }
}

/** Does jobs with a few processes, many to each. A crash or a hang fails only its job. */
export async function mapWithHosts<Job, Result>(
  jobs: readonly Job[],
  options: HostOptions,
  run: (job: Job, host: HostProcess) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  async function work(): Promise<void> {
    while (next < jobs.length) {
      const host = await startHost(options);
      try {
        for (let count = 0; count < JOBS_PER_PROCESS && next < jobs.length && host.isAlive; count++) {
          const index = next++;
          results[index] = await run(jobs[index], host);
        }
      } finally {
        host.end();
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(options.processes, jobs.length) }, work));
  return results;
}
