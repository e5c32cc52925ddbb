/** WGSL's types. They are interned, so `===` compares them, and each carries its memory layout. */
import type { Span } from '@wgslc/source';
import type { IOAttributes, Override } from '../ir/module.ts';

export type AddressSpace = 'function' | 'private' | 'workgroup' | 'uniform' | 'storage' | 'immediate' | 'handle';
/** `atomic` is only for wgpu's storage textures, which can then also be read and written. */
export type Access = 'read' | 'write' | 'read_write' | 'atomic';
export type Family = 'bool' | 'sint' | 'uint' | 'float';
export type TextureDimension = '1d' | '2d' | '2d_array' | '3d' | 'cube' | 'cube_array';
export type TextureClass = 'sampled' | 'depth' | 'storage' | 'external';

/** When the size of a type becomes known. */
export type Footprint = 'creation' | 'pipeline' | 'runtime';

interface TypeFacts {
  /** The WGSL spelling. */
  readonly name: string;
  /** In bytes. A runtime-sized array counts as one element. */
  readonly size: number;
  readonly align: number;
  readonly footprint: Footprint;
  /** The kind of number in a scalar, vector or matrix. */
  readonly family: Family | null;
  /** 1 for a scalar, the component count for a vector, otherwise 0. */
  readonly width: number;
  /** The scalar type at the bottom of a scalar, vector, matrix or array of them. Conversions change only this. */
  readonly scalar: ScalarType | null;
  readonly isAbstract: boolean;
  readonly isConstructible: boolean;
  readonly isHostShareable: boolean;
  readonly hasAtomic: boolean;
  readonly hasArray: boolean;
  /** Some bytes inside belong to no value. */
  readonly hasPadding: boolean;
  readonly depth: number;
  readonly scalarCount: number;
}

export type ScalarName =
  'bool' | 'i32' | 'u32' | 'f32' | 'f16' | 'i64' | 'u64' | 'f64' | 'abstract-int' | 'abstract-float';

export interface ScalarType extends TypeFacts {
  readonly kind: 'scalar';
  readonly name: ScalarName;
  readonly family: Family;
  readonly scalar: ScalarType;
  /** Its row in the tables of predeclared types. */
  readonly id: number;
}

export interface VectorType extends TypeFacts {
  readonly kind: 'vector';
  readonly family: Family;
  readonly scalar: ScalarType;
  readonly element: ScalarType;
  readonly count: number;
}

export interface MatrixType extends TypeFacts {
  readonly kind: 'matrix';
  readonly family: Family;
  readonly scalar: ScalarType;
  /** One column. */
  readonly element: VectorType;
  /** The number of columns. */
  readonly count: number;
  readonly stride: number;
}

export interface ArrayType extends TypeFacts {
  readonly kind: 'array';
  readonly element: Type;
  /** 0 unless the footprint is `creation`. */
  readonly count: number;
  /** What gives the count when the footprint is `pipeline`. */
  readonly countOverride: Override | null;
  readonly stride: number;
}

/** Opaque bytes, which are read and written through views. */
export interface BufferType extends TypeFacts {
  readonly kind: 'buffer';
  /** In bytes; 0 unless the footprint is `creation`. */
  readonly count: number;
  readonly countOverride: Override | null;
}

export interface StructMember extends Span {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
  /** With `@size` and `@align` applied. */
  readonly size: number;
  readonly align: number;
  readonly io: IOAttributes | null;
}

export interface StructType extends TypeFacts {
  readonly kind: 'struct';
  readonly members: readonly StructMember[];
  readonly memberIndices: ReadonlyMap<string, number>;
  /** The built-in function whose result this is, or `null` for the author's own. */
  readonly resultOf: 'frexp' | 'modf' | 'atomicCompareExchangeWeak' | null;
}

export interface AtomicType extends TypeFacts {
  readonly kind: 'atomic';
  readonly element: ScalarType | VectorType;
}

export interface PointerType extends TypeFacts {
  readonly kind: 'pointer';
  readonly element: Type;
  readonly space: AddressSpace;
  readonly access: Access;
}

export interface TextureType extends TypeFacts {
  readonly kind: 'texture';
  /** The name without its template list, such as `texture_2d`. */
  readonly generator: string;
  readonly textureClass: TextureClass;
  readonly dimension: TextureDimension;
  readonly isMultisampled: boolean;
  /** The type of a texel's channels. */
  readonly element: ScalarType;
  /** Only storage textures have a format, or any access but `read`. */
  readonly format: string | null;
  readonly access: Access;
}

export interface SamplerType extends TypeFacts {
  readonly kind: 'sampler';
  readonly name: 'sampler' | 'sampler_comparison';
}

/** Several resources at one binding. A `count` of 0 is not known yet: an override or the layout may give it. */
export interface BindingArrayType extends TypeFacts {
  readonly kind: 'binding-array';
  /** A handle, or what one buffer holds. */
  readonly element: Type;
  readonly count: number;
  readonly countOverride: Override | null;
}

/** An acceleration structure is a handle, and a ray query lives in a function's variable. */
export interface RayTracingType extends TypeFacts {
  readonly kind: 'acceleration-structure' | 'ray-query';
}

/** `void` is the result of a function without one. `invalid` stands in after an error and never leaves the checker. */
export interface NoType extends TypeFacts {
  readonly kind: 'void' | 'invalid';
}

export type NumericType = ScalarType | VectorType | MatrixType;
export type IndexableType = VectorType | MatrixType | ArrayType | BindingArrayType;

export type Type =
  | NumericType
  | ArrayType
  | BufferType
  | StructType
  | AtomicType
  | PointerType
  | TextureType
  | SamplerType
  | BindingArrayType
  | RayTracingType
  | NoType;

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** Every type has every field, in this order, so that the engine sees a single object shape. */
export function newType<Made extends Type>(fields: Partial<Made> & Pick<Made, 'kind' | 'name'>): Made {
  const given = fields as Partial<Record<KeysOf<Type>, unknown>>;
  return {
    kind: given.kind,
    name: given.name,
    size: given.size ?? 0,
    align: given.align ?? 1,
    footprint: given.footprint ?? 'creation',
    family: given.family ?? null,
    width: given.width ?? 0,
    scalar: given.scalar ?? null,
    isAbstract: given.isAbstract ?? false,
    isConstructible: given.isConstructible ?? false,
    isHostShareable: given.isHostShareable ?? false,
    hasAtomic: given.hasAtomic ?? false,
    hasArray: given.hasArray ?? false,
    hasPadding: given.hasPadding ?? false,
    depth: given.depth ?? 0,
    scalarCount: given.scalarCount ?? 0,
    id: given.id ?? 0,
    element: given.element ?? null,
    count: given.count ?? 0,
    countOverride: given.countOverride ?? null,
    stride: given.stride ?? 0,
    members: given.members ?? null,
    memberIndices: given.memberIndices ?? null,
    resultOf: given.resultOf ?? null,
    space: given.space ?? null,
    access: given.access ?? null,
    generator: given.generator ?? null,
    textureClass: given.textureClass ?? null,
    dimension: given.dimension ?? null,
    isMultisampled: given.isMultisampled ?? false,
    format: given.format ?? null,
  } as unknown as Made;
}

export function roundUp(multiple: number, value: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function isInteger(type: Type): boolean {
  return type.family === 'sint' || type.family === 'uint';
}

/** Whether the numbers of a type have 64 bits. */
export function isWide({ scalar }: Type): boolean {
  return scalar !== null && scalar.size === 8;
}

export function isHandle(type: Type): boolean {
  const { kind } = boundType(type);
  return kind === 'texture' || kind === 'sampler' || kind === 'acceleration-structure';
}

/** The type of one resource at a variable's binding. */
export function boundType(type: Type): Type {
  return type.kind === 'binding-array' ? type.element : type;
}

export function isIndexable(type: Type): type is IndexableType {
  return type.kind === 'vector' || type.kind === 'array' || type.kind === 'matrix' || type.kind === 'binding-array';
}

/** The type of the member, element, column or component at an index. */
export function partType(type: Type, index: number): Type {
  return type.kind === 'struct' ? type.members[index].type : (type as IndexableType).element;
}

export function partCount(type: Type): number {
  return type.kind === 'struct' ? type.members.length : (type as IndexableType).count;
}

/** The runtime-sized array that a type is or ends in, with its byte offset. */
export function trailingArray(type: Type): { array: ArrayType; offset: number } | null {
  if (type.footprint !== 'runtime') return null;
  if (type.kind === 'array') return { array: type, offset: 0 };
  if (type.kind !== 'struct') return null;
  const last = type.members[type.members.length - 1];
  return { array: last.type as ArrayType, offset: last.offset };
}

/** The fewest bytes that hold a value of the type, with one element in a runtime-sized array. */
export function minimumSize(type: Type): number {
  const trailing = trailingArray(type);
  return trailing === null ? type.size : trailing.offset + trailing.array.stride;
}

export function isAggregate({ kind }: Type): boolean {
  return kind === 'array' || kind === 'struct';
}
