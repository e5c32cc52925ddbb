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

/** What a module uses that its version lacks, or `null`. */
export function lackOfVersion(minorVersion: number, capabilities: ReadonlySet<number>): string | null {
  if (minorVersion >= 3) return null;
  const usesAny = (first: number, last: number): boolean =>
    [...capabilities].some((used) => used >= first && used <= last);
  if (usesAny(Capability.GroupNonUniform, Capability.GroupNonUniformQuad)) return 'subgroup operations';
  return usesAny(Capability.StorageBuffer16BitAccess, Capability.StoragePushConstant16) ? '`f16` in a buffer' : null;
}
