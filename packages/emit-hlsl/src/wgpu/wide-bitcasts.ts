/** HLSL reinterprets no 64-bit number but a `double`, and that only as two words. So every such cast goes by words. */

import { localRewrites, type Pass, type RuleBuilder, RuleSet } from '@wgslc/lowering';
import {
  type Builder,
  type Conversion,
  type Expression,
  F64,
  isInteger,
  isWide,
  type ScalarType,
  U32,
  U64,
  VOID,
  vectorOf,
  WRITES_LOCAL,
  withScalar,
} from '@wgslc/wgsl-ir';

const WORD_PAIR = vectorOf(U32, 2);

/** The low and the high word of a 64-bit scalar. It may add statements. */
function split(b: Builder, number: Expression): Expression {
  if (number.type !== F64) {
    const bits = b.convert(number, U64);
    return b.construct(WORD_PAIR, b.convert(bits, U32), b.convert(b.binary(bits, '>>', 32), U32));
  }
  const words = ['low', 'high'].map((name) => b.var(name, U32));
  b.evaluate(b.intrinsic(VOID, 'asuint', [number, ...words.map((word) => b.address(word))], WRITES_LOCAL));
  return b.construct(WORD_PAIR, ...words.map((word) => b.value(word)));
}

function join(b: Builder, scalar: ScalarType, words: Expression): Expression {
  const [low, high] = [0, 1].map((index) => b.swizzle(words, index));
  if (scalar === F64) return b.intrinsic(F64, 'asdouble', [low, high]);
  return b.convert(b.binary(b.binary(b.convert(high, U64), '<<', 32), '|', b.convert(low, U64)), scalar);
}

/** The words of each eight bytes of a value. */
function pairsOf(b: Builder, value: Expression): Expression[] {
  const { type } = value;
  const indices = Array.from({ length: type.size / 8 }, (_, index) => index);
  if (isWide(type))
    return indices.map((index) => b.let('words', split(b, type.width === 1 ? value : b.swizzle(value, index))));
  const words = b.let('words', b.bitcast(value, vectorOf(U32, type.size / 4)));
  return indices.map((index) => b.swizzle(words, 2 * index, 2 * index + 1));
}

function reinterpret({ type, operand }: Conversion, b: RuleBuilder): Expression | null {
  if (!isWide(type) && !isWide(operand.type)) return null;
  const scalar = type.scalar as ScalarType;
  if (type.width === operand.type.width && isInteger(type) && isInteger(operand.type))
    return b.convert(operand, scalar);
  return b.helper(`as_${scalar.name}#${type.width}`, { value: operand }, (value) => {
    const parts = pairsOf(b, value).map((pair) => (isWide(type) ? join(b, scalar, pair) : pair));
    const whole = parts.length === 1 ? parts[0] : b.construct(isWide(type) ? type : withScalar(type, U32), ...parts);
    return b.bitcast(whole, type);
  });
}

/** It comes after the passes that read buffers by words, which write such casts too. */
export function splitWideBitcasts(): Pass {
  return localRewrites('split-wide-bitcasts', new RuleSet([{ expressions: { bitcast: reinterpret } }]));
}
