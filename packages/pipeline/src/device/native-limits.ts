/** `maxInterStageShaderVariables` from the limits of native APIs. */

export interface VulkanInterStageLimits {
  readonly maxVertexOutputComponents: number;
  readonly maxFragmentInputComponents: number;
}

/** Each variable takes a location of four components. */
export function interStageLimitOnVulkan(limits: VulkanInterStageLimits): number {
  const components = Math.min(limits?.maxVertexOutputComponents, limits?.maxFragmentInputComponents);
  if (Number.isNaN(components))
    throw new TypeError('the limits must have `maxVertexOutputComponents` and `maxFragmentInputComponents`');
  return Math.floor(components / 4);
}

/** Direct3D 12 has 32 registers between stages, and the position takes one. */
export function interStageLimitOnD3D12(): number {
  return 31;
}
