/** Metal's attributes for the inputs and outputs of a stage. */
import type { BuiltinValueName, Interpolation, IOAttributes, Stage } from '@wgslc/wgsl-ir';

const BUILTIN_ATTRIBUTES: Partial<Record<BuiltinValueName, string>> = {
  vertex_index: 'vertex_id',
  instance_index: 'instance_id',
  clip_distances: 'clip_distance',
  position: 'position',
  front_facing: 'front_facing',
  primitive_index: 'primitive_id',
  sample_index: 'sample_id',
  sample_mask: 'sample_mask',
  local_invocation_id: 'thread_position_in_threadgroup',
  local_invocation_index: 'thread_index_in_threadgroup',
  global_invocation_id: 'thread_position_in_grid',
  workgroup_id: 'threadgroup_position_in_grid',
  num_workgroups: 'threadgroups_per_grid',
  subgroup_invocation_id: 'thread_index_in_simdgroup',
  subgroup_size: 'threads_per_simdgroup',
  subgroup_id: 'simdgroup_index_in_threadgroup',
  num_subgroups: 'simdgroups_per_threadgroup',
  view_index: 'amplification_id',
  barycentric: 'barycentric_coord',
  barycentric_no_perspective: 'barycentric_coord, center_no_perspective',
};

function interpolationAttribute(interpolation: Interpolation | null): string {
  if (interpolation === null) return '';
  const { type, sampling } = interpolation;
  return type === 'flat' ? ', flat' : `, ${sampling}_${type === 'linear' ? 'no_perspective' : 'perspective'}`;
}

/** Apple shows an interpolation attribute only on a member of the `stage_in` structure, never on a parameter. */
export function isStageInMember({ builtin }: IOAttributes): boolean {
  return builtin === null || builtin === 'barycentric_no_perspective';
}

export function inputAttribute({ builtin, location, interpolation }: IOAttributes, stage: Stage): string {
  if (builtin !== null) return `[[${BUILTIN_ATTRIBUTES[builtin]}]]`;
  return stage === 'vertex'
    ? `[[attribute(${location})]]`
    : `[[user(locn${location})${interpolationAttribute(interpolation)}]]`;
}

export function outputAttribute(
  { builtin, location, blendSource, isInvariant, depthMode }: IOAttributes,
  stage: Stage,
): string {
  if (builtin === 'frag_depth') return `[[depth(${depthMode ?? 'any'})]]`;
  if (builtin !== null) return `[[${BUILTIN_ATTRIBUTES[builtin]}${isInvariant ? ', invariant' : ''}]]`;
  if (stage === 'vertex') return `[[user(locn${location})]]`;
  return `[[color(${location})${blendSource === null ? '' : `, index(${blendSource})`}]]`;
}
