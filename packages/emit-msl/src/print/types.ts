import { type CodeWriter, Namer } from '@wgslc/c-printer';
import type { AddressSpace, ScalarName, StructType, TextureType, Type, Variable } from '@wgslc/wgsl-ir';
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

function textureName({ textureClass, dimension, isMultisampled, element, access }: TextureType): string {
  const family = `${textureClass === 'depth' ? 'depth' : 'texture'}${dimension}${isMultisampled ? '_ms' : ''}`;
  return `${family}<${SCALARS[element.name]}${textureClass === 'storage' ? `, access::${access}` : ''}>`;
}

/** Spells types. A structure is declared, after those inside it, the first time that it is named. */
export class TypePrinter {
  readonly layouts: MemoryLayouts;
  private readonly writer: CodeWriter;
  private readonly namer: Namer;
  private readonly names = new Map<Type, string>();
  private readonly memberNames = new Map<StructType, readonly string[]>();

  constructor(writer: CodeWriter, namer: Namer, layouts: MemoryLayouts) {
    this.writer = writer;
    this.namer = namer;
    this.layouts = layouts;
  }

  name(type: Type): string {
    let name = this.names.get(type);
    if (name === undefined) {
      name = this.spell(type);
      this.names.set(type, name);
    }
    return name;
  }

  packedName(type: Type): string {
    return `packed_${this.name(type)}`;
  }

  memberName(struct: StructType, index: number): string {
    if (!this.memberNames.has(struct)) this.name(struct);
    return (this.memberNames.get(struct) as readonly string[])[index];
  }

  private spell(type: Type): string {
    switch (type.kind) {
      case 'scalar':
        return SCALARS[type.name] as string;
      case 'vector':
        return `${this.name(type.element)}${type.count}`;
      case 'matrix':
        return `${this.name(type.scalar)}${type.count}x${type.element.count}`;
      case 'array':
        return `array<${this.name(type.element)}, ${type.count}>`;
      case 'struct':
        return this.declare(type);
      case 'atomic':
        return type.element.kind === 'vector' ? 'atomic_ulong' : `atomic_${this.name(type.element)}`;
      case 'texture':
        return textureName(type);
      case 'sampler':
      case 'void':
        return type.kind;
      default:
        throw new Error(`Metal has no type for ${type.name}`);
    }
  }

  private declare(struct: StructType): string {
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
    const name = this.namer.permanent(struct.name);
    this.memberNames.set(struct, names);
    this.writer.braced(`struct ${name}`, () => this.writer.lines(lines), '};');
    this.writer.line('');
    return name;
  }
}
