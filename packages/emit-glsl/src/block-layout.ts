/**
 * Decides how a buffer is declared, so that it holds WGSL's layout byte for byte. `std430` differs from that only by
 * `@size` and `@align`. `std140` also starts each structure, array element and matrix column at a multiple of 16 bytes.
 */
import { roundUp, type StructType, type Type, U32, type Variable } from '@wgslc/wgsl-ir';

const ROW_BYTES = 16;
/** A longer gap would take too many lines to declare. */
const MOST_PADDING_WORDS = 64;

interface Extent {
  readonly align: number;
  readonly size: number;
}

class Packing {
  private readonly leastCompositeAlign: number;
  private readonly structs = new Map<StructType, Extent | null>();

  constructor(leastCompositeAlign: number) {
    this.leastCompositeAlign = leastCompositeAlign;
  }

  /** The words to put before each member of a block, or `null` if no padding gives WGSL's layout. */
  paddingOf(type: Type): number[] | null {
    if (type.kind !== 'struct') return this.extentOf(type) && [0];
    const padding: number[] = [];
    let end = 0;
    for (const member of type.members) {
      const extent = this.extentOf(member.type);
      if (extent === null || member.offset < end || member.offset % extent.align !== 0) return null;
      padding.push(member.offset === roundUp(extent.align, end) ? 0 : Math.floor((member.offset - end) / U32.size));
      end = member.offset + extent.size;
    }
    return padding.every((words) => words <= MOST_PADDING_WORDS) ? padding : null;
  }

  /** `null` if GLSL puts some part of the type at another offset than WGSL does. */
  private extentOf(type: Type): Extent | null {
    if (type.kind === 'buffer') return null;
    if (type.kind === 'struct') {
      if (!this.structs.has(type)) this.structs.set(type, this.extentOfStruct(type));
      return this.structs.get(type) ?? null;
    }
    if (type.kind !== 'array' && type.kind !== 'matrix') return type;
    const element = this.extentOf(type.element);
    if (element === null) return null;
    const align = Math.max(element.align, this.leastCompositeAlign);
    return roundUp(align, element.size) === type.stride ? { align, size: type.size } : null;
  }

  private extentOfStruct({ members }: StructType): Extent | null {
    let align = this.leastCompositeAlign;
    let end = 0;
    for (const { type, offset } of members) {
      const extent = this.extentOf(type);
      if (extent === null || offset !== roundUp(extent.align, end)) return null;
      align = Math.max(align, extent.align);
      end = offset + extent.size;
    }
    return { align, size: roundUp(align, end) };
  }
}

export function isInBlock({ space }: Variable): boolean {
  return space === 'uniform' || space === 'storage' || space === 'immediate';
}

export class BlockLayouts {
  private readonly std140 = new Packing(ROW_BYTES);
  private readonly std430 = new Packing(1);
  private readonly known = new Map<Variable, number[] | null>();

  paddingOf(variable: Variable): readonly number[] | null {
    let padding = this.known.get(variable);
    if (padding === undefined) {
      padding = (variable.space === 'storage' ? this.std430 : this.std140).paddingOf(variable.type);
      this.known.set(variable, padding);
    }
    return padding;
  }

  /** Whether no GLSL type describes a variable, so that it is declared as an array of words. */
  needsWords(variable: Variable): boolean {
    return isInBlock(variable) ? this.paddingOf(variable) === null : variable.type.kind === 'buffer';
  }
}
