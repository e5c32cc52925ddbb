/** Requests as plain data: safe from later changes by the caller, fit to send to a thread, and comparable. */
import { isBytes } from '@wgslc/source';

/** No valid request is deeper. It also ends a cycle. */
const DEEPEST = 16;

class NotData extends Error {}

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A `Set`, or the like of a device's `features`. */
function isSetLike(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value && 'has' in value && !('get' in value);
}

function copy(value: unknown, depth: number): unknown {
  if (typeof value === 'function' || typeof value === 'symbol' || depth > DEEPEST) throw new NotData();
  if (typeof value !== 'object' || value === null) return value;
  if (isBytes(value)) return new Uint8Array(value);
  if (Array.isArray(value) || isSetLike(value)) return [...value].map((item) => copy(item, depth + 1));
  if (!isPlain(value)) throw new NotData();
  const fields: Record<string, unknown> = { ...value };
  for (const key in fields) fields[key] = copy(fields[key], depth + 1);
  return fields;
}

/** A deep copy, or `null` if the value holds a function or an instance of a class. */
export function snapshot<Value extends object>(value: Value): Value | null {
  try {
    return copy(value, 0) as Value;
  } catch (error) {
    if (error instanceof NotData) return null;
    throw error;
  }
}
