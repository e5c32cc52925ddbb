/** The code that only a run with `diagnose`, a trace or coverage has, and that which hands values to the host. */
import type { Span } from '@wgslc/source';
import { type Expression, isHandle, type Statement, type Type } from '@wgslc/wgsl-ir';
import type { Site } from '../kernel.ts';
import { stash } from './memory.ts';
import { type Atoms, isAddress, type Operand } from './operand.ts';
import { numberOf } from './scalars.ts';
import type { Scope } from './scope.ts';

/** Reports an operation that makes a NaN or an infinity. The monitor passes over one that was only handed it. */
export function checkFinite(scope: Scope, operation: Expression, operands: readonly Operand[], result: Atoms): void {
  const floats = result.filter((atom) => atom[0] === 'f');
  if (!scope.diagnoses || floats.length === 0) return;
  const inputs = operands.flatMap((operand, position) => {
    const { type } = operation.args[position];
    if (isAddress(operand) || isHandle(type) || type.scalar === null) return [];
    return `[${operand.map((atom) => numberOf(type.scalar as NonNullable<Type['scalar']>, atom)).join(', ')}]`;
  });
  const test = floats.map((atom) => `${atom} - ${atom} !== 0`).join(' || ');
  const report = `monitor.notFinite(${scope.site(operation)}, lane, [${floats.join(', ')}], [${inputs.join(', ')}])`;
  scope.code.line(`if (${test}) ${report};`);
}

export interface Shown {
  readonly value: Operand;
  readonly type: Type;
  /** The source text that names the value. */
  readonly at: Span;
}

/** Leaves values in the lane's frame, and gives the site at which the runtime finds them. */
export function showValues(scope: Scope, at: Span, shown: readonly Shown[], facts: Pick<Site, 'name'> = {}): number {
  const values = shown.map(({ value, type, at: span }) => ({
    type,
    offset: stash(scope, value, type, span).offset,
    at: scope.unit.sites[scope.site(span)].at,
  }));
  return scope.site(at, { ...facts, values });
}

export function trace(scope: Scope, at: Span, shown: Shown): void {
  if (!scope.unit.variant.trace) return;
  scope.code.block('if (monitor.isChosen(lane))', () =>
    scope.code.line(`monitor.trace(${showValues(scope, at, [shown])}, lane);`),
  );
}

export function countStatement(scope: Scope, statement: Statement): void {
  if (scope.unit.variant.coverage && statement.kind !== 'block')
    scope.code.line(`counts[${scope.site(statement, { isCounted: true })}]++;`);
}

/** Spends steps for one pass of a loop. */
export function spendSteps(scope: Scope, loop: Span, steps: string, lane: string): string {
  return `if ((steps -= ${steps}) < 0) monitor.runningLate(${scope.site(loop)}, ${lane}, steps);`;
}
