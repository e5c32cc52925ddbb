/** A range of UTF-16 offsets in one source text. Syntax and IR nodes are spans themselves. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span together with the file that it lies in. */
export interface FileSpan extends Span {
  readonly file: SourceFile;
}

export function inFile(file: SourceFile, span: Span): FileSpan {
  return { file, start: span.start, end: span.end };
}

/** Lines and columns start at 1 and count UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_BREAK = /\r\n|[\n\v\f\r\u0085\u2028\u2029]/g;

/** A text with its name. Lines are found only when something asks for a position. */
export class SourceFile {
  readonly text: string;
  readonly path: string | undefined;
  private knownLineStarts: number[] | null = null;

  constructor(text: string, path?: string) {
    this.text = text;
    this.path = path;
  }

  /** The offset of each line, by WGSL's definition of a line break. */
  get lineStarts(): readonly number[] {
    if (this.knownLineStarts === null) {
      this.knownLineStarts = [0];
      for (const lineBreak of this.text.matchAll(LINE_BREAK)) {
        this.knownLineStarts.push(lineBreak.index + lineBreak[0].length);
      }
    }
    return this.knownLineStarts;
  }

  positionAt(offset: number): Position {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }
}
