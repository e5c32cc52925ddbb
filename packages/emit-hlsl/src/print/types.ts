import { type CodeWriter, Namer } from '@wgslc/c-printer';
import { F16, type ScalarName, type StructType, type TextureType, type Type } from '@wgslc/wgsl-ir';
import { isReservedInHlsl } from './reserved-names.ts';

const SCALARS: Partial<Record<ScalarName, string>> = {
  bool: 'bool',
  i32: 'int',
  u32: 'uint',
  f32: 'float',
  f16: 'float16_t',
};

const DIMENSIONS = {
  '1d': '1D',
  '2d': '2D',
  '2d_array': '2DArray',
  '3d': '3D',
  cube: 'Cube',
  cube_array: 'CubeArray',
};

/** An unordered access view of a normalized format must say so in its type. */
function textureName({ textureClass, dimension, isMultisampled, element, access, format }: TextureType): string {
  const texel = textureClass === 'depth' ? 'float' : `${SCALARS[element.name]}4`;
  const family = `Texture${DIMENSIONS[dimension]}${isMultisampled ? 'MS' : ''}`;
  if (access === 'read') return `${family}<${texel}>`;
  const range = (format as string).slice(-'unorm'.length);
  return `RW${family}<${range.endsWith('norm') ? `${range} ` : ''}${texel}>`;
}

function innermostElement(type: Type): Type {
  return type.kind === 'array' ? innermostElement(type.element) : type;
}

function arrayBounds(type: Type): string {
  return type.kind === 'array' ? `[${type.count}]${arrayBounds(type.element)}` : '';
}

/**
 * Spells types. A structure is declared, after those inside it, the first time that it is named. A matrix is
 * transposed: each of WGSL's columns is one of HLSL's rows, so that indexing means the same in both.
 */
export class TypePrinter {
  uses16BitTypes = false;
  private readonly writer: CodeWriter;
  private readonly namer: Namer;
  private readonly names = new Map<Type, string>();
  private readonly aliases = new Map<Type, string>();
  private readonly memberNames = new Map<StructType, readonly string[]>();

  constructor(writer: CodeWriter, namer: Namer) {
    this.writer = writer;
    this.namer = namer;
  }

  /** As a cast takes it. */
  name(type: Type): string {
    let name = this.names.get(type);
    if (name === undefined) {
      name = this.spell(type);
      this.names.set(type, name);
    }
    return name;
  }

  /** A name with its type, which for an array is on both sides of it. */
  declarator(type: Type, name: string): string {
    if (type.kind !== 'array') return `${this.name(type)} ${name}`;
    return `${this.name(innermostElement(type))} ${name}${arrayBounds(type)}`;
  }

  /** For what may lie in a constant buffer, where the order of a matrix's numbers shows. */
  field(type: Type, name: string): string {
    return `${innermostElement(type).kind === 'matrix' ? 'row_major ' : ''}${this.declarator(type, name)}`;
  }

  /** One word for the type, as a function's result needs. */
  alias(type: Type): string {
    if (type.kind !== 'array') return this.name(type);
    let alias = this.aliases.get(type);
    if (alias === undefined) {
      alias = this.namer.permanent(`array_${this.name(type)}`.replaceAll('[', '_').replaceAll(']', ''));
      this.writer.lines([`typedef ${this.declarator(type, alias)};`, '']);
      this.aliases.set(type, alias);
    }
    return alias;
  }

  memberName(struct: StructType, index: number): string {
    if (!this.memberNames.has(struct)) this.name(struct);
    return (this.memberNames.get(struct) as readonly string[])[index];
  }

  private spell(type: Type): string {
    switch (type.kind) {
      case 'scalar':
        this.uses16BitTypes ||= type === F16;
        return SCALARS[type.name] as string;
      case 'vector':
        return `${this.name(type.element)}${type.count}`;
      case 'matrix':
        return `${this.name(type.scalar)}${type.count}x${type.element.count}`;
      case 'array':
        return `${this.name(innermostElement(type))}${arrayBounds(type)}`;
      case 'struct':
        return this.declare(type);
      case 'atomic':
        return this.name(type.element);
      case 'texture':
        return textureName(type);
      case 'sampler':
        return type.name === 'sampler' ? 'SamplerState' : 'SamplerComparisonState';
      case 'void':
        return 'void';
      default:
        throw new Error(`HLSL has no type for ${type.name}`);
    }
  }

  private declare(struct: StructType): string {
    const memberTypes = new Set(struct.members.map(({ type }) => this.name(innermostElement(type))));
    const name = this.namer.permanent(struct.name);
    // A member would hide a type of the same name from the members after it.
    const namer = new Namer((word) => word === name || memberTypes.has(word) || isReservedInHlsl(word));
    const names = struct.members.map((member) => namer.permanent(member.name));
    const lines = struct.members.map(({ type }, index) => `${this.field(type, names[index])};`);
    this.memberNames.set(struct, names);
    this.writer.braced(`struct ${name}`, () => this.writer.lines(lines), '};');
    this.writer.line('');
    return name;
  }
}
