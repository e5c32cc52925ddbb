/** HLSL's atomic operations are statements that leave the old value in an `out` argument, and there is no load or store. */

import { callWithIndices, pinIndices, type Rule, type RuleBuilder, type StatementRewrite } from '@wgslc/lowering';
import {
  BOOL,
  type BuiltinCall,
  EMPTY_BLOCK,
  type Expression,
  F32,
  isWide,
  makeLet,
  makeLoop,
  makeReturn,
  makeStore,
  makeVar,
  READS_OUTER,
  rootOf,
  type Statement,
  U32,
  unsignedOf,
  VOID,
  WRITES_LOCAL,
  WRITES_OUTER,
} from '@wgslc/wgsl-ir';

const OPERATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    atomicLoad: 'InterlockedOr',
    atomicStore: 'InterlockedExchange',
    atomicExchange: 'InterlockedExchange',
    atomicCompareExchangeWeak: 'InterlockedCompareExchange',
    atomicAdd: 'InterlockedAdd',
    atomicSub: 'InterlockedAdd',
    atomicMin: 'InterlockedMin',
    atomicMax: 'InterlockedMax',
    atomicAnd: 'InterlockedAnd',
    atomicOr: 'InterlockedOr',
    atomicXor: 'InterlockedXor',
    atomicStoreMin: 'InterlockedMin64',
    atomicStoreMax: 'InterlockedMax64',
  }),
);

function isAtomicCall(value: Expression | null): value is BuiltinCall {
  return value?.kind === 'builtin' && OPERATIONS.has(value.overload.builtin.name);
}

/** Adds the operation. Returns the old value if that is wanted, or if HLSL has no form without it. */
function operate(
  b: RuleBuilder,
  name: string,
  target: Expression,
  values: readonly Expression[],
  wantsResult: boolean,
): Expression | null {
  const { type } = values[0];
  if (type === F32) return operateOnFloat(b, name, target, values[0]);
  // A byte address buffer has methods of their own for 64 bits.
  const operation = `${OPERATIONS.get(name)}${isWide(type) && rootOf(target).space === 'storage' ? '64' : ''}`;
  const traits = name === 'atomicLoad' ? READS_OUTER : READS_OUTER | WRITES_OUTER;
  // A byte address buffer holds unsigned words, and only these two operations care about the sign.
  const keepsSign = rootOf(target).space === 'workgroup' || name === 'atomicMin' || name === 'atomicMax';
  const operands = values.map((value) => (keepsSign ? value : b.convert(value, unsignedOf(type))));
  if (name === 'atomicSub') operands[0] = b.binary(0, '-', operands[0]);
  if (type.kind !== 'scalar') {
    b.evaluate(
      b.intrinsic(VOID, operation, [target, b.intrinsic(type, 'joinWords', [b.let('words', values[0])])], traits),
    );
    return null;
  }
  if (!wantsResult && !operation.includes('Exchange')) {
    b.evaluate(b.intrinsic(VOID, operation, [target, ...operands], traits));
    return null;
  }
  const original = b.var('original', operands[0].type);
  b.evaluate(b.intrinsic(VOID, operation, [target, ...operands, b.address(original)], traits | WRITES_LOCAL));
  return b.convert(b.value(original), type);
}

/** HLSL cannot add floats atomically, so a sum is offered until no other invocation has come between. Returns the old value. */
function operateOnFloat(b: RuleBuilder, name: string, target: Expression, value: Expression): Expression {
  const onBits = (operation: string, place: Expression, ...bits: Expression[]): Expression =>
    operate(b, operation, place, bits, true) as Expression;
  if (name !== 'atomicAdd' && name !== 'atomicSub') return b.bitcast(onBits(name, target, b.bitcast(value, U32)), F32);
  const term = b.let('term', value);
  const place = b.address(pinIndices(b, target.args[0]));
  const expected = b.var('expected', U32);
  const body = b.block(() => {
    const sum = b.binary(b.bitcast(b.value(expected), F32), name === 'atomicAdd' ? '+' : '-', term);
    const found = onBits('atomicCompareExchangeWeak', place, b.value(expected), b.bitcast(sum, U32));
    // An exchange in a helper invocation gives any value, and might never succeed.
    const isHelper = b.intrinsic(BOOL, 'IsHelperLane', [], READS_OUTER);
    b.if(b.binary(b.binary(found, '==', b.value(expected)), '||', isHelper), () => b.jump('break'));
    b.store(expected, found);
  });
  b.add(makeLoop({ initializer: EMPTY_BLOCK, condition: null, body, continuing: EMPTY_BLOCK, breakIf: null }, b.at));
  return b.bitcast(b.value(expected), F32);
}

function resultOf(b: RuleBuilder, { overload, type, args: [target, ...values] }: BuiltinCall): Expression {
  const { name } = overload.builtin;
  if (type.kind !== 'struct') return operate(b, name, target, values, true) as Expression;
  const comparand = values[0].args.length === 0 ? values[0] : b.let('comparand', values[0]);
  const original = operate(b, name, target, [comparand, values[1]], true) as Expression;
  return b.construct(type, original, b.binary(original, '==', comparand));
}

/** A call that writes is always the whole value of its statement, so the operation can go just before. */
function hoisting<Node extends Statement & { readonly value: Expression | null }>(
  rebuild: (statement: Node, value: Expression) => Statement,
): StatementRewrite<Node> {
  return (statement, b) => {
    if (!isAtomicCall(statement.value)) return false;
    b.add(rebuild(statement, resultOf(b, statement.value)));
    return true;
  };
}

/** A load may be anywhere in an expression, so it becomes a function. That names the place itself: `inout` would copy it. */
function load({ type, args: [pointer] }: BuiltinCall, b: RuleBuilder): Expression {
  return callWithIndices(b, 'atomic_load', pointer.args[0], (place) =>
    operate(b, 'atomicLoad', b.address(place), [b.constant(type, 0)], true),
  );
}

export const INTERLOCKED_OPERATIONS: Rule = {
  builtins: { atomicLoad: load },
  statements: {
    let: hoisting((statement, value) => makeLet(statement.variable, value, statement)),
    var: hoisting((statement, value) => makeVar(statement.variable, value, statement)),
    store: hoisting((statement, value) => makeStore(statement.target, value, statement)),
    return: hoisting((statement, value) => makeReturn(value, statement)),
    evaluate: ({ value }, b) => {
      if (!isAtomicCall(value)) return false;
      operate(b, value.overload.builtin.name, value.args[0], value.args.slice(1), false);
      return true;
    },
  },
};
