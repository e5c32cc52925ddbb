import { type Expression, F32, I32, type ScalarType, U32 } from '@wgslc/wgsl-ir';
import type { RuleBuilder } from '../../local-rewrites.ts';
import { combineComponents, type Polyfill, viaHelper } from './polyfill.ts';

/** Splits a word into `count` equal fields, the lowest first, extending the sign for `i32`. */
export function unpackFields(b: RuleBuilder, word: Expression, count: number, scalar: ScalarType): Expression {
  const width = 32 / count;
  const toTop = b.vector(
    U32,
    Array.from({ length: count }, (_, index) => 32 - width * (index + 1)),
  );
  return b.binary(b.convert(b.binary(b.splat(word, count), '<<', toTop), scalar), '>>', 32 - width);
}

/** Joins the low bits of each component into one word, the first lowest. */
export function packFields(b: RuleBuilder, fields: Expression): Expression {
  const count = fields.type.width;
  const width = 32 / count;
  const shifts = b.vector(
    U32,
    Array.from({ length: count }, (_, index) => width * index),
  );
  const placed = b.let('placed', b.binary(b.binary(b.convert(fields, U32), '&', 2 ** width - 1), '<<', shifts));
  return combineComponents(b, placed, '|');
}

function dotOfBytes(scalar: ScalarType): Polyfill {
  return viaHelper((b, left, right) => {
    const products = b.binary(unpackFields(b, left, 4, scalar), '*', unpackFields(b, right, 4, scalar));
    return combineComponents(b, b.let('products', products), '+');
  });
}

export const PACKED_BYTES: Readonly<Record<string, Polyfill>> = {
  pack4xI8: viaHelper(packFields),
  pack4xU8: viaHelper(packFields),
  pack4xI8Clamp: viaHelper((b, e) => packFields(b, b.builtin('clamp', e, -128, 127))),
  pack4xU8Clamp: viaHelper((b, e) => packFields(b, b.builtin('min', e, 255))),
  unpack4xI8: viaHelper((b, e) => unpackFields(b, e, 4, I32)),
  unpack4xU8: viaHelper((b, e) => unpackFields(b, e, 4, U32)),
  dot4I8Packed: dotOfBytes(I32),
  dot4U8Packed: dotOfBytes(U32),
};

export function unpackNormalized(count: number, scalar: ScalarType): Polyfill {
  const scale = 2 ** (32 / count - (scalar === I32 ? 1 : 0)) - 1;
  return viaHelper((b, e) => {
    const scaled = b.binary(b.convert(unpackFields(b, e, count, scalar), F32), '/', scale);
    return scalar === I32 ? b.builtin('max', scaled, -1) : scaled;
  });
}

function packNormalized(scalar: ScalarType): Polyfill {
  return viaHelper((b, value) => {
    const scale = 2 ** (32 / value.type.width - (scalar === I32 ? 1 : 0)) - 1;
    const scaled = b.binary(b.builtin('clamp', value, scalar === I32 ? -1 : 0, 1), '*', scale);
    return packFields(b, b.convert(b.builtin('floor', b.binary(scaled, '+', 0.5)), scalar));
  });
}

export const NORMALIZED_PACKING: Readonly<Record<string, Polyfill>> = {
  pack4x8snorm: packNormalized(I32),
  pack4x8unorm: packNormalized(U32),
  pack2x16snorm: packNormalized(I32),
  pack2x16unorm: packNormalized(U32),
  unpack4x8snorm: unpackNormalized(4, I32),
  unpack4x8unorm: unpackNormalized(4, U32),
  unpack2x16snorm: unpackNormalized(2, I32),
  unpack2x16unorm: unpackNormalized(2, U32),
};
