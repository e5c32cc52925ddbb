/** Tells when two paths name one file. */
import { existsSync, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { CallError } from './call-error.ts';

/** The usual file systems of macOS and Windows take names that differ only in case for one. */
const IGNORES_CASE = ['darwin', 'win32'].includes(process.platform);
/** A longer chain is taken for a loop. */
const MOST_LINKS = 40;

/** `undefined` if nothing can be found there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function linkTargetOf(path: string): string | null {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : null;
  } catch {
    return null;
  }
}

/** The many new files of a bulk build lie in few folders, which `folders` remembers. */
function canonicalPathOfAbsent(path: string, folders: Map<string, string>, linksFollowed = 0): string {
  const parent = dirname(path);
  if (parent === path) return resolve(path);
  const folder = folders.get(parent) ?? canonicalPath(parent, folders, linksFollowed);
  folders.set(parent, folder);
  const place = join(folder, basename(path));
  const target = linksFollowed < MOST_LINKS ? linkTargetOf(place) : null;
  if (target === null) return place;
  return canonicalPath(isAbsolute(target) ? target : folder + sep + target, folders, linksFollowed + 1);
}

/**
 * The same for any two paths to one file, whether or not it exists yet. A path is never tidied as text, since `..` after a
 * link leads to the parent of the link's target.
 */
export function canonicalPath(path: string, folders = new Map<string, string>(), linksFollowed = 0): string {
  return existsSync(path) ? realpathSync.native(path) : canonicalPathOfAbsent(path, folders, linksFollowed);
}

/** `null` for something like `/dev/null` or a pipe, which any number of outputs may share. */
function identityOf(path: string, folders: Map<string, string>): string | null {
  const stats = statsOf(path);
  if (stats !== undefined && !stats.isFile() && !stats.isDirectory()) return null;
  const canonical = stats === undefined ? canonicalPathOfAbsent(path, folders) : realpathSync.native(path);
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
