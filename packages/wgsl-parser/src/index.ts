export type * as ast from './ast.ts';
export * as make from './grammar/make-expression.ts';
export { isLinkRule } from './grammar/wesl-builder.ts';
export { nameEnd } from './lexer/characters.ts';
export { type SourceToken, type Tokenized, type TokenKind, tokenize } from './lexer/tokenize.ts';
export { isIdentifier, KEYWORDS, RESERVED_WORDS, takesContextNames } from './lexer/words.ts';
export { parse } from './parse.ts';
export type * as wesl from './wesl-ast.ts';
