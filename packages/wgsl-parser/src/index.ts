export type * as ast from './ast.ts';
export { type SourceToken, type Tokenized, type TokenKind, tokenize } from './lexer/tokenize.ts';
export { isIdentifier, KEYWORDS, RESERVED_WORDS } from './lexer/words.ts';
export { parse } from './parse.ts';
