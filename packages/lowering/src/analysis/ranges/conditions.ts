/** What the outcome of a condition says about the variables in it. */
import { type Binary, type Expression, I32_MAX, isInteger, isWide, READS_LOCAL, type Variable } from '@wgslc/wgsl-ir';
import { between, both, type Range } from './range.ts';
import type { Ranges } from './ranges.ts';

type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';

const NEGATED = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' } as const;
const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

/** Named conditions can refer to each other without end. */
const MOST_STEPS = 32;

/** The values of `own` for which `own COMPARISON other` can be true. */
function satisfying(own: Range, comparison: Comparison, other: Range): Range {
  switch (comparison) {
    case '<':
      return between(own.low, other.high - 1, undefined, other.equals ?? other.below);
    case '<=':
      return between(own.low, other.high, undefined, other.below);
    case '>':
      return between(other.low + 1, own.high);
    case '>=':
      return between(other.low, own.high);
    case '==':
      return other;
    case '!=':
      if (other.low !== other.high) return own;
      return between(own.low + Number(own.low === other.low), own.high - Number(own.high === other.low));
  }
}

export class Conditions {
  private named: Map<Variable, Expression> | null = null;
  private steps = 0;

  constructor(private readonly ranges: Ranges) {}

  /** A test of a `var` is not kept, as the variable may change before the name is used. */
  name(variable: Variable, condition: Expression): void {
    if (condition.traits & READS_LOCAL) return;
    this.named ??= new Map();
    this.named.set(variable, condition);
  }

  assume(condition: Expression, outcome: boolean): void {
    this.steps = 0;
    this.learn(condition, outcome);
  }

  /** Of a vector, every component has the outcome. */
  private learn(condition: Expression, outcome: boolean): void {
    if (++this.steps > MOST_STEPS) return;
    if (condition.kind === 'unary') this.learn(condition.operand, !outcome);
    else if (condition.kind === 'binary') this.learnFromOperator(condition, outcome);
    else if (condition.kind === 'builtin') {
      if (condition.overload.builtin.name === (outcome ? 'all' : 'any')) this.learn(condition.args[0], outcome);
    } else if (condition.kind === 'variable') {
      const meaning = this.named?.get(condition.variable);
      if (meaning !== undefined) this.learn(meaning, outcome);
    }
  }

  private learnFromOperator({ operator, left, right }: Binary, outcome: boolean): void {
    if (outcome ? operator === '&&' || operator === '&' : operator === '||' || operator === '|') {
      this.learn(left, outcome);
      this.learn(right, outcome);
    } else if (isInteger(left.type) && !isWide(left.type)) {
      const comparison = outcome ? (operator as Comparison) : NEGATED[operator as Comparison];
      for (let component = 0; component < left.type.width; component++) {
        const first = this.ranges.of(left, component);
        const second = this.ranges.of(right, component);
        this.narrow(left, component, both(first, satisfying(first, comparison, second)));
        this.narrow(right, component, both(second, satisfying(second, MIRRORED[comparison], first)));
      }
    }
  }

  /** Only the function's own values and variables are followed. Anything else may change unseen. */
  private narrow(subject: Expression, component: number, range: Range): void {
    if (subject.kind === 'load') this.narrow(subject.operand, component, range);
    else if (subject.kind === 'swizzle') this.narrow(subject.base, subject.components[component], range);
    else if (subject.kind === 'convert') {
      if (isInteger(subject.operand.type) && range.low >= 0 && range.high <= I32_MAX)
        this.narrow(subject.operand, component, range);
    } else if (subject.kind === 'variable') {
      const { variable } = subject;
      if (variable.kind !== 'let' && variable.kind !== 'parameter' && variable.kind !== 'local') return;
      const { facts } = this.ranges;
      const known = facts.copyOf(variable);
      known[component] = both(known[component], range);
      facts.set(variable, known);
    }
  }
}
