import type { StructType, Type } from './type.ts';

/** Adds each structure inside a type to a set, members before what holds them. */
export function collectStructs(type: Type, into: Set<StructType>): void {
  if (type.kind === 'array' || type.kind === 'binding-array') collectStructs(type.element, into);
  if (type.kind !== 'struct' || into.has(type)) return;
  for (const member of type.members) collectStructs(member.type, into);
  into.add(type);
}

/** Whether a type is, or holds at any depth, a type that `matches`. */
export function holds(type: Type, matches: (part: Type) => boolean): boolean {
  const parts = new Set([type]);
  for (const part of parts) {
    if (matches(part)) return true;
    if (part.kind === 'array' || part.kind === 'binding-array') parts.add(part.element);
    if (part.kind === 'struct') for (const member of part.members) parts.add(member.type);
  }
  return false;
}

export function holdsWideAtomic(type: Type): boolean {
  return type.hasAtomic && holds(type, (part) => part.kind === 'atomic' && part.element.kind === 'vector');
}
