import { isLineBreak } from '../../text/characters.ts';
import type { SourceFile, Span } from '../../text/source-file.ts';
import { displayWidth, printable } from './terminal-text.ts';

/** A source line, ready to print, with the columns to underline. */
export interface FrameLine {
  readonly number: number;
  readonly text: string;
  readonly markStart: number;
  readonly markWidth: number;
}

/** A longer line is cut down to the marked part and this much on each side. Both count UTF-16 units. */
const LONGEST_WHOLE_LINE = 140;
const CONTEXT = 40;
const MOST_LINES = 5;
const ELLIPSIS = '…';

function lineSpan({ text, lineStarts }: SourceFile, number: number): Span {
  const start = lineStarts[number - 1];
  let end = lineStarts[number] ?? text.length;
  while (end > start && isLineBreak(text.charCodeAt(end - 1))) end--;
  return { start, end };
}

function frameLine(file: SourceFile, number: number, span: Span): FrameLine {
  const { text } = file;
  const line = lineSpan(file, number);
  const clamp = (offset: number) => Math.max(line.start, Math.min(line.end, offset));
  // A cut never splits a surrogate pair.
  const cut = (offset: number) => ((text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset);
  const show = (start: number, end: number) => printable(text.slice(cut(start), cut(end)));

  const end = clamp(span.end);
  let start = clamp(span.start);
  if (span.start < line.start) while (start < end && (text[start] === ' ' || text[start] === '\t')) start++;

  const isLong = line.end - line.start > LONGEST_WHOLE_LINE;
  const from = isLong ? clamp(start - CONTEXT) : line.start;
  const to = isLong ? clamp(end + CONTEXT) : line.end;
  const before = (from > line.start ? ELLIPSIS : '') + show(from, start);
  const isMarkLong = isLong && end - start > CONTEXT;
  const marked = isMarkLong
    ? show(start, start + CONTEXT / 2) + ELLIPSIS + show(end - CONTEXT / 2, end)
    : show(start, end);
  const after = show(end, to) + (to < line.end ? ELLIPSIS : '');
  const markWidth = Math.max(displayWidth(marked), span.start >= line.start ? 1 : 0);
  return { number, text: (before + marked + after).trimEnd(), markStart: displayWidth(before), markWidth };
}

/** The lines that a span touches. Of many, only the first two and the last are given. */
export function codeFrame(file: SourceFile, span: Span): FrameLine[] {
  const first = file.positionAt(span.start).line;
  const last = file.positionAt(Math.max(span.start, span.end - 1)).line;
  const count = last - first + 1;
  const numbers =
    count > MOST_LINES ? [first, first + 1, last] : Array.from({ length: count }, (_, step) => first + step);
  return numbers.map((number) => frameLine(file, number, span));
}
