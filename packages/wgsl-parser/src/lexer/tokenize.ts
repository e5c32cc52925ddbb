import type { Span } from '@wgslc/source';
import { scan } from './scanner.ts';
import { has, T, type Token, Trait } from './tokens.ts';

export type TokenKind = 'name' | 'keyword' | 'number' | 'punctuation' | 'template-start' | 'template-end' | 'invalid';

export interface SourceToken extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

export interface Tokenized {
  /** A reserved word is a `name`. `--` is one token, even where it is two minus signs. */
  readonly tokens: readonly SourceToken[];
  /** A line comment's span leaves out its line break. */
  readonly comments: readonly Span[];
}

function kindOf(token: Token): TokenKind {
  if (has(token, Trait.word)) return 'name';
  if (has(token, Trait.keyword) || token.tokenType === T.Import || token.tokenType === T.ConditionName)
    return 'keyword';
  if (has(token, Trait.literal)) return 'number';
  if (token.tokenType === T.TemplateStart) return 'template-start';
  if (token.tokenType === T.TemplateEnd) return 'template-end';
  return token.tokenType === T.Invalid || token.tokenType === T.OldAttribute ? 'invalid' : 'punctuation';
}

/** The tokens and comments of any text, each in source order. */
export function tokenize(text: string, readsWesl = false): Tokenized {
  const { tokens, comments } = scan(text, readsWesl);
  const describe = (token: Token) => ({
    kind: kindOf(token),
    start: token.startOffset,
    end: token.end,
    text: token.image,
  });
  return { tokens: tokens.slice(0, -1).map(describe), comments };
}
