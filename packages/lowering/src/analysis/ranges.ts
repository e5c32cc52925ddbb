/** Bounds on the values of integer expressions, so that guards which can never act are left out. */
import {
  type Binary,
  componentsOf,
  type Expression,
  I32_MAX,
  I32_MIN,
  isInteger,
  type LoopStatement,
  type Type,
  U32_MAX,
  type Variable,
} from '@wgslc/wgsl-ir';
import { countersOf, type LoopCounter } from './loop-counter.ts';

/** Both ends are included. For a vector, it holds for every component. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

const ANY_I32: Range = { low: I32_MIN, high: I32_MAX };
const ANY_U32: Range = { low: 0, high: U32_MAX };

function rangeOfType(type: Type): Range {
  return type.family === 'sint' ? ANY_I32 : ANY_U32;
}

export function fitsType({ low, high }: Range, type: Type): boolean {
  const whole = rangeOfType(type);
  return low >= whole.low && high <= whole.high;
}

function spanning(...values: readonly number[]): Range {
  return { low: Math.min(...values), high: Math.max(...values) };
}

/**
 * What an operator gives with unbounded integers, or `null` where nothing useful is known. A division by zero or a shift
 * by 32 or more may give anything, because the arithmetic guard may be off. Where it is on, it has narrowed the operand.
 */
export function exactRange(operator: Binary['operator'], left: Range, right: Range): Range | null {
  const isNatural = left.low >= 0;
  switch (operator) {
    case '+':
      return { low: left.low + right.low, high: left.high + right.high };
    case '-':
      return { low: left.low - right.high, high: left.high - right.low };
    case '*':
      return spanning(left.low * right.low, left.low * right.high, left.high * right.low, left.high * right.high);
    case '/':
      return isNatural && right.low > 0 ? { low: 0, high: Math.floor(left.high / right.low) } : null;
    case '%':
      return isNatural && right.low > 0 ? { low: 0, high: Math.min(left.high, right.high - 1) } : null;
    case '&':
      if (right.low < 0) return null;
      return { low: 0, high: isNatural ? Math.min(left.high, right.high) : right.high };
    case '>>':
      return isNatural && right.high < 32 ? { low: 0, high: Math.floor(left.high / 2 ** right.low) } : null;
    case '<<':
      return isNatural && right.high < 32 ? { low: left.low, high: left.high * 2 ** right.high } : null;
    default:
      return null;
  }
}

/** What is known within one function. */
export class Ranges {
  /** For values, and for loop counters while the body and the update run. */
  private readonly known = new Map<Variable, Range>();

  note(variable: Variable, range: Range): void {
    if (range !== ANY_I32 && range !== ANY_U32) this.known.set(variable, range);
  }

  /** The expression must be an integer scalar or vector. */
  of(expression: Expression): Range {
    const range = this.infer(expression);
    return range !== null && fitsType(range, expression.type) ? range : rangeOfType(expression.type);
  }

  /**
   * Recognizes a loop with a counter that steps toward a bound and cannot overflow. Such a loop always ends. To be called
   * between the condition and the body, since the condition also sees the value that ends the loop.
   */
  enterLoop(loop: LoopStatement): boolean {
    return countersOf(loop).some((counter) => this.enterCounter(loop, counter));
  }

  private enterCounter(loop: LoopStatement, counter: LoopCounter): boolean {
    const { variable, step } = counter;
    const declaration = loop.initializer.at(-1);
    const isOwn = declaration?.kind === 'var' && declaration.variable === variable;
    let first = rangeOfType(variable.type);
    if (isOwn) first = declaration.value === null ? spanning(0) : this.of(declaration.value);
    const range = this.rangeInPass(counter, first);
    if (range === null) return false;

    // A note holds for every load of the counter from here on, so none may come after the step.
    const [update, ...others] = loop.continuing;
    const isSteppedLast = update?.kind === 'store' && update.value === step && others.length === 0;
    if (isOwn && isSteppedLast && loop.breakIf === null) this.note(variable, range);
    return true;
  }

  /** The counter's values between its test and its step, or `null` unless each step surely nears the bound. */
  private rangeInPass({ variable, test, step }: LoopCounter, first: Range): Range | null {
    const { operator } = test;
    const bound = this.of(test.right);
    const stride = this.of(step.right);
    let range: Range | null = null;
    if (step.operator === '+' && (operator === '<' || operator === '<=')) {
      range = { low: first.low, high: Math.max(first.low, bound.high - (operator === '<' ? 1 : 0)) };
    } else if (step.operator === '-' && (operator === '>' || operator === '>=')) {
      range = { low: Math.min(first.high, bound.low + (operator === '>' ? 1 : 0)), high: first.high };
    }
    if (range === null || stride.low < 1) return null;
    return fitsType(exactRange(step.operator, range, stride) as Range, variable.type) ? range : null;
  }

  private infer(expression: Expression): Range | null {
    switch (expression.kind) {
      case 'constant':
        return spanning(...(componentsOf(expression.value) as readonly number[]));
      case 'variable':
        return this.known.get(expression.variable) ?? null;
      case 'load':
        return expression.operand.kind === 'variable' ? this.infer(expression.operand) : null;
      case 'swizzle':
        return this.infer(expression.base);
      case 'convert':
        if (expression.operand.type.family === 'bool') return spanning(0, 1);
        return isInteger(expression.operand.type) ? this.of(expression.operand) : null;
      case 'construct': {
        const parts = expression.args.map((part) => this.of(part));
        return spanning(...parts.flatMap(({ low, high }) => [low, high]));
      }
      case 'binary':
        return exactRange(expression.operator, this.of(expression.left), this.of(expression.right));
      case 'builtin':
        return this.inferBuiltin(expression.overload.builtin.name, expression.args);
      default:
        return null;
    }
  }

  private inferBuiltin(name: string, args: readonly Expression[]): Range | null {
    if (name !== 'min' && name !== 'max' && name !== 'clamp') return null;
    const [first, second, third] = args.map((argument) => this.of(argument));
    const pick = (choose: (...values: number[]) => number, left: Range, right: Range): Range => ({
      low: choose(left.low, right.low),
      high: choose(left.high, right.high),
    });
    if (name === 'min') return pick(Math.min, first, second);
    return name === 'max' ? pick(Math.max, first, second) : pick(Math.min, pick(Math.max, first, second), third);
  }
}
