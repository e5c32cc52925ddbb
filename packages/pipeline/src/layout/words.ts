/** The values of WebGPU's enumerations. */

/** In the order of the `GPUShaderStage` bits. */
export const STAGES = ['vertex', 'fragment', 'compute'] as const;
export const BUFFER_TYPES = ['uniform', 'storage', 'read-only-storage'] as const;
export const SAMPLER_TYPES = ['filtering', 'non-filtering', 'comparison'] as const;
export const SAMPLE_TYPES = ['float', 'unfilterable-float', 'depth', 'sint', 'uint'] as const;
export const VIEW_DIMENSIONS = ['1d', '2d', '2d-array', 'cube', 'cube-array', '3d'] as const;
export const STORAGE_ACCESSES = ['write-only', 'read-only', 'read-write', 'atomic'] as const;
export const STEP_MODES = ['vertex', 'instance'] as const;
export const TOPOLOGIES = ['point-list', 'line-list', 'line-strip', 'triangle-list', 'triangle-strip'] as const;
export const INDEX_FORMATS = ['uint16', 'uint32'] as const;
export const FRONT_FACES = ['ccw', 'cw'] as const;
export const CULL_MODES = ['none', 'front', 'back'] as const;
export const BLEND_OPERATIONS = ['add', 'subtract', 'reverse-subtract', 'min', 'max'] as const;
export const BLEND_FACTORS = [
  'zero',
  'one',
  'src',
  'one-minus-src',
  'src-alpha',
  'one-minus-src-alpha',
  'dst',
  'one-minus-dst',
  'dst-alpha',
  'one-minus-dst-alpha',
  'src-alpha-saturated',
  'constant',
  'one-minus-constant',
  'src1',
  'one-minus-src1',
  'src1-alpha',
  'one-minus-src1-alpha',
] as const;
export const COMPARE_FUNCTIONS = [
  'never',
  'less',
  'equal',
  'less-equal',
  'greater',
  'not-equal',
  'greater-equal',
  'always',
] as const;
export const STENCIL_OPERATIONS = [
  'keep',
  'zero',
  'replace',
  'invert',
  'increment-clamp',
  'decrement-clamp',
  'increment-wrap',
  'decrement-wrap',
] as const;
export const FEATURE_LEVELS = ['core', 'compatibility'] as const;
