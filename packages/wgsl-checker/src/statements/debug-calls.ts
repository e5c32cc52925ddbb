/** `print` and the `expect` functions, which only the CPU runs. Standard WGSL has none of them. */
import {
  BOOL,
  type Builtin,
  CALLS,
  type Expression,
  F32,
  makeBuiltinCall,
  makeEvaluate,
  type Statement,
  type Type,
  U32,
  USES_GLOBAL,
  VOID,
  WRITES,
  withScalar,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, countOf, isInvalid } from '../context.ts';
import { checkValue } from '../expressions/expression.ts';
import { coerce, concretize } from '../expressions/values.ts';
import { isDebugFunction } from '../names/predeclared.ts';
import { lookUp, rejectTemplateList } from '../names/resolve-name.ts';
import { settleWhole } from './evaluation-order.ts';

/** What follows the two values that an expectation compares. */
function tolerancesOf(name: string): Type[] {
  if (name.startsWith('expectWithin')) return [F32, F32];
  return name.startsWith('expectUlp') ? [U32] : [];
}

/** The type in which two values are compared: a concrete one's, else the one with floats. */
function comparedType(context: Context, name: string, pair: readonly Expression[]): Type {
  const isFloat = ({ type }: Expression): boolean => type.scalar?.family === 'float';
  const concrete = pair.find(({ type }) => !type.isAbstract);
  if (concrete !== undefined) return concrete.type;
  const { type } = concretize(context, pair.find(isFloat) ?? pair[0]);
  return name !== 'expectEq' && type.width > 0 ? withScalar(type as Parameters<typeof withScalar>[0], F32) : type;
}

function typedArguments(context: Context, call: ast.Call, args: readonly Expression[]): Expression[] | null {
  const { name } = call.callee;
  if (name === 'print') return args.map((argument) => concretize(context, argument));
  const count = name === 'expect' ? 1 : 2 + tolerancesOf(name).length;
  if (args.length !== count) {
    context.error('invalid-call', call, `\`${name}\` takes ${countOf(count, 'argument')}, but is given ${args.length}`);
    return null;
  }
  const compared = name === 'expect' ? BOOL : comparedType(context, name, args.slice(0, 2));
  if (name !== 'expect' && name !== 'expectEq' && compared.scalar?.family !== 'float') {
    const notes = [{ message: '`expectEq` compares values of any type' }];
    context.error('type-mismatch', args[0], `\`${name}\` compares floats, not \`${compared.name}\``, notes);
    return null;
  }
  const types = [compared, compared, ...tolerancesOf(name)];
  return args.map((argument, position) => coerce(context, argument, types[position], `an argument of \`${name}\``));
}

/** It counts as a write, so that it stays in its place and a function that holds it is called exactly once. */
function debugCall(call: ast.Call, args: readonly Expression[]): Expression {
  const builtin: Builtin = { name: call.callee.name, signatures: [], overloads: [], memory: 'writes' };
  return makeBuiltinCall(VOID, { builtin, text: '', parameters: [], result: null, scalars: [] }, args, call);
}

/** The author's own function of such a name wins. */
export function isDebugCall(context: Context, { callee }: ast.Call): boolean {
  return context.hasDebugging && isDebugFunction(callee.name) && lookUp(context, callee) === undefined;
}

export function checkDebugCall(context: Context, call: ast.Call, out: Statement[]): void {
  const given = call.args.map((argument) => checkValue(context, argument));
  if (rejectTemplateList(context, call.callee) || given.some(isInvalid)) return;
  const opaque = given.find(({ type }) => !type.isConstructible && !context.faultyStructs.has(type));
  if (opaque !== undefined) {
    const notes = opaque.type.kind === 'pointer' ? [{ message: 'for what it points to, write `*` before it' }] : [];
    context.error('type-mismatch', opaque, `\`${call.callee.name}\` cannot show a \`${opaque.type.name}\``, notes);
    return;
  }
  const args = typedArguments(context, call, given);
  if (args === null || args.some(isInvalid)) return;
  // An argument may have effects, or be the one use that puts a resource in the layout.
  const isKept = args.map(({ traits }) => (traits & (CALLS | WRITES | USES_GLOBAL)) !== 0);
  context.unshipped.push({ start: call.start, end: call.end, kept: call.args.filter((_, index) => isKept[index]) });
  const evaluated = context.keepsDebugging ? [debugCall(call, args)] : args.filter((_, index) => isKept[index]);
  for (const value of evaluated) out.push(makeEvaluate(settleWhole(value, out), call));
}
