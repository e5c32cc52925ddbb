/** The words that wgpu adds, and which of them a file is offered. */

import { WGPU_ENUMERANTS, WGPU_SCALARS, wgpuConstants, wgpuTypeNames } from '@wgslc/wgsl-checker';
import {
  BUILTIN_VALUES,
  type BuiltinValueName,
  isWgpuExtension,
  rayTracingTypes,
  WGPU_ENABLES,
  type WgpuExtension,
  wgpuBuiltins,
} from '@wgslc/wgsl-ir';
import type { CheckedText } from '../analysis/analyze.ts';
import type { Completion } from '../types.ts';

const atomicSummary = (change: string): string => `Atomically ${change}. It has no result.`;

export const WGPU_FUNCTION_SUMMARIES: Readonly<Record<string, string>> = {
  rayQueryInitialize: 'Starts a query of where a ray meets a scene.',
  rayQueryProceed: 'Follows the ray. It gives `true` at a hit that the shader must judge, and `false` at the end.',
  rayQueryConfirmIntersection: 'Accepts the triangle that the query has stopped at.',
  rayQueryGenerateIntersection: 'Reports a hit at the distance `hit_t`, inside the box that the query has stopped at.',
  rayQueryTerminate: 'Ends the query, keeping the nearest hit so far.',
  rayQueryGetCommittedIntersection: 'The nearest accepted hit. Its `kind` says whether there is one.',
  rayQueryGetCandidateIntersection: 'The triangle or box that the query has stopped at.',
  getCommittedHitVertexPositions: 'The corners of the nearest accepted triangle.',
  getCandidateHitVertexPositions: 'The corners of the triangle that the query has stopped at.',
  textureAtomicMin: atomicSummary('lowers a texel to `value`'),
  textureAtomicMax: atomicSummary('raises a texel to `value`'),
  textureAtomicAdd: atomicSummary('adds `value` to a texel'),
  textureAtomicAnd: atomicSummary('clears the bits of a texel that `value` lacks'),
  textureAtomicOr: atomicSummary('sets the bits of `value` in a texel'),
  textureAtomicXor: atomicSummary('flips the bits of `value` in a texel'),
  subgroupBarrier: 'Waits for all invocations of the subgroup, and shows them its writes to workgroup memory.',
};

const ENABLE_SUMMARIES: Readonly<Record<(typeof WGPU_ENABLES)[number], string>> = {
  wgpu_binding_array: "Adds wgpu's `binding_array`, which holds several resources at one binding.",
  wgpu_ray_query: "Adds wgpu's ray queries and acceleration structures.",
  wgpu_ray_query_vertex_return: 'Lets a ray query give the corners of a triangle.',
  draw_index: "Adds wgpu's built-in value `draw_index`.",
};

export function wgpuEnables(): Completion[] {
  return WGPU_ENABLES.map((name) => ({ name, kind: 'enumerant', documentation: ENABLE_SUMMARIES[name] }));
}

export function wgpuTypes(): Completion[] {
  return wgpuTypeNames().map((name) => ({ name, kind: 'type' }));
}

/** The template argument of a ray query or an acceleration structure. */
export function rayTracingFlags(typeName: string): Completion[] | null {
  if (!rayTracingTypes().has(`${typeName}<vertex_return>`)) return null;
  return [{ name: 'vertex_return', kind: 'enumerant', documentation: ENABLE_SUMMARIES.wgpu_ray_query_vertex_return }];
}

export function wgpuValues(): Completion[] {
  return [
    ...Array.from(
      wgpuBuiltins().keys(),
      (name): Completion => ({ name, kind: 'function', documentation: WGPU_FUNCTION_SUMMARIES[name] }),
    ),
    ...Array.from(wgpuConstants(), ([name, value]): Completion => ({ name, kind: 'const', detail: `u32 = ${value}` })),
  ];
}

/** The switch that a predeclared word needs, or `null` for one of standard WGSL. */
function switchOf({ name, kind }: Completion): WgpuExtension | null {
  if (name === 'binding_array') return 'wgpu_binding_array';
  if (name === 'vertex_return') return 'wgpu_ray_query_vertex_return';
  if (kind === 'attribute') return name === 'early_depth_test' ? 'wgpu' : null;
  if (kind === 'enumerant') {
    if (Object.values(WGPU_ENUMERANTS).includes(name)) return 'wgpu';
    return BUILTIN_VALUES[name as BuiltinValueName]?.needs?.find(isWgpuExtension) ?? null;
  }
  if (wgpuConstants().has(name) || rayTracingTypes().has(name)) return 'wgpu_ray_query';
  return (wgpuBuiltins().get(name)?.needs as WgpuExtension | undefined) ?? (WGPU_SCALARS.has(name) ? 'wgpu' : null);
}

/** Drops the predeclared words whose extension is off in a file. */
export function availableIn({ findings }: CheckedText, words: readonly Completion[]): Completion[] {
  return words.filter((word) => {
    const needed = switchOf(word);
    return needed === null || findings.hasWgpuExtension(needed);
  });
}
