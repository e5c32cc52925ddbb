/** Bit fields and packing. Shader model 6.0 has none of these, and only its unsigned bit functions are dependable. */

import {
  clampField,
  type ExpressionRewrite,
  onUnsigned,
  PACKED_BYTES,
  packFields,
  type Rule,
  type RuleBuilder,
  unpackFields,
  unpackNormalized,
  viaHelper,
  ZERO_COUNTS_FROM_FIRST_BITS,
} from '@wgslc/lowering';
import { type BuiltinCall, type Expression, F32, I32, type ScalarType, U32, withScalar } from '@wgslc/wgsl-ir';

/** Neither this nor `insertBits` shifts by 32, since each leaves early for an empty field. */
function extractBits(b: RuleBuilder, value: Expression, offset: Expression, count: Expression): Expression {
  const { type } = value;
  const [start, clampedCount] = clampField(b, offset, count);
  const width = b.let('width', clampedCount);
  b.if(b.binary(width, '==', 0), () => b.return(b.constant(type, 0)));
  const unused = b.let('unused', b.binary(32, '-', width));
  const atTop = b.binary(value, '<<', b.splat(b.binary(unused, '-', start), type.width));
  return b.binary(atTop, '>>', b.splat(unused, type.width));
}

function insertBits(b: RuleBuilder, ...[value, bits, offset, count]: Expression[]): Expression {
  const { type } = value;
  const [start, clampedCount] = clampField(b, offset, count);
  const width = b.let('width', clampedCount);
  b.if(b.binary(width, '==', 0), () => b.return(value));
  const ones = b.binary(b.binary(b.u32(0xffffffff), '>>', b.binary(32, '-', width)), '<<', start);
  const mask = b.let('mask', b.splat(b.convert(ones, type.scalar as ScalarType), type.width));
  const placed = b.binary(bits, '<<', b.splat(start, type.width));
  return b.binary(b.binary(value, '&', b.unary('~', mask)), '|', b.binary(placed, '&', mask));
}

/** The leading bit of a negative number is its highest zero. */
const firstLeadingBit: ExpressionRewrite<BuiltinCall> = (call, b) => {
  if (call.type.scalar === U32) return null;
  return b.helper('firstLeadingBit', { value: call.args[0] }, (value) => {
    const magnitude = b.convert(b.binary(value, '^', b.binary(value, '>>', 31)), U32);
    return b.convert(b.builtin('firstLeadingBit', magnitude), I32);
  });
};

function packNormalized(scalar: ScalarType): ExpressionRewrite<BuiltinCall> {
  return viaHelper((b, value) => {
    const scale = 2 ** (32 / value.type.width - (scalar === I32 ? 1 : 0)) - 1;
    const scaled = b.binary(b.builtin('clamp', value, scalar === I32 ? -1 : 0, 1), '*', scale);
    return packFields(b, b.convert(b.builtin('floor', b.binary(scaled, '+', 0.5)), scalar));
  });
}

function toHalfBits(b: RuleBuilder, value: Expression): Expression {
  return b.intrinsic(withScalar(value.type, U32), 'f32tof16', [value]);
}

function fromHalfBits(b: RuleBuilder, bits: Expression): Expression {
  return b.intrinsic(withScalar(bits.type, F32), 'f16tof32', [bits]);
}

export const BIT_FUNCTIONS: Rule = {
  builtins: {
    ...PACKED_BYTES,
    ...ZERO_COUNTS_FROM_FIRST_BITS,
    countOneBits: onUnsigned,
    reverseBits: onUnsigned,
    firstTrailingBit: onUnsigned,
    firstLeadingBit,
    extractBits: viaHelper(extractBits),
    insertBits: viaHelper(insertBits),
    pack4x8snorm: packNormalized(I32),
    pack4x8unorm: packNormalized(U32),
    pack2x16snorm: packNormalized(I32),
    pack2x16unorm: packNormalized(U32),
    unpack4x8snorm: unpackNormalized(4, I32),
    unpack4x8unorm: unpackNormalized(4, U32),
    unpack2x16snorm: unpackNormalized(2, I32),
    unpack2x16unorm: unpackNormalized(2, U32),
    pack2x16float: viaHelper((b, value) => packFields(b, toHalfBits(b, value))),
    unpack2x16float: viaHelper((b, word) => fromHalfBits(b, unpackFields(b, word, 2, U32))),
    quantizeToF16: ({ args: [value] }, b) => fromHalfBits(b, toHalfBits(b, value)),
  },
};
