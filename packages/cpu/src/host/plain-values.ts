/** Between WGSL's memory layout and JavaScript's numbers, arrays and objects. */
import { quote } from '@wgslc/source';
import {
  BOOL,
  I32_MAX,
  I32_MIN,
  type IndexableType,
  largestFloat,
  minimumSize,
  roundFloat,
  type ScalarType,
  type StructType,
  type Type,
  trailingArray,
  U32_MAX,
} from '@wgslc/wgsl-ir';
import type { PlainValue } from '../api/reports.ts';
import { choicesFor, RunError } from '../api/run-error.ts';
import { type Bytes, classOf } from './bytes.ts';
import { partOffset } from './layout.ts';

export function isSequence(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function describeGiven(value: unknown): string {
  if (isSequence(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'bigint') return `the bigint ${value}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** A part of a value does not fit. Its path grows as the error travels outwards, so a value that fits pays nothing. */
class Misfit extends Error {
  path = '';
}

function misfit(wanted: string, type: Type, value: unknown): Misfit {
  return new Misfit(`must be ${wanted} for \`${type.name}\`, but is ${describeGiven(value)}`);
}

function checkedScalar(type: ScalarType, value: unknown): number {
  if (type === BOOL) {
    if (typeof value !== 'boolean') throw misfit('true or false', type, value);
    return Number(value);
  }
  if (typeof value !== 'number') throw misfit('a number', type, value);
  if (type.family === 'float') {
    const overflows = Math.abs(value) > largestFloat(type) && Number.isFinite(value);
    if (overflows && !Number.isFinite(roundFloat(type, value)))
      throw misfit(`within ±${largestFloat(type)}`, type, value);
    return value;
  }
  const [lowest, highest] = type.family === 'uint' ? [0, U32_MAX] : [I32_MIN, I32_MAX];
  if (!Number.isInteger(value) || value < lowest || value > highest)
    throw misfit(`a whole number from ${lowest} to ${highest}`, type, value);
  return value;
}

function writePart(bytes: Bytes, offset: number, type: Type, value: unknown, key: string | number): void {
  try {
    write(bytes, offset, type, value);
  } catch (error) {
    if (error instanceof Misfit) error.path = (typeof key === 'number' ? `[${key}]` : `.${key}`) + error.path;
    throw error;
  }
}

function writeStruct(bytes: Bytes, offset: number, type: StructType, value: unknown): void {
  if (classOf(value) !== 'Object') throw misfit('an object', type, value);
  const record = value as Record<string, unknown>;
  const stray = Object.keys(record).find((key) => !type.memberIndices.has(key));
  if (stray !== undefined) {
    const choices = choicesFor(stray, [...type.memberIndices.keys()]);
    throw new Misfit(`has ${quote(stray)}, which is no member of \`${type.name}\`${choices}`);
  }
  for (const member of type.members) {
    if (record[member.name] === undefined) throw new Misfit(`lacks the member \`${member.name}\` of \`${type.name}\``);
    writePart(bytes, offset + member.offset, member.type, record[member.name], member.name);
  }
}

function isFlatMatrix(type: Type, value: unknown): value is number[] {
  return type.kind === 'matrix' && isSequence(value) && value.length === type.scalarCount;
}

function writeList(bytes: Bytes, offset: number, type: IndexableType, value: unknown): void {
  if (type.kind === 'matrix' && isFlatMatrix(type, value)) {
    const rows = type.element.count;
    for (let index = 0; index < value.length; index++) {
      const within = partOffset(type, Math.floor(index / rows)) + partOffset(type.element, index % rows);
      writePart(bytes, offset + within, type.scalar, value[index], index);
    }
    return;
  }
  const isSized = type.count > 0;
  if (!isSequence(value) || (isSized ? value.length !== type.count : value.length === 0))
    throw misfit(isSized ? `a list of ${type.count}` : 'a list of at least 1', type, value);
  for (let index = 0; index < value.length; index++)
    writePart(bytes, offset + partOffset(type, index), type.element, value[index], index);
}

function write(bytes: Bytes, offset: number, type: Type, value: unknown): void {
  if (type.kind === 'scalar') bytes.write(type, offset, checkedScalar(type, value));
  else if (type.kind === 'atomic') write(bytes, offset, type.element, value);
  else if (type.kind === 'struct') writeStruct(bytes, offset, type, value);
  else if (type.kind === 'buffer') throw misfit('a typed array', type, value);
  else writeList(bytes, offset, type as IndexableType, value);
}

/** Throws if the value does not fit the type. `subject` is as in "the argument", and `name` is the value's own. */
export function writeValue(
  bytes: Bytes,
  offset: number,
  type: Type,
  value: unknown,
  [subject, name]: readonly [string, string],
): void {
  try {
    write(bytes, offset, type, value);
  } catch (error) {
    throw error instanceof Misfit ? new RunError(`${subject} \`${name}${error.path}\` ${error.message}`) : error;
  }
}

/** The bytes that a type takes with this many elements in its runtime-sized array. */
export function sizeWith(type: Type, count: number): number {
  const trailing = trailingArray(type);
  return trailing === null ? minimumSize(type) : trailing.offset + Math.max(count, 1) * trailing.array.stride;
}

export function sizeOfValue(type: Type, value: unknown): number {
  const last = type.kind === 'struct' ? Object(value)[type.members[type.members.length - 1].name] : value;
  return sizeWith(type, isSequence(last) ? last.length : 1);
}

/** A runtime-sized array takes the rest of the bytes. */
export function readValue(bytes: Bytes, offset: number, type: Type): PlainValue {
  switch (type.kind) {
    case 'scalar':
      return type === BOOL ? bytes.read(type, offset) !== 0 : bytes.read(type, offset);
    case 'atomic':
      return readValue(bytes, offset, type.element);
    case 'buffer':
      return Array.from(bytes.integers, (word) => word >>> 0);
    case 'struct':
      return Object.fromEntries(
        type.members.map((member) => [member.name, readValue(bytes, offset + member.offset, member.type)]),
      );
    default: {
      const { count, element } = type as IndexableType;
      const stride = partOffset(type, 1);
      const length = count > 0 ? count : Math.floor((bytes.all.length - offset) / stride);
      const parts: PlainValue[] = [];
      for (let index = 0; index < length; index++) parts.push(readValue(bytes, offset + index * stride, element));
      return parts;
    }
  }
}

/**
 * Brings the host's own arrays and objects up to date, and gives what should stand in the value's place. An object that
 * is met a second time, as after `Array(8).fill([0, 0])`, is replaced, since one object cannot hold two results.
 */
export function updated(type: Type, own: unknown, fresh: PlainValue, seen = new Set<unknown>()): unknown {
  if (typeof fresh !== 'object' || seen.has(own) || Object.isFrozen(Object(own))) return fresh;
  seen.add(own);
  const target = own as Record<string, unknown>;
  if (!Array.isArray(fresh)) {
    for (const member of (type as StructType).members)
      target[member.name] = updated(member.type, target[member.name], fresh[member.name], seen);
  } else if (isFlatMatrix(type, own)) {
    Object.assign(target, fresh.flat());
  } else {
    const { element } = (type.kind === 'atomic' ? type.element : type) as IndexableType;
    for (const [index, part] of fresh.entries()) target[index] = updated(element, target[index], part, seen);
  }
  return own;
}
