import { type IndexableType, spellFloat, type Type } from '@wgslc/wgsl-ir';
import type { PlainValue } from '../api/reports.ts';

/** The shortest decimal that reads back as the same `f32`. */
export function spellNumber(value: number): string {
  return Number.isFinite(value) ? spellFloat(value) : String(value);
}

/** A value on one line, for people. */
export function spell(type: Type, value: PlainValue): string {
  if (type.kind === 'atomic') return spell(type.element, value);
  if (typeof value !== 'object') return type.family === 'float' ? spellNumber(value as number) : String(value);
  if (type.kind === 'buffer') return `[${(value as number[]).join(', ')}]`;
  if (Array.isArray(value)) {
    const parts = value.map((part) => spell((type as IndexableType).element, part)).join(', ');
    return type.kind === 'vector' ? `(${parts})` : `[${parts}]`;
  }
  const members = type.kind === 'struct' ? type.members : [];
  return `{ ${members.map((member) => `${member.name}: ${spell(member.type, value[member.name])}`).join(', ')} }`;
}
