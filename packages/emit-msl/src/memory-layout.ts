/**
 * Makes Metal's structures match WGSL's byte for byte. The two agree on every type but `vec3`, which Metal pads to
 * four components. So a `vec3` member is packed where something follows in its last slot, and gaps are filled in.
 */

import { hasVisiblePadding } from '@wgslc/lowering';
import {
  BOOL,
  boundType,
  collectStructs,
  type Expression,
  isPlace,
  rootOf,
  roundUp,
  type StructType,
  type Type,
  type Variable,
} from '@wgslc/wgsl-ir';

export interface MemberLayout {
  readonly isPacked: boolean;
  /** Bytes to fill in before the member. */
  readonly gap: number;
}

export interface StructLayout {
  readonly members: readonly MemberLayout[];
  readonly tailGap: number;
  readonly align: number;
  readonly size: number;
  readonly hasGaps: boolean;
}

export function isVec3(type: Type): boolean {
  return type.width === 3 && type.family !== 'bool';
}

function isCrowded({ members }: StructType, index: number): boolean {
  const { type, offset } = members[index];
  return isVec3(type) && index + 1 < members.length && members[index + 1].offset < offset + type.align;
}

/** Whether a variable is declared as a packed vector: its binding may end right after the third component. */
export function isPackedVariable({ kind, space, type }: Variable): boolean {
  return isVec3(boundType(type)) && kind === 'global' && space !== 'private' && space !== 'workgroup';
}

function isPackedBuffer(vector: Expression): boolean {
  const isWhole = vector.kind === 'variable' || (vector.kind === 'index' && vector.base.type.kind === 'binding-array');
  return isWhole && isPackedVariable(rootOf(vector));
}

/** Whether a `vec3` place is ever accessed as a packed vector, whichever structures turn out to need packing. */
export function mayBePacked(place: Expression): boolean {
  if (!isVec3(place.type) || !isPlace(place)) return false;
  if (place.kind === 'member' && isCrowded(place.base.type as StructType, place.memberIndex)) return true;
  return place.kind === 'view' || isPackedBuffer(place) || hasVisiblePadding(place);
}

export class MemoryLayouts {
  /** The structures whose size or layout shows: those in buffers and in workgroup memory. */
  private readonly inMemory = new Set<StructType>();
  private readonly layouts = new Map<StructType, StructLayout>();

  /** Must be called for every such type before any is laid out. */
  placeInMemory(type: Type): void {
    collectStructs(type, this.inMemory);
  }

  /** Whether an expression is a packed vector in the output. */
  isPacked(expression: Expression): boolean {
    if (!isVec3(expression.type)) return false;
    if (expression.kind === 'member')
      return this.of(expression.base.type as StructType).members[expression.memberIndex].isPacked;
    return expression.kind === 'view' || isPackedBuffer(expression);
  }

  of(struct: StructType): StructLayout {
    let layout = this.layouts.get(struct);
    if (layout === undefined) {
      layout = this.layOut(struct);
      this.layouts.set(struct, layout);
    }
    return layout;
  }

  /** The bytes that Metal gives a type. Its `bool` takes one, where WGSL counts four. */
  sizeOf(type: Type): number {
    if (type.kind === 'struct') return this.of(type).size;
    if (type.kind === 'array') return type.count * this.sizeOf(type.element);
    return type.width > 0 ? this.alignOf(type) : type.size;
  }

  private alignOf(type: Type): number {
    if (type.family === 'bool') return type.align / BOOL.size;
    if (type.kind === 'array') return this.alignOf(type.element);
    return type.kind === 'struct' ? this.of(type).align : type.align;
  }

  private layOut(struct: StructType): StructLayout {
    const isInMemory = this.inMemory.has(struct);
    // Nobody can see where a `bool` lies, so a structure that holds one is only kept compact.
    const isExact = isInMemory && struct.isHostShareable;
    let end = 0;
    let align = 1;
    let size = 0;
    const members = struct.members.map(({ type, offset }, index): MemberLayout => {
      const isPacked = isInMemory && isCrowded(struct, index);
      const memberAlign = isPacked ? type.size / 3 : this.alignOf(type);
      const gap = isExact && roundUp(memberAlign, end) !== offset ? offset - end : 0;
      end = offset + (isVec3(type) && !isPacked ? type.align : type.size);
      size = roundUp(memberAlign, size + gap) + (isPacked ? type.size : this.sizeOf(type));
      align = Math.max(align, memberAlign);
      return { isPacked, gap };
    });
    const needsTail = isExact && struct.footprint === 'creation' && roundUp(align, end) !== struct.size;
    const tailGap = needsTail ? struct.size - end : 0;
    const hasGaps = tailGap > 0 || members.some(({ gap }) => gap > 0);
    return { members, tailGap, align, size: roundUp(align, size + tailGap), hasGaps };
  }
}
