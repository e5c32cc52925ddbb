/** Atomics, barriers and stores, in the forms that GLSL has. */
import type { Polyfill, Rule, StatementRewrite } from '@wgslc/lowering';
import { type EvaluateStatement, READS_OUTER, VOID, WRITES, WRITES_OUTER } from '@wgslc/wgsl-ir';

export const CHANGES_MEMORY = READS_OUTER | WRITES_OUTER;
export const COMPARE_AND_SWAP = 'atomicCompSwap';

/** A buffer's structure is declared as the members of its block, and a block cannot be assigned to. */
export const STORE_BLOCKS_BY_MEMBERS: Rule = {
  statements: {
    store({ target, value }, b) {
      if (target.kind !== 'variable' || target.variable.space !== 'storage' || target.type.kind !== 'struct')
        return false;
      const whole = b.let('whole', value);
      for (const index of target.type.members.keys()) b.store(b.member(target, index), b.member(whole, index));
      return true;
    },
  },
};

/** GLSL's `barrier` only waits. What was written before it is made visible by a call of its own. */
const MEMORY_BARRIERS: ReadonlyMap<string, string> = new Map([
  ['workgroupBarrier', 'memoryBarrierShared'],
  ['storageBarrier', 'memoryBarrierBuffer'],
  ['textureBarrier', 'memoryBarrierImage'],
]);

/** It also drops a value that is computed for nothing. */
const evaluate: StatementRewrite<EvaluateStatement> = ({ value }, b) => {
  const memoryBarrier = value.kind === 'builtin' && MEMORY_BARRIERS.get(value.overload.builtin.name);
  if (!memoryBarrier) return value.kind !== 'call' && (value.traits & WRITES) === 0;
  for (const name of [memoryBarrier, 'barrier']) b.evaluate(b.intrinsic(VOID, name, [], value.traits));
  return true;
};

const compareExchange: Polyfill = ({ type, args: [pointer, comparand, value] }, b) => {
  const expected = b.let('expected', comparand);
  const found = b.let('found', b.intrinsic(value.type, COMPARE_AND_SWAP, [pointer, expected, value], CHANGES_MEMORY));
  return b.construct(type, found, b.binary(found, '==', expected));
};

export const MEMORY_OPERATIONS: Rule = {
  builtins: {
    atomicLoad: ({ type, args: [pointer] }, b) =>
      b.intrinsic(type, 'atomicOr', [pointer, b.constant(type, 0)], READS_OUTER),
    atomicStore: ({ args }, b) => b.builtin('atomicExchange', ...args),
    atomicSub: ({ args: [pointer, value] }, b) => b.builtin('atomicAdd', pointer, b.binary(0, '-', value)),
    atomicCompareExchangeWeak: compareExchange,
  },
  statements: { evaluate },
};
