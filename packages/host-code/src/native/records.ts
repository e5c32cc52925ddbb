/** A shader's structures as plain records, in which every byte belongs to a field or to explicit padding. */
import type { MemoryLayout, ReflectedStruct } from '@wgslc/compiler';

export type HostScalar = Extract<MemoryLayout, { kind: 'scalar' }>['scalar'];

/** A scalar or a structure, in arrays of these lengths from the outermost inward. */
export interface FieldType {
  readonly base: { readonly scalar: HostScalar | 'byte' } | { readonly struct: string };
  readonly lengths: readonly number[];
}

export interface Field {
  /** `null` for padding. */
  readonly name: string | null;
  readonly type: FieldType;
  readonly offset: number;
}

export interface HostRecord {
  readonly name: string;
  readonly size: number;
  readonly fields: readonly Field[];
}

const SCALAR_SIZES: Readonly<Record<HostScalar, number>> = { i32: 4, u32: 4, f32: 4, f16: 2, i64: 8, u64: 8, f64: 8 };

/** A vector of three that is an element or a column gets a fourth component, as its padding. */
function typeOf(layout: MemoryLayout, room: number): FieldType {
  switch (layout.kind) {
    case 'scalar':
      return { base: { scalar: layout.scalar }, lengths: [] };
    case 'vector':
      return { base: { scalar: layout.scalar }, lengths: [room / SCALAR_SIZES[layout.scalar]] };
    case 'matrix':
      return {
        base: { scalar: layout.scalar },
        lengths: [layout.columns, layout.stride / SCALAR_SIZES[layout.scalar]],
      };
    case 'array': {
      const { base, lengths } = typeOf(layout.element, layout.stride);
      return { base, lengths: [layout.count as number, ...lengths] };
    }
    case 'struct':
      return { base: { struct: layout.name }, lengths: [] };
    case 'buffer':
      return { base: { scalar: 'byte' }, lengths: [room] };
  }
}

/** A runtime-sized array is left out, so the record is what comes before it. `structs` are each after those that it holds. */
export function recordsOf(structs: readonly ReflectedStruct[]): HostRecord[] {
  const alignments = new Map<string, number>();
  const alignmentOf = ({ type: { base } }: Field): number =>
    'struct' in base ? (alignments.get(base.struct) as number) : base.scalar === 'byte' ? 1 : SCALAR_SIZES[base.scalar];
  return structs.flatMap(({ name, size: wholeSize, members }) => {
    const fields: Field[] = [];
    let end = 0;
    const padTo = (offset: number): void => {
      if (offset > end)
        fields.push({ name: null, type: { base: { scalar: 'byte' }, lengths: [offset - end] }, offset: end });
    };
    for (const { name: member, offset, memoryLayout } of members) {
      if (memoryLayout.size === null) continue;
      padTo(offset);
      fields.push({ name: member, type: typeOf(memoryLayout, memoryLayout.size), offset });
      end = offset + memoryLayout.size;
    }
    if (fields.length === 0) return [];
    const alignment = fields.reduce((largest, field) => Math.max(largest, alignmentOf(field)), 1);
    alignments.set(name, alignment);
    const size = wholeSize ?? Math.ceil(members[members.length - 1].offset / alignment) * alignment;
    padTo(size);
    return { name, size, fields };
  });
}
