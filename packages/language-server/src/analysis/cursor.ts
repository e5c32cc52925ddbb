/** What stands at an offset, and what kind of word belongs there. */

import type { Span } from '@wgslc/source';
import type { NameSymbol } from '@wgslc/wgsl-checker';
import { type ast, type SourceToken, tokenize } from '@wgslc/wgsl-parser';
import type { CheckedText } from './analyze.ts';
import { type OpenList, Phrase } from './phrase.ts';
import { type Surroundings, surroundingsAt, symbolsInScope } from './surroundings.ts';

export type Slot =
  | { readonly kind: 'nothing' | 'attribute' | 'type' | 'expression' | 'statement' | 'declaration' | 'clause' }
  | { readonly kind: 'enable' | 'requires' }
  | { readonly kind: 'member'; readonly baseEnd: number }
  /** An argument of an attribute that takes context-dependent names, or of a template list. */
  | { readonly kind: 'attribute-word' | 'template-argument'; readonly list: OpenList };

export interface Cursor {
  /** Empty between words. */
  readonly word: ast.Name;
  readonly slot: Slot;
  /** What leads up to the word. */
  readonly phrase: Phrase;
  readonly surroundings: Surroundings;
}

const WORD_REST = /\p{XID_Continue}*/uy;
const NAMING_KEYWORDS: ReadonlySet<string> = new Set(['let', 'var', 'const', 'override', 'fn', 'struct', 'alias']);
const WORD_ATTRIBUTES: ReadonlySet<string> = new Set(['builtin', 'interpolate', 'diagnostic', 'early_depth_test']);

export function isWord({ kind, text }: SourceToken): boolean {
  return kind === 'name' || kind === 'keyword' || text === '_';
}

function endsInComment(lead: string, comment: Span | undefined): boolean {
  if (comment?.end !== lead.length) return false;
  // An open comment would swallow the letter.
  return tokenize(`${lead.slice(comment.start)} a`).tokens.length === 0;
}

function slotInList(list: OpenList | undefined): Slot | null {
  if (list?.kind === 'template') return { kind: 'template-argument', list };
  if (list?.kind !== 'attribute') return list?.kind === 'call' ? { kind: 'expression' } : null;
  return WORD_ATTRIBUTES.has(list.owner?.text ?? '') ? { kind: 'attribute-word', list } : { kind: 'expression' };
}

function slotAfter(tokens: readonly SourceToken[], phrase: Phrase, surroundings: Surroundings): Slot {
  const { words, lists, last } = phrase;
  if (last?.text === '@') return { kind: 'attribute' };
  if (last?.text === '.') return { kind: 'member', baseEnd: tokens.at(-2)?.end ?? -1 };
  const previous = words.at(-1)?.text ?? '';
  const first = words[0]?.text;
  if (NAMING_KEYWORDS.has(previous) && lists.at(-1)?.kind !== 'attribute') return { kind: 'nothing' };
  const isClause = first === 'case' || first === 'default';
  const startsType = previous === '->' || (previous === ':' && !isClause) || (previous === '=' && first === 'alias');
  const inList = slotInList(lists.at(-1));
  if (inList !== null) return inList;
  if (startsType) return { kind: 'type' };
  if (first === 'enable' || first === 'requires') return { kind: first };
  if (first === 'fn' || phrase.isInStruct) return { kind: 'nothing' };
  if (first !== undefined || phrase.isInForHeader) return { kind: 'expression' };
  if (surroundings.isAmongClauses) return { kind: 'clause' };
  return { kind: surroundings.owners.length > 0 ? 'statement' : 'declaration' };
}

/** Only the text from the nearest statement on is scanned again, so the cost does not grow with the file. */
export function cursorAt({ code: text, findings }: CheckedText, wanted: number): Cursor {
  const offset = Math.max(0, Math.min(wanted, text.length));
  const surroundings = surroundingsAt(text, findings.unit, offset);
  const { anchor } = surroundings;
  const lead = text.slice(anchor, offset);
  const scanned = tokenize(lead);
  const tokens = scanned.tokens.map((token) => ({ ...token, start: token.start + anchor, end: token.end + anchor }));
  const touched = tokens.at(-1)?.end === offset ? (tokens.at(-1) as SourceToken) : null;
  const start = touched !== null && isWord(touched) ? (tokens.pop() as SourceToken).start : offset;
  const rest = new RegExp(WORD_REST);
  rest.lastIndex = offset;
  const end = offset + (rest.exec(text)?.[0].length ?? 0);
  const phrase = new Phrase(tokens);
  const isInText = touched?.kind === 'number' || endsInComment(lead, scanned.comments.at(-1));
  const slot: Slot = isInText ? { kind: 'nothing' } : slotAfter(tokens, phrase, surroundings);
  return { word: { start, end, text: text.slice(start, end) }, slot, phrase, surroundings };
}

/** Whether a word in this slot is looked up among the names in scope. */
export function takesScopedName({ kind }: Slot): boolean {
  return kind === 'expression' || kind === 'statement' || kind === 'type' || kind === 'template-argument';
}

/** A half-typed declaration ends before the cursor, but its name is not in scope until the statement is over. */
export function symbolsAt({ findings, rootEnd }: CheckedText, { word, phrase, surroundings }: Cursor): NameSymbol[] {
  const offset = NAMING_KEYWORDS.has(phrase.words[0]?.text) ? phrase.words[0].start : word.start;
  const visible = symbolsInScope(findings, offset, surroundings.blockEnds);
  return visible.filter(({ name }) => name.start <= rootEnd);
}
