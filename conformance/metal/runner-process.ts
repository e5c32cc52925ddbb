/** Node's side of the runner's pipes. `runtime/channel.h` is the other side. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { encodeInvocation, HostFault, type Invocation, withLength } from './invocation.ts';

export interface Invoked {
  /** The result of each listed invocation, one after another. */
  readonly outputs: Buffer;
  /** For each listed invocation, 1 if it was a helper or was discarded. */
  readonly helpers: Buffer;
  /** The contents of the resources afterwards. */
  readonly contents: readonly Buffer[];
}

/** Answers a batch of the shader's sampling calls with 16 bytes for each. */
export type TextureUnit = (calls: Buffer) => Promise<Uint8Array>;

/** The shader did something that Metal leaves undefined, or ran out of time. The message is the runner's log. */
export class ShaderFault extends Error {}

const MESSAGES = ['samplings', 'output', 'succeeded', 'failed'] as const;

const SANITIZER_OPTIONS = {
  ASAN_OPTIONS: 'detect_leaks=0:detect_stack_use_after_return=0:detect_odr_violation=0:print_legend=0',
  UBSAN_OPTIONS: 'print_stacktrace=1',
};

/** Leaves out the sanitizers' map of memory and the runner's own frames. */
function tidyReport(log: string): string {
  return (
    log
      .replace(/^Shadow bytes around.*/ms, '')
      .replace(/^ +#\d+ .*(__launch|__metal_invoke|_Function_handler|Fiber::|\/runner-).*\n/gm, '')
      // UBSan finds this fault, but then fails to print a number of 16 bits.
      .replace(/^.*unexpected floating point bit width.*/m, 'error: a half is outside the range of an integer type')
  );
}

/** The log of a job that threw. Any other error is the harness's own, and is thrown again. */
export function logOfFault(error: unknown): string {
  if (error instanceof ShaderFault) return error.message;
  if (error instanceof HostFault) return `error: ${error.message}\n`;
  throw error;
}

/** Runs the shaders of one module, a job at a time. */
export class RunnerProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly chunks: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);
  private errors = '';

  constructor(runner: string, module: string) {
    this.child = spawn(runner, [module], { env: { PATH: process.env.PATH, ...SANITIZER_OPTIONS } });
    this.chunks = this.child.stdout[Symbol.asyncIterator]();
    const note = (text: unknown): void => {
      this.errors += String(text);
    };
    this.child.stderr.on('data', note);
    this.child.stdin.on('error', note);
    this.child.on('error', note);
  }

  async invoke(invocation: Invocation, textureUnit?: TextureUnit): Promise<Invoked> {
    this.child.stdin.write(withLength(encodeInvocation(invocation)));
    const outputs: Buffer[] = [];
    let samplingError: unknown;
    while (true) {
      const header = await this.read(8);
      const bytes = await this.read(header.readUInt32LE(4));
      const kind = MESSAGES[header.readUInt32LE(0)];
      if (kind === 'succeeded') return { outputs: outputs[0], helpers: outputs[1], contents: outputs.slice(2) };
      if (kind === 'failed') throw samplingError ?? new ShaderFault(tidyReport(bytes.toString()));
      if (kind === 'output') {
        outputs.push(bytes);
        continue;
      }
      // An empty answer ends the job, and leaves the runner ready for the next.
      const texels = await textureUnit?.(bytes).catch((error) => {
        samplingError = error;
      });
      this.child.stdin.write(withLength(texels ?? Buffer.alloc(0)));
    }
  }

  close(): void {
    this.child.stdin.end();
  }

  private async read(size: number): Promise<Buffer> {
    const parts = [this.unread];
    for (let length = this.unread.length; length < size; length += parts[parts.length - 1].length) {
      const { done, value } = await this.chunks.next();
      if (done) throw new Error(`The runner of MSL ended. ${this.errors}`);
      parts.push(value);
    }
    const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    this.unread = bytes.subarray(size);
    return bytes.subarray(0, size);
  }
}
