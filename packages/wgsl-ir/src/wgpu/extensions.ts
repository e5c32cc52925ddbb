/** The switches for what wgpu adds to WGSL, and the features that a device needs for it. */
import type { FileSpan } from '@wgslc/source';
import type { BindingPoint } from '../ir/module.ts';

/** In the `wgpu` dialect all are on. `enable` turns one on in the `project` dialect. */
export const WGPU_ENABLES = [
  'wgpu_binding_array',
  'wgpu_ray_query',
  'wgpu_ray_query_vertex_return',
  'draw_index',
] as const;

/** `wgpu` stands for all that has no directive, so that only the dialect turns it on. */
export type WgpuExtension = (typeof WGPU_ENABLES)[number] | 'wgpu';

export function isWgpuExtension(name: string): name is WgpuExtension {
  return name === 'wgpu' || (WGPU_ENABLES as readonly string[]).includes(name);
}

/** By wgpu's own names, each with what needs it. */
export const WGPU_FEATURES = {
  'wgpu-texture-binding-array': 'a `binding_array` of textures or samplers',
  'wgpu-buffer-binding-array': 'a `binding_array` of buffers',
  'wgpu-storage-resource-binding-array': 'a `binding_array` of storage buffers or storage textures',
  'wgpu-uniform-buffer-binding-arrays': 'a `binding_array` of uniform buffers',
  'wgpu-acceleration-structure-binding-array': 'a `binding_array` of acceleration structures',
  'wgpu-sampled-texture-and-storage-buffer-array-non-uniform-indexing': 'a non-uniform index into a `binding_array`',
  'wgpu-storage-texture-array-non-uniform-indexing': 'a non-uniform index into storage textures',
  'wgpu-shader-int64': 'a 64-bit integer',
  'wgpu-shader-f64': '`f64`',
  'wgpu-shader-int64-atomic-min-max': 'a 64-bit atomic',
  'wgpu-shader-int64-atomic-all-ops': 'a 64-bit atomic operation other than a minimum or maximum with no result',
  'wgpu-shader-float32-atomic': '`atomic<f32>`',
  'wgpu-texture-atomic': 'an `atomic` texture',
  'wgpu-texture-int64-atomic': 'an `r64uint` texture',
  'wgpu-ray-query': 'a ray query',
  'wgpu-ray-hit-vertex-return': '`vertex_return`',
  'wgpu-vertex-writable-storage': 'writable storage in the vertex stage',
  'wgpu-shader-early-depth-test': '`@early_depth_test`',
  'wgpu-multiview': '`view_index`',
  'wgpu-shader-draw-index': '`draw_index`',
  'wgpu-shader-barycentrics': 'a barycentric input',
  'wgpu-subgroup-barrier': '`subgroupBarrier`',
} as const;

export type WgpuFeature = keyof typeof WGPU_FEATURES;

/** What an entry point uses of wgpu's extensions. */
export interface WgpuUses {
  /** Each with the first place that needs it. */
  readonly features: ReadonlyMap<WgpuFeature, FileSpan | null>;
  /** The binding arrays whose index may differ between invocations. */
  readonly nonUniformArrays: readonly BindingPoint[];
  /** Whether `@early_depth_test(force)` puts the depth and stencil tests before the stage. */
  readonly testsDepthEarly: boolean;
}
