import { isBlank, isLineBreak, type Span } from '@wgslc/source';
import type { Token } from '../lexer/tokens.ts';

export function spanOf(token: Token): Span {
  return { start: token.startOffset, end: token.end };
}

/** Deeper indentation counts as this, so that asking stays cheap on any text. */
const DEEPEST_INDENTATION = 1000;

/** How many blanks come before the offset on its line, or -1 if anything else does. */
export function indentationAt(text: string, offset: number): number {
  for (let before = offset - 1; before >= 0; before--) {
    if (offset - before > DEEPEST_INDENTATION) return DEEPEST_INDENTATION;
    const code = text.charCodeAt(before);
    if (isLineBreak(code)) return offset - before - 1;
    if (!isBlank(code)) return -1;
  }
  return offset;
}

export function onSameLine(text: string, first: Token, second: Token): boolean {
  for (let offset = first.end; offset < second.startOffset; offset++) {
    if (isLineBreak(text.charCodeAt(offset))) return false;
  }
  return true;
}
