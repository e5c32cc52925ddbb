import type { WgpuFeature } from '@wgslc/wgsl-ir';

export const FEATURE_NAMES = [
  'core-features-and-limits',
  'depth-clip-control',
  'depth32float-stencil8',
  'texture-compression-bc',
  'texture-compression-bc-sliced-3d',
  'texture-compression-etc2',
  'texture-compression-astc',
  'texture-compression-astc-sliced-3d',
  'timestamp-query',
  'indirect-first-instance',
  'shader-f16',
  'rg11b10ufloat-renderable',
  'bgra8unorm-storage',
  'float32-filterable',
  'float32-blendable',
  'clip-distances',
  'dual-source-blending',
  'subgroups',
  'texture-formats-tier1',
  'texture-formats-tier2',
  'primitive-index',
  'texture-component-swizzle',
  'subgroup-size-control',
  'atomic-vec2u-min-max',
] as const;

export type FeatureName = (typeof FEATURE_NAMES)[number] | WgpuFeature;

/** A device without this feature is in compatibility mode. */
export const CORE = 'core-features-and-limits';

const IMPLIED: Readonly<Partial<Record<FeatureName, FeatureName>>> = {
  'texture-formats-tier2': 'texture-formats-tier1',
  'texture-formats-tier1': 'rg11b10ufloat-renderable',
  'texture-compression-bc-sliced-3d': 'texture-compression-bc',
  'texture-compression-astc-sliced-3d': 'texture-compression-astc',
  'subgroup-size-control': 'subgroups',
  'wgpu-shader-int64-atomic-all-ops': 'wgpu-shader-int64-atomic-min-max',
};

export function withImpliedFeatures(requested: readonly FeatureName[]): ReadonlySet<FeatureName> {
  const features = new Set(requested);
  // The loop also visits what it adds, so chains are followed.
  for (const feature of features) features.add(IMPLIED[feature] ?? feature);
  return features;
}
