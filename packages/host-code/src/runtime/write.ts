/** Turns a shape into a function that writes its values, so that the shape is looked at only once. */
import { toHalf } from './half.ts';
import type { Memory } from './memory.ts';
import {
  elementOffset,
  type ListShape,
  type Members,
  memberOf,
  type ScalarShape,
  type Shape,
  type StructShape,
} from './shape.ts';

export type Writer = (memory: Memory, offset: number, value: unknown, isPartial: boolean) => void;

/** The path grows as the error passes out through the value, so a write that succeeds builds none. */
class Misfit extends TypeError {}

export function within(step: string, error: unknown): unknown {
  if (error instanceof Misfit) error.message = step + error.message;
  return error;
}

function numberOf(value: unknown): number {
  if (typeof value !== 'number') throw new Misfit(' must be a number');
  return value;
}

/** JavaScript's bit operators give signed numbers, so a `u32` takes those too. */
function integerOf(given: unknown, shape: ScalarShape): number {
  const value = numberOf(given);
  if (value === (value | 0) || (shape === 'u32' && value === value >>> 0)) return value;
  throw new Misfit(` must be a whole number that fits ${shape}, not ${value}`);
}

/** A plain number is taken too, as far as it is exact. */
function wideIntegerOf(given: unknown, shape: ScalarShape): bigint {
  if (typeof given !== 'bigint' && !Number.isSafeInteger(given))
    throw new Misfit(' must be a bigint or a safe integer');
  const value = BigInt(given as bigint | number);
  if (value === (shape === 'i64' ? BigInt.asIntN : BigInt.asUintN)(64, value)) return value;
  throw new Misfit(` must fit ${shape}, which ${value} does not`);
}

function scalarWriter(shape: ScalarShape): Writer {
  if (shape === 'f32') return ({ view }, offset, value) => view.setFloat32(offset, numberOf(value), true);
  if (shape === 'f16') return ({ view }, offset, value) => view.setUint16(offset, toHalf(numberOf(value)), true);
  if (shape === 'f64') return ({ view }, offset, value) => view.setFloat64(offset, numberOf(value), true);
  if (shape === 'i64' || shape === 'u64')
    return ({ view }, offset, value) => view.setBigInt64(offset, wideIntegerOf(value, shape), true);
  return ({ view }, offset, value) => view.setUint32(offset, integerOf(value, shape), true);
}

/** Some elements of an array, as in `{ 2: … }`. */
function writeByIndex(
  memory: Memory,
  offset: number,
  { count, stride }: ListShape,
  value: object,
  write: Writer,
): void {
  const length = count ?? Math.floor((memory.view.byteLength - offset) / stride);
  for (const [key, element] of Object.entries(value)) {
    if (!/^\d+$/.test(key) || Number(key) >= length) throw new Misfit(` has no element \`${key}\``);
    try {
      if (element !== undefined) write(memory, offset + Number(key) * stride, element, true);
    } catch (error) {
      throw within(`[${key}]`, error);
    }
  }
}

function listWriter(shape: ListShape): Writer {
  const { element, count, stride, rows, isArray } = shape;
  const write = writerOf(element);
  return (memory, offset, value, isPartial) => {
    const list = value as ArrayLike<unknown> | null;
    if (typeof list !== 'object' || list === null) throw new Misfit(' must be a list');
    const { length } = list;
    if (typeof length !== 'number') {
      if (!isPartial || !isArray) throw new Misfit(' must be a list');
      return writeByIndex(memory, offset, shape, list, write);
    }
    // Maths libraries for WebGPU keep a column of three padded to four.
    const isPadded = rows === 3 && length === ((count as number) / 3) * 4;
    if (count !== null && length !== count && !isPadded) throw new Misfit(` needs ${count} elements, not ${length}`);
    let index = 0;
    try {
      if (element === 'f32' && !isArray && (rows !== 3 || isPadded)) {
        for (; index < length; index++)
          if (!isPadded || index % 4 < 3) memory.view.setFloat32(offset + 4 * index, numberOf(list[index]), true);
      } else if (rows === undefined) {
        for (; index < length; index++)
          if (!(isPartial && isArray && list[index] === undefined))
            write(memory, offset + index * stride, list[index], isPartial);
      } else {
        for (; index < (count as number); index++)
          write(
            memory,
            offset + elementOffset(shape, index),
            list[isPadded ? index + Math.floor(index / 3) : index],
            false,
          );
      }
    } catch (error) {
      throw within(`[${index}]`, error);
    }
  };
}

/** Vectors and matrices of `f32` are most of what a frame writes. Those with no gaps get a short way, if they are right. */
function floatsWriter(count: number, general: Writer): Writer {
  return (memory, offset, value, isPartial) => {
    const { floats } = memory;
    if (floats !== null && offset % 4 === 0) {
      const start = offset / 4;
      if (value instanceof Float32Array && value.length === count) return floats.set(value, start);
      if (Array.isArray(value) && value.length === count) {
        let index = 0;
        for (; index < count && typeof value[index] === 'number'; index++) floats[start + index] = value[index];
        if (index === count) return;
      }
    }
    general(memory, offset, value, isPartial);
  };
}

/** Whether two names differ in case and underscores, and in at most two letters that stand together. */
function isSlip(first: string, second: string): boolean {
  const [one, other] = [first, second].map((name) => name.toLowerCase().replaceAll('_', ''));
  const shorter = Math.min(one.length, other.length);
  let shared = 0;
  while (shared < shorter && one[shared] === other[shared]) shared++;
  for (let tail = 1; shared < shorter && one.at(-tail) === other.at(-tail); tail++) shared++;
  return Math.max(one.length, other.length) - shared <= Math.min(2, shorter >> 1);
}

/** An object may hold more than the members. But one that has none of them, or nearly one that it lacks, is a mistake. */
function refuseStrangers(names: ReadonlySet<string>, value: object): void {
  for (const key in value) {
    if (names.has(key)) continue;
    const lacking = [...names].filter((name) => !Object.hasOwn(value, name) && memberOf(value, name) === undefined);
    const meant = lacking.find((name) => isSlip(key, name));
    if (meant !== undefined) throw new Misfit(` has no member \`${key}\`; did you mean \`${meant}\`?`);
    if (lacking.length === names.size) throw new Misfit(` has no member \`${key}\``);
  }
}

function keyCount(value: object): number {
  let count = 0;
  for (const _ in value) count++;
  return count;
}

function structWriter({ members }: StructShape): Writer {
  const parts = members.map(([name, start, shape]) => ({
    name,
    start,
    write: writerOf(shape),
    isInherited: name in {},
  }));
  const names = new Set(parts.map(({ name }) => name));
  const partsByName = new Map(parts.map((part) => [part.name, part]));
  /** A literal's keys are all that it has, so the members that it leaves out cost nothing. */
  const writeByKeys = (memory: Memory, offset: number, value: Members): void => {
    let hasStranger = false;
    for (const key in value) {
      const part = partsByName.get(key);
      const member = value[key];
      try {
        if (part === undefined) hasStranger = true;
        else if (member !== undefined) part.write(memory, offset + part.start, member, true);
      } catch (error) {
        throw within(`.${key}`, error);
      }
    }
    if (hasStranger) refuseStrangers(names, value);
  };
  return (memory, offset, value, isPartial) => {
    if (typeof value !== 'object' || value === null) throw new Misfit(' must be an object');
    if (isPartial && value.constructor === Object) return writeByKeys(memory, offset, value as Members);
    let written = 0;
    for (let index = 0; index < parts.length; index++) {
      const { name, start, write, isInherited } = parts[index];
      const member = isInherited ? memberOf(value, name) : (value as Members)[name];
      try {
        if (member !== undefined) {
          write(memory, offset + start, member, isPartial);
          written++;
        } else if (!isPartial) throw new Misfit(' is missing');
      } catch (error) {
        throw within(`.${name}`, error);
      }
    }
    if (written < parts.length && written !== keyCount(value)) refuseStrangers(names, value);
  };
}

export function writerOf(shape: Shape): Writer {
  if (typeof shape === 'string') return scalarWriter(shape);
  if ('members' in shape) return structWriter(shape);
  const { element, count, rows, isArray } = shape;
  const isGapless = element === 'f32' && count !== null && !isArray && rows !== 3;
  return isGapless ? floatsWriter(count, listWriter(shape)) : listWriter(shape);
}
