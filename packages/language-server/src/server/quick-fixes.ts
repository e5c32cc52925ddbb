import { dirname, relative } from 'node:path';
import type { Diagnostic } from '@wgslc/compiler';
import { modulePath } from '@wgslc/compiler/internal';
import { headerEnd } from '@wgslc/source';
import * as lsp from 'vscode-languageserver';
import { conditionNames } from '../services/faded.ts';
import type { Span } from '../types.ts';
import { isInDocument, spanOf, toLspDiagnostic, withUnused } from './diagnostics.ts';
import { withSlashes } from './project-files.ts';
import type { Snapshot } from './snapshot.ts';
import { declarationsIn } from './workspace-symbols.ts';

export const SET_DEFINES = 'wgslc.setDefines';

const MOST_IMPORTS_OFFERED = 8;

interface Fix extends Span {
  readonly title: string;
  readonly text: string;
}

/** After the last line of that kind, or else at the top. */
function insertion(text: string, kind: RegExp, line: string): Fix {
  const last = [...text.matchAll(kind)].at(-1);
  const start = last === undefined ? headerEnd(text) : last.index + last[0].length;
  return { title: `add \`${line}\``, start, end: start, text: last === undefined ? `${line}\n` : `\n${line}` };
}

/** A file that includes others gets another `#include`. Any other gets an import. */
function importsFor(snapshot: Snapshot, diagnostic: Diagnostic): Fix[] {
  const { text, path, project, options } = snapshot;
  const name = text.slice(diagnostic.offset, diagnostic.offset + diagnostic.length);
  if (
    diagnostic.code !== 'unknown-name' ||
    snapshot.isScript ||
    options.files === undefined ||
    options.dialect === 'standard'
  )
    return [];
  const declaring = project.files.shaders.filter(
    (other) => other !== path && declarationsIn(project.files, other, name).some((each) => each.name === name),
  );
  const includes = /^[ \t]*#[ \t]*(?:include|import)\b.*/gm;
  return declaring.slice(0, MOST_IMPORTS_OFFERED).flatMap((other) => {
    const module = text.search(includes) >= 0 && !path.endsWith('.wesl') ? null : modulePath(other, options);
    if (module !== null) return insertion(text, /^(?:public\s+)?import\s[^;]*;.*/gm, `import ${module}::${name};`);
    return other.endsWith('.wesl')
      ? []
      : insertion(text, includes, `#include "${withSlashes(relative(dirname(path), other))}"`);
  });
}

function isOnLines(shown: lsp.Range, { start, end }: lsp.Range): boolean {
  return shown.end.line >= start.line && shown.start.line <= end.line;
}

function switches(snapshot: Snapshot, range: lsp.Range): lsp.CodeAction[] {
  const tested = snapshot.isScript
    ? []
    : conditionNames(snapshot.analysis).filter((span) => isOnLines(snapshot.rangeOf(span), range));
  return [...new Set(tested.map(({ name }) => name))].map((name) => {
    const isOn = Boolean(snapshot.options.defines?.[name]);
    const title = `Turn ${isOn ? 'off' : 'on'} \`${name}\` in the editor`;
    return {
      title,
      kind: lsp.CodeActionKind.QuickFix,
      command: { title, command: SET_DEFINES, arguments: [{ [name]: !isOn }] },
    };
  });
}

/** The fixes of the diagnostics on the lines of a range, and a switch for each define that is tested there. */
export function quickFixes(snapshot: Snapshot, range: lsp.Range): lsp.CodeAction[] {
  const { uri } = snapshot.document;
  const lineEnding = /\r\n|[\r\n]/.exec(snapshot.text)?.[0] ?? '\n';
  const actions = withUnused(snapshot).flatMap((diagnostic) => {
    if (!isInDocument(snapshot, diagnostic) || !isOnLines(snapshot.rangeOf(spanOf(diagnostic)), range)) return [];
    const fixes = [
      ...(diagnostic.fixes ?? []).map((fix) => ({ ...fix, ...spanOf(fix) })),
      ...importsFor(snapshot, diagnostic),
    ];
    return fixes.map(
      (fix): lsp.CodeAction => ({
        title: fix.title[0].toUpperCase() + fix.title.slice(1),
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [toLspDiagnostic(snapshot, diagnostic)],
        isPreferred: fixes.length === 1,
        edit: {
          changes: { [uri]: [{ range: snapshot.rangeOf(fix), newText: fix.text.replace(/\r?\n/g, lineEnding) }] },
        },
      }),
    );
  });
  return [...actions, ...switches(snapshot, range)];
}
