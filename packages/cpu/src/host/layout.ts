import type { IndexableType, Type } from '@wgslc/wgsl-ir';

/** The byte offset of a member, element, column or component. */
export function partOffset(type: Type, index: number): number {
  if (type.kind === 'struct') return type.members[index].offset;
  return index * (type.kind === 'array' || type.kind === 'matrix' ? type.stride : (type as IndexableType).element.size);
}
