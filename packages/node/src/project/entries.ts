/** Which files the entries of a manifest stand for. */
import { existsSync } from 'node:fs';
import { extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { filesUnder } from './find-shaders.ts';
import type { Entry, Manifest } from './manifest.ts';

/** A shader that a manifest lists. */
export interface Listed {
  readonly entry: Entry;
  readonly sources: readonly string[];
  /** Its output's path within the output folder, with no extension. */
  readonly stem: string;
  /** A glob found it, so it may be a part of other shaders and not one itself. */
  readonly isFound: boolean;
}

interface Glob {
  /** The folder in which all its files lie. */
  readonly base: string;
  matches(path: string): boolean;
}

const GLOBS = new WeakMap<Entry, Glob | null>();

function readGlob({ written, sources }: Entry, folder: string): Glob | null {
  // A file may have `[` or `*` in its name.
  if (written.length > 1 || !/[*?[{]/.test(written[0]) || existsSync(sources[0])) return null;
  const { base: start, glob } = picomatch.scan(written[0]);
  if (glob === '') return null;
  const base = isAbsolute(start) ? start : join(folder, start);
  const isMatch = picomatch(glob);
  return { base, matches: (path) => isMatch(relative(base, path).replaceAll(sep, '/')) };
}

function globOf(entry: Entry, { folder }: Manifest): Glob | null {
  if (!GLOBS.has(entry)) GLOBS.set(entry, readGlob(entry, folder));
  return GLOBS.get(entry) ?? null;
}

/** The first entry that names the file outright, or else the first whose glob takes it. */
export function entryFor(manifest: Manifest, path: string): Entry | undefined {
  const absolute = resolve(path);
  const naming = manifest.entries.find(({ sources }) => sources.some((source) => resolve(source) === absolute));
  return naming ?? manifest.entries.find((entry) => globOf(entry, manifest)?.matches(path));
}

/** A source outside the manifest's folder must not put its output outside the output folder. */
function stemOf(source: string, { folder }: Manifest): string {
  const path = relative(folder, source);
  const parts = path.slice(0, path.length - extname(path).length).split(sep);
  return join(...parts.filter((part) => part !== '..' && !part.endsWith(':')));
}

export function listedShaders(manifest: Manifest): Listed[] {
  return manifest.entries.flatMap((entry): Listed[] => {
    const { sources, name, written } = entry;
    const glob = globOf(entry, manifest);
    if (glob === null) return [{ entry, sources, stem: name ?? stemOf(sources[0], manifest), isFound: false }];
    if (name !== undefined) throw entry.error('a glob stands for many shaders, so it cannot have a `name`');
    const found = existsSync(glob.base) ? filesUnder(glob.base, glob.matches) : [];
    if (found.length === 0) throw entry.error(`no file matches \`${written[0]}\``);
    return found
      .filter((path) => entryFor(manifest, path) === entry)
      .map((path) => ({ entry, sources: [path], stem: stemOf(path, manifest), isFound: true }));
  });
}
