/** The compiler's diagnostics and their fixes, in the protocol's terms. */
import type { Diagnostic, DiagnosticNote } from '@wgslc/compiler';
import * as lsp from 'vscode-languageserver';
import { inactiveSpans, unusedNames } from '../services/faded.ts';
import type { Span } from '../types.ts';
import type { Snapshot } from './snapshot.ts';

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
};

const FADED = { severity: lsp.DiagnosticSeverity.Hint, tags: [lsp.DiagnosticTag.Unnecessary] };

export function spanOf({ offset = 0, length = 0 }: Partial<Diagnostic>): Span {
  return { start: offset, end: offset + length };
}

export function isInDocument({ path }: Snapshot, remark: DiagnosticNote): boolean {
  return remark.path === path;
}

/** `null` for a remark that points nowhere. */
function locate(snapshot: Snapshot, remark: DiagnosticNote): lsp.Location | null {
  return remark.path === undefined ? null : snapshot.locationOf({ ...spanOf(remark), path: remark.path });
}

/** A fault in another file is shown on the document too: where a note points into it, or else at its start. */
function shownAt(snapshot: Snapshot, diagnostic: Diagnostic): Span {
  return spanOf([diagnostic, ...diagnostic.notes].find((remark) => isInDocument(snapshot, remark)) ?? {});
}

export function toLspDiagnostic(snapshot: Snapshot, diagnostic: Diagnostic): lsp.Diagnostic {
  const { severity, code, message, notes, path, line } = diagnostic;
  const lines = [message];
  const relatedInformation: lsp.DiagnosticRelatedInformation[] = [];
  const isElsewhere = path !== undefined && !isInDocument(snapshot, diagnostic);
  const elsewhere = isElsewhere ? locate(snapshot, diagnostic) : null;
  const isInLayout = path === snapshot.options.layoutPath;
  if (isElsewhere && !isInLayout) lines[0] += ` (in ${path.slice(path.lastIndexOf('/') + 1)}, line ${line})`;
  if (elsewhere !== null)
    relatedInformation.push({
      location: elsewhere,
      message: `the fault is here${isInLayout ? ', in the layout' : ''}`,
    });
  for (const note of notes) {
    const location = locate(snapshot, note);
    if (location === null) lines.push(note.message);
    else relatedInformation.push({ location, message: note.message });
  }
  return {
    range: snapshot.rangeOf(shownAt(snapshot, diagnostic)),
    severity: SEVERITIES[severity],
    source: 'wgslc',
    code,
    message: lines.join('\n'),
    relatedInformation,
    ...(code === 'unreachable-code' && { tags: FADED.tags }),
    ...(code === 'unused-name' && { ...FADED, message }),
  };
}

export function toLspDiagnostics(snapshot: Snapshot, diagnostics: readonly Diagnostic[]): lsp.Diagnostic[] {
  return [...snapshot.fileFaults, ...diagnostics].map((diagnostic) => toLspDiagnostic(snapshot, diagnostic));
}

export function withUnused(snapshot: Snapshot): Diagnostic[] {
  const showsUnused = !snapshot.isScript && !snapshot.isUnchecked && snapshot.project.settings.unused !== false;
  return [...snapshot.diagnostics, ...(showsUnused ? unusedNames(snapshot.analysis) : [])];
}

/** Editors fade what a hint calls unnecessary, and list no hint among the problems. */
export function allDiagnostics(snapshot: Snapshot): lsp.Diagnostic[] {
  const inactive = (snapshot.isScript ? [] : inactiveSpans(snapshot.analysis)).map((span) => ({
    ...FADED,
    range: snapshot.rangeOf(span),
    source: 'wgslc',
    code: 'inactive-code',
    message: 'the defines leave this out',
  }));
  return [...toLspDiagnostics(snapshot, withUnused(snapshot)), ...inactive];
}
