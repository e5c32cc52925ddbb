/** Integer operations at run time, written from the specification and not with the compiler's own evaluator. */
import type { BinaryOperator, Type } from '@wgslc/wgsl-ir';
import { type Semantics, Trap } from './semantics.ts';

const LOWEST = -(2 ** 31);

/** Outside any array, whether it is read as signed or as unsigned. */
const ANYTHING = 0x9e3779b9;

function wrap(isSigned: boolean, value: number): number {
  return isSigned ? value | 0 : value >>> 0;
}

export class Integers {
  private readonly semantics: Semantics;

  constructor(semantics: Semantics) {
    this.semantics = semantics;
  }

  binary(operator: BinaryOperator, { family }: Type, left: number, right: number): number {
    const isSigned = family === 'sint';
    switch (operator) {
      case '+':
        return this.wrapped(isSigned, left + right, left + right);
      case '-':
        return this.wrapped(isSigned, left - right, left - right);
      case '*':
        return this.wrapped(isSigned, left * right, Math.imul(left, right));
      case '/':
      case '%':
        return this.divide(operator, isSigned, left, right);
      case '<<':
      case '>>':
        return this.shift(operator, isSigned, left, right);
      case '&':
        return wrap(isSigned, left & right);
      case '|':
        return wrap(isSigned, left | right);
      default:
        return wrap(isSigned, left ^ right);
    }
  }

  /** From an `f32`. */
  truncate({ family }: Type, value: number): number {
    const isSigned = family === 'sint';
    const [lowest, highest] = isSigned ? [LOWEST, 2 ** 31 - 2 ** 7] : [0, 2 ** 32 - 2 ** 8];
    const inside = wrap(isSigned, Math.min(Math.max(value, lowest), highest));
    return value > lowest - 1 && value <= highest ? inside : this.undefined(isSigned, inside, `converting ${value}`);
  }

  private divide(operator: '/' | '%', isSigned: boolean, left: number, right: number): number {
    if (right === 0 || (left === LOWEST && right === -1))
      return this.undefined(isSigned, operator === '/' ? left : 0, `${left} ${operator} ${right}`);
    if (operator === '/') return wrap(isSigned, left / right);
    if ((left < 0 || right < 0) && this.semantics.signedRemainder === 'traps')
      throw new Trap(`${left} % ${right} has a negative operand`);
    return wrap(isSigned, left % right);
  }

  private shift(operator: '<<' | '>>', isSigned: boolean, left: number, count: number): number {
    const right = isSigned ? left >> count : left >>> count;
    const bits = operator === '<<' ? left << count : right;
    if (count >= 32) return this.undefined(isSigned, wrap(isSigned, bits), `${left} ${operator} ${count}`);
    return this.wrapped(isSigned, operator === '<<' ? left * 2 ** count : bits, bits);
  }

  private wrapped(isSigned: boolean, exact: number, bits: number): number {
    const result = wrap(isSigned, bits);
    if (isSigned && result !== exact && this.semantics.signedOverflow === 'traps')
      throw new Trap(`${exact} overflows a signed integer`);
    return result;
  }

  private undefined(isSigned: boolean, inWgsl: number, what: string): number {
    const { undefinedArithmetic } = this.semantics;
    if (undefinedArithmetic === 'traps') throw new Trap(`${what} is undefined`);
    return undefinedArithmetic === 'as-wgsl' ? inWgsl : wrap(isSigned, ANYTHING);
  }
}
