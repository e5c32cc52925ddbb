/** Atomics, barriers and the sizes of buffers. Lanes never run at the same time, so any access is atomic. */
import { type BuiltinCall, type PointerType, type ScalarType, U32 } from '@wgslc/wgsl-ir';
import { bytesOf } from '../indexing.ts';
import { cellOf, freeze, writing } from '../memory.ts';
import { type Address, type Atoms, shifted } from '../operand.ts';
import { binaryScalar, extreme } from '../scalars.ts';
import type { Scope } from '../scope.ts';
import type { Writer, Writers } from './define.ts';

function exchange(scope: Scope, address: Address, next: (old: string) => string): string {
  const cell = cellOf(address, U32);
  const old = scope.code.define('i', cell);
  writing(scope, address, () => scope.code.line(`${cell} = ${next(old)};`));
  return old;
}

function modifying(combine: (type: ScalarType, old: string, value: string) => string): Writer {
  return (scope, call, [address, value]) => [
    exchange(scope, address as Address, (old) => combine(call.args[1].type as ScalarType, old, (value as Atoms)[0])),
  ];
}

function operating(operator: '+' | '-' | '&' | '|' | '^'): Writer {
  return modifying((type, old, value) => binaryScalar(type, operator, old, value));
}

/** The two components are the low and the high word of one number. */
function wideExtreme(operator: '<' | '>'): Writer {
  return (scope, _, [address, value]) => {
    const [low, high] = value as Atoms;
    const [oldLow, oldHigh] = [0, 4].map((offset) => cellOf(shifted(address as Address, offset), U32));
    const beats = (atom: string, old: string): string => binaryScalar(U32, operator, atom, old);
    const wins = `${high} === ${oldHigh} ? ${beats(low, oldLow)} : ${beats(high, oldHigh)}`;
    writing(scope, address as Address, () => scope.code.line(`if (${wins}) ${oldLow} = ${low}, ${oldHigh} = ${high};`));
    return [];
  };
}

/** Any barrier makes the lanes meet, but each orders the accesses to one address space only. */
function barrier(scope: Scope, space: 'workgroup' | 'storage' | null): Atoms {
  const orders = scope.diagnoses && space !== null;
  scope.code.forGroup(orders ? `if (lanes.isAnyActive()) monitor.clock.${space}++;` : '');
  return [];
}

function pointee({ args }: BuiltinCall): PointerType['element'] {
  return (args[0].type as PointerType).element;
}

export const MEMORY_WRITERS: Writers = {
  arrayLength: (_scope, _call, [array]) => [(array as Address).length as string],
  bufferLength: (_, call, [buffer]) => [bytesOf(buffer as Address, pointee(call))],

  atomicLoad: ({ code }, _, [address]) => [code.define('i', cellOf(address as Address, U32))],
  atomicStore: modifying((_type, _old, value) => value),
  atomicExchange: modifying((_type, _old, value) => value),
  atomicAdd: operating('+'),
  atomicSub: operating('-'),
  atomicAnd: operating('&'),
  atomicOr: operating('|'),
  atomicXor: operating('^'),
  atomicMin: modifying((type, old, value) => extreme(type, 'min', old, value)),
  atomicMax: modifying((type, old, value) => extreme(type, 'max', old, value)),
  atomicCompareExchangeWeak: (scope, _, [address, ...rest]) => {
    const [[expected], [value]] = rest as Atoms[];
    const old = exchange(scope, address as Address, (held) => `${held} === ${expected} ? ${value} : ${held}`);
    return [old, scope.code.define('b', `${old} === ${expected}`)];
  },
  atomicStoreMin: wideExtreme('<'),
  atomicStoreMax: wideExtreme('>'),

  workgroupBarrier: (scope) => barrier(scope, 'workgroup'),
  storageBarrier: (scope) => barrier(scope, 'storage'),
  textureBarrier: (scope) => barrier(scope, null),
  workgroupUniformLoad: (scope, call, [address]) => {
    barrier(scope, 'workgroup');
    const value = freeze(scope, address, call.type, call);
    barrier(scope, 'workgroup');
    return value;
  },
};
