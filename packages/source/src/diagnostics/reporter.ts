import { LIMITS } from '../limits.ts';
import type { FileSpan, SourceFile, Span } from '../text/source-file.ts';
import type { DiagnosticCode } from './catalogue/index.ts';
import type { Diagnostic, DiagnosticFix, DiagnosticNote, Location, Severity } from './diagnostic.ts';

/** A plain span is in the reporter's own file, and `null` is nowhere in particular. */
export type Where = Span | FileSpan | null;

export interface Note {
  readonly message: string;
  readonly at?: Where;
  /** Offers to replace a span of the diagnostic's file with this text. */
  readonly fix?: { readonly at: Span; readonly text: string };
}

const LONGEST_MESSAGE = 2000;

/** A message may quote a name of any length. */
function shorten(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length <= LONGEST_MESSAGE ? message : `${message.slice(0, half)}…${message.slice(-half)}`;
}

/** Collects the diagnostics of one run. */
export class Reporter {
  readonly file: SourceFile | null;
  readonly diagnostics: Diagnostic[];
  errorCount = 0;

  constructor(file: SourceFile | null) {
    this.file = file;
    this.diagnostics = [];
  }

  /** True once further errors would be dropped, so that long loops can stop early. */
  get isFull(): boolean {
    return this.errorCount > LIMITS.diagnostics;
  }

  error(code: DiagnosticCode, at: Where, message: string, notes: readonly Note[] = []): void {
    this.report('error', code, at, message, notes);
  }

  report(severity: Severity, code: DiagnosticCode, at: Where, message: string, notes: readonly Note[] = []): void {
    const isError = severity === 'error';
    if (isError) this.errorCount++;
    const rank = isError ? this.errorCount : this.diagnostics.length - this.errorCount + 1;
    if (this.isFull && !(isError && rank === LIMITS.diagnostics + 1)) return;
    if (rank <= LIMITS.diagnostics) this.add(severity, code, at, message, notes);
    else if (rank === LIMITS.diagnostics + 1) {
      const kind = isError ? 'errors' : 'warnings';
      this.add(
        severity,
        'too-many-diagnostics',
        at,
        `no more ${kind} are shown: the limit is ${LIMITS.diagnostics}`,
        [],
      );
    }
  }

  private add(severity: Severity, code: DiagnosticCode, at: Where, message: string, notes: readonly Note[]): void {
    const diagnostic: Diagnostic = {
      severity,
      code,
      message: shorten(message),
      ...this.locate(at),
      notes: notes.map(
        (note): DiagnosticNote => ({ message: shorten(note.message), ...(note.at && this.locate(note.at)) }),
      ),
    };
    const fixes = notes.flatMap(({ message: title, fix }): DiagnosticFix[] =>
      fix ? [{ title, offset: fix.at.start, length: fix.at.end - fix.at.start, text: fix.text }] : [],
    );
    if (fixes.length > 0) diagnostic.fixes = fixes;
    this.diagnostics.push(diagnostic);
  }

  private locate(at: Where): Location {
    const file = at !== null && 'file' in at ? at.file : this.file;
    if (at === null || file === null) return { line: 0, column: 0, offset: 0, length: 0 };
    const location: Location = { ...file.positionAt(at.start), offset: at.start, length: at.end - at.start };
    if (file.path !== undefined) location.path = file.path;
    return location;
  }
}
