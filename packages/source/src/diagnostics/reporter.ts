import { LIMITS } from '../limits.ts';
import type { FileSpan, SourceFile, Span, Step } from '../text/source-file.ts';
import type { DiagnosticCode } from './catalogue/index.ts';
import type { Diagnostic, DiagnosticFix, DiagnosticNote, Location, Severity } from './diagnostic.ts';

/** A plain span is in the reporter's own file, and `null` is nowhere in particular. */
export type Where = Span | FileSpan | null;

export interface Note {
  readonly message: string;
  readonly at?: Where;
  /** Offers to replace a span of the diagnostic's file with this text. */
  readonly fix?: { readonly at: Span | FileSpan; readonly text: string };
}

/** A function is called only if its diagnostic is kept, for notes that take long to find. */
export type Notes = readonly Note[] | (() => readonly Note[]);

const LONGEST_MESSAGE = 2000;

/** A message may quote a name of any length. */
function shorten(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length <= LONGEST_MESSAGE ? message : `${message.slice(0, half)}…${message.slice(-half)}`;
}

const MOST_STEPS_SHOWN = 6;

function stepsOf(trail: Step | null | undefined): Step[] {
  const steps: Step[] = [];
  for (let step = trail; step; step = step.outer) steps.push(step);
  // The innermost steps and the one in the shader itself say the most.
  steps.splice(MOST_STEPS_SHOWN - 1, Math.max(0, steps.length - MOST_STEPS_SHOWN));
  return steps;
}

function locate(place: FileSpan | null): Location {
  if (place === null) return { line: 0, column: 0, offset: 0, length: 0 };
  const { file, start, end } = place;
  const location: Location = { ...file.positionAt(start), offset: start, length: end - start };
  if (file.path !== undefined) location.path = file.path;
  return location;
}

/** Collects the diagnostics of one run. */
export class Reporter {
  /** What plain spans are in. Linking changes it, from the shader's file to the text of all its modules. */
  file: SourceFile | null;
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

  error(code: DiagnosticCode, at: Where, message: string, notes: Notes = []): void {
    this.report('error', code, at, message, notes);
  }

  report(severity: Severity, code: DiagnosticCode, at: Where, message: string, notes: Notes = []): void {
    if (this.admits(severity, at)) this.add(severity, code, at, message, typeof notes === 'function' ? notes() : notes);
  }

  /** Warns of what the specification forbids and wgpu accepts. */
  tolerate(code: DiagnosticCode, at: Where, message: string, notes: Notes = []): void {
    this.report('warning', code, at, `${message}; wgpu accepts this, but it would fail in a browser`, notes);
  }

  /** Takes over what another reporter has collected. */
  adopt(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) if (this.admits(diagnostic.severity, null)) this.diagnostics.push(diagnostic);
  }

  /** Counts a diagnostic. The first one past the limit gives way to a notice. */
  private admits(severity: Severity, at: Where): boolean {
    const isError = severity === 'error';
    if (isError) this.errorCount++;
    const rank = isError ? this.errorCount : this.diagnostics.length - this.errorCount + 1;
    if (this.isFull && !(isError && rank === LIMITS.diagnostics + 1)) return false;
    if (rank === LIMITS.diagnostics + 1) {
      const message = `no more ${isError ? 'errors' : 'warnings'} are shown: the limit is ${LIMITS.diagnostics}`;
      this.add(severity, 'too-many-diagnostics', at, message, []);
    }
    return rank <= LIMITS.diagnostics;
  }

  private add(severity: Severity, code: DiagnosticCode, at: Where, message: string, notes: readonly Note[]): void {
    const place = this.resolve(at);
    const diagnostic: Diagnostic = {
      severity,
      code,
      message: shorten(message),
      ...locate(place),
      notes: [...notes, ...stepsOf(place?.trail)].map(
        (note): DiagnosticNote => ({ message: shorten(note.message), ...(note.at && locate(this.resolve(note.at))) }),
      ),
    };
    const fixes = notes.flatMap((note) => this.fixOf(note, place));
    if (fixes.length > 0) diagnostic.fixes = fixes;
    this.diagnostics.push(diagnostic);
  }

  /** A fix names no file, so one is offered only for the diagnostic's own. */
  private fixOf({ message: title, fix }: Note, place: FileSpan | null): DiagnosticFix[] {
    if (fix === undefined) return [];
    const edited = this.resolve(fix.at);
    if (edited !== null && (edited.isRewritten || !edited.file.isAsWritten)) return [];
    if (edited !== null && place !== null && edited.file !== place.file) return [];
    const { start, end } = edited ?? fix.at;
    return [{ title, offset: start, length: end - start, text: fix.text }];
  }

  private resolve(at: Where): FileSpan | null {
    if (at === null || 'file' in at) return at;
    return this.file?.originOf(at) ?? null;
  }
}
