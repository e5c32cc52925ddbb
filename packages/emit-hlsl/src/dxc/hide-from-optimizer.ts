/**
 * DXC's optimizer can turn valid code into code that its validator refuses. So the values at risk pass through
 * `max(x, x)`, which it does not see through except to fold finite constants, and which a driver's compiler takes away.
 */
import type { Pass } from '@wgslc/lowering';
import {
  Builder,
  blockTraits,
  type Expression,
  type FunctionIR,
  LOOPS,
  Rewriter,
  relinkFunctions,
  withOperands,
} from '@wgslc/wgsl-ir';
import { findSteepOperations } from './closed-forms.ts';
import { findDefinitions } from './definitions.ts';
import { Folding, findCallsThatRefuseInfinity } from './infinities.ts';

class Hider extends Rewriter {
  private readonly b: Builder;
  /** Sums, whose result is hidden, and products and calls, whose first operand is. */
  private readonly atRisk: ReadonlySet<Expression>;

  constructor(b: Builder, atRisk: ReadonlySet<Expression>) {
    super();
    this.b = b;
    this.atRisk = atRisk;
  }

  protected override expression(expression: Expression): Expression {
    const rewritten = this.operands(expression);
    if (!this.atRisk.has(expression)) return rewritten;
    this.b.at = expression;
    // A product that only the last pass needs would be moved out of the loop and seen there, so a factor is hidden.
    if (rewritten.kind === 'binary' && rewritten.operator !== '*') return this.hide(rewritten);
    const [first, ...rest] = rewritten.args;
    return withOperands(rewritten, [this.hide(first), ...rest]);
  }

  private hide(value: Expression): Expression {
    return this.b.helper('opaque', { value }, (same) => this.b.builtin('max', same, same));
  }
}

export const HIDE_FROM_OPTIMIZER: Pass = {
  name: 'hide-from-optimizer',
  needsRemoved: [],
  removes: [],
  run(program) {
    const calls = findCallsThatRefuseInfinity(program);
    if (calls.length === 0 && program.functions.every(({ body }) => (blockTraits(body) & LOOPS) === 0)) return true;
    const definitions = findDefinitions(program);
    const atRisk = new Set<Expression>();
    const functions = new Set<FunctionIR>();
    const mark = (node: Expression, fn: FunctionIR): void => {
      atRisk.add(node);
      functions.add(fn);
    };
    if (calls.length > 0) {
      const folding = new Folding(definitions);
      for (const { call, fn } of calls) if (folding.mayGiveInfinity(call.args[0])) mark(call, fn);
    }
    findSteepOperations(definitions, (operation, { fn }) => mark(operation, fn));
    if (functions.size === 0) return true;

    const hider = new Hider(new Builder(program.types), atRisk);
    for (const fn of functions) fn.body = hider.block(fn.body);
    relinkFunctions(program);
    return true;
  },
};
