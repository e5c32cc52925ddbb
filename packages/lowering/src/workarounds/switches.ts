import {
  Builder,
  EMPTY_BLOCK,
  EXIT_RETURN,
  type Expression,
  makeIf,
  makeSwitch,
  Rewriter,
  type Statement,
  type SwitchStatement,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';
import type { Pass } from '../pass.ts';
import { volatileZero } from './volatile.ts';

class ReturnHider extends Rewriter {
  private openSwitches = 0;

  constructor(private readonly b: Builder) {
    super();
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const { b } = this;
    if (statement.kind === 'return' && this.openSwitches > 0) {
      b.at = statement;
      out.push(makeIf(b.binary(volatileZero(b), '==', 0), [statement], EMPTY_BLOCK, statement));
      return;
    }
    const opened = statement.kind === 'switch' ? 1 : 0;
    this.openSwitches += opened;
    out.push(statement.exits & EXIT_RETURN ? this.parts(statement) : statement);
    this.openSwitches -= opened;
  }
}

/**
 * A `return` inside a `switch` can crash Apple's compiler service (https://crbug.com/508638064). It does not under a
 * condition that always holds but that the compiler cannot know, which is Dawn's idea.
 */
export const HIDE_RETURNS_IN_SWITCHES: Pass = {
  name: 'hide-returns-in-switches',
  needsRemoved: [],
  removes: [],
  run(program) {
    const hider = new ReturnHider(new Builder(program.types));
    for (const fn of program.functions) fn.body = hider.block(fn.body);
    return true;
  },
};

/** Half of the spread at which the fault is known, to be safe. */
const WIDEST_SPREAD = 2 ** 30;

/** A driver may take the values as signed or as unsigned. */
function isWide({ cases }: SwitchStatement): boolean {
  const values = cases.flatMap((clause) => clause.values);
  return [values.map((value) => value | 0), values.map((value) => value >>> 0)].some((seen) => {
    seen.sort((first, second) => first - second);
    return seen.length > 0 && seen[seen.length - 1] - seen[0] > WIDEST_SPREAD;
  });
}

function numberCases(choice: SwitchStatement, b: RuleBuilder): boolean {
  if (!isWide(choice)) return false;
  const selector = b.let('selector', choice.selector);
  // A variable would give the function a write that its callers know nothing of.
  let chosen = b.u32(0);
  const cases = choice.cases.map((clause, index) => {
    if (clause.isDefault) return { values: [], isDefault: true, body: clause.body };
    for (const value of clause.values)
      chosen = b.let('chosen_case', b.builtin('select', chosen, index + 1, b.binary(selector, '==', value)));
    return { values: [index + 1], isDefault: false, body: clause.body };
  });
  b.add(makeSwitch(chosen, cases, choice));
  return true;
}

/**
 * PowerVR drivers mishandle a `switch` whose values lie far apart (https://crbug.com/443906252). So comparisons find the
 * number of the case, and the `switch` goes by that.
 */
export const NUMBER_WIDE_CASES: Rule = { statements: { switch: numberCases } };
