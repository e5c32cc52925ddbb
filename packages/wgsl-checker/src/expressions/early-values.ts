/** Expressions that must be known before the shader runs. */

import type { Note } from '@wgslc/source';
import { type Expression, OVERRIDDEN, type Override, RUNTIME } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { checkValue } from './expression.ts';

export type Deadline = 'const' | 'override';

const LONGEST_QUOTED_EXPRESSION = 40;

/** The innermost part of an expression that has one of the traits. */
function culprit(expression: Expression, traits: number): Expression {
  let current = expression;
  for (;;) {
    const inner = current.args.find((operand) => (operand.traits & traits) !== 0);
    if (inner === undefined) return current;
    current = inner;
  }
}

function explainLateness(late: Expression): Note[] {
  if (late.kind === 'override')
    return [{ message: `\`${late.override.name}\` is an override, known only once a pipeline is made`, at: late }];
  if (late.kind !== 'variable') return [{ message: 'this is computed when the shader runs', at: late }];
  const { name, kind } = late.variable;
  const advice = kind === 'let' ? '; declare it with `const` if its value is a constant' : '';
  return [{ message: `\`${name}\` is known only when the shader runs${advice}`, at: late }];
}

/** Reports a value that is known too late. `what` names it. */
export function requireEarly(context: Context, value: Expression, deadline: Deadline, what: string): Expression {
  const lateTraits = deadline === 'const' ? RUNTIME | OVERRIDDEN : RUNTIME;
  if ((value.traits & lateTraits) === 0) return value;
  const message = `${what} must be ${deadline === 'const' ? 'a const-expression' : 'a const- or override-expression'}`;
  return context.fail('not-constant', value, message, explainLateness(culprit(value, lateTraits)));
}

export function checkEarlyValue(
  context: Context,
  source: ast.Expression,
  deadline: Deadline,
  what: string,
): Expression {
  return requireEarly(context, checkValue(context, source), deadline, what);
}

export function addOverride(context: Context, override: Override): Override {
  context.overrides.push(override);
  context.item?.overrides.push(override);
  return override;
}

/** An unnamed override that stands for an override-expression. */
export function overrideFor(context: Context, initializer: Expression): Override {
  const { type, start, end } = initializer;
  const name = end - start > LONGEST_QUOTED_EXPRESSION ? '…' : context.textOf(initializer);
  return addOverride(context, { name, type, id: null, initializer, isDeclared: false, start, end });
}
