import type { Diagnostic } from '@wgslc/compiler';

export interface InputFile {
  /** As diagnostics show it. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** A fault in a call, or in a file or the settings that it names. It is reported like any other diagnostic. */
export class CallError extends Error {
  readonly diagnostic: Diagnostic;
  /** The file that the diagnostic points into, if any. */
  readonly files: InputFile[] = [];

  constructor(code: 'invalid-option' | 'file-error', message: string, ...notes: string[]) {
    super(message);
    this.diagnostic = {
      severity: 'error',
      code,
      message,
      line: 0,
      column: 0,
      offset: 0,
      length: 0,
      notes: notes.map((note) => ({ message: note })),
    };
  }

  at(file: InputFile, place: Pick<Diagnostic, 'line' | 'column' | 'offset' | 'length'>): this {
    Object.assign(this.diagnostic, place, { path: file.path });
    this.files.push(file);
    return this;
  }
}
