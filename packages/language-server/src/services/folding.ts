import { type SourceToken, tokenize } from '@wgslc/wgsl-parser';
import { checkedText } from '../analysis/analyze.ts';
import { hasNoBlankLine, startsItsLine } from '../analysis/doc-comments.ts';
import type { Analysis, FoldingRange, Span } from '../types.ts';

/** A `(` that is never closed ends with its statement, so it does not upset the braces. */
function bracketPairs(tokens: readonly SourceToken[]): FoldingRange[] {
  const pairs: FoldingRange[] = [];
  const open: SourceToken[] = [];
  for (const token of tokens) {
    const { text, end } = token;
    if (text === '{' || text === '}') while (open.at(-1)?.text === '(') open.pop();
    if (text === '{' || text === '(') open.push(token);
    const closes = (text === '}' && open.length > 0) || (text === ')' && open.at(-1)?.text === '(');
    if (closes) pairs.push({ start: (open.pop() as SourceToken).start, end, kind: 'block' });
  }
  return pairs;
}

function commentRuns(text: string, comments: readonly Span[]): FoldingRange[] {
  const runs: FoldingRange[] = [];
  for (const { start, end } of comments) {
    const run = runs.at(-1);
    const continues = run !== undefined && startsItsLine(text, run.start) && hasNoBlankLine(text, run.end, start);
    runs.push({ start: continues ? (runs.pop() as FoldingRange).start : start, end, kind: 'comment' });
  }
  return runs;
}

/** The braces, parentheses and runs of comments that cover more than one line, in source order. */
export function foldingRanges(analysis: Analysis): FoldingRange[] {
  const checked = checkedText(analysis);
  const { text } = checked;
  const tokenized = checked.code === text ? checked.tokenized : tokenize(text, true);
  return [...bracketPairs(tokenized.tokens), ...commentRuns(text, tokenized.comments)]
    .filter(({ start, end }) => /[\r\n]/.test(text.slice(start, end)))
    .sort((first, second) => first.start - second.start);
}
