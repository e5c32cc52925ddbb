import { type FileSpan, lastAtOrBefore, type Position, SourceFile, type Span, type Step } from './source-file.ts';

/** A piece of a joined text, and the place in a file that it comes from. */
export interface Stretch {
  readonly file: SourceFile;
  readonly from: Span;
  /** What stands in place of the file's own text, such as the expansion of a macro. */
  readonly replacement?: string;
  readonly trail: Step | null;
}

function concatenate(inner: Step | null | undefined, outer: Step | null): Step | null {
  if (outer === null || !inner) return inner ?? outer;
  return { ...inner, outer: concatenate(inner.outer, outer) };
}

/** One offset space over several files. Nodes keep their plain spans, and `originOf` leads back to the user's text. */
export class JoinedSource extends SourceFile {
  private readonly stretches: readonly Stretch[];
  private readonly starts: readonly number[];

  /** There must be at least one stretch. `path` is that of the shader itself. */
  constructor(stretches: readonly Stretch[], path: string | undefined) {
    const starts: number[] = [];
    let text = '';
    for (const { file, from, replacement } of stretches) {
      starts.push(text.length);
      text += replacement ?? file.text.slice(from.start, from.end);
    }
    super(text, path);
    this.stretches = stretches;
    this.starts = starts;
  }

  override get parts(): readonly SourceFile[] {
    const files = new Set(this.stretches.map(({ file }) => file));
    return [...new Set([...files].flatMap(({ parts }) => parts))];
  }

  override positionAt(offset: number): Position {
    const { file, start } = this.originOf({ start: offset, end: offset + 1 });
    return file.positionAt(start);
  }

  override originOf({ start, end }: Span): FileSpan {
    // An empty span marks what is lacking after the text before it.
    const first = this.stretchAt(start === end ? start - 1 : start);
    const last = this.stretchAt(end - 1);
    const { file, from, replacement, trail } = this.stretches[first];
    const originalStart = replacement === undefined ? from.start + start - this.starts[first] : from.start;
    const endsInSameFile = this.stretches[last].file === file && this.endIn(last, end) >= originalStart;
    const origin = file.originOf({ start: originalStart, end: endsInSameFile ? this.endIn(last, end) : from.end });
    return {
      ...origin,
      trail: concatenate(origin.trail, trail),
      isRewritten: origin.isRewritten || replacement !== undefined || first !== last,
    };
  }

  /** The offset in the joined text of a place in one of its files, or -1 if that place was left out or replaced. */
  offsetOf(file: SourceFile, offset: number): number {
    for (const [index, stretch] of this.stretches.entries()) {
      const { from } = stretch;
      const inner = stretch.file instanceof JoinedSource ? stretch.file.offsetOf(file, offset) : offset;
      const isInFile = stretch.file === file || stretch.file instanceof JoinedSource;
      if (isInFile && stretch.replacement === undefined && from.start <= inner && inner <= from.end)
        return this.starts[index] + inner - from.start;
    }
    return -1;
  }

  private endIn(index: number, end: number): number {
    const { from, replacement } = this.stretches[index];
    return replacement === undefined ? Math.min(from.start + end - this.starts[index], from.end) : from.end;
  }

  private stretchAt(offset: number): number {
    return lastAtOrBefore(this.starts, offset);
  }
}
