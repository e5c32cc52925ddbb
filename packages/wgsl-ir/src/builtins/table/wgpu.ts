/** The functions that wgpu adds: ray queries, atomics on textures, and a barrier for subgroups. */

import { I32, U32, U64 } from '../../types/numeric.ts';
import type { ScalarType } from '../../types/type.ts';
import type { BuiltinDefinition } from '../builtin.ts';
import type { Definitions } from './define.ts';
import { BARRIER } from './memory.ts';
import { textureAtomicSignatures } from './textures.ts';

const WITH_VERTICES = '<vertex_return>';

/**
 * `FLAGS` in `rest` stands for the query's own template list. Even a read counts as a write, because it becomes a call
 * that takes the query's address, and such a call must stand by itself.
 */
function rayQuery(rest: string, variants = ['', WITH_VERTICES]): BuiltinDefinition {
  return {
    signatures: variants.map((flags) => [`(rq: ptr<function, ray_query${flags}>${rest.replace('FLAGS', flags)}`]),
    memory: 'writes',
    mayIgnoreResult: true,
    needs: variants.length === 1 ? 'wgpu_ray_query_vertex_return' : 'wgpu_ray_query',
    varies: 'by-invocation',
  };
}

function textureAtomic(scalars: readonly ScalarType[]): BuiltinDefinition {
  return { signatures: () => textureAtomicSignatures(scalars), memory: 'writes', needs: 'wgpu' };
}

export function wgpuFunctions(): Definitions {
  const intersection = { ...rayQuery(') -> RayIntersection'), mayIgnoreResult: false };
  const corners = { ...rayQuery(') -> array<vec3<f32>, 3>', [WITH_VERTICES]), mayIgnoreResult: false };
  return {
    rayQueryInitialize: rayQuery(', scene: acceleration_structureFLAGS, ray: RayDesc)'),
    rayQueryProceed: rayQuery(') -> bool'),
    rayQueryGenerateIntersection: rayQuery(', hit_t: f32)'),
    rayQueryConfirmIntersection: rayQuery(')'),
    rayQueryTerminate: rayQuery(')'),
    rayQueryGetCommittedIntersection: intersection,
    rayQueryGetCandidateIntersection: intersection,
    getCommittedHitVertexPositions: corners,
    getCandidateHitVertexPositions: corners,

    textureAtomicMin: textureAtomic([I32, U32, U64]),
    textureAtomicMax: textureAtomic([I32, U32, U64]),
    textureAtomicAdd: textureAtomic([I32, U32]),
    textureAtomicAnd: textureAtomic([I32, U32]),
    textureAtomicOr: textureAtomic([I32, U32]),
    textureAtomicXor: textureAtomic([I32, U32]),

    subgroupBarrier: { ...BARRIER, collective: 'subgroup', needs: 'wgpu' },
  };
}
