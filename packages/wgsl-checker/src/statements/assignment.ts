/** Assignments, increments and decrements. */

import type { Note, Span } from '@wgslc/source';
import {
  type AddressSpace,
  BUILTINS,
  type Builtin,
  type Expression,
  isInteger,
  isPlace,
  makeAddress,
  makeConstant,
  makeEvaluate,
  makeIndex,
  makeStore,
  makeSwizzle,
  OVERRIDDEN,
  RUNTIME,
  rootOf,
  type Statement,
  scalarOf,
  U32,
  vectorOf,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { recordAccess } from '../analysis/aliasing.ts';
import { type Context, isInvalid } from '../context.ts';
import { checkBuiltinCall } from '../expressions/builtin-call.ts';
import { checkExpression, checkValue } from '../expressions/expression.ts';
import { applyBinary } from '../expressions/operators.ts';
import { coerce, isInSwizzle, load } from '../expressions/values.ts';
import { settleTarget, settleWhole } from './evaluation-order.ts';

function explainImmutable(context: Context, source: ast.Expression, target: Expression): Note[] {
  if (target.kind === 'address') return [{ message: 'this is a pointer; write through it with `*`' }];
  let root = source;
  while (root.kind === 'member' || root.kind === 'index') root = root.base;
  const symbol = root.kind === 'identifier' ? context.scopes.find(root.name) : undefined;
  if (symbol === undefined) return [];
  const { kind, name, declaration } = symbol;
  if (kind === 'parameter') return [{ message: 'parameters cannot change; copy this one into a `var`', at: name }];
  if (kind !== 'let') return [{ message: `\`${name.text}\` is declared here, with \`${kind}\``, at: name }];
  const fix = { at: { start: declaration.start, end: declaration.start + kind.length }, text: 'var' };
  return [{ message: `declare \`${name.text}\` with \`var\` to let it change`, at: name, fix }];
}

/** A place inside a swizzle, as a place in the vector itself. */
function throughSwizzle(place: Expression): Expression {
  if ((place.kind !== 'swizzle' && place.kind !== 'index') || place.base.kind !== 'swizzle') return place;
  const outer = throughSwizzle(place.base);
  if (outer.kind !== 'swizzle') return place;
  const { base, components } = outer;
  if (place.kind === 'swizzle')
    return makeSwizzle(
      base,
      place.components.map((component) => components[component]),
      place,
    );
  if (place.index.kind === 'constant') return makeSwizzle(base, [components[place.index.value as number]], place);
  return makeIndex(
    base,
    makeIndex(makeConstant(vectorOf(U32, components.length), components, place), place.index, place),
    place,
  );
}

function describeReadOnly(space: AddressSpace): string {
  return space === 'storage'
    ? 'declare it with `storage, read_write` to write to it'
    : `\`${space}\` memory cannot be written`;
}

/** Checks that `target`, which is what `source` means, can be written. */
function checkTarget(context: Context, source: ast.Expression, target: Expression): Expression {
  if (isInvalid(target)) return target;
  if (!isPlace(target)) {
    const message = `\`${context.textOf(source)}\` cannot be assigned to`;
    return context.fail('invalid-assignment', source, message, explainImmutable(context, source, target));
  }
  const root = rootOf(target);
  if (root.access === 'read') {
    return context.fail('invalid-assignment', source, `\`${root.name}\` is read-only`, [
      { message: describeReadOnly(root.space), at: root },
    ]);
  }
  if (!target.type.isConstructible) {
    const notes = target.type.kind === 'atomic' ? [{ message: 'use `atomicStore(&…, value)`' }] : [];
    if (context.faultyStructs.has(target.type)) return context.invalid(source);
    return context.fail(
      'invalid-assignment',
      source,
      `\`${target.type.name}\` cannot be assigned to as a whole`,
      notes,
    );
  }
  recordAccess(context, root, 'writes');
  if (!isInSwizzle(target)) return target;
  context.requireExtension('swizzle_assignment', source, 'assigning to a swizzle');
  const direct = throughSwizzle(target);
  if (direct.kind !== 'swizzle' || new Set(direct.components).size === direct.components.length) return direct;
  return context.fail(
    'invalid-assignment',
    source,
    'this swizzle names a component twice, so it cannot be assigned to',
  );
}

function emitStore(
  context: Context,
  place: Expression,
  operator: ast.AssignableOperator | null,
  operand: Expression,
  at: Span,
  out: Statement[],
): void {
  if (isInvalid(place) || isInvalid(operand)) return;
  const target = settleTarget(place, operand, operator !== null, out);
  const result = operator === null ? operand : applyBinary(context, operator, load(context, target), operand, at);
  const value = coerce(context, result, target.type, 'the value assigned');
  if (!isInvalid(value)) out.push(makeStore(target, settleWhole(value, out), at));
}

/** Whether an expression only names a local value, variable or parameter. */
function isPlainUse(value: Expression): boolean {
  const named = value.kind === 'load' || value.kind === 'address' ? value.operand : value;
  return named.kind === 'variable' && named.variable.kind !== 'global';
}

/** naga takes `a = value` on an atomic for `atomicStore`. */
function storeAtomically(context: Context, place: Expression, source: ast.Assignment, out: Statement[]): void {
  const advice = [{ message: 'use `atomicStore(&…, value)`' }];
  context.tolerates('invalid-assignment', place, `\`${place.type.name}\` cannot be assigned to`, advice);
  const value = checkValue(context, source.value);
  const args = [makeAddress(settleTarget(place, value, false, out), context.types), value];
  const call = checkBuiltinCall(context, BUILTINS.get('atomicStore') as Builtin, args, source);
  if (!isInvalid(call)) out.push(makeEvaluate(settleWhole(call, out), source));
}

export function checkAssignment(context: Context, source: ast.Assignment, out: Statement[]): void {
  if (source.target === null) {
    const value = checkValue(context, source.value);
    // A resource stays part of the interface, and evaluating an override-expression may fail the pipeline.
    if (value.traits & (RUNTIME | OVERRIDDEN) && !isPlainUse(value))
      out.push(makeEvaluate(settleWhole(value, out), source));
    return;
  }
  const written = checkExpression(context, source.target);
  if (written.type.kind === 'atomic' && source.operator === null && context.dialect === 'wgpu') {
    storeAtomically(context, written, source, out);
    return;
  }
  const target = checkTarget(context, source.target, written);
  emitStore(context, target, source.operator, checkValue(context, source.value), source, out);
}

export function checkIncrement(context: Context, source: ast.Increment, out: Statement[]): void {
  const written = checkExpression(context, source.target);
  const target = checkTarget(context, source.target, written);
  if (isInvalid(target)) return;
  const { type } = target;
  const operator = source.operator === '++' ? '+' : '-';
  if (type.kind === 'scalar' && isInteger(type) && !isInSwizzle(written)) {
    emitStore(context, target, operator, makeConstant(type, scalarOf(type, 1), source), source, out);
    return;
  }
  const found = isInSwizzle(written) ? 'a part of a swizzle' : `\`${type.name}\``;
  const notes = type.family === 'bool' || type.width === 0 ? [] : [{ message: `write \`${operator}= 1\`` }];
  context.error(
    'no-such-operator',
    source,
    `\`${source.operator}\` needs an \`i32\` or a \`u32\`, not ${found}`,
    notes,
  );
}
