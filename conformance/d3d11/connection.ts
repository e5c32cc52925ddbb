/** Node's side of `player.cpp`. Commands wait here until one needs an answer. */
import type { Failure } from '../execution/outcome.ts';
import { encodeString, type HostProcess } from '../wine/index.ts';

/** The number of one of Direct3D's objects. 0 is null. */
export type Handle = number;

export class PlayerFailure extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function floatBits(...values: number[]): number[] {
  return [...new Uint32Array(Float32Array.from(values).buffer)];
}

export function encodeCommand(
  name: string,
  words: readonly number[] = [],
  bytes: Uint8Array = Buffer.alloc(0),
): Buffer[] {
  return [Buffer.from(name), Buffer.from(Uint32Array.from(words).buffer), bytes].map(encodeString);
}

export class Connection {
  private readonly waiting: Buffer[] = [];
  private objectCount = 0;

  constructor(
    private readonly host: HostProcess,
    private readonly timeoutMs: number,
  ) {}

  send(name: string, words: readonly number[], bytes?: Uint8Array): void {
    this.waiting.push(...encodeCommand(name, words, bytes));
  }

  /** For a command that makes objects. Gives the last. */
  create(name: string, words: readonly number[], bytes?: Uint8Array, count = 1): Handle {
    this.send(name, words, bytes);
    this.objectCount += count;
    return this.objectCount;
  }

  /** Throws the first failure since the last reset. */
  async ask(name: 'read' | 'reset', words: readonly number[] = []): Promise<Buffer> {
    this.send(name, words);
    const { status, message, bytes } = await this.host.ask(this.waiting.splice(0), this.timeoutMs);
    if (status === 'succeeded') return bytes;
    throw new PlayerFailure({ status: status === 'failed' ? 'invalid' : status, message });
  }
}
