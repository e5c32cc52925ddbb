/** Every variable is a run of bytes in WGSL's layout, so views and buffers of words need no special case. */
import {
  type ArrayType,
  BOOL,
  F16,
  F32,
  f16FromBits,
  f16ToBits,
  I32,
  type IndexableType,
  type MatrixType,
  partCount,
  partType,
  type Type,
  type Value,
  type VectorType,
} from '@wgslc/wgsl-ir';

export const GARBAGE = 0x5a;

/** The bytes from the start of a place to the end of its variable or view. */
export interface Location {
  readonly bytes: DataView;
  readonly start: number;
  readonly end: number;
}

export function locationOf({ buffer, byteOffset, byteLength }: Uint8Array): Location {
  return { bytes: new DataView(buffer, byteOffset, byteLength), start: 0, end: byteLength };
}

export function allocate({ size }: Type, fill = 0): Location {
  return locationOf(new Uint8Array(size).fill(fill));
}

export function partOffset(whole: Type, part: number): number {
  if (whole.kind === 'struct') return whole.members[part].offset;
  const indexed = whole as VectorType | MatrixType | ArrayType;
  return part * (indexed.kind === 'vector' ? indexed.element.size : indexed.stride);
}

export function partAt({ bytes, start, end }: Location, whole: Type, part: number): Location {
  return { bytes, start: start + partOffset(whole, part), end };
}

export function elementCount(type: IndexableType, { start, end }: Location): number {
  return type.kind === 'array' && type.count === 0 ? Math.floor((end - start) / type.stride) : type.count;
}

export function load(location: Location, type: Type): Value {
  const { bytes, start } = location;
  if (type.kind === 'atomic') return load(location, type.element);
  if (type.kind !== 'scalar')
    return Array.from({ length: partCount(type) }, (_, part) =>
      load(partAt(location, type, part), partType(type, part)),
    );
  if (type === F16) return f16FromBits(bytes.getUint16(start, true));
  if (type === F32) return bytes.getFloat32(start, true);
  if (type === BOOL) return bytes.getUint32(start, true) !== 0;
  return type === I32 ? bytes.getInt32(start, true) : bytes.getUint32(start, true);
}

/** It leaves padding alone. */
export function store(location: Location, type: Type, value: Value): void {
  const { bytes, start } = location;
  if (type.kind === 'atomic') store(location, type.element, value);
  else if (typeof value === 'object')
    for (const [part, inner] of value.entries()) store(partAt(location, type, part), partType(type, part), inner);
  else if (type === F16) bytes.setUint16(start, f16ToBits(value as number), true);
  else if (type === F32) bytes.setFloat32(start, value as number, true);
  else bytes.setUint32(start, Number(value), true);
}

export function spoil({ bytes, start }: Location, { size }: Type): void {
  new Uint8Array(bytes.buffer, bytes.byteOffset + start, size).fill(GARBAGE);
}
