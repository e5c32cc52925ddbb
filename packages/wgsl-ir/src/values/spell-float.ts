/** Floats as short decimals that every compiler reads back exactly. */
import { F32_MAX } from './float.ts';

const FEWEST_DIGITS = 6;
const MOST_DIGITS = 9;

/** Between these, an `f32` times a power of ten that brings up to nine digits before the point is an exact double. */
const LEAST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e5;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13];
const ZEROS = POWERS_OF_TEN.map((_, count) => '0'.repeat(count));

export function withPoint(digits: string): string {
  return digits.includes('.') || digits.includes('e') ? digits : `${digits}.0`;
}

/** A compiler rounds the decimal straight to `f32`, and we by way of a double. They can differ next to a tie. */
function readsBackAs(decimal: number, value: number): boolean {
  const margin = decimal * Number.EPSILON;
  return Math.fround(decimal - margin) === value && Math.fround(decimal + margin) === value && decimal <= F32_MAX;
}

function spellAny(magnitude: number): string {
  for (let digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
    const decimal = Number(magnitude.toPrecision(digits));
    if (readsBackAs(decimal, magnitude)) return withPoint(decimal >= 1e10 ? decimal.toExponential() : String(decimal));
  }
  return withPoint(String(magnitude));
}

function spellFixedPoint(scaled: number, places: number): string {
  if (scaled % 10 === 0) return spellFixedPoint(scaled / 10, places - 1);
  const whole = Math.floor(scaled / POWERS_OF_TEN[places]);
  // As a small integer it is quick to print.
  const fraction = `${(scaled - whole * POWERS_OF_TEN[places]) | 0}`;
  return `${whole | 0}.${ZEROS[places - fraction.length]}${fraction}`;
}

/** The same as `spellAny` for the fractions that shaders are full of, with no slow conversion of a double to text. */
function spellPlain(magnitude: number): string {
  let fewestPlaces = 1;
  while (magnitude * POWERS_OF_TEN[fewestPlaces] < POWERS_OF_TEN[FEWEST_DIGITS - 1]) fewestPlaces++;
  for (let places = fewestPlaces; places <= fewestPlaces + MOST_DIGITS - FEWEST_DIGITS; places++) {
    const scaled = Math.round(magnitude * POWERS_OF_TEN[places]);
    if (readsBackAs(scaled / POWERS_OF_TEN[places], magnitude)) return spellFixedPoint(scaled, places);
  }
  return spellAny(magnitude);
}

/** A short decimal, with a point or an exponent, that reads back as exactly this `f32` or `f16`. */
export function spellFloat(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return Object.is(value, -0) ? '-0.0' : `${value}.0`;
  const magnitude = Math.abs(value);
  const digits = magnitude >= LEAST_PLAIN && magnitude < LARGEST_PLAIN ? spellPlain(magnitude) : spellAny(magnitude);
  return value < 0 ? `-${digits}` : digits;
}

export function spellDouble(value: number): string {
  return withPoint(Object.is(value, -0) ? '-0' : String(value));
}
