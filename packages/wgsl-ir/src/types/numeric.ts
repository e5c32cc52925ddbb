/** The scalar, vector and matrix types. There are few, so all modules share them. */
import {
  type Family,
  isWide,
  type MatrixType,
  type NoType,
  type NumericType,
  newType,
  type ScalarName,
  type ScalarType,
  type Type,
  type VectorType,
} from './type.ts';

function newScalar(id: number, name: ScalarName, family: Family, size: number): ScalarType {
  const isAbstract = name.startsWith('abstract');
  const type = newType<ScalarType>({
    kind: 'scalar',
    name,
    id,
    family,
    size,
    align: size,
    width: 1,
    isAbstract,
    isConstructible: true,
    isHostShareable: !isAbstract && family !== 'bool',
    scalarCount: 1,
  });
  return Object.assign(type, { scalar: type });
}

export const BOOL = newScalar(0, 'bool', 'bool', 4);
export const I32 = newScalar(1, 'i32', 'sint', 4);
export const U32 = newScalar(2, 'u32', 'uint', 4);
export const F32 = newScalar(3, 'f32', 'float', 4);
export const F16 = newScalar(4, 'f16', 'float', 2);
export const ABSTRACT_INT = newScalar(5, 'abstract-int', 'sint', 4);
export const ABSTRACT_FLOAT = newScalar(6, 'abstract-float', 'float', 4);
export const I64 = newScalar(7, 'i64', 'sint', 8);
export const U64 = newScalar(8, 'u64', 'uint', 8);
export const F64 = newScalar(9, 'f64', 'float', 8);

export const VOID = newType<NoType>({ kind: 'void', name: 'void' });
export const INVALID = newType<NoType>({ kind: 'invalid', name: '<error>' });

const SCALARS = [BOOL, I32, U32, F32, F16, ABSTRACT_INT, ABSTRACT_FLOAT, I64, U64, F64];
const SIZES = [2, 3, 4];

function factsOf(scalar: ScalarType): Partial<Omit<VectorType, 'kind' | 'element'>> {
  const { family, isAbstract, isHostShareable } = scalar;
  return { family, scalar, isAbstract, isHostShareable, isConstructible: true };
}

function newVector(scalar: ScalarType, count: number): VectorType {
  return newType<VectorType>({
    kind: 'vector',
    name: `vec${count}<${scalar.name}>`,
    element: scalar,
    count,
    width: count,
    size: scalar.size * count,
    align: scalar.size * (count === 2 ? 2 : 4),
    depth: 1,
    scalarCount: count,
    ...factsOf(scalar),
  });
}

const VECTORS = SCALARS.map((scalar) => SIZES.map((count) => newVector(scalar, count)));

export function vectorOf(scalar: ScalarType, count: number): VectorType {
  return VECTORS[scalar.id][count - 2];
}

/** The scalar itself for a width of 1, otherwise a vector of it. */
export function scalarOrVector(scalar: ScalarType, width: number): ScalarType | VectorType {
  return width === 1 ? scalar : VECTORS[scalar.id][width - 2];
}

function newMatrix(columns: number, column: VectorType): MatrixType {
  return newType<MatrixType>({
    kind: 'matrix',
    name: `mat${columns}x${column.count}<${column.scalar.name}>`,
    element: column,
    count: columns,
    stride: column.align,
    size: column.align * columns,
    align: column.align,
    hasPadding: column.count === 3,
    depth: 2,
    scalarCount: columns * column.count,
    ...factsOf(column.scalar),
  });
}

const MATRICES = SCALARS.map((scalar) =>
  scalar.family === 'float'
    ? SIZES.map((columns) => VECTORS[scalar.id].map((column) => newMatrix(columns, column)))
    : [],
);

export function matrixOf(scalar: ScalarType, columns: number, rows: number): MatrixType {
  return MATRICES[scalar.id][columns - 2][rows - 2];
}

/** The scalar, vector or matrix of the same shape with another scalar type. */
export function withScalar(type: Type, scalar: ScalarType): NumericType {
  return type.kind === 'matrix' ? matrixOf(scalar, type.count, type.element.count) : scalarOrVector(scalar, type.width);
}

/** Whether a value of one scalar type is accepted where the other is wanted. */
export function scalarConvertsTo(from: ScalarType, to: ScalarType): boolean {
  if (from === to) return true;
  if (from === ABSTRACT_INT) return to !== BOOL;
  return from === ABSTRACT_FLOAT && to.family === 'float';
}

/** The type that both convert to automatically, if there is one. */
export function commonScalar(first: ScalarType, second: ScalarType): ScalarType | null {
  if (scalarConvertsTo(first, second)) return second;
  return scalarConvertsTo(second, first) ? first : null;
}

export function concreteScalar(scalar: ScalarType): ScalarType {
  if (!scalar.isAbstract) return scalar;
  return scalar === ABSTRACT_INT ? I32 : F32;
}

/** The bits in each number of a concrete type. */
export function bitsOf(type: Type): number {
  return 8 * (type.scalar as ScalarType).size;
}

/** The unsigned integer that has as many bits as each number of a 32- or 64-bit type. */
export function unsignedOf(type: Type): ScalarType {
  return isWide(type) ? U64 : U32;
}
