/** `print` and the `expect` functions. They leave their values in the frame, and the monitor does the rest. */
import { type BuiltinCall, type Expression, isComparison } from '@wgslc/wgsl-ir';
import { evaluate } from '../expressions.ts';
import type { Atoms, Operand } from '../operand.ts';
import { showValues } from '../probes.ts';
import type { Scope } from '../scope.ts';

export function isDebugging(name: string): boolean {
  return name === 'print' || name.startsWith('expect');
}

/** A failed `expect(a < b)` shows both sides. An operand has no effects, so it can be evaluated again. */
function sidesOf(condition: Expression): readonly Expression[] {
  return condition.kind === 'binary' && isComparison(condition.operator) ? condition.args : [];
}

export function writeDebugging(scope: Scope, call: BuiltinCall, operands: readonly Operand[]): Atoms {
  const { name } = call.overload.builtin;
  const shown = [...call.args, ...(name === 'expect' ? sidesOf(call.args[0]) : [])].map((argument, position) => ({
    value: operands[position] ?? evaluate(scope, argument),
    type: argument.type,
    at: argument,
  }));
  scope.code.line(`monitor.${name === 'print' ? name : 'expect'}(${showValues(scope, call, shown, { name })}, lane);`);
  return [];
}
