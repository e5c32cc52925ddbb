import { CTypePrinter, Namer, type StructDeclaration, type TranslationUnit } from '@wgslc/c-printer';
import type {
  AddressSpace,
  ArrayType,
  AtomicType,
  ScalarName,
  ScalarType,
  StructType,
  TextureType,
  Type,
  Variable,
} from '@wgslc/wgsl-ir';
import type { MemoryLayouts } from '../memory-layout.ts';
import { isReservedInMetal } from './reserved-names.ts';

const SCALARS: Partial<Record<ScalarName, string>> = {
  bool: 'bool',
  i32: 'int',
  u32: 'uint',
  f32: 'float',
  f16: 'half',
};

const SPACES: Readonly<Record<AddressSpace, string>> = {
  function: 'thread',
  private: 'thread',
  handle: 'thread',
  workgroup: 'threadgroup',
  storage: 'device',
  uniform: 'constant',
  immediate: 'constant',
};

export function addressSpaceOf({ space, access }: Pick<Variable, 'space' | 'access'>): string {
  return space === 'storage' && access === 'read' ? 'const device' : SPACES[space];
}

export class TypePrinter extends CTypePrinter {
  readonly layouts: MemoryLayouts;

  constructor(unit: TranslationUnit, layouts: MemoryLayouts) {
    super(unit);
    this.layouts = layouts;
  }

  packedName(type: Type): string {
    return `packed_${this.name(type)}`;
  }

  protected scalar({ name }: ScalarType): string {
    return SCALARS[name] as string;
  }

  protected array({ element, count }: ArrayType): string {
    return `array<${this.name(element)}, ${count}>`;
  }

  protected atomic({ element }: AtomicType): string {
    return element.kind === 'vector' ? 'atomic_ulong' : `atomic_${this.name(element)}`;
  }

  protected texture({ textureClass, dimension, isMultisampled, element, access }: TextureType): string {
    const family = `${textureClass === 'depth' ? 'depth' : 'texture'}${dimension}${isMultisampled ? '_ms' : ''}`;
    return `${family}<${SCALARS[element.name]}${textureClass === 'storage' ? `, access::${access}` : ''}>`;
  }

  protected sampler(): string {
    return 'sampler';
  }

  protected struct(struct: StructType): StructDeclaration {
    const layout = this.layouts.of(struct);
    const namer = new Namer(isReservedInMetal);
    const names = struct.members.map((member) => namer.permanent(member.name));
    const lines: string[] = [];
    const fill = (bytes: number): unknown =>
      bytes > 0 && lines.push(`array<char, ${bytes}> ${namer.permanent('padding')};`);
    for (const [index, { type }] of struct.members.entries()) {
      const { isPacked, gap } = layout.members[index];
      fill(gap);
      if (type.kind === 'array' && type.footprint === 'runtime')
        lines.push(`${this.name(type.element)} ${names[index]}[1];`);
      else lines.push(`${isPacked ? this.packedName(type) : this.name(type)} ${names[index]};`);
    }
    fill(layout.tailGap);
    return { name: this.unit.namer.permanent(struct.name), memberNames: names, lines };
  }
}
