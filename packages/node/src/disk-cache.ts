import { createHash, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Cache } from '@wgslc/compiler';

/** UTF-16, since UTF-8 would make all lone surrogates alike. */
function digestOf(text: string): string {
  return createHash('sha256').update(text, 'utf16le').digest('hex');
}

/** The first line of an entry. It ties the value to its name, so neither a damaged file nor a misplaced one is read. */
function sealOf(name: string, value: string): string {
  return `${digestOf(name + value)}\n`;
}

export interface DiskCacheOptions {
  /** Hears of each entry that could not be stored. */
  readonly onWriteError?: (error: unknown) => void;
}

/** A cache in a folder, which processes may share and anyone may delete. A fault of the disk is only ever a miss. */
export function diskCache(folder: string, options?: DiskCacheOptions): Cache {
  if (typeof folder !== 'string') throw new TypeError('diskCache takes the path of a folder');
  const root = resolve(folder);
  const pathOf = (name: string): string => join(root, name.slice(0, 2), name.slice(2));
  return {
    get(key) {
      const name = digestOf(key);
      try {
        const entry = readFileSync(pathOf(name), 'utf8');
        const value = entry.slice(entry.indexOf('\n') + 1);
        return entry.startsWith(sealOf(name, value)) ? value : undefined;
      } catch {
        return undefined;
      }
    },
    set(key, value) {
      const name = digestOf(key);
      const path = pathOf(name);
      const temporary = `${path}.${randomBytes(6).toString('hex')}.tmp`;
      try {
        mkdirSync(dirname(path), { recursive: true });
      } catch (error) {
        options?.onWriteError?.(error);
        return;
      }
      try {
        writeFileSync(temporary, sealOf(name, value) + value);
        renameSync(temporary, path);
      } catch (error) {
        options?.onWriteError?.(error);
        if (existsSync(temporary)) rmSync(temporary, { force: true });
      }
    },
  };
}
