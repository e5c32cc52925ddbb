/** Structure layout, and the structures that built-in functions return. */
import type { Span } from '@wgslc/source';
import type { IOAttributes } from '../ir/module.ts';
import { ABSTRACT_FLOAT, ABSTRACT_INT, BOOL, F16, F32, F64, I32, I64, scalarOrVector, U32, U64 } from './numeric.ts';
import { newType, roundUp, type ScalarType, type StructMember, type StructType, type Type } from './type.ts';

export interface MemberDescription {
  readonly name: string;
  readonly type: Type;
  /** The values of `@size` and `@align`, where given. */
  readonly size?: number;
  readonly align?: number;
  readonly io?: IOAttributes | null;
  readonly at?: Span;
}

/** Makes a structure type, distinct from every other. */
export function newStruct(name: string, descriptions: readonly MemberDescription[]): StructType {
  const members: StructMember[] = [];
  const memberIndices = new Map<string, number>();
  let end = 0;
  let structAlign = 1;
  let dataSize = 0;
  let scalarCount = 0;
  let depth = 0;
  for (const { name, type, size = type.size, align = type.align, io = null, at } of descriptions) {
    const offset = roundUp(align, end);
    memberIndices.set(name, members.length);
    members.push({ name, type, offset, size, align, io, start: at?.start ?? 0, end: at?.end ?? 0 });
    end = offset + size;
    structAlign = Math.max(structAlign, align);
    dataSize += type.size;
    scalarCount += type.scalarCount;
    depth = Math.max(depth, type.depth);
  }
  const size = roundUp(structAlign, end);
  return newType<StructType>({
    kind: 'struct',
    name,
    members,
    memberIndices,
    size,
    align: structAlign,
    footprint: members.some(({ type }) => type.footprint === 'runtime') ? 'runtime' : 'creation',
    isAbstract: members.some(({ type }) => type.isAbstract),
    isConstructible: members.every(({ type }) => type.isConstructible),
    isHostShareable: members.every(({ type }) => type.isHostShareable),
    hasAtomic: members.some(({ type }) => type.hasAtomic),
    hasArray: members.some(({ type }) => type.hasArray),
    hasPadding: dataSize < size || members.some(({ type }) => type.hasPadding),
    depth: depth + 1,
    scalarCount,
  });
}

function newSplitResult(resultOf: 'frexp' | 'modf', scalar: ScalarType, width: number): StructType {
  const fraction = scalarOrVector(scalar, width);
  const exponent = scalarOrVector(scalar.isAbstract ? ABSTRACT_INT : I32, width);
  const suffix = `${width === 1 ? '' : `vec${width}_`}${scalar.isAbstract ? 'abstract' : scalar.name}`;
  const type = newStruct(`__${resultOf}_result_${suffix}`, [
    { name: 'fract', type: fraction },
    resultOf === 'frexp' ? { name: 'exp', type: exponent } : { name: 'whole', type: fraction },
  ]);
  return Object.assign(type, { resultOf, scalar });
}

const FLOATS = [F32, F16, ABSTRACT_FLOAT, F64];

function splitResults(resultOf: 'frexp' | 'modf'): StructType[][] {
  return FLOATS.map((scalar) => [1, 2, 3, 4].map((width) => newSplitResult(resultOf, scalar, width)));
}

const SPLIT_RESULTS = { frexp: splitResults('frexp'), modf: splitResults('modf') };

/** What `frexp` or `modf` returns for an argument of this scalar type and width. */
export function splitResult(resultOf: 'frexp' | 'modf', scalar: ScalarType, width: number): StructType {
  return SPLIT_RESULTS[resultOf][FLOATS.indexOf(scalar)][width - 1];
}

const INTEGERS = [I32, U32, I64, U64];

const EXCHANGE_RESULTS = INTEGERS.map((scalar): StructType => {
  const type = newStruct(`__atomic_compare_exchange_result_${scalar.name}`, [
    { name: 'old_value', type: scalar },
    { name: 'exchanged', type: BOOL },
  ]);
  return Object.assign(type, { resultOf: 'atomicCompareExchangeWeak' });
});

export function exchangeResult(scalar: ScalarType): StructType {
  return EXCHANGE_RESULTS[INTEGERS.indexOf(scalar)];
}
