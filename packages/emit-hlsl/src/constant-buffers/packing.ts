/**
 * Finds a declaration that HLSL packs at WGSL's offsets. HLSL packs a constant buffer in rows of 16 bytes: a scalar or
 * vector goes at the next offset from which it stays in one row, and each structure, array element and matrix column
 * starts a row. A small value is tucked into what those leave of their last row.
 */
import {
  type ArrayType,
  type Builder,
  F16,
  F32,
  isWide,
  newStruct,
  partCount,
  partType,
  roundUp,
  type ScalarType,
  scalarOrVector,
  type Type,
  U32,
  type Variable,
  vectorOf,
} from '@wgslc/wgsl-ir';

const ROW_BYTES = 16;
const ROW = vectorOf(U32, 4);
const MOST_SPREAD_ELEMENTS = 16;

/** How a value is found in a declaration. */
export type Packing =
  /** It is declared with its own type. */
  | { readonly kind: 'plain' }
  /** As an array of `uint4`, since its elements lie closer than rows. */
  | { readonly kind: 'rows' }
  /** As an array whose elements are packed in turn. */
  | { readonly kind: 'array'; readonly element: Packing }
  /** As one member of a structure that was made for the buffer. */
  | { readonly kind: 'member'; readonly index: number; readonly inner: Packing }
  /** Each of its parts is found by itself, in the same structure. */
  | { readonly kind: 'parts'; readonly parts: readonly Packing[] };

export interface Declaration {
  readonly type: Type;
  /** Where HLSL has it end. */
  readonly size: number;
  readonly packing: Packing;
}

const PLAIN: Packing = { kind: 'plain' };

export function isInConstantBuffer({ space }: Variable): boolean {
  return space === 'uniform' || space === 'immediate';
}

/** Where HLSL puts a member of this type after the one that ends at `end`. */
function placeAfter(end: number, type: Type): number {
  if (type.width === 0) return roundUp(ROW_BYTES, end);
  const start = roundUp((type.scalar as ScalarType).size, end);
  return (start % ROW_BYTES) + type.size <= ROW_BYTES ? start : roundUp(ROW_BYTES, end);
}

/**
 * Matrices in a buffer are `row_major`. DXC transposes such a member of a variable in some accesses and not in others,
 * so a structure with one is made for the buffer alone, and an array of them is never copied whole.
 */
export function isOfMatrices(type: Type): boolean {
  return type.kind === 'array' ? isOfMatrices(type.element) : type.kind === 'matrix';
}

function offsetOfPart(type: Type, index: number): number {
  return type.kind === 'struct' ? type.members[index].offset : index * (type as ArrayType).stride;
}

/** The members of a structure that is made for a buffer. */
class Members {
  readonly list: { name: string; type: Type }[] = [];
  end = 0;
  private paddings = 0;

  constructor(private readonly rowsOf: (count: number) => Type | null) {}

  add(name: string, { type, size, packing }: Declaration, offset: number): Packing {
    if (placeAfter(this.end, type) !== offset) this.padTo(offset);
    this.end = offset + size;
    return { kind: 'member', index: this.list.push({ name, type }) - 1, inner: packing };
  }

  padTo(offset: number): void {
    while (this.end < offset) {
      const gap = offset - this.end;
      const room = Math.min(gap, ROW_BYTES - (this.end % ROW_BYTES));
      const rows = room === ROW_BYTES && gap >= 2 * ROW_BYTES ? this.rowsOf(Math.floor(gap / ROW_BYTES)) : null;
      const isHalf = this.end % F32.size !== 0 || room < F32.size;
      const type = rows ?? (isHalf ? F16 : scalarOrVector(U32, Math.floor(room / U32.size)));
      this.list.push({ name: `padding_${this.paddings++}`, type });
      this.end += type.size;
    }
  }
}

export class Packer {
  private readonly types: Builder['types'];
  /** Root constants may hold nothing that can be indexed by rows at run time: no array, and so no matrix either. */
  private readonly allowsIndexing: boolean;
  private readonly structs = new Map<Type, Declaration | null>();

  constructor(types: Builder['types'], allowsIndexing: boolean) {
    this.types = types;
    this.allowsIndexing = allowsIndexing;
  }

  /** For a value that starts a row, and has its last row to itself. `null` if only the words of the whole buffer will do. */
  declare(type: Type): Declaration | null {
    return this.asOne(type) ?? (type.kind === 'struct' || type.kind === 'buffer' ? null : this.enclosed(type, 0));
  }

  /** `null` if the value must be spread over several members. */
  private asOne(type: Type): Declaration | null {
    if (type.width > 0) return { type, size: type.size, packing: PLAIN };
    if (type.kind === 'struct') {
      if (!this.structs.has(type)) this.structs.set(type, this.enclosed(type, 0));
      return this.structs.get(type) as Declaration | null;
    }
    if (!this.allowsIndexing) return null;
    if (type.kind === 'array') return this.array(type);
    // DXC reads the columns of a matrix of doubles 32 bytes apart at a constant index, also where they lie 16 apart.
    // The case `doubles in a uniform buffer` of conformance/wgpu shows it.
    if (type.kind !== 'matrix' || type.stride !== ROW_BYTES || isWide(type)) return null;
    return { type, size: (type.count - 1) * ROW_BYTES + type.element.size, packing: PLAIN };
  }

  private array(type: ArrayType): Declaration | null {
    const { count, stride } = type;
    if (stride % ROW_BYTES !== 0) {
      const rows = this.types.array(ROW, Math.ceil(type.size / ROW_BYTES));
      return { type: rows, size: rows.size, packing: { kind: 'rows' } };
    }
    let element = this.asOne(type.element);
    if (element === null || roundUp(ROW_BYTES, element.size) !== stride) element = this.enclosed(type.element, stride);
    if (element === null) return null;
    const size = (count - 1) * stride + element.size;
    if (element.packing === PLAIN && element.type.kind !== 'matrix') return { type, size, packing: PLAIN };
    return { type: this.types.array(element.type, count), size, packing: { kind: 'array', element: element.packing } };
  }

  /** A structure of the value's parts, with padding. In an array, it reaches the last row of `stride`. */
  private enclosed(type: Type, stride: number): Declaration | null {
    const members = new Members((count) => (this.allowsIndexing ? this.types.array(ROW, count) : null));
    const packing = this.spread(members, type, type.kind === 'struct' ? '' : 'part', 0, roundUp(ROW_BYTES, type.size));
    if (packing === null) return null;
    if (roundUp(ROW_BYTES, members.end) < stride) members.padTo(stride);
    const { list, end: size } = members;
    const isSame =
      type.kind === 'struct' &&
      list.length === type.members.length &&
      list.every((member, index) => member.type === type.members[index].type && !isOfMatrices(member.type));
    if (isSame) return { type, size, packing: PLAIN };
    return { type: newStruct(type.kind === 'struct' ? type.name : 'Padded', list), size, packing };
  }

  /** Adds members for the parts of a value at `offset`. What follows the value begins at `limit`. */
  private spread(members: Members, type: Type, name: string, offset: number, limit: number): Packing | null {
    if (type.kind === 'array' && type.count > MOST_SPREAD_ELEMENTS) return null;
    const parts: Packing[] = [];
    for (let index = 0; index < partCount(type); index++) {
      const own = type.kind === 'struct' ? type.members[index].name : String(index);
      const partName = name === '' ? own : `${name}_${own}`;
      const start = offset + offsetOfPart(type, index);
      const next = index + 1 < partCount(type) ? offset + offsetOfPart(type, index + 1) : limit;
      const whole = this.asOne(partType(type, index));
      const fits = whole !== null && placeAfter(start, whole.type) === start && start + whole.size <= next;
      const part = fits
        ? members.add(partName, whole, start)
        : this.spread(members, partType(type, index), partName, start, next);
      if (part === null) return null;
      parts.push(part);
    }
    return { kind: 'parts', parts };
  }
}
