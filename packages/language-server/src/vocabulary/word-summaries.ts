/** A sentence on each attribute, built-in value, extension and enumerant. The types see to it that none is missing. */
import type { AttributeName, FilterableRule, FilterSeverity } from '@wgslc/wgsl-checker';
import type {
  Access,
  AddressSpace,
  BuiltinValueName,
  EnableExtension,
  Interpolation,
  IOAttributes,
  LanguageExtension,
} from '@wgslc/wgsl-ir';

export const ATTRIBUTES: Readonly<Record<AttributeName, readonly [parameters: string, summary: string]>> = {
  align: ['(bytes)', 'Places a member at a multiple of this many bytes, a power of two.'],
  binding: ['(number)', "The resource's binding number within its bind group."],
  blend_src: ['(index)', 'Says which of the two sources of dual-source blending this output is.'],
  builtin: ['(name, depth_mode)', 'Connects this to a value that the pipeline itself supplies or takes.'],
  compute: ['', 'Makes the function the entry point of a compute shader.'],
  diagnostic: ['(severity, rule)', 'Sets how severe a rule is within this function or statement.'],
  fragment: ['', 'Makes the function the entry point of a fragment shader.'],
  group: ['(number)', 'The bind group that holds the resource.'],
  id: ['(number)', 'The number by which a pipeline sets this override, in place of its name.'],
  interpolate: ['(type, sampling)', 'Says how a value passes from the vertices to the fragments between them.'],
  invariant: ['', 'Makes the same computation give exactly the same position in every pipeline.'],
  location: ['(number)', 'The number of a vertex attribute, of a value passed between stages, or of a colour target.'],
  must_use: ['', 'Makes it an error to call the function and ignore its result.'],
  size: ['(bytes)', 'Pads a member out to this many bytes.'],
  subgroup_size: ['(size)', 'How many invocations each subgroup must have.'],
  early_depth_test: [
    '(mode)',
    'In wgpu, `force` runs the depth and stencil tests before the stage. The other modes promise how the written depth lies.',
  ],
  test: ['', 'Marks a function that `wgslc test` runs. It is not standard WGSL, and every target leaves it out.'],
  vertex: ['', 'Makes the function the entry point of a vertex shader.'],
  workgroup_size: ['(x, y, z)', 'How many invocations a workgroup has along each axis. One left out is 1.'],
};

export const BUILTIN_VALUE_SUMMARIES: Readonly<Record<BuiltinValueName, string>> = {
  vertex_index: 'The number of the vertex within the draw.',
  instance_index: 'The number of the instance within the draw.',
  clip_distances: 'The distances of the vertex to clip planes. What lies at a negative distance is cut away.',
  position: 'The position of a vertex in clip space, or of a fragment in the framebuffer.',
  front_facing: "Whether the fragment's primitive faces the viewer.",
  frag_depth: 'The depth to use for the fragment, in place of the interpolated one.',
  primitive_index: "The number of the fragment's primitive within the instance.",
  sample_index: 'The number of the sample. Using it runs the shader once for each sample.',
  sample_mask: 'A bit for each sample that the fragment covers.',
  local_invocation_id: "The invocation's position in its workgroup.",
  local_invocation_index: "The invocation's position in its workgroup, as one number.",
  global_invocation_id: "The invocation's position in the whole dispatch.",
  global_invocation_index: "The invocation's position in the whole dispatch, as one number.",
  workgroup_id: "The workgroup's position in the dispatch.",
  workgroup_index: "The workgroup's position in the dispatch, as one number.",
  num_workgroups: 'How many workgroups the dispatch has along each axis.',
  subgroup_invocation_id: "The invocation's number in its subgroup.",
  subgroup_size: 'How many invocations a subgroup has.',
  subgroup_id: "The subgroup's number in its workgroup.",
  num_subgroups: 'How many subgroups the workgroup has.',
  view_index: "The view that is being drawn, in wgpu's multiview passes.",
  draw_index: "The number of the draw, in one of wgpu's multi-draw calls.",
  barycentric: "In wgpu, the weight of each of the triangle's corners.",
  barycentric_no_perspective: "In wgpu, the weight of each of the triangle's corners on the screen.",
};

export const ENABLE_SUMMARIES: Readonly<Record<EnableExtension, string>> = {
  f16: 'Allows the 16-bit float type `f16`.',
  clip_distances: 'Allows `@builtin(clip_distances)`.',
  dual_source_blending: 'Allows `@blend_src`.',
  subgroups: 'Allows the subgroup and quad functions, and the built-in values of subgroups.',
  primitive_index: 'Allows `@builtin(primitive_index)`.',
  subgroup_size_control: 'Allows `@subgroup_size`.',
  atomic_vec2u_min_max: 'Allows `atomic<vec2<u32>>`, with `atomicStoreMin` and `atomicStoreMax`.',
};

export const REQUIRES_SUMMARIES: Readonly<Record<LanguageExtension, string>> = {
  readonly_and_readwrite_storage_textures: 'Storage textures can be read.',
  packed_4x8_integer_dot_product: 'Adds functions on four 8-bit integers in one word.',
  unrestricted_pointer_parameters: 'A function can take a pointer into any address space, or to a part of a variable.',
  pointer_composite_access: '`p.member` and `p[i]` work on a pointer without `*`.',
  uniform_buffer_standard_layout: 'Uniform buffers follow the same layout rules as storage buffers.',
  subgroup_id: 'Adds the built-in values `subgroup_id` and `num_subgroups`.',
  subgroup_uniformity: 'Subgroup functions need control flow that is uniform only within the subgroup.',
  texture_and_sampler_let: 'A `let` can name a texture or a sampler.',
  texture_formats_tier1: 'Adds texel formats for storage textures.',
  linear_indexing: 'Adds the built-in values `global_invocation_index` and `workgroup_index`.',
  immediate_address_space: 'Adds `var<immediate>`.',
  fragment_depth: '`@builtin(frag_depth)` can take a depth mode.',
  buffer_view: 'Adds the `buffer` type, and views of it as other types.',
  swizzle_assignment: 'A swizzle of several components can be assigned to.',
};

export const MEMORY_SUMMARIES: Readonly<Record<Exclude<AddressSpace, 'handle'> | Access, string>> = {
  function: 'Memory of one call of a function.',
  private: 'Memory of one invocation, which all its functions share.',
  workgroup: 'Memory that the invocations of a workgroup share.',
  uniform: 'A uniform buffer, which shaders only read.',
  storage: 'A storage buffer. It is read-only unless declared with `read_write`.',
  immediate: 'A little read-only data that the host sets with a command, with no buffer.',
  read: 'The shader may only read it.',
  write: 'The shader may only write it.',
  read_write: 'The shader may read and write it.',
  atomic: 'In wgpu, the shader may read and write the texture, also with the `textureAtomic` functions.',
};

export const INTERPOLATION_TYPES: Readonly<Record<Interpolation['type'], string>> = {
  perspective: 'Interpolates with correction for perspective. This is the default.',
  linear: 'Interpolates linearly on the screen.',
  flat: 'Takes the value of one vertex for the whole primitive.',
};

export const SAMPLINGS: Readonly<Record<Interpolation['sampling'], string>> = {
  center: 'Takes the value at the centre of the pixel.',
  centroid: 'Takes the value at a point of the pixel that the primitive covers.',
  sample: 'Takes the value at each sample, and runs the shader once for each.',
  first: "Takes the value of the primitive's first vertex.",
  either: 'Takes the value of the first or the last vertex, as the implementation likes.',
};

export const DEPTH_MODES: Readonly<Record<NonNullable<IOAttributes['depthMode']>, string>> = {
  less: "Promises a depth no greater than the fragment's own.",
  greater: "Promises a depth no less than the fragment's own.",
};

export const SEVERITIES: Readonly<Record<FilterSeverity, string>> = {
  error: 'Breaking the rule makes the shader invalid.',
  warning: 'Breaking the rule gives a warning.',
  info: 'Breaking the rule gives a remark.',
  off: 'The rule is not checked.',
};

export const DIAGNOSTIC_RULES: Readonly<Record<FilterableRule, string>> = {
  derivative_uniformity: 'A function that takes derivatives must be called in uniform control flow.',
  subgroup_uniformity: 'A subgroup or quad function must be called in uniform control flow.',
};
