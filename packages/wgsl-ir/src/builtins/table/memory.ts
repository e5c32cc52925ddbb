/** Atomics, barriers and the sizes of buffers. */
import { F32 } from '../../types/numeric.ts';
import type { BuiltinDefinition } from '../builtin.ts';
import { CONCRETE_INTEGERS } from '../pattern.ts';
import type { Definitions } from './define.ts';

/** Only wgpu's dialect has `atomic<f32>`. */
const INTEGERS_AND_F32 = [...CONCRETE_INTEGERS, F32];

function atomic(rest: string, scalars = CONCRETE_INTEGERS): BuiltinDefinition {
  return {
    signatures: [[`(atomic_ptr: ptr<AS, atomic<T>, read_write>${rest}`, scalars]],
    memory: 'writes',
    mayIgnoreResult: true,
    stages: ['fragment', 'compute'],
    varies: 'by-invocation',
  };
}

const READ_MODIFY_WRITE = atomic(', v: T) -> T');

const ALSO_ON_FLOATS = atomic(', v: T) -> T', INTEGERS_AND_F32);

const WIDE_ATOMIC: BuiltinDefinition = {
  ...READ_MODIFY_WRITE,
  signatures: [['(atomic_ptr: ptr<storage, atomic<vec2<u32>>, read_write>, v: vec2<u32>)']],
  needs: 'atomic_vec2u_min_max',
};

export const BARRIER: BuiltinDefinition = {
  signatures: [['()']],
  memory: 'writes',
  stages: ['compute'],
  collective: 'barrier',
};

export const MEMORY_FUNCTIONS: Definitions = {
  arrayLength: { signatures: [['(p: ptr<AS, array<S>, AM>) -> u32']] },
  bufferLength: { signatures: [['(p: ptr<AS, buffer, AM>) -> u32']], needs: 'buffer_view' },

  atomicLoad: { ...atomic(') -> T', INTEGERS_AND_F32), memory: 'reads' },
  atomicStore: atomic(', v: T)', INTEGERS_AND_F32),
  atomicAdd: ALSO_ON_FLOATS,
  atomicSub: ALSO_ON_FLOATS,
  atomicMax: READ_MODIFY_WRITE,
  atomicMin: READ_MODIFY_WRITE,
  atomicAnd: READ_MODIFY_WRITE,
  atomicOr: READ_MODIFY_WRITE,
  atomicXor: READ_MODIFY_WRITE,
  atomicExchange: ALSO_ON_FLOATS,
  atomicCompareExchangeWeak: atomic(', cmp: T, v: T) -> __atomic_compare_exchange_result<T>'),
  atomicStoreMin: WIDE_ATOMIC,
  atomicStoreMax: WIDE_ATOMIC,

  storageBarrier: BARRIER,
  workgroupBarrier: BARRIER,
  textureBarrier: { ...BARRIER, needs: 'readonly_and_readwrite_storage_textures' },
  workgroupUniformLoad: {
    ...BARRIER,
    signatures: [['(p: ptr<workgroup, S>) -> S'], ['(p: ptr<workgroup, atomic<T>>) -> T', CONCRETE_INTEGERS]],
    uniformParameter: 'p',
  },
};

/** These take a type as a template argument, so the checker resolves them itself; the text serves its messages. */
export const TEMPLATED_FUNCTIONS: Readonly<Record<string, string>> = {
  bitcast: 'bitcast<T>(e: S) -> T where T and S are numeric scalars or vectors of the same size',
  bufferView: 'bufferView<T>(p: ptr<AS, buffer, AM>, offset: i32 | u32) -> ptr<AS, T, AM>',
  bufferArrayView: 'bufferArrayView<T>(p: ptr<AS, buffer, AM>, offset: i32 | u32, size: i32 | u32) -> ptr<AS, T, AM>',
};
