/**
 * The notation of overload signatures. A type is written as in WGSL, with these placeholders:
 *
 * - `T` is one scalar type throughout the overload, and `N`, `C` and `R` are each one size.
 * - `gen<X>` is `X` or `vecN<X>`, the same way throughout the overload.
 * - `I` is `i32` or `u32`, chosen anew at each use. `E` is `i32`, or may be abstract when `T` is.
 * - `AS` is any address space, `F` any texel format, and `AM` any access mode. `readable` and `writable` are the
 *   access modes that allow that, and `atomic` is itself. `S` is any constructible type.
 */
import { ABSTRACT_FLOAT, ABSTRACT_INT, BOOL, F16, F32, F64, I32, I64, U32, U64 } from '../types/numeric.ts';
import type { ScalarType } from '../types/type.ts';

export type ElementPattern = ScalarType | 'T' | 'I' | 'E';

/** All patterns have all fields, so that matching stays monomorphic. */
export interface Pattern {
  readonly shape: 'scalar' | 'vector' | 'gen' | 'matrix' | 'texture' | 'pointer' | 'named';
  readonly element: ElementPattern | null;
  /** A vector's fixed size, or 0 for `N`. */
  readonly count: number;
  /** The name before any template list, or the whole spelling of a `named` type. */
  readonly name: string;
  /** The template arguments, as written. */
  readonly templateArgs: readonly string[];
}

// The 64-bit types come last, so that no abstract number becomes one by itself. Only wgpu's dialect can name them.
export const FLOATS = [ABSTRACT_FLOAT, F32, F16, F64];
export const CONCRETE_INTEGERS = [I32, U32, I64, U64];
export const CONCRETE_NUMBERS = [I32, U32, F32, F16, I64, U64, F64];
export const NUMBERS = [ABSTRACT_INT, ABSTRACT_FLOAT, ...CONCRETE_NUMBERS];
export const SIGNED_NUMBERS = NUMBERS.filter((scalar) => scalar.family !== 'uint');
export const SCALARS = [...NUMBERS, BOOL];
export const CHANNELS = [I32, U32, F32, U64];

function parseElement(text: string | undefined): ElementPattern | null {
  if (text === 'T' || text === 'I' || text === 'E') return text;
  return SCALARS.find((scalar) => scalar.name === text) ?? null;
}

/** Splits at the commas that are outside angle brackets. */
export function splitList(text: string): string[] {
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '<') depth++;
    else if (text[index] === '>') depth--;
    else if (text[index] === ',' && depth === 0) {
      items.push(text.slice(start, index));
      start = index + 2;
    }
  }
  return text === '' ? items : [...items, text.slice(start)];
}

function shapeOf(name: string): Pattern['shape'] {
  if (parseElement(name) !== null) return 'scalar';
  if (name === 'gen') return 'gen';
  if (name === 'ptr') return 'pointer';
  if (name.startsWith('vec')) return 'vector';
  if (name.startsWith('mat')) return 'matrix';
  return name.startsWith('texture') ? 'texture' : 'named';
}

export function parsePattern(text: string): Pattern {
  const open = text.indexOf('<');
  const name = open < 0 ? text : text.slice(0, open);
  const templateArgs = open < 0 ? [] : splitList(text.slice(open + 1, -1));
  const shape = shapeOf(name);
  const element = parseElement(shape === 'scalar' ? name : templateArgs[0]);
  return {
    shape,
    element,
    count: shape === 'vector' ? Number(name[3]) || 0 : 0,
    name: shape === 'named' ? text : name,
    templateArgs,
  };
}
