/** `if` and `switch`. */

import type { Span } from '@wgslc/source';
import {
  ABSTRACT_INT,
  BOOL,
  type Branch,
  type Constant,
  commonScalar,
  concreteScalar,
  EMPTY_BLOCK,
  type Expression,
  makeIfChain,
  makeSwitch,
  mapList,
  type ScalarType,
  type Statement,
  type SwitchCase,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, isInvalid } from '../context.ts';
import { isIntegerScalar } from '../declarations/attributes.ts';
import { checkEarlyValue } from '../expressions/early-values.ts';
import { checkValue } from '../expressions/expression.ts';
import { coerce } from '../expressions/values.ts';
import { settle } from './evaluation-order.ts';
import { checkBlock, withAttributes } from './statement.ts';

/** What must run before the condition is appended to `out`. */
export function checkCondition(context: Context, source: ast.Expression, out: Statement[]): Expression {
  return settle(coerce(context, checkValue(context, source), BOOL, 'a condition'), out);
}

export function checkIf(context: Context, source: ast.If, out: Statement[]): void {
  const branches = mapList(source.clauses, (clause, index): Branch => {
    const prelude: Statement[] = [];
    const condition = checkCondition(context, clause.condition, index === 0 ? out : prelude);
    return { prelude, condition, body: checkBlock(context, clause.body) };
  });
  const otherwise = source.otherwise === null ? EMPTY_BLOCK : checkBlock(context, source.otherwise);
  out.push(makeIfChain(branches, otherwise, source));
}

function checkInteger(context: Context, value: Expression, what: string): Expression {
  return isIntegerScalar(context, value, what) ? value : context.invalid(value);
}

/** The first concrete type among the selector and the case values decides for all of them. */
function selectorType(values: readonly Expression[]): ScalarType {
  let type = ABSTRACT_INT;
  for (const value of values) if (!isInvalid(value)) type = commonScalar(type, value.type as ScalarType) ?? type;
  return concreteScalar(type);
}

function checkDefaults(context: Context, source: ast.Switch): void {
  const defaults = source.clauses.flatMap((clause) =>
    clause.selectors.filter((selector) => selector.kind === 'default'),
  );
  if (defaults.length > 1) {
    context.error('invalid-switch', defaults[1], 'a `switch` can have only one `default`', [
      { message: 'the first is here', at: defaults[0] },
    ]);
  } else if (defaults.length === 0 && context.function?.isSound) {
    const keyword = { start: source.start, end: source.selector.end };
    context.error('invalid-switch', keyword, 'a `switch` needs a `default` clause', [
      { message: 'it may be empty: `default: {}`' },
    ]);
  }
}

function checkClauses(
  context: Context,
  source: ast.Switch,
  selector: Expression,
): { type: ScalarType; cases: SwitchCase[] } {
  const written = mapList(source.clauses, (clause) =>
    clause.selectors
      .filter((value) => value.kind !== 'default')
      .map((value) => checkInteger(context, checkEarlyValue(context, value, 'const', 'a case value'), 'a case value')),
  );
  const type = selectorType([selector, ...written.flat()]);
  const seen = new Map<number, Span>();
  const readValue = (expression: Expression): number[] => {
    const converted = coerce(context, expression, type, 'a case value');
    if (isInvalid(converted)) return [];
    const value = (converted as Constant).value as number;
    const earlier = seen.get(value);
    if (earlier !== undefined) {
      context.error('invalid-switch', expression, `the case ${value} appears twice`, [
        { message: 'it is first here', at: earlier },
      ]);
    }
    seen.set(value, expression);
    return [value];
  };
  const cases = mapList(source.clauses, (clause, index) => ({
    values: written[index].flatMap(readValue),
    spellings: written[index].map((value) => (value.kind === 'constant' ? value.spelling : null)),
    isDefault: clause.selectors.some((value) => value.kind === 'default'),
    body: checkBlock(context, clause.body),
  }));
  return { type, cases };
}

export function checkSwitch(context: Context, source: ast.Switch, out: Statement[]): void {
  const selector = checkInteger(context, checkValue(context, source.selector), 'the selector of a `switch`');
  const outer = context.enclosing;
  context.enclosing = { loop: null, depth: -1, outer };
  const { type, cases } = withAttributes(context, source.bodyAttributes, () => checkClauses(context, source, selector));
  context.enclosing = outer;
  checkDefaults(context, source);
  if (cases.length === 0) return;
  out.push(makeSwitch(settle(coerce(context, selector, type, 'the selector'), out), cases, source));
}
