/** Tells when two paths name one file. */
import { existsSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CallError } from '../exit.ts';

/** The usual file systems of macOS and Windows take names that differ only in case for one. */
const IGNORES_CASE = ['darwin', 'win32'].includes(process.platform);

/** `undefined` if nothing can be found there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The many new files of a bulk build lie in few folders, which `folders` remembers. */
function canonicalPathOfAbsent(absolute: string, folders: Map<string, string>): string {
  const folder = dirname(absolute);
  if (folder === absolute) return absolute;
  const canonicalFolder = folders.get(folder) ?? canonicalPath(folder, folders);
  folders.set(folder, canonicalFolder);
  return join(canonicalFolder, basename(absolute));
}

/** The same for any two paths to one file, whether or not it exists yet. */
export function canonicalPath(path: string, folders = new Map<string, string>()): string {
  const absolute = resolve(path);
  return existsSync(absolute) ? realpathSync.native(absolute) : canonicalPathOfAbsent(absolute, folders);
}

/** `null` for something like `/dev/null` or a pipe, which any number of outputs may share. */
function identityOf(path: string, folders: Map<string, string>): string | null {
  const absolute = resolve(path);
  const stats = statsOf(absolute);
  if (stats !== undefined && !stats.isFile() && !stats.isDirectory()) return null;
  const canonical = stats === undefined ? canonicalPathOfAbsent(absolute, folders) : realpathSync.native(absolute);
  return IGNORES_CASE ? canonical.toLowerCase() : canonical;
}

export interface PlannedFile {
  readonly path: string;
  /** What it is made from, for messages. */
  readonly origin?: string;
}

/** Refuses outputs that would take the place of an input, or of each other. */
export function refuseClashes(outputs: readonly PlannedFile[], inputs: Iterable<string>): void {
  const folders = new Map<string, string>();
  const taken = new Map<string | null, string>();
  for (const input of inputs) taken.set(identityOf(input, folders), `the input \`${input}\``);
  for (const { path, origin } of outputs) {
    const identity = identityOf(path, folders);
    if (identity === null) continue;
    const other = taken.get(identity);
    const purpose = origin === undefined ? '' : ` for ${origin}`;
    if (other !== undefined)
      throw new CallError('invalid-option', `writing \`${path}\`${purpose} would overwrite ${other}`);
    taken.set(identity, origin === undefined ? 'another output' : `the output for ${origin}`);
  }
}
