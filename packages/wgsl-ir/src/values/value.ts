import { ABSTRACT_INT, BOOL, F64, I64, U64 } from '../types/numeric.ts';
import { type IndexableType, isWide, partType, type ScalarType, type Type } from '../types/type.ts';
import { roundFloat } from './float.ts';
import { spellDouble, spellFloat } from './spell-float.ts';

/** An abstract or 64-bit integer is a `bigint`. Every other number is a `number` that its type can hold exactly. */
export type Scalar = number | bigint | boolean;

/** A constant. Composites list their components, columns, elements or members, and may share them. */
export type Value = Scalar | readonly Value[];

/** The rule of WGSL that a constant computation broke. */
export type EvaluationFault = 'constant-overflow' | 'division-by-zero' | 'invalid-argument' | 'index-out-of-bounds';

export class EvaluationError extends Error {
  readonly code: EvaluationFault;

  constructor(code: EvaluationFault, message: string) {
    super(message);
    this.code = code;
  }
}

export function isComposite(value: Value): value is readonly Value[] {
  return typeof value === 'object';
}

export function zeroValue(type: Type): Value {
  if (type.kind === 'struct') return type.members.map((member) => zeroValue(member.type));
  if (type.kind !== 'scalar') {
    const { count, element } = type as IndexableType;
    return new Array<Value>(count).fill(zeroValue(element));
  }
  if (type === BOOL) return false;
  return holdsBigInt(type) ? 0n : 0;
}

export function holdsBigInt(type: ScalarType): boolean {
  return type === ABSTRACT_INT || type === I64 || type === U64;
}

/** A number as a constant of a numeric type holds it. A float is rounded. */
export function scalarOf(type: ScalarType, value: Scalar): Scalar {
  if (type.family === 'float') return roundFloat(type, value as number);
  return holdsBigInt(type) ? BigInt(value) : value;
}

/** Whether every bit of the value is zero, so negative zero is not. */
export function isZeroValue(value: Value): boolean {
  return isComposite(value) ? value.every(isZeroValue) : value === false || value === 0n || Object.is(value, 0);
}

/** Whether all components of a vector are the same. */
export function isSplat(components: readonly Value[]): boolean {
  const first = components[0];
  for (let index = 1; index < components.length; index++)
    if (components[index] !== first || (first === 0 && !Object.is(components[index], first))) return false;
  return true;
}

/** The components of a vector, or a scalar as a list of one. */
export function componentsOf(value: Value): readonly Scalar[] {
  return isComposite(value) ? (value as readonly Scalar[]) : [value];
}

/** Applies a function to matching scalars of several values. A scalar among composites stands for every position. */
export function mapScalars(values: readonly Value[], map: (...scalars: never[]) => Scalar): Value {
  const shape = values.find(isComposite);
  if (shape === undefined) return map(...(values as never[]));
  return shape.map((_, position) =>
    mapScalars(
      values.map((value) => (isComposite(value) ? value[position] : value)),
      map,
    ),
  );
}

/** A constant as WGSL would spell it. */
export function spellValue(type: Type, value: Value): string {
  if (isComposite(value)) {
    const parts = type.kind === 'vector' && isSplat(value) ? [value[0]] : value;
    const name = type.isAbstract && type.kind !== 'struct' ? type.name.replace(/<.*/, '') : type.name;
    return `${name}(${parts.map((part, index) => spellValue(partType(type, index), part)).join(', ')})`;
  }
  if (isWide(type)) return `${type === F64 ? spellDouble(value as number) : value}l${type.name[0]}`;
  if (type.family !== 'float') return `${value}${type.isAbstract || type === BOOL ? '' : type.name[0]}`;
  if (type.isAbstract) return spellDouble(value as number);
  return `${spellFloat(value as number)}${type.name === 'f16' ? 'h' : 'f'}`;
}
