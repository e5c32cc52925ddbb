import type { BuiltinCall, Expression } from '@wgslc/wgsl-ir';
import type { ExpressionRewrite, RuleBuilder } from '../../local-rewrites.ts';
import { namedArguments } from '../bounds.ts';

export type Polyfill = ExpressionRewrite<BuiltinCall>;

/** A polyfill that calls a helper named after the built-in. */
export function viaHelper(write: (b: RuleBuilder, ...args: Expression[]) => Expression): Polyfill {
  return (call, b) => b.helper(call.overload.builtin.name, namedArguments(call), (...args) => write(b, ...args));
}

export function when(applies: (call: BuiltinCall) => boolean, polyfill: Polyfill): Polyfill {
  return (call, b) => (applies(call) ? polyfill(call, b) : null);
}

export function combineComponents(b: RuleBuilder, vector: Expression, operator: '+' | '|'): Expression {
  let total = b.swizzle(vector, 0);
  for (let component = 1; component < vector.type.width; component++)
    total = b.binary(total, operator, b.swizzle(vector, component));
  return total;
}
