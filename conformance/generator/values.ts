import type { Random } from '../execution/random.ts';
import type { ScalarType, Type } from './types.ts';

/** A scalar is a number, with 0 and 1 for a bool. Anything else is an array of its parts. */
export type Value = number | Value[];

/** Where a value is kept. */
export interface Location {
  readonly owner: Value[];
  readonly index: number;
}

const EDGES = [0, 1, -1, 31, 32, 33, 0x7fffffff, -0x80000000, 0xffff, 0x10000];

/** Brings a number into a scalar type's range, as WGSL's wrapping arithmetic does. */
export function wrap({ name }: ScalarType, value: number | boolean): number {
  if (name === 'bool') return value ? 1 : 0;
  return name === 'i32' ? Number(value) | 0 : Number(value) >>> 0;
}

export function buildValue(type: Type, scalar: (type: ScalarType) => number): Value {
  return type.kind === 'scalar' ? wrap(type, scalar(type)) : type.parts.map((part) => buildValue(part.type, scalar));
}

export function zeroValue(type: Type): Value {
  return buildValue(type, () => 0);
}

export function randomValue(type: Type, random: Random): Value {
  return buildValue(type, ({ name }) => {
    if (name === 'bool') return random.between(0, 1);
    if (name === 'f32') return random.between(0, 255);
    return random.pick([random.between(-9, 9), random.between(0, 40), random.pick(EDGES), random.bits()]);
  });
}

export function spell(type: Type, value: Value): string {
  if (type.kind !== 'scalar') {
    return `${type.name}(${type.parts.map((part, index) => spell(part.type, partsOf(value)[index])).join(', ')})`;
  }
  if (type.name === 'bool') return value ? 'true' : 'false';
  if (type.name === 'u32') return `${value}u`;
  if (type.name === 'f32') return `${value}f`;
  return Number(value) < 0 ? `i32(${value})` : `${value}i`;
}

/** A composite's parts, or a scalar as the only part. */
export function partsOf(value: Value): Value[] {
  return typeof value === 'number' ? [value] : value;
}

export function copy(value: Value): Value {
  return typeof value === 'number' ? value : value.map(copy);
}

export function holding(value: Value): Location {
  return { owner: [value], index: 0 };
}

export function load({ owner, index }: Location): Value {
  return copy(owner[index]);
}

/** Stores part by part, so that pointers into the old value see the new one. */
export function store({ owner, index }: Location, value: Value): void {
  if (typeof value === 'number') owner[index] = value;
  else for (const [at, part] of value.entries()) store({ owner: partsOf(owner[index]), index: at }, part);
}

/** Writes a value in its memory layout, and leaves the padding as it is. */
export function writeValue(bytes: Buffer, offset: number, type: Type, value: Value): void {
  if (type.kind === 'scalar') {
    if (type.name === 'f32') bytes.writeFloatLE(Number(value), offset);
    else bytes.writeInt32LE(Number(value) | 0, offset);
    return;
  }
  for (const [index, part] of type.parts.entries()) {
    writeValue(bytes, offset + part.offset, part.type, partsOf(value)[index]);
  }
}
