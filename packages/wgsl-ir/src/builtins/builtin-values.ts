/** The values that `@builtin` names. */

import type { Extension } from '../extensions.ts';
import type { Stage } from '../ir/module.ts';
import { BOOL, F32, U32, vectorOf } from '../types/numeric.ts';
import type { Type } from '../types/type.ts';
import type { WgpuExtension } from '../wgpu/extensions.ts';

export interface BuiltinValue {
  /** `null` for `clip_distances`, which is an array of up to 8 `f32`. */
  readonly type: Type | null;
  readonly inputOf?: readonly Stage[];
  readonly outputOf?: readonly Stage[];
  readonly needs?: readonly (Extension | WgpuExtension)[];
  /** The widest group of compute invocations that all see the same value. */
  readonly uniformIn?: 'workgroup' | 'subgroup';
}

const VEC3U = vectorOf(U32, 3);

const VALUES = {
  vertex_index: { type: U32, inputOf: ['vertex'] },
  instance_index: { type: U32, inputOf: ['vertex'] },
  clip_distances: { type: null, outputOf: ['vertex'], needs: ['clip_distances'] },
  position: { type: vectorOf(F32, 4), inputOf: ['fragment'], outputOf: ['vertex'] },
  front_facing: { type: BOOL, inputOf: ['fragment'] },
  frag_depth: { type: F32, outputOf: ['fragment'] },
  primitive_index: { type: U32, inputOf: ['fragment'], needs: ['primitive_index'] },
  sample_index: { type: U32, inputOf: ['fragment'] },
  sample_mask: { type: U32, inputOf: ['fragment'], outputOf: ['fragment'] },
  local_invocation_id: { type: VEC3U, inputOf: ['compute'] },
  local_invocation_index: { type: U32, inputOf: ['compute'] },
  global_invocation_id: { type: VEC3U, inputOf: ['compute'] },
  global_invocation_index: { type: U32, inputOf: ['compute'], needs: ['linear_indexing'] },
  workgroup_id: { type: VEC3U, inputOf: ['compute'], uniformIn: 'workgroup' },
  // A workgroup shares it, but the specification leaves it out of the uniform values, and Tint does too.
  workgroup_index: { type: U32, inputOf: ['compute'], needs: ['linear_indexing'] },
  num_workgroups: { type: VEC3U, inputOf: ['compute'], uniformIn: 'workgroup' },
  subgroup_invocation_id: { type: U32, inputOf: ['compute', 'fragment'], needs: ['subgroups'] },
  subgroup_size: { type: U32, inputOf: ['compute', 'fragment'], needs: ['subgroups'], uniformIn: 'workgroup' },
  subgroup_id: { type: U32, inputOf: ['compute'], needs: ['subgroups', 'subgroup_id'], uniformIn: 'subgroup' },
  num_subgroups: { type: U32, inputOf: ['compute'], needs: ['subgroups', 'subgroup_id'], uniformIn: 'workgroup' },
  view_index: { type: U32, inputOf: ['vertex', 'fragment'], needs: ['wgpu'] },
  draw_index: { type: U32, inputOf: ['vertex'], needs: ['draw_index'] },
  barycentric: { type: vectorOf(F32, 3), inputOf: ['fragment'], needs: ['wgpu'] },
  barycentric_no_perspective: { type: vectorOf(F32, 3), inputOf: ['fragment'], needs: ['wgpu'] },
} satisfies Record<string, BuiltinValue>;

export type BuiltinValueName = keyof typeof VALUES;

export const BUILTIN_VALUES: Readonly<Record<BuiltinValueName, BuiltinValue>> = VALUES;
