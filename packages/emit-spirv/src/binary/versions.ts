/** What differs between the versions 1.0 to 1.6. */
import { Capability } from './enumerants.ts';

/** Before 1.4 an entry point lists only its inputs and outputs. */
export function listsAllGlobals(minorVersion: number): boolean {
  return minorVersion >= 4;
}

export function hasDemotion(minorVersion: number): boolean {
  return minorVersion >= 6;
}

/** Before 1.3 a storage buffer lies in the `Uniform` class, and is told apart by the decoration `BufferBlock`. */
export function hasStorageBufferClass(minorVersion: number): boolean {
  return minorVersion >= 3;
}

/** The extensions that a module must declare for its capabilities, where its version does not include them. */
export function extensionsFor(minorVersion: number, capabilities: ReadonlySet<number>): string[] {
  const extensions: string[] = [];
  const add = (name: string, ...needing: number[]): unknown =>
    needing.some((capability) => capabilities.has(capability)) && extensions.push(name);
  if (minorVersion < 3) add('SPV_KHR_multiview', Capability.MultiView);
  if (minorVersion < 3) add('SPV_KHR_shader_draw_parameters', Capability.DrawParameters);
  if (minorVersion < 5)
    add('SPV_EXT_descriptor_indexing', Capability.ShaderNonUniform, Capability.RuntimeDescriptorArray);
  add('SPV_KHR_ray_query', Capability.RayQueryKHR);
  add('SPV_KHR_ray_tracing_position_fetch', Capability.RayQueryPositionFetchKHR);
  add('SPV_EXT_shader_image_int64', Capability.Int64ImageEXT);
  add('SPV_KHR_fragment_shader_barycentric', Capability.FragmentBarycentricKHR);
  add('SPV_EXT_shader_atomic_float_add', Capability.AtomicFloat32AddEXT);
  return extensions;
}

/** What a module uses that its version lacks, or `null`. */
export function lackOfVersion(minorVersion: number, capabilities: ReadonlySet<number>): string | null {
  if (minorVersion >= 3) return null;
  const usesAny = (first: number, last: number): boolean =>
    [...capabilities].some((used) => used >= first && used <= last);
  if (usesAny(Capability.GroupNonUniform, Capability.GroupNonUniformQuad)) return 'subgroup operations';
  return usesAny(Capability.StorageBuffer16BitAccess, Capability.StoragePushConstant16) ? '`f16` in a buffer' : null;
}
