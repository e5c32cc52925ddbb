/** Converts and reinterprets constants. */
import { ABSTRACT_INT, BOOL, bitsOf, F16, F32, F64, I64, U32, U64 } from '../types/numeric.ts';
import { isWide, partType, type ScalarType, type Type } from '../types/type.ts';
import { wrapInteger, wrapWideInteger } from './arithmetic.ts';
import { F16_MAX, f16FromBits, f16ToBits, f32FromBits, f32ToBits, largestFloat, roundFloat } from './float.ts';
import { componentsOf, EvaluationError, isComposite, type Scalar, type Value } from './value.ts';

/** In bits, with the leading one. */
const F32_PRECISION = 24;
const F64_PRECISION = 53;

/** What a float is clamped to on its way to an integer: the extremes that both types hold exactly. */
export function floatToIntegerRange(from: ScalarType, to: ScalarType): readonly [number, number] {
  const isSigned = to.family === 'sint';
  if (from === F16) return [isSigned ? -F16_MAX : 0, F16_MAX];
  const valueBits = bitsOf(to) - Number(isSigned);
  const lastStep = 2 ** Math.max(0, valueBits - (from === F32 ? F32_PRECISION : F64_PRECISION));
  return [isSigned ? -(2 ** valueBits) : 0, 2 ** valueBits - lastStep];
}

function doesNotFit(value: Scalar, to: ScalarType): EvaluationError {
  return new EvaluationError('constant-overflow', `the value ${value} does not fit in \`${to.name}\``);
}

export function convertScalar(value: Scalar, from: ScalarType, to: ScalarType): Scalar {
  if (from === to) return value;
  const number = Number(value);
  if (to === BOOL) return number !== 0;
  if (to.family === 'float') {
    if (Math.abs(number) > largestFloat(to)) throw doesNotFit(value, to);
    return roundFloat(to, number);
  }
  if (from.family === 'float') {
    const [lowest, highest] = floatToIntegerRange(from, to);
    const clamped = Math.min(Math.max(number, lowest), highest);
    return isWide(to) ? BigInt(Math.trunc(clamped)) : wrapInteger(to, clamped);
  }
  if (isWide(to)) {
    if (from === ABSTRACT_INT && to === U64 && number < 0) throw doesNotFit(value, to);
    return wrapWideInteger(to, BigInt(value));
  }
  const wrapped = wrapInteger(to, isWide(from) ? Number(BigInt.asUintN(32, value as bigint)) : number);
  if (from === ABSTRACT_INT && wrapped !== number) throw doesNotFit(value, to);
  return wrapped;
}

/** The two types must have the same shape. */
export function convertValue(value: Value, from: Type, to: Type): Value {
  if (!isComposite(value)) return convertScalar(value, from as ScalarType, to as ScalarType);
  return value.map((part, index) => convertValue(part, partType(from, index), partType(to, index)));
}

function wideArrayOf(scalar: ScalarType): new (contents: never) => Iterable<Scalar> & { buffer: ArrayBuffer } {
  if (scalar === F64) return Float64Array;
  return scalar === I64 ? BigInt64Array : BigUint64Array;
}

/** The 32-bit words of a scalar or vector, as memory would hold them. */
export function toWords(value: Value, scalar: ScalarType): number[] {
  const components = componentsOf(value) as readonly number[];
  if (isWide(scalar)) return [...new Uint32Array(new (wideArrayOf(scalar))(components as never).buffer)];
  if (scalar !== F16) return components.map((component) => (scalar === F32 ? f32ToBits(component) : component >>> 0));
  const words: number[] = [];
  for (let index = 0; index < components.length; index += 2) {
    words.push((f16ToBits(components[index]) | (f16ToBits(components[index + 1]) << 16)) >>> 0);
  }
  return words;
}

function finite(value: number, word: number, scalar: ScalarType): number {
  if (Number.isFinite(value)) return value;
  const message = `the bits 0x${word.toString(16)} are an infinity or a NaN as \`${scalar.name}\``;
  throw new EvaluationError('constant-overflow', message);
}

export function fromWords(words: readonly number[], scalar: ScalarType): Scalar[] {
  if (isWide(scalar)) {
    const values = [...new (wideArrayOf(scalar))(Uint32Array.from(words).buffer as never)];
    return values.map((value, index) => (scalar === F64 ? finite(value as number, words[2 * index + 1], F64) : value));
  }
  if (scalar === F16) {
    return words.flatMap((word) => [word & 0xffff, word >>> 16]).map((half) => finite(f16FromBits(half), half, F16));
  }
  if (scalar === F32) return words.map((word) => finite(f32FromBits(word), word, F32));
  return words.map((word) => (scalar === U32 ? word : word | 0));
}

export function bitcastValue(value: Value, from: Type, to: Type): Value {
  const components = fromWords(toWords(value, from.scalar as ScalarType), to.scalar as ScalarType);
  return to.kind === 'scalar' ? components[0] : components;
}
