import { isAbsolute, normalize, within } from './paths.ts';

type Content = string | Uint8Array;

/** Gives the text or bytes of a file, or `undefined` if there is none. */
export interface FileReader {
  (path: string): Content | undefined;
  /** The names in a folder. With it, the error for a missing file suggests the nearest name. */
  readonly list?: (folder: string) => readonly string[];
  /** The absolute path without links. With it, a file that is reached by two paths counts once. */
  readonly realPath?: (path: string) => string;
}

export type Files = Readonly<Record<string, Content | undefined>> | FileReader;

/** All that the linker can ask about files. It passes normalized paths. */
export interface FileSystem {
  /** May give anything or throw, as a user's function stands behind it. */
  read(path: string): unknown;
  list(folder: string): readonly string[];
  /** `null` where paths have no other form. */
  realPath(path: string): string | null;
  /** The path as the user writes it. */
  spell(path: string): string;
}

function spellerLike(shaderPath: string | undefined): (path: string) => string {
  const startsWithDot = shaderPath?.startsWith('./') ?? false;
  return (path) => {
    if (path === '') return '.';
    return startsWithDot && !isAbsolute(path) && !/^\.\.(\/|$)/.test(path) ? `./${path}` : path;
  };
}

export function fileSystemOf(files: Files | undefined, shaderPath: string | undefined): FileSystem {
  const spell = spellerLike(shaderPath);
  if (typeof files === 'function') {
    return {
      read: (path) => files(spell(path)),
      list: (folder) => files.list?.(spell(folder)) ?? [],
      realPath: (path) => files.realPath?.(spell(path)) ?? null,
      spell,
    };
  }
  const record = files ?? {};
  let knownKeys: Map<string, string> | null = null;
  const keys = (): Map<string, string> => {
    knownKeys ??= new Map(Object.keys(record).map((key) => [normalize(key), key]));
    return knownKeys;
  };
  const keyOf = (path: string): string | undefined =>
    Object.hasOwn(record, spell(path)) ? spell(path) : keys().get(path);
  return {
    read(path) {
      const key = keyOf(path);
      return key === undefined ? undefined : record[key];
    },
    list: (folder) => [...new Set([...keys().keys()].flatMap((path) => within(folder, path)?.split('/')[0] ?? []))],
    realPath: () => null,
    spell: (path) => keyOf(path) ?? spell(path),
  };
}
