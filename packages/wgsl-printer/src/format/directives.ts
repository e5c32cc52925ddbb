/** Files with `#` directives. Their branches need not make one program together, and a macro may stand for anything. */
import { commentEnd, type Span } from '@wgslc/source';
import { directiveEnd, indentationStart } from '@wgslc/wgsl-linker';
import { tokenize } from '@wgslc/wgsl-parser';
import type { PageStyle } from './page.ts';

export function findDirectives(text: string): Span[] {
  const directives: Span[] = [];
  const landmark = /\/[/*]|#/g;
  for (let found = landmark.exec(text); found !== null; found = landmark.exec(text)) {
    const start = found.index;
    if (found[0] !== '#') landmark.lastIndex = commentEnd(text, start);
    else if (indentationStart(text, start) >= 0) {
      landmark.lastIndex = directiveEnd(text, start);
      directives.push({ start, end: start + text.slice(start, landmark.lastIndex).trimEnd().length });
    }
  }
  return directives;
}

/** The text with blanks in place of the spans. */
export function blankedOut(text: string, spans: readonly Span[]): string {
  const pieces = spans.map(
    ({ start, end }, index) => text.slice(spans[index - 1]?.end ?? 0, start) + ' '.repeat(end - start),
  );
  return pieces.join('') + text.slice(spans.at(-1)?.end ?? 0);
}

/** The tokens and directives in their order. Two texts with the same mean the same under all defines. */
export function meaningOf(text: string): string {
  const directives = findDirectives(text);
  const spans = [...directives, ...tokenize(blankedOut(text, directives), true).tokens];
  return spans
    .sort((first, second) => first.start - second.start)
    .map(({ start, end }) => text.slice(start, end))
    .join('\0');
}

/** Counts open brackets. Each branch of an `#if` starts from the same count, and the first decides what follows. */
class Depth {
  level = 0;
  private readonly branches: { atStart: number; atFirstEnd: number | null }[] = [];

  pass(token: string): void {
    const name = /^#\s*(\w*)/.exec(token)?.[1];
    const branch = this.branches.at(-1);
    if (name === undefined) this.level += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    else if (name.startsWith('if')) this.branches.push({ atStart: this.level, atFirstEnd: null });
    else if (name === 'endif') this.level = this.branches.pop()?.atFirstEnd ?? this.level;
    else if (name.startsWith('el') && branch !== undefined) {
      branch.atFirstEnd ??= this.level;
      this.level = branch.atStart;
    }
  }
}

/** Changes only the blanks at the start and the end of lines. `null` if the brackets do not match. */
export function reindented(
  text: string,
  directives: readonly Span[],
  { indentation, lineEnding }: PageStyle,
): string | null {
  const { tokens, comments } = tokenize(blankedOut(text, directives), true);
  const spans = [...directives, ...tokens, ...comments].sort((first, second) => first.start - second.start);
  const depth = new Depth();
  let output = '';
  let previousEnd = 0;
  for (const { start, end } of spans) {
    const [gap, piece] = [text.slice(previousEnd, start), text.slice(start, end)];
    if (gap.trim() !== '') return null;
    const levelBefore = depth.level;
    depth.pass(piece);
    const breaks = gap.match(/\r\n|[\r\n]/g)?.length ?? 0;
    const level = piece[0] === '#' ? 0 : Math.max(0, Math.min(levelBefore, depth.level));
    if (breaks === 0 && output !== '') output += gap;
    else if (output !== '') output += lineEnding.repeat(Math.min(breaks, 2)) + indentation.repeat(level);
    output += piece;
    previousEnd = end;
  }
  return depth.level === 0 && text.slice(previousEnd).trim() === '' ? output + lineEnding : null;
}
