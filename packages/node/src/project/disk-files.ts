/** The disk as the option `files`. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FileReader } from '@wgslc/compiler';
import { shareParses } from '@wgslc/compiler/internal';
import { causeOf, errorCode } from './file-error.ts';

/** Far more than the longest source that the compiler takes. */
export const MOST_BYTES = 1 << 26;

const ABSENCE_CODES: readonly unknown[] = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

/** A device or a pipe might never end, so only plain files are read. */
function read(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats === undefined || stats.isDirectory()) return undefined;
    if (!stats.isFile()) throw new Error('it is not a plain file');
    if (stats.size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES} bytes, which is the limit`);
    return readFileSync(path);
  } catch (error) {
    if (ABSENCE_CODES.includes(errorCode(error))) return undefined;
    throw new Error(causeOf(error));
  }
}

function list(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Reads a project's files from the disk, afresh at each call. Calls that share one also share their syntax trees. */
export function diskFiles(): FileReader {
  return Object.assign((path: string) => read(path), { list, realPath });
}

/** Calls `notice` with each path just before it is looked for, whether or not a file is there. */
export function noticing(files: FileReader, notice: (path: string) => void): FileReader {
  const reader = (path: string): ReturnType<FileReader> => {
    notice(path);
    return files(path);
  };
  shareParses(reader, files);
  return Object.assign(reader, { list: files.list, realPath: files.realPath });
}

/** Changes whenever the file does, or comes or goes. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : 'absent';
  } catch {
    return 'absent';
  }
}
