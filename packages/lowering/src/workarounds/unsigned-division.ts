/**
 * Apple's optimizer miscomputes `u32` division and remainder where it can see how the dividend came about: after an
 * operation that wrapped, as in `((x * x) >> 16) % 3` (https://crbug.com/517225032), or where it is a constant near 2^32
 * (https://github.com/HigherOrderCO/Bend/issues/824). Adding a zero that it cannot know, which is Dawn's idea, hides that.
 */
import {
  type Binary,
  Builder,
  componentsOf,
  DIVIDES_UNSIGNED,
  type Expression,
  type FunctionIR,
  I32_MAX,
  isInteger,
  type ProgramEntry,
  rootOf,
  type Statement,
  type StoreStatement,
  U32,
  type Variable,
  WRITES_LOCAL,
  walk,
} from '@wgslc/wgsl-ir';
import { exactRange, fitsType } from '../analysis/ranges/range.ts';
import { RangeRewriter } from '../analysis/ranges/range-rewriter.ts';
import type { Pass } from '../pass.ts';
import { VOLATILE_ZERO, volatileZero } from './volatile.ts';

const CHOOSING_FUNCTIONS: readonly string[] = ['min', 'max', 'clamp'];

function isPowerOfTwo(value: unknown): boolean {
  return ((value as number) & ((value as number) - 1)) === 0;
}

/** One by a power of two is only a shift or a mask. */
function isTrueDivision(node: Expression): node is Binary {
  if (node.kind !== 'binary' || (node.operator !== '/' && node.operator !== '%') || node.type.scalar !== U32)
    return false;
  return node.right.kind !== 'constant' || !componentsOf(node.right.value).every(isPowerOfTwo);
}

function divides(fn: FunctionIR): boolean {
  let isFound = false;
  walk(fn.body, {
    traits: DIVIDES_UNSIGNED,
    expression: (node) => {
      isFound ||= isTrueDivision(node);
    },
  });
  return isFound;
}

function isConstantStep({ target, value }: StoreStatement): boolean {
  if (value.kind !== 'binary' || (value.operator !== '+' && value.operator !== '-')) return false;
  return value.right.kind === 'constant' && value.left.kind === 'load' && value.left.operand === target;
}

/** The variables that a function changes otherwise than by counting. */
function reassignedIn(fn: FunctionIR): Set<Variable> {
  const reassigned = new Set<Variable>();
  walk(fn.body, {
    traits: WRITES_LOCAL,
    statement: (node) => node.kind === 'store' && !isConstantStep(node) && reassigned.add(rootOf(node.target)),
    expression: ({ args }) => {
      for (const operand of args) if (operand.kind === 'address') reassigned.add(rootOf(operand));
    },
  });
  return reassigned;
}

class DividendHider extends RangeRewriter {
  private out: Statement[] = [];
  /** The `let`s and counters whose values came about with no wrapping. */
  private readonly exact = new Set<Variable>();
  private readonly reassigned: ReadonlySet<Variable>;

  constructor(
    private readonly b: Builder,
    fn: FunctionIR,
    workgroupSize: ProgramEntry['workgroupSize'] | undefined,
  ) {
    super();
    this.reassigned = reassignedIn(fn);
    this.enterFunction(fn, workgroupSize);
  }

  protected override expression(expression: Expression): Expression {
    const node = this.operands(expression);
    if (!isTrueDivision(node)) return node;
    const { b } = this;
    const { left, operator, right } = node;
    // A small range is not enough: the hash above has one.
    if (this.ranges.of(left).high <= I32_MAX && this.isExact(left)) return node;
    b.at = node;
    return b.binary(b.binary(left, '+', volatileZero(b)), operator, right);
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const outer = this.out;
    this.out = out;
    this.follow(statement);
    this.out = outer;
  }

  protected override place(statement: Statement): void {
    this.out.push(statement);
    if (statement.kind !== 'let' && statement.kind !== 'var') return;
    const { variable, value } = statement;
    if (!this.reassigned.has(variable) && (value === null || this.isExact(value))) this.exact.add(variable);
  }

  /** Whether no operation that the optimizer can see on the way to a value may have wrapped. */
  private isExact(node: Expression): boolean {
    if (!isInteger(node.type)) return false;
    const hasExactOperands = (): boolean => node.args.every((operand) => this.isExact(operand));
    switch (node.kind) {
      case 'constant':
        return true;
      case 'variable':
        return this.exact.has(node.variable) || node.variable.io?.builtin != null;
      case 'load':
        return this.exact.has(rootOf(node)) || rootOf(node).access === 'read';
      case 'swizzle':
      case 'construct':
        return hasExactOperands();
      case 'convert':
        return hasExactOperands() && fitsType(this.ranges.of(node.operand), node.type);
      case 'builtin':
        return CHOOSING_FUNCTIONS.includes(node.overload.builtin.name) && hasExactOperands();
      case 'binary': {
        if (node.right.kind === 'intrinsic' && node.right.name === VOLATILE_ZERO) return true;
        const range = exactRange(node.operator, this.ranges.of(node.left), this.ranges.of(node.right));
        return range !== null && fitsType(range, node.type) && hasExactOperands();
      }
      default:
        return false;
    }
  }
}

export const HIDE_DIVIDENDS: Pass = {
  name: 'hide-dividends',
  needsRemoved: [],
  removes: [],
  run(program) {
    const sizes = new Map(program.entryPoints.map((entry) => [entry.function, entry.workgroupSize]));
    const b = new Builder(program.types);
    for (const fn of program.functions.filter(divides))
      fn.body = new DividendHider(b, fn, sizes.get(fn)).block(fn.body);
    return true;
  },
};
