/** Evaluates the expression of an `#if` or `#elif`. It has C's operators, over 64-bit integers and floats. */
import { LIMITS, quote } from '@wgslc/source';
import { DirectiveError } from './directive-lines.ts';
import type { MacroTable } from './macros.ts';
import { isName, type Word, wordsOf } from './words.ts';

/** A name that is no macro counts as 0. It stays a word so that `MODE == fast` can compare what `MODE` stands for. */
type Value = bigint | number | Word;

const PRECEDENCE: readonly (readonly string[])[] = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '>', '<=', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];

const numeric = (value: Value): bigint | number => (typeof value === 'object' ? 0n : value);
const holds = (value: Value): boolean => Number(numeric(value)) !== 0;

function isEqual(left: Value, right: Value): boolean {
  if (typeof left === 'object' && typeof right === 'object' && (left.madeBy ?? right.madeBy) !== null)
    return left.text === right.text;
  return numeric(left) <= numeric(right) && numeric(left) >= numeric(right);
}

function integerOperation(operator: string, left: bigint, right: bigint): bigint {
  if ((operator === '/' || operator === '%') && right === 0n) throw new DirectiveError('the condition divides by zero');
  if ((operator === '<<' || operator === '>>') && (right < 0n || right > 63n))
    throw new DirectiveError(`the condition shifts by ${right} bits`);
  const results: Record<string, () => bigint> = {
    '+': () => left + right,
    '-': () => left - right,
    '*': () => left * right,
    '/': () => left / right,
    '%': () => left % right,
    '&': () => left & right,
    '|': () => left | right,
    '^': () => left ^ right,
    '<<': () => left << right,
    '>>': () => left >> right,
  };
  return BigInt.asIntN(64, results[operator]());
}

function operation(operator: string, first: Value, second: Value): Value {
  const [left, right] = [numeric(first), numeric(second)];
  const truths: Record<string, boolean | undefined> = {
    '||': holds(left) || holds(right),
    '&&': holds(left) && holds(right),
    '==': isEqual(first, second),
    '!=': !isEqual(first, second),
    '<': left < right,
    '>': left > right,
    '<=': left <= right,
    '>=': left >= right,
  };
  const truth = truths[operator];
  if (truth !== undefined) return BigInt(truth);
  if (typeof left === 'bigint' && typeof right === 'bigint') return integerOperation(operator, left, right);
  const [x, y] = [Number(left), Number(right)];
  const result = ({ '+': x + y, '-': x - y, '*': x * y, '/': x / y } as Record<string, number | undefined>)[operator];
  if (result === undefined) throw new DirectiveError(`\`${operator}\` needs whole numbers`);
  return result;
}

function readNumber(text: string): bigint | number {
  const integer = /^(0[xX][\da-fA-F]{1,16}|\d{1,20})(?:i|[uUlL]*)$/.exec(text);
  if (integer !== null) return BigInt(integer[1]);
  const float = Number(text.replace(/[fh]$/, ''));
  if (Number.isNaN(float)) throw new DirectiveError(`${quote(text)} is not a number`);
  return float;
}

class Evaluator {
  private readonly words: Word[];
  private depth = 0;

  constructor(words: readonly Word[]) {
    this.words = words.toReversed();
  }

  whole(): boolean {
    const value = this.choice(true);
    if (this.words.length > 0) this.fail('an operator');
    return holds(value);
  }

  /** An operand that `&&`, `||` or `?` rules out is read but not live, so it cannot divide by zero. */
  private choice(isLive: boolean): Value {
    const test = this.binary(0, isLive);
    if (!this.accept('?')) return test;
    const ifTrue = this.nested(() => this.choice(isLive && holds(test)));
    if (!this.accept(':')) this.fail('`:`');
    const ifFalse = this.nested(() => this.choice(isLive && !holds(test)));
    return holds(test) ? ifTrue : ifFalse;
  }

  private binary(lowestLevel: number, isLive: boolean): Value {
    let left = this.nested(() => this.operand(isLive));
    for (;;) {
      const operator = this.words.at(-1)?.text ?? '';
      const level = PRECEDENCE.findIndex((operators) => operators.includes(operator));
      if (level < lowestLevel) return left;
      this.words.pop();
      const isDecided = operator === (holds(left) ? '||' : '&&');
      const right = this.binary(level + 1, isLive && !isDecided);
      left = isLive ? operation(operator, left, right) : 0n;
    }
  }

  private operand(isLive: boolean): Value {
    const inner = (): Value => this.nested(() => this.operand(isLive));
    if (this.accept('!')) return BigInt(!holds(inner()));
    if (this.accept('-')) return -numeric(inner());
    if (this.accept('+')) return numeric(inner());
    if (this.accept('~')) return operation('^', inner(), -1n);
    if (this.accept('(')) {
      const value = this.choice(isLive);
      return this.accept(')') ? value : this.fail('`)`');
    }
    const word = this.words.at(-1);
    if (word === undefined || !(isName(word.text) || /^\.?\d/.test(word.text))) return this.fail('a value');
    this.words.pop();
    if (word.text === 'true' || word.text === 'false') return BigInt(word.text === 'true');
    return isName(word.text) ? word : readNumber(word.text);
  }

  private nested(read: () => Value): Value {
    if (++this.depth > LIMITS.expressionDepth)
      throw new DirectiveError(
        `the condition nests more than ${LIMITS.expressionDepth} levels deep`,
        [],
        'limit-exceeded',
      );
    const value = read();
    this.depth--;
    return value;
  }

  private accept(text: string): boolean {
    return this.words.at(-1)?.text === text && this.words.pop() !== undefined;
  }

  private fail(expected: string): never {
    const found = this.words.at(-1);
    throw new DirectiveError(`expected ${expected} in the condition, found ${found ? quote(found.text) : 'its end'}`);
  }
}

/** Answers each `defined NAME` before macros are expanded. A macro with no text counts as 1. */
function withoutDefined(words: readonly Word[], macros: MacroTable): Word[] {
  const output: Word[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word.text !== 'defined') {
      const macro = macros.get(word.text);
      output.push(macro?.parameters === null && macro.body.length === 0 ? { ...word, text: '1' } : word);
      continue;
    }
    const hasBrackets = words[index + 1]?.text === '(';
    const name = words[index + (hasBrackets ? 2 : 1)]?.text ?? '';
    index += hasBrackets ? 3 : 1;
    if (!isName(name) || (hasBrackets && words[index]?.text !== ')'))
      throw new DirectiveError('`defined` needs a name, as in `defined(NAME)`');
    output.push({ ...word, text: macros.isDefined(name) ? '1' : '0' });
  }
  return output;
}

export function evaluateIf(text: string, macros: MacroTable, expand: (words: Word[]) => Word[]): boolean {
  const words = expand(withoutDefined(wordsOf(text), macros)).flatMap((word) => {
    const literal = macros.literal(word.text);
    return literal === undefined ? word : wordsOf(literal);
  });
  return new Evaluator(words).whole();
}
