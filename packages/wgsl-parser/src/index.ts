// The published declarations reach all that this exports, so none of it may name a type of Chevrotain's.
export type * as ast from './ast.ts';
export * as make from './grammar/make-expression.ts';
export { nameEnd } from './lexer/characters.ts';
export { type SourceToken, type Tokenized, type TokenKind, tokenize } from './lexer/tokenize.ts';
export { isIdentifier, KEYWORDS, RESERVED_WORDS, takesContextNames } from './lexer/words.ts';
export { isLinkRule } from './link-rules.ts';
export { parse } from './parse.ts';
export type * as wesl from './wesl-ast.ts';
