/** Bit fields and packing. Shader model 6.0 has none of these, and only its unsigned bit functions are dependable. */

import {
  BIT_FIELDS_BY_SHIFTS,
  type ExpressionRewrite,
  NORMALIZED_PACKING,
  onUnsigned,
  PACKED_BYTES,
  packFields,
  type Rule,
  type RuleBuilder,
  unpackFields,
  viaHelper,
  ZERO_COUNTS_FROM_FIRST_BITS,
} from '@wgslc/lowering';
import { type BuiltinCall, type Expression, F32, I32, U32, withScalar } from '@wgslc/wgsl-ir';

/** The leading bit of a negative number is its highest zero. */
const firstLeadingBit: ExpressionRewrite<BuiltinCall> = (call, b) => {
  if (call.type.scalar === U32) return null;
  return b.helper('firstLeadingBit', { value: call.args[0] }, (value) => {
    const magnitude = b.convert(b.binary(value, '^', b.binary(value, '>>', 31)), U32);
    return b.convert(b.builtin('firstLeadingBit', magnitude), I32);
  });
};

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
    ...BIT_FIELDS_BY_SHIFTS,
    ...NORMALIZED_PACKING,
    pack2x16float: viaHelper((b, value) => packFields(b, toHalfBits(b, value))),
    unpack2x16float: viaHelper((b, word) => fromHalfBits(b, unpackFields(b, word, 2, U32))),
    quantizeToF16: ({ args: [value] }, b) => fromHalfBits(b, toHalfBits(b, value)),
  },
};
