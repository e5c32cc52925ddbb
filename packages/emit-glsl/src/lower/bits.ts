/**
 * Bit functions and 16-bit floats. GLSL ES gives its own results low precision, which would spread to the expression
 * around them. So each is called in a helper, whose result has full precision.
 */
import {
  BIT_FIELDS_BY_SHIFTS,
  CLAMPED_BIT_FIELDS,
  type Polyfill,
  packFields,
  type Rule,
  type RuleBuilder,
  unpackFields,
  viaHelper,
  ZERO_COUNTS_FROM_FIRST_BITS,
} from '@wgslc/lowering';
import { type Expression, F32, I32, type ScalarType, U32, vectorOf, withScalar } from '@wgslc/wgsl-ir';
import { BEYOND_WEBGL, HALF_PACKING, type Language } from '../versions.ts';

const PAIR = vectorOf(F32, 2);

/** For a function whose result in GLSL is signed. */
function counting(name: string): Polyfill {
  return viaHelper((b, value) => {
    const count = b.let('count', b.intrinsic(withScalar(value.type, I32), name, [value]));
    return b.convert(count, value.type.scalar as ScalarType);
  });
}

function onField(name: string): Polyfill {
  return ({ type, args }, b) =>
    b.intrinsic(type, name, [...args.slice(0, -2), ...args.slice(-2).map((bound) => b.convert(bound, I32))]);
}

const NATIVE_BITS: Readonly<Record<string, Polyfill>> = {
  countOneBits: counting('bitCount'),
  firstLeadingBit: counting('findMSB'),
  firstTrailingBit: counting('findLSB'),
  reverseBits: ({ type, args }, b) => b.intrinsic(type, 'bitfieldReverse', args),
  extractBits: onField('bitfieldExtract'),
  insertBits: onField('bitfieldInsert'),
};

/** For each width of field, the mask of every other field. */
const ALTERNATE_FIELDS = [
  [1, 0x55555555],
  [2, 0x33333333],
  [4, 0x0f0f0f0f],
  [8, 0x00ff00ff],
  [16, 0x0000ffff],
];

/** Joins each two neighbouring fields of a word, for ever wider fields. */
function joiningFields(
  join: (b: RuleBuilder, low: Expression, high: Expression, width: number) => Expression,
): Polyfill {
  return viaHelper((b, value) => {
    const bits = b.var('bits', withScalar(value.type, U32), b.convert(value, U32));
    for (const [width, mask] of ALTERNATE_FIELDS) {
      const high = b.binary(b.binary(b.value(bits), '>>', width), '&', mask);
      b.store(bits, join(b, b.binary(b.value(bits), '&', mask), high, width));
    }
    return b.convert(b.value(bits), value.type.scalar as ScalarType);
  });
}

/** With every bit below the leading one set, their count tells its place. */
const leadingBitByCount = viaHelper((b, value) => {
  const magnitude = value.type.scalar === I32 ? b.binary(value, '^', b.binary(value, '>>', 31)) : value;
  const bits = b.var('bits', value.type, magnitude);
  for (const [width] of ALTERNATE_FIELDS)
    b.store(bits, b.binary(b.value(bits), '|', b.binary(b.value(bits), '>>', width)));
  return b.binary(b.builtin('countOneBits', b.value(bits)), '-', 1);
});

const trailingBitByCount = viaHelper((b, value) => {
  const below = b.binary(b.unary('~', value), '&', b.binary(value, '-', 1));
  const none = b.unary('~', b.constant(value.type, 0));
  return b.builtin('select', b.builtin('countOneBits', below), none, b.binary(value, '==', 0));
});

const BITS_BY_ARITHMETIC: readonly Rule[] = [
  { builtins: { ...BIT_FIELDS_BY_SHIFTS, firstLeadingBit: leadingBitByCount, firstTrailingBit: trailingBitByCount } },
  {
    builtins: {
      countOneBits: joiningFields((b, low, high) => b.binary(low, '+', high)),
      reverseBits: joiningFields((b, low, high, width) => b.binary(b.binary(low, '<<', width), '|', high)),
    },
  },
];

/** Two components at a time go through a packed word. */
const quantizeByPacking = viaHelper((b, value) => {
  const quantize = (pair: Expression): Expression => b.builtin('unpack2x16float', b.builtin('pack2x16float', pair));
  const { type } = value;
  if (type.width === 1) return b.swizzle(quantize(b.splat(value, 2)), 0);
  if (type.width === 2) return quantize(value);
  const rest = quantize(b.swizzle(value, 2, type.width - 1));
  return b.construct(type, quantize(b.swizzle(value, 0, 1)), type.width === 3 ? b.swizzle(rest, 0) : rest);
});

const NATIVE_HALVES: Readonly<Record<string, Polyfill>> = {
  pack2x16float: ({ args }, b) => b.intrinsic(U32, 'packHalf2x16', args),
  unpack2x16float: viaHelper((b, word) => b.intrinsic(PAIR, 'unpackHalf2x16', [word])),
};

/** The fraction bits that an `f32` has more than an `f16`, and the difference of their exponent fields. */
const DROPPED_BITS = 13;
const EXPONENT_GAP = (127 - 15) << 23;
const HALF_SIGN = 0x8000;
const LEAST_NORMAL_HALF = 0x400;
const LEAST_HALF = 2 ** -24;

/** WGSL leaves the result open for what is not finite as an `f16`. */
const HALVES_BY_ARITHMETIC: Readonly<Record<string, Polyfill>> = {
  pack2x16float: viaHelper((b, pair) => {
    const words = vectorOf(U32, 2);
    const size = b.let('size', b.builtin('abs', pair));
    const rounded = b.binary(b.bitcast(size, words), '-', EXPONENT_GAP - (1 << (DROPPED_BITS - 1)));
    const subnormal = b.convert(b.builtin('round', b.binary(size, '/', LEAST_HALF)), U32);
    const isSubnormal = b.binary(size, '<', LEAST_NORMAL_HALF * LEAST_HALF);
    const magnitude = b.builtin('select', b.binary(rounded, '>>', DROPPED_BITS), subnormal, isSubnormal);
    return packFields(
      b,
      b.binary(magnitude, '|', b.binary(b.binary(b.bitcast(pair, words), '>>', 16), '&', HALF_SIGN)),
    );
  }),
  unpack2x16float: viaHelper((b, word) => {
    const halves = b.let('halves', unpackFields(b, word, 2, U32));
    const magnitude = b.let('magnitude', b.binary(halves, '&', HALF_SIGN - 1));
    const normal = b.bitcast(b.binary(b.binary(magnitude, '<<', DROPPED_BITS), '+', EXPONENT_GAP), PAIR);
    const subnormal = b.binary(b.convert(magnitude, F32), '*', LEAST_HALF);
    const size = b.let('size', b.builtin('select', normal, subnormal, b.binary(magnitude, '<', LEAST_NORMAL_HALF)));
    return b.builtin('select', size, b.unary('-', size), b.binary(halves, '>=', HALF_SIGN));
  }),
};

export function bitFunctions(language: Language): Rule[] {
  return [
    { builtins: { ...ZERO_COUNTS_FROM_FIRST_BITS, quantizeToF16: quantizeByPacking } },
    ...(language.has(BEYOND_WEBGL)
      ? [{ builtins: CLAMPED_BIT_FIELDS }, { builtins: NATIVE_BITS }]
      : BITS_BY_ARITHMETIC),
    { builtins: language.has(HALF_PACKING) ? NATIVE_HALVES : HALVES_BY_ARITHMETIC },
  ];
}
