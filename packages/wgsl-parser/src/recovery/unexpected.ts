import { didYouMean, type Note, quote } from '@wgslc/source';
import { type Fault, fault, replacing } from '../fault.ts';
import { invalidTokenFault } from '../lexer/invalid-text.ts';
import { has, T, type Token, Trait } from '../lexer/tokens.ts';
import { KEYWORDS } from '../lexer/words.ts';
import { type Failure, habitFault } from './habits.ts';
import { onSameLine, spanOf } from './lines.ts';

export function describe(token: Token): string {
  if (token.tokenType === T.End) return T.End.LABEL;
  return has(token, Trait.keyword) ? `the keyword \`${token.image}\`` : quote(token.image);
}

function hints({ first, expecting, peek }: Failure): Note[] {
  const found = peek(0);
  if (found.tokenType === T.Else) return [{ message: '`else` must come right after the `}` of an `if`' }];
  if (peek(-1).tokenType === T.TemplateEnd && expecting === 'other' && has(found, Trait.word | Trait.literal)) {
    return [{ message: 'the `<` and `>` before it form a template list; if they compare, put one in parentheses' }];
  }
  if (found.tokenType === T.TemplateStart) {
    return [{ message: 'this `<` and a later `>` form a template list; if they compare, put one in parentheses' }];
  }
  if (found.tokenType === T.Equal && [T.If, T.While].includes(first.tokenType)) {
    return [replacing(spanOf(found), '==', 'to compare, write `==`')];
  }
  if (
    found.tokenType === T.Comma &&
    expecting === 'other' &&
    (has(first, Trait.variableKeyword) || first.tokenType === T.For)
  ) {
    return [{ message: 'WGSL has no comma operator, and a declaration has one name' }];
  }
  if (expecting === 'declaration' && has(found, Trait.startsStatement)) {
    return [{ message: 'a statement must be inside a function' }];
  }
  const mayBeKeyword = expecting === 'declaration' || (expecting === 'statement' && peek(-1) === first);
  return mayBeKeyword && has(first, Trait.word) ? didYouMean(first.image, KEYWORDS, spanOf(first)) : [];
}

/** The best account of a token that does not fit. */
export function unexpectedTokenFault(failure: Failure, expected: string, notes: readonly Note[]): Fault {
  const found = failure.peek(0);
  if (found.tokenType === T.Invalid) return invalidTokenFault(found.image, spanOf(found));
  const habit = habitFault(failure);
  if (habit !== null) return habit;

  // What is lacking at the end of a line is shown there, not at whatever comes next.
  const previous = failure.peek(-1);
  const isLineCutShort =
    found !== failure.first && (found.tokenType === T.End || !onSameLine(failure.text, previous, found));
  const at = isLineCutShort ? { start: previous.end, end: previous.end } : spanOf(found);
  return fault('unexpected-token', at, `expected ${expected}, found ${describe(found)}`, ...hints(failure), ...notes);
}

export function reservedNameFault(token: Token): Fault {
  const at = spanOf(token);
  if (token.image.startsWith('__')) {
    return fault('reserved-name', at, `${quote(token.image)} cannot be a name: it starts with two underscores`);
  }
  const message =
    token.image === 'mod' ? 'choose another name; the remainder is written `a % b`' : 'choose another name';
  return fault('reserved-name', at, `\`${token.image}\` is a reserved word, so it cannot be a name`, { message });
}
