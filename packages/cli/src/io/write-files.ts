/** Writes files whole or not at all. */

import {
  chmodSync,
  closeSync,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { canonicalPath, errorCode, fileError, statsOf } from '@wgslc/node/project';
import { deferInterrupts } from './signals.ts';

export interface OutputFile {
  readonly path: string;
  readonly data: string | Uint8Array;
}

const TEMPORARY_NAME = /^\.wgslc-(\d+)-\d+\.tmp$/;

/** Returns the step that puts the file in place. */
function stage({ path, data }: OutputFile, temporaries: string[]): () => void {
  const existing = statsOf(path);
  if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  if (existing?.isFile() === false) return () => writeFileSync(path, data);
  const target = canonicalPath(path);
  const temporary = join(dirname(target), `.wgslc-${process.pid}-${temporaries.length}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  deferInterrupts();
  temporaries.push(temporary);
  writeFileSync(temporary, data, { mode: existing?.mode });
  // A new file's mode is cut down by the umask.
  if (existing) chmodSync(temporary, existing.mode);
  return () => renameSync(temporary, target);
}

function attempt<Result>(file: OutputFile, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw fileError(`write \`${file.path}\``, error);
  }
}

/** No file is replaced until all have been written beside their places. */
export function writeFiles(files: readonly OutputFile[]): void {
  const temporaries: string[] = [];
  try {
    const steps = files.map((file) => attempt(file, () => stage(file, temporaries)));
    for (const [index, step] of steps.entries()) attempt(files[index], step);
  } catch (error) {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
    throw error;
  }
}

function writeRange(descriptor: number, data: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end; ) at += writeSync(descriptor, data, at, end - at, at);
}

/** The file grows before any of it is overwritten, so that a full disk leaves it as it was. */
function overwrite(path: string, data: Uint8Array): void {
  const descriptor = openSync(path, 'r+');
  try {
    const { size } = fstatSync(descriptor);
    try {
      writeRange(descriptor, data, size, data.length);
    } catch (error) {
      ftruncateSync(descriptor, size);
      throw error;
    }
    writeRange(descriptor, data, 0, Math.min(size, data.length));
    ftruncateSync(descriptor, data.length);
  } finally {
    closeSync(descriptor);
  }
}

/** For a user's own file, which must keep its owner, mode, attributes and hard links. */
export function rewriteFile(path: string, data: Uint8Array): void {
  deferInterrupts();
  attempt({ path, data }, () => overwrite(path, data));
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

/** Removes the half-written files of a run that was killed outright. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const processId = TEMPORARY_NAME.exec(name)?.[1];
      if (processId !== undefined && !isRunning(Number(processId))) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // Whatever is wrong with the folder is reported when a file is written to it.
  }
}
