import type { IToken, TokenType } from 'chevrotain';

/** Sets of tokens that the parser looks ahead for, as bits. */
export const Trait = {
  word: 1 << 0,
  literal: 1 << 1,
  prefixOperator: 1 << 2,
  binaryOperator: 1 << 3,
  assignOperator: 1 << 4,
  incrementOperator: 1 << 5,
  variableKeyword: 1 << 6,
  extensionKeyword: 1 << 7,
  keyword: 1 << 8,
  startsStatement: 1 << 9,
  startsDeclaration: 1 << 10,
  takesAttributes: 1 << 11,
  accessor: 1 << 12,
  endsExpression: 1 << 13,
} as const;

export interface WgslTokenType extends TokenType {
  /** Chevrotain numbers the types when the parser is built. */
  readonly tokenTypeIdx: number;
  /** The spelling of a keyword or of punctuation; otherwise what messages call the token. */
  readonly LABEL: string;
  readonly traits: number;
}

/** A Chevrotain token with only what the parser reads. Template list discovery changes the type of a `<`. */
export interface Token extends IToken {
  tokenType: WgslTokenType;
  readonly end: number;
}

export function makeToken(tokenType: WgslTokenType, image: string, startOffset: number, end: number): Token {
  return { image, startOffset, end, tokenTypeIdx: tokenType.tokenTypeIdx, tokenType };
}

export function retype(token: Token, type: WgslTokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx;
}

export function has(token: Token, traits: number): boolean {
  return (token.tokenType.traits & traits) !== 0;
}

/** `createToken` would go over the categories again for each type, which a cold start notices. */
function define(name: string, label: string, traits: number, categories: WgslTokenType[]): WgslTokenType {
  const type: TokenType & { traits: number } = { name, LABEL: label, CATEGORIES: categories, traits };
  return type as WgslTokenType;
}

/** The traits that the grammar consumes a token by are Chevrotain categories too. */
export const Category = {
  Word: define('Word', 'a name', Trait.word, []),
  Literal: define('Literal', 'a literal', Trait.literal, []),
  Prefix: define('Prefix', 'an operator', Trait.prefixOperator, []),
  Binary: define('Binary', 'an operator', Trait.binaryOperator, []),
  Assign: define('Assign', '=', Trait.assignOperator, []),
  Increment: define('Increment', '++', Trait.incrementOperator, []),
  Variable: define('Variable', 'var', Trait.variableKeyword, []),
  Extension: define('Extension', 'enable', Trait.extensionKeyword, []),
} as const;

function token(name: string, label: string, traits = 0): WgslTokenType {
  const categories = Object.values(Category).filter((category) => category.traits & traits);
  return define(name, label, traits, categories);
}

function keyword(spelling: string, traits = 0): WgslTokenType {
  return token(spelling.toUpperCase(), spelling, traits | Trait.keyword);
}

const { binaryOperator, prefixOperator, assignOperator, endsExpression, startsStatement, startsDeclaration } = Trait;
const controlFlow = startsStatement | Trait.takesAttributes;
const variable = Trait.variableKeyword | controlFlow | startsDeclaration;

/** Every token of WGSL. */
export const T = {
  Identifier: token('Identifier', 'a name', Trait.word),
  /** A reserved word, or a name that starts with `__`. */
  Reserved: token('Reserved', 'a name', Trait.word),
  Int: token('Int', 'a number', Trait.literal),
  Float: token('Float', 'a number', Trait.literal),

  Alias: keyword('alias', startsDeclaration),
  Break: keyword('break', startsStatement),
  Case: keyword('case'),
  Const: keyword('const', variable),
  ConstAssert: keyword('const_assert', startsStatement | startsDeclaration),
  Continue: keyword('continue', startsStatement),
  Continuing: keyword('continuing', startsStatement),
  Default: keyword('default'),
  Diagnostic: keyword('diagnostic', startsDeclaration),
  Discard: keyword('discard', startsStatement),
  Else: keyword('else'),
  Enable: keyword('enable', Trait.extensionKeyword | startsDeclaration),
  False: keyword('false', Trait.literal),
  Fn: keyword('fn', startsDeclaration | Trait.takesAttributes),
  For: keyword('for', controlFlow),
  If: keyword('if', controlFlow),
  Let: keyword('let', variable),
  Loop: keyword('loop', controlFlow),
  Override: keyword('override', variable),
  Requires: keyword('requires', Trait.extensionKeyword | startsDeclaration),
  Return: keyword('return', startsStatement),
  Struct: keyword('struct', startsDeclaration),
  Switch: keyword('switch', controlFlow),
  True: keyword('true', Trait.literal),
  Var: keyword('var', variable),
  While: keyword('while', controlFlow),

  LeftParen: token('LeftParen', '('),
  RightParen: token('RightParen', ')', endsExpression),
  LeftBracket: token('LeftBracket', '[', Trait.accessor),
  RightBracket: token('RightBracket', ']', endsExpression),
  LeftBrace: token('LeftBrace', '{', endsExpression | Trait.takesAttributes),
  RightBrace: token('RightBrace', '}', endsExpression),
  TemplateStart: token('TemplateStart', '<'),
  TemplateEnd: token('TemplateEnd', '>', endsExpression),
  Comma: token('Comma', ',', endsExpression),
  Semicolon: token('Semicolon', ';', endsExpression),
  Colon: token('Colon', ':', endsExpression),
  Dot: token('Dot', '.', Trait.accessor),
  At: token('At', '@', endsExpression | startsStatement | startsDeclaration),
  Arrow: token('Arrow', '->'),
  Underscore: token('Underscore', '_'),

  Plus: token('Plus', '+', binaryOperator),
  Minus: token('Minus', '-', binaryOperator | prefixOperator),
  Star: token('Star', '*', binaryOperator | prefixOperator),
  Slash: token('Slash', '/', binaryOperator),
  Percent: token('Percent', '%', binaryOperator),
  And: token('And', '&', binaryOperator | prefixOperator),
  Or: token('Or', '|', binaryOperator),
  Xor: token('Xor', '^', binaryOperator),
  Bang: token('Bang', '!', prefixOperator),
  Tilde: token('Tilde', '~', prefixOperator),
  ShiftLeft: token('ShiftLeft', '<<', binaryOperator),
  ShiftRight: token('ShiftRight', '>>', binaryOperator),
  Less: token('Less', '<', binaryOperator),
  Greater: token('Greater', '>', binaryOperator),
  LessEqual: token('LessEqual', '<=', binaryOperator),
  GreaterEqual: token('GreaterEqual', '>=', binaryOperator),
  EqualEqual: token('EqualEqual', '==', binaryOperator),
  NotEqual: token('NotEqual', '!=', binaryOperator),
  AndAnd: token('AndAnd', '&&', binaryOperator),
  OrOr: token('OrOr', '||', binaryOperator),
  PlusPlus: token('PlusPlus', '++', Trait.incrementOperator),
  /** Inside an expression it is two minus signs, as in `a--b`. */
  MinusMinus: token('MinusMinus', '--', Trait.incrementOperator | binaryOperator | prefixOperator),
  Equal: token('Equal', '=', assignOperator),
  /** `+=`, `<<=` and the like. */
  CompoundAssign: token('CompoundAssign', '+=', assignOperator),

  // Only the scanner for projects makes these four, which are WESL's.
  Import: token('Import', 'import', startsDeclaration | Trait.takesAttributes),
  PathSeparator: token('PathSeparator', '::'),
  /** The `if`, `elif` or `else` after an `@`. */
  ConditionName: token('ConditionName', 'if'),
  /** The `@` of `@!`. */
  ModuleAt: token('ModuleAt', '@', startsDeclaration),

  /** `[[…]]`, as WGSL once wrote attributes. */
  OldAttribute: token('OldAttribute', '[[', startsDeclaration),
  /** Text that is no token. It is reported only if the parser comes to it. */
  Invalid: token('Invalid', 'invalid text'),
  End: token('End', 'the end of the file', endsExpression),
} as const;

/** Stands where there is no token. */
export const NO_TOKEN = makeToken(T.End, '', 0, 0);
