/** How a type lies in a buffer, in the short form that generated modules hold. */

export type ScalarShape = 'i32' | 'u32' | 'f32' | 'f16' | 'i64' | 'u64' | 'f64';

export function scalarBytes(scalar: ScalarShape): number {
  return Number(scalar.slice(1)) / 8;
}

/** Vectors, matrices and arrays. A matrix is one flat list of columns, each of which has `rows` numbers. */
export interface ListShape {
  readonly element: Shape;
  /** `null` for a runtime-sized array. */
  readonly count: number | null;
  readonly stride: number;
  readonly rows?: number;
  readonly isArray?: true;
}

export interface StructShape {
  readonly members: readonly (readonly [name: string, offset: number, shape: Shape])[];
}

export type Shape = ScalarShape | ListShape | StructShape;

export type Bytes = ArrayBufferLike | ArrayBufferView;
export type Members = Readonly<Record<string, unknown>>;

export function elementOffset({ element, stride, rows }: ListShape, index: number): number {
  if (rows === undefined) return index * stride;
  return (
    Math.floor(index / rows) * stride + (index % rows) * (element === 'f32' ? 4 : scalarBytes(element as ScalarShape))
  );
}

/** A member may be called `constructor`, which every object inherits. */
export function memberOf(value: unknown, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(value as Members, name) ? undefined : (value as Members)[name];
}
