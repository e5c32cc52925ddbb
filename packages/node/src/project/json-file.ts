import { decodeSource } from '@wgslc/compiler';
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser/lib/esm/main.js';
import { CallError, type InputFile } from './call-error.ts';

/** A JSON file, with comments and trailing commas allowed, whose errors point at their place. */
export class JsonFile {
  readonly root: Node;
  private readonly text: string;

  constructor(private readonly file: InputFile) {
    const { ok, text, diagnostics } = decodeSource(file.bytes, { path: file.path, syntax: 'json' });
    if (!ok) {
      const [{ message, notes, line, column, offset, length }] = diagnostics;
      const error = new CallError('file-error', message, ...notes.map((note) => note.message));
      throw error.at(file, { line, column, offset, length });
    }
    this.text = text;
    const errors: ParseError[] = [];
    const root = this.parse(errors);
    if (errors.length > 0 || root === undefined) {
      const cause = errors.length > 0 ? printParseErrorCode(errors[0].error) : 'ValueExpected';
      const words = cause.replace(/\B[A-Z]/g, ' $&').toLowerCase();
      throw this.error(errors[0] ?? { offset: 0, length: 0 }, `this is not JSON: ${words}`);
    }
    this.root = root;
  }

  error({ offset, length }: { offset: number; length: number }, message: string, ...notes: string[]): CallError {
    const lines = this.text.slice(0, offset).split(/\r\n|\r|\n/);
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1, offset, length };
    return new CallError('file-error', message, ...notes).at(this.file, place);
  }

  private parse(errors: ParseError[]): Node | undefined {
    try {
      return parseTree(this.text, errors, { allowTrailingComma: true });
    } catch {
      throw new CallError('file-error', `cannot read \`${this.file.path}\`: it is nested too deeply`);
    }
  }
}
