/** A range of UTF-16 offsets in one source text. Syntax and IR nodes are spans themselves. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One step of the way by which a place was reached: an import, an include or the use of a macro. */
export interface Step {
  readonly message: string;
  readonly at: FileSpan | null;
  readonly outer: Step | null;
}

/** A span together with the file that it lies in. */
export interface FileSpan extends Span {
  readonly file: SourceFile;
  readonly trail?: Step | null;
  /** The compiler saw other text than stands here, so an edit that it proposes would not fit. */
  readonly isRewritten?: boolean;
}

/** The place that the user wrote, for a span of a module's text. */
export function inFile(file: SourceFile, span: Span): FileSpan {
  return file.originOf(span);
}

/** The index of the last of the ascending offsets that is not past `offset`, or 0. */
export function lastAtOrBefore(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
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

  /** The files that the text is made of. */
  get parts(): readonly SourceFile[] {
    return [this];
  }

  /** False if the path and the line numbers are only what a `#line` directive claims. */
  get isAsWritten(): boolean {
    return true;
  }

  positionAt(offset: number): Position {
    const index = lastAtOrBefore(this.lineStarts, offset);
    return { line: index + 1, column: offset - this.lineStarts[index] + 1 };
  }

  originOf({ start, end }: Span): FileSpan {
    return { file: this, start, end };
  }
}
