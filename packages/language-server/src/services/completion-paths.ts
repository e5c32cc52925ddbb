/** Completion in imports, paths and `#include`, which goes by the text alone: such a line seldom parses while it is typed. */
import { fileSystemOf, joinPaths, type Offered } from '@wgslc/wgsl-linker';
import type { CheckedText } from '../analysis/analyze.ts';
import type { Completion, Completions } from '../types.ts';

const NEARBY = 2000;
const INCLUDE = /(?:^|\n)[ \t]*#[ \t]*(?:include|import)(?:[ \t]+|[ \t]*["'<])((?:[^\s"'<>]*\/)?)([^\s"'<>/]*)$/;
const IMPORT = /\bimport\s([\w\s:{},*]*)$/;

export function offeredCompletion({ name, kind, header }: Offered): Completion {
  return { name, kind: kind === 'alias' ? 'type' : kind, detail: kind === 'struct' ? '' : header.replace(/\s+/g, ' ') };
}

/** The names that the shader's imports bring into scope. */
export function importedCompletions({ imports, explorer }: CheckedText): Completion[] {
  const named = imports.flatMap(({ name: { text: name }, item }): Completion[] => {
    if (name === '*') return [];
    return [item === null ? { name, kind: 'module' } : offeredCompletion({ ...item, name })];
  });
  return [...named, ...(explorer?.wildcardNames().map(offeredCompletion) ?? [])];
}

/** The path so far in a statement such as `import a::{b, c::{d, `. */
function stemInImport(written: string): string[] {
  const stems: string[][] = [[]];
  let path: string[] = [];
  for (const [token] of written.matchAll(/\w+\s*::|[{},]/g)) {
    if (token === '{') stems.push(path);
    if (token === '}') stems.pop();
    path = token.endsWith('::') ? [...path, token.slice(0, -2).trim()] : (stems.at(-1) ?? []);
  }
  return path;
}

function filesIn({ options }: CheckedText, written: string): Completion[] {
  const { files, path = '', includeDirs = [] } = options;
  const fileSystem = fileSystemOf(files, path);
  const folders = [joinPaths(path, '..'), ...includeDirs].map((folder) => joinPaths(folder, written));
  return [...new Set(folders.flatMap((folder) => fileSystem.list(folder)))]
    .filter((name) => /^[^.]+$|\.(?:w[eg]sl|tmpl|inc)$/.test(name) && name !== 'node_modules')
    .map((name) => ({ name, kind: name.includes('.') ? 'file' : 'folder' }));
}

/** `null` if the offset is in no path. */
export function pathCompletionsAt(checked: CheckedText, offset: number): Completions | null {
  const lead = checked.text.slice(Math.max(0, offset - NEARBY), offset);
  const include = INCLUDE.exec(lead);
  if (include !== null)
    return { start: offset - include[2].length, end: offset, items: filesIn(checked, include[1]), isIncomplete: false };

  const code = lead.replace(/\/\/.*\n/g, '\n');
  const { explorer } = checked;
  const inImport = IMPORT.exec(code)?.[1];
  const inline = /(?:\w+::)+(?=\w*$)/.exec(code.slice(-200))?.[0];
  if (explorer === null || (inImport ?? inline) === undefined || /\/\/.*$/.test(code.slice(code.lastIndexOf('\n') + 1)))
    return null;
  const span = {
    start: offset - (/\w*$/.exec(lead.slice(-200))?.[0].length ?? 0),
    end: offset + (/^\w*/.exec(checked.text.slice(offset, offset + 200))?.[0].length ?? 0),
  };
  if (/\bas\s+\w*$/.test(inImport ?? '')) return { ...span, items: [], isIncomplete: false };
  const { modules, items } = explorer.namesAfter(stemInImport(inImport ?? (inline as string)), inImport !== undefined);
  const all = [...items.map(offeredCompletion), ...modules.map((name): Completion => ({ name, kind: 'module' }))];
  return { ...span, items: all, isIncomplete: false };
}
