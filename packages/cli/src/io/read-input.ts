import { closeSync, openSync, readSync } from 'node:fs';
import { CallError, errorCode, fileError, type InputFile, MOST_BYTES } from '@wgslc/node/project';
import { pause } from './streams.ts';

export const STANDARD_INPUT = '-';

const CHUNK_BYTES = 1 << 16;

/** Every read goes through this, since a buffer for each would keep the collector busy in a bulk build. */
const scratch = Buffer.allocUnsafe(CHUNK_BYTES);

function readChunk(descriptor: number): Buffer {
  for (;;) {
    try {
      return Buffer.from(scratch.subarray(0, readSync(descriptor, scratch)));
    } catch (error) {
      // Windows tells the end of a pipe by an error.
      if (errorCode(error) === 'EOF') return Buffer.alloc(0);
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause();
    }
  }
}

function readAll(descriptor: number): Buffer {
  const chunks: Buffer[] = [];
  let total = 0;
  for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
    chunks.push(chunk);
    total += chunk.length;
    if (total > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES} bytes, which is the limit`);
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

export function readInput(path: string): InputFile {
  try {
    if (path === STANDARD_INPUT) return { path: '<stdin>', bytes: readAll(0) };
    const descriptor = openSync(path, 'r');
    try {
      return { path, bytes: readAll(descriptor) };
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError(path === STANDARD_INPUT ? 'read standard input' : `read \`${path}\``, error);
  }
}

export function refuseRepeatedStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new CallError('invalid-option', 'standard input, `-`, can stand for only one file');
  }
}
