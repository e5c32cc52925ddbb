import type { DiagnosticCode, Note, Span } from '@wgslc/source';

/** A syntax error that is yet to be reported. */
export interface Fault {
  readonly code: DiagnosticCode;
  readonly at: Span;
  readonly message: string;
  readonly notes: readonly Note[];
}

export function fault(code: DiagnosticCode, at: Span, message: string, ...notes: Note[]): Fault {
  return { code, at, message, notes };
}

export function replacing(at: Span, text: string, message: string): Note {
  return { message, fix: { at, text } };
}

export function inserting(offset: number, text: string, message = `add \`${text}\``): Note {
  return replacing({ start: offset, end: offset }, text, message);
}
