import type { Random } from '../execution/random.ts';

interface Layout {
  /** The WGSL spelling, which identifies the type. */
  readonly name: string;
  readonly size: number;
  readonly align: number;
}

export interface ScalarType extends Layout {
  readonly kind: 'scalar';
  readonly name: 'i32' | 'u32' | 'bool' | 'f32';
}

export interface Part {
  readonly type: Type;
  readonly offset: number;
}

export interface CompositeType extends Layout {
  /** A `runtime-array` has as many elements as its buffer holds. */
  readonly kind: 'vector' | 'matrix' | 'array' | 'runtime-array' | 'struct';
  readonly parts: readonly Part[];
  /** A struct's declaration. Its members are `m0`, `m1` and so on. */
  readonly declaration?: string;
}

export type Type = ScalarType | CompositeType;

export const I32: ScalarType = { kind: 'scalar', name: 'i32', size: 4, align: 4 };
export const U32: ScalarType = { ...I32, name: 'u32' };
export const BOOL: ScalarType = { ...I32, name: 'bool' };
/** It only ever holds small whole numbers, which are exact. */
export const F32: ScalarType = { ...I32, name: 'f32' };

function roundUp(multiple: number, value: number): number {
  return Math.ceil(value / multiple) * multiple;
}

function repeat(type: Type, count: number): Part[] {
  return Array.from({ length: count }, (_, index) => ({ type, offset: index * roundUp(type.align, type.size) }));
}

/** A vector, or for a width of 1 the scalar itself. */
export function shaped(scalar: ScalarType, width: number): Type {
  if (width === 1) return scalar;
  const name = `vec${width}<${scalar.name}>`;
  return { kind: 'vector', name, size: 4 * width, align: width === 2 ? 8 : 16, parts: repeat(scalar, width) };
}

export function arrayOf(element: Type, count: number, kind: 'array' | 'runtime-array' = 'array'): CompositeType {
  const name = kind === 'array' ? `array<${element.name}, ${count}>` : `array<${element.name}>`;
  const size = count * roundUp(element.align, element.size);
  return { kind, name, size, align: element.align, parts: repeat(element, count) };
}

export function matrixOf(columns: number, rows: number): CompositeType {
  return { ...arrayOf(shaped(F32, rows), columns), kind: 'matrix', name: `mat${columns}x${rows}<f32>` };
}

/** A struct with `@align` and `@size` here and there. `leastAlign` 16 suits it to any place in a uniform buffer. */
export function structOf(name: string, members: readonly Type[], random: Random, leastAlign = 4): CompositeType {
  let end = 0;
  let structAlign = 4;
  const lines: string[] = [];
  const parts = members.map((type, index) => {
    const align = Math.max(type.align * (type.align < 32 && random.chance(0.2) ? 2 : 1), index === 0 ? leastAlign : 4);
    const size = type.size + (random.chance(0.2) ? 4 * random.between(1, 5) : 0);
    const attributes =
      (align === type.align ? '' : `@align(${align}) `) + (size === type.size ? '' : `@size(${size}) `);
    lines.push(`  ${attributes}m${index}: ${type.name},`);
    const offset = roundUp(align, end);
    end = offset + size;
    structAlign = Math.max(structAlign, align);
    return { type, offset };
  });
  const declaration = [`struct ${name} {`, ...lines, '}'].join('\n');
  return { kind: 'struct', name, size: roundUp(structAlign, end), align: structAlign, parts, declaration };
}

/** Whether the operations apply to it. Floats are only moved and added to. */
export function isNumeric(type: Type): boolean {
  return (type.kind === 'scalar' || type.kind === 'vector') && scalarOf(type) !== F32;
}

/** The component type of a scalar or a vector. */
export function scalarOf(type: Type): ScalarType {
  return type.kind === 'scalar' ? type : scalarOf(type.parts[0].type);
}

export function widthOf(type: Type): number {
  return type.kind === 'scalar' ? 1 : type.parts.length;
}

export function scalarCount(type: Type): number {
  return type.kind === 'scalar' ? 1 : type.parts.reduce((sum, part) => sum + scalarCount(part.type), 0);
}

/** Whether a type is `inner` or holds one. A vector's components have no address, so a pointer's search skips them. */
export function contains(type: Type, inner: Type, intoVectors = true): boolean {
  if (type.name === inner.name) return true;
  if (type.kind === 'scalar' || (type.kind === 'vector' && !intoVectors)) return false;
  return type.parts.some((part) => contains(part.type, inner, intoVectors));
}
