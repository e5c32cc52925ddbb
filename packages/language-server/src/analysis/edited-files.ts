import type { FileReader, Files, Source } from '@wgslc/compiler';
import { shareParses } from '@wgslc/compiler/internal';
import { fileSystemOf, joinPaths } from '@wgslc/wgsl-linker';

/** The files, with other texts for some of them. `shaderPath` says how paths are written. */
export function withTexts(
  files: Files | undefined,
  shaderPath: string | undefined,
  texts: ReadonlyMap<string, string>,
): FileReader {
  const original = fileSystemOf(files, shaderPath);
  const normalized = (path: string): string => joinPaths('', path);
  const edited = new Map([...texts].map(([path, text]) => [normalized(path), text]));
  const read = (path: string): Source | undefined =>
    edited.get(normalized(path)) ?? (original.read(normalized(path)) as Source | undefined);
  if (files !== undefined) shareParses(read, files);
  const realPath = typeof files === 'function' ? files.realPath : undefined;
  return Object.assign(read, { list: (folder: string) => original.list(normalized(folder)), realPath });
}
