/** Indices and buffer views. Both are clamped into their bounds, as our other targets do. */
import { type IndexAccess, type IndexableType, minimumSize, type Type, trailingArray, type View } from '@wgslc/wgsl-ir';
import { partOffset } from '../host/layout.ts';
import { stash } from './memory.ts';
import { type Address, isAddress, knownInteger, type Operand, partOf, stepped } from './operand.ts';
import { numberOf } from './scalars.ts';
import type { Scope } from './scope.ts';

export function indexInto(scope: Scope, access: IndexAccess, base: Operand, index: string): Operand {
  const type = access.base.type as IndexableType;
  const known = access.index.kind === 'constant' ? knownInteger(index) : null;
  if (known !== null && known < Math.max(type.count, 1)) return partOf(base, type, known);
  const start = isAddress(base) ? base : stash(scope, base, type, access);
  const count = type.count > 0 ? String(type.count) : (start.length as string);
  let outside = `${count} - 1`;
  if (scope.diagnoses) {
    const asked = numberOf(access.index.type.scalar as NonNullable<Type['scalar']>, index);
    outside = `(monitor.indexOutside(${scope.site(access)}, lane, ${asked}, ${count}), ${outside})`;
  }
  const clamped = scope.code.define('i', `${index} >>> 0 < ${count} ? ${index} : ${outside}`);
  return stepped(start, clamped, partOffset(type, 1));
}

export function bytesOf(buffer: Address, type: Type): string {
  return type.footprint === 'creation' ? String(type.size) : (buffer.length as string);
}

export function viewInto(scope: Scope, view: View, base: Address, offset: string, size: string | undefined): Address {
  const { code } = scope;
  const { type, alignment } = view;
  const available = bytesOf(base, view.base.type);
  if (type.kind === 'buffer') return { ...base, length: available };
  const least = minimumSize(type);
  if (scope.diagnoses) {
    const end = `(${offset} >>> 0) + ${size === undefined ? least : `Math.max(${size} >>> 0, ${least})`}`;
    code.line(`if (${end} > ${available}) monitor.viewOutside(${scope.site(view)}, lane, ${end}, ${available});`);
  }
  const start = code.define('i', `Math.min(${offset} >>> 0, Math.max(${available} - ${least}, 0)) & ${-alignment}`);
  const trailing = trailingArray(type);
  if (trailing === null) return stepped(base, start, 1);
  const rest = `${available} - ${start}`;
  const bytes = `Math.max(${size === undefined ? rest : `Math.min(${size} >>> 0, ${rest})`}, ${least})`;
  const length = code.define('i', `(${bytes} - ${trailing.offset}) / ${trailing.array.stride} | 0`);
  return { ...stepped(base, start, 1), length };
}
