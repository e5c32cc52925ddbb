/** The comments that describe a declaration: those directly above it, or else one at the end of its line. */
import type { Span } from '@wgslc/source';
import type { CheckedText } from './analyze.ts';
import { lastStartingBy } from './occurrences.ts';

const LINE_BREAK = /\r\n|[\r\n]/;
const AT_MOST_ONE_LINE_BREAK = /^[ \t]*(?:\r\n|[\r\n])?[ \t]*$/;
const REST_OF_LINE = /^[,;]?[ \t]*$/;

export function startsItsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === ' ' || text[before] === '\t' || text[before] === '\ufeff') before--;
  return before < 0 || text[before] === '\n' || text[before] === '\r';
}

export function hasNoBlankLine(text: string, start: number, end: number): boolean {
  return AT_MOST_ONE_LINE_BREAK.test(text.slice(start, end));
}

function linesOf(comment: string): string[] {
  if (comment.startsWith('//')) return [comment.replace(/^\/+/, '').trim()];
  const lines = comment.replace(/^\/\*+|\*\/$/g, '').split(LINE_BREAK);
  return lines.map((line) => line.replace(/^\s*\*+(?=\s|$)/, '').trim());
}

/** The paragraphs of the comment. */
export function docComment(
  { code: text, tokenized: { comments } }: Pick<CheckedText, 'code' | 'tokenized'>,
  declaration: Span,
): string[] {
  const found: Span[] = [];
  let below = declaration.start;
  for (let index = lastStartingBy(comments, below); index >= 0; index--) {
    const comment = comments[index];
    if (!hasNoBlankLine(text, comment.end, below) || !startsItsLine(text, comment.start)) break;
    found.push(comment);
    below = comment.start;
  }
  const next = comments[lastStartingBy(comments, declaration.end - 1) + 1];
  if (found.length === 0 && next !== undefined && REST_OF_LINE.test(text.slice(declaration.end, next.start)))
    found.push(next);
  const lines = found.reverse().flatMap(({ start, end }) => linesOf(text.slice(start, end)));
  return lines
    .join('\n')
    .trim()
    .split(/\n{2,}/)
    .filter((paragraph) => paragraph !== '');
}
