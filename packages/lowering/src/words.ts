/** Reads and writes scalars and vectors in memory that a target sees as 32-bit words. Offsets are in bytes. */
import {
  type Builder,
  type Expression,
  F16,
  isWide,
  READS_OUTER,
  type ScalarType,
  type Type,
  U32,
  vectorOf,
  WRITES_OUTER,
  withScalar,
} from '@wgslc/wgsl-ir';

/** Adds a known number of bytes, keeping all such numbers in one last term. */
export function advance(b: Builder, offset: Expression, bytes: number): Expression {
  if (bytes === 0) return offset;
  if (offset.kind === 'binary' && offset.operator === '+' && offset.right.kind === 'constant')
    return b.binary(offset.left, '+', ((offset.right.value as number) + bytes) >>> 0);
  return b.binary(offset, '+', bytes);
}

/** `wordAt` gives the `u32` that holds the byte at an offset. The offset is repeated, so it should be cheap. */
export function readFromWords(
  b: Builder,
  type: Type,
  offset: Expression,
  wordAt: (offset: Expression) => Expression,
): Expression {
  const word = (position: number): Expression => wordAt(advance(b, offset, position * U32.size));
  if (isWide(type)) {
    const number = (index: number): Expression =>
      b.bitcast(b.construct(vectorOf(U32, 2), word(2 * index), word(2 * index + 1)), type.scalar as ScalarType);
    return type.width === 1
      ? number(0)
      : b.construct(type, ...Array.from({ length: type.width }, (_, index) => number(index)));
  }
  if (type.scalar !== F16) {
    const words = Array.from({ length: type.width }, (_, position) => word(position));
    return b.bitcast(type.width === 1 ? words[0] : b.construct(withScalar(type, U32), ...words), type);
  }
  const pair = (position: number): Expression => b.bitcast(word(position), vectorOf(F16, 2));
  if (type.width === 1) return b.index(pair(0), b.binary(b.binary(offset, '>>', 1), '&', 1));
  if (type.width === 2) return pair(0);
  return b.construct(type, pair(0), type.width === 3 ? b.swizzle(pair(1), 0) : pair(1));
}

/** Reads from a uniform buffer that is declared as an array of `vec4<u32>`. It touches no word outside the value. */
export function readFromRows(b: Builder, type: Type, offset: Expression, rows: Expression): Expression {
  const rowAt = (at: Expression): Expression => b.index(rows, b.binary(at, '>>', 4));
  if (type.size === vectorOf(U32, 4).size) return b.bitcast(b.value(rowAt(offset)), type);
  return readFromWords(b, type, offset, (at) => b.value(b.index(rowAt(at), b.binary(b.binary(at, '>>', 2), '&', 3))));
}

/** Another invocation may be writing the other half of the word, so this half is changed atomically. */
function storeHalf(b: Builder, word: Expression, offset: Expression, half: Expression): void {
  const shift = b.binary(b.binary(offset, '&', 2), '*', 8);
  const bits = b.bitcast(b.construct(vectorOf(F16, 2), half, b.constant(F16, 0)), U32);
  const change = (name: string, operand: Expression): void =>
    b.evaluate(b.intrinsic(U32, name, [b.address(word), operand], READS_OUTER | WRITES_OUTER));
  change('atomicAnd', b.binary(b.u32(0xffff0000), '>>', shift));
  change('atomicOr', b.binary(bits, '<<', shift));
}

/** `wordAt` gives the place of a word. A lone `f16` is written with the intrinsics `atomicAnd` and `atomicOr`. */
export function writeToWords(
  b: Builder,
  offset: Expression,
  value: Expression,
  wordAt: (offset: Expression) => Expression,
): void {
  const { type } = value;
  const word = (position: number): Expression => wordAt(advance(b, offset, position * U32.size));
  if (isWide(type)) {
    for (let index = 0; index < type.width; index++) {
      const halves = b.bitcast(type.width === 1 ? value : b.swizzle(value, index), vectorOf(U32, 2));
      for (const half of [0, 1]) b.store(word(2 * index + half), b.swizzle(halves, half));
    }
    return;
  }
  if (type.scalar !== F16) {
    const words = b.bitcast(value, withScalar(type, U32));
    if (type.width === 1) b.store(word(0), words);
    else for (let position = 0; position < type.width; position++) b.store(word(position), b.swizzle(words, position));
    return;
  }
  const pairs = type.width >> 1;
  for (let pair = 0; pair < pairs; pair++)
    b.store(word(pair), b.bitcast(b.swizzle(value, 2 * pair, 2 * pair + 1), U32));
  if (type.width % 2 === 1) storeHalf(b, word(pairs), offset, type.width === 1 ? value : b.swizzle(value, 2));
}
