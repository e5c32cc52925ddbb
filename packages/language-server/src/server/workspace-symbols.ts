/** What the workspace's shaders declare. It needs only their syntax, and so holds for every branch of their conditions. */
import { Reporter, SourceFile } from '@wgslc/source';
import { parse } from '@wgslc/wgsl-parser';
import type { WorkspaceSymbol } from 'vscode-languageserver';
import type { NameKind, Span } from '../types.ts';
import type { Project } from './project.ts';
import type { ProjectFiles } from './project-files.ts';
import { symbolKindOf } from './results.ts';
import { Snapshot } from './snapshot.ts';

interface Declared extends Span {
  readonly name: string;
  readonly kind: NameKind;
}

const MOST_SYMBOLS = 1000;
const KNOWN = new Map<string, { readonly text: string; readonly declarations: readonly Declared[] }>();

/** None if the file does not hold `word` at all. */
export function declarationsIn(files: ProjectFiles, path: string, word = ''): readonly Declared[] {
  const text = files.textOf(path)?.replace(/^\ufeff/, '') ?? '';
  if (!text.includes(word)) return [];
  if (KNOWN.get(path)?.text !== text) {
    const file = new SourceFile(text.replace(/^[ \t]*#.*/gm, (line) => ' '.repeat(line.length)));
    const declarations = parse(file, new Reporter(file), { wesl: true }).declarations.flatMap((each): Declared[] => {
      if (each.kind === 'const-assert' || each.name.text === '') return [];
      return [
        {
          start: each.name.start,
          end: each.name.end,
          name: each.name.text,
          kind: each.kind === 'alias' ? 'type' : each.kind,
        },
      ];
    });
    KNOWN.set(path, { text, declarations });
  }
  return KNOWN.get(path)?.declarations ?? [];
}

/** The letters of the query must come in the name in their order, in any case. */
function matches(name: string, query: string): boolean {
  let offset = 0;
  return [...query.toLowerCase()].every((letter) => {
    offset = name.toLowerCase().indexOf(letter, offset) + 1;
    return offset > 0;
  });
}

export function workspaceSymbols(project: Project, query: string): WorkspaceSymbol[] {
  const symbols = project.files.shaders.flatMap((path) => {
    const found = declarationsIn(project.files, path).filter(({ name }) => matches(name, query));
    const file = found.length === 0 ? null : Snapshot.ofFile(path, project);
    if (file === null) return [];
    return found.map((each) => ({
      name: each.name,
      kind: symbolKindOf(each.kind),
      location: { uri: file.document.uri, range: file.rangeOf(each) },
    }));
  });
  return symbols.sort((first, second) => first.name.length - second.name.length).slice(0, MOST_SYMBOLS);
}
