/** Standard output and error. Writing straight to the descriptors spares a short run the cost of loading streams. */

import { closeSync, constants, fstatSync, openSync, statSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode, fileError } from '@wgslc/node/project';

export const STDOUT = 1;
export const STDERR = 2;

type Descriptor = typeof STDOUT | typeof STDERR;

const RETRY_MILLISECONDS = 2;

/** While it is set, all that is printed goes here. */
let captured: Uint8Array[] | null = null;

/** Gathers what some work prints on either stream. Only one may run at a time. */
export async function capturing<Result>(work: () => Promise<Result>): Promise<{ result: Result; output: string }> {
  const chunks: Uint8Array[] = [];
  captured = chunks;
  try {
    return { result: await work(), output: Buffer.concat(chunks).toString() };
  } finally {
    captured = null;
  }
}

function streamOf(descriptor: Descriptor): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

export function isTerminal(descriptor: Descriptor): boolean {
  try {
    return captured === null && fstatSync(descriptor).isCharacterDevice() && streamOf(descriptor).isTTY === true;
  } catch {
    return false;
  }
}

/** As `/dev/tty` does, and `/dev/stdout` may. */
export function namesTerminal(path: string): boolean {
  try {
    if (!statSync(path).isCharacterDevice()) return false;
    const descriptor = openSync(path, constants.O_WRONLY | constants.O_NOCTTY);
    const answer = isatty(descriptor);
    closeSync(descriptor);
    return answer;
  } catch {
    return false;
  }
}

/** Waits for the other end of a pipe that was handed to us in non-blocking mode. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
}

/** A reader that has gone away, as `head` does, is no error. */
export function print(descriptor: Descriptor, data: string | Uint8Array): void {
  if (isTerminal(descriptor)) {
    streamOf(descriptor).write(data);
    return;
  }
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  if (captured !== null) {
    captured.push(bytes);
    return;
  }
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') pause();
      else if (errorCode(error) === 'EPIPE' || descriptor === STDERR) return;
      else throw fileError('write to standard output', error);
    }
  }
}
