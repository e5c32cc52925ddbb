import { CTypePrinter, innermostElement, Namer, type StructDeclaration } from '@wgslc/c-printer';
import {
  type ArrayType,
  type AtomicType,
  F16,
  isAggregate,
  isWide,
  mapList,
  type RayTracingType,
  type ScalarName,
  type ScalarType,
  type StructType,
  type TextureType,
  type Type,
} from '@wgslc/wgsl-ir';
import { isOfMatrices } from '../constant-buffers/packing.ts';
import { isReservedByFxc, isReservedInHlsl } from './reserved-names.ts';

export const SCALAR_NAMES: Partial<Record<ScalarName, string>> = {
  bool: 'bool',
  i32: 'int',
  u32: 'uint',
  f32: 'float',
  f16: 'float16_t',
  i64: 'int64_t',
  u64: 'uint64_t',
  f64: 'double',
};

const DIMENSIONS = {
  '1d': '1D',
  '2d': '2D',
  '2d_array': '2DArray',
  '3d': '3D',
  cube: 'Cube',
  cube_array: 'CubeArray',
};

/** HLSL has atomic operations, and 64-bit texels, only in textures that are declared with a scalar. */
export function hasScalarTexels({ access, element }: TextureType): boolean {
  return access === 'atomic' || isWide(element);
}

/** A matrix is transposed: each of WGSL's columns is one of HLSL's rows, so that indexing means the same in both. */
export class TypePrinter extends CTypePrinter {
  uses16BitTypes = false;
  forFxc = false;
  private isInBuffer = false;
  private readonly aliases = new Map<Type, string>();

  isReserved(name: string): boolean {
    return this.forFxc ? isReservedByFxc(name) : isReservedInHlsl(name);
  }

  /** The type of an array is on both sides of the name. */
  override declarator(type: Type, name: string): string {
    return `${this.name(innermostElement(type))} ${name}${this.bounds(type)}`;
  }

  /** DXC mistakes the block copy of an array's only element for one of the array, and crashes. So the element stands alone. */
  isSpelledAsElement(type: Type): boolean {
    return type.kind === 'array' && type.count === 1 && isAggregate(type.element) && !this.forFxc;
  }

  private bounds(type: Type): string {
    if (type.kind !== 'array') return '';
    return `${this.isSpelledAsElement(type) ? '' : `[${type.count}]`}${this.bounds(type.element)}`;
  }

  /** The one field of a constant buffer. Structures with matrices are its own, so this is their first mention. */
  bufferField(type: Type, name: string): string {
    this.isInBuffer = true;
    const field = this.field(type, name);
    this.isInBuffer = false;
    return field;
  }

  /** FXC can fail on a matrix of the other order in `groupshared` memory. */
  field(type: Type, name: string): string {
    return `${(this.isInBuffer || this.forFxc) && isOfMatrices(type) ? 'row_major ' : ''}${this.declarator(type, name)}`;
  }

  /** One word for the type, as a function's result needs. */
  alias(type: Type): string {
    if (type.kind !== 'array') return this.name(type);
    if (this.isSpelledAsElement(type)) return this.alias(type.element);
    let alias = this.aliases.get(type);
    if (alias === undefined) {
      alias = this.unit.namer.permanent(`array_${this.name(type)}`.replaceAll('[', '_').replaceAll(']', ''));
      this.unit.declarations.lines([`typedef ${this.declarator(type, alias)};`, '']);
      this.aliases.set(type, alias);
    }
    return alias;
  }

  protected scalar(type: ScalarType): string {
    this.uses16BitTypes ||= type === F16;
    return SCALAR_NAMES[type.name] as string;
  }

  protected array(type: ArrayType): string {
    return `${this.name(innermostElement(type))}${this.bounds(type)}`;
  }

  protected atomic({ element }: AtomicType): string {
    return this.name(element);
  }

  /** An unordered access view of a normalized format must say so in its type. */
  protected texture(type: TextureType): string {
    const { textureClass, dimension, isMultisampled, element, access, format } = type;
    const texel = textureClass === 'depth' ? 'float' : `${SCALAR_NAMES[element.name]}${hasScalarTexels(type) ? '' : 4}`;
    const family = `Texture${DIMENSIONS[dimension]}${isMultisampled ? 'MS' : ''}`;
    if (access === 'read') return `${family}<${texel}>`;
    const range = (format as string).slice(-'unorm'.length);
    return `RW${family}<${range.endsWith('norm') ? `${range} ` : ''}${texel}>`;
  }

  protected override rayTracing({ kind }: RayTracingType): string {
    return kind === 'ray-query' ? 'RayQuery<RAY_FLAG_NONE>' : 'RaytracingAccelerationStructure';
  }

  protected sampler({ name }: Type): string {
    return name === 'sampler' ? 'SamplerState' : 'SamplerComparisonState';
  }

  protected struct(struct: StructType): StructDeclaration {
    const memberTypes = new Set(struct.members.map(({ type }) => this.name(innermostElement(type))));
    const name = this.unit.namer.permanent(struct.name);
    // A member would hide a type of the same name from the members after it.
    const namer = new Namer((word) => word === name || memberTypes.has(word) || this.isReserved(word));
    const names = mapList(struct.members, (member) => namer.permanent(member.name));
    const lines = mapList(struct.members, ({ type }, index) => `${this.field(type, names[index])};`);
    return { name, memberNames: names, lines };
  }
}
