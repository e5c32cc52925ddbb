/** The bit functions of 64-bit integers, from those of their halves. Vulkan has them only for 32 bits. */
import { type Builder, type Expression, I32, isWide, type ScalarType, U32, U64 } from '@wgslc/wgsl-ir';
import { BIT_FIELDS_BY_SHIFTS } from '../rules/polyfills/bits.ts';
import { type Polyfill, viaHelper, when } from '../rules/polyfills/polyfill.ts';

interface Halves {
  readonly low: Expression;
  readonly high: Expression;
}

function halvesOf(b: Builder, value: Expression): Halves {
  const bits = b.convert(value, U64);
  return { low: b.let('low', b.convert(bits, U32)), high: b.let('high', b.convert(b.binary(bits, '>>', 32), U32)) };
}

/** The zeros in one half, and those in the other too if the first has nothing else. */
function zerosIn(b: Builder, count: string, first: Expression, second: Expression): Expression {
  return b.builtin(
    'select',
    b.builtin(count, first),
    b.binary(32, '+', b.builtin(count, second)),
    b.binary(first, '==', 0),
  );
}

function leadingZeros(b: Builder, { low, high }: Halves): Expression {
  return zerosIn(b, 'countLeadingZeros', high, low);
}

function trailingZeros(b: Builder, { low, high }: Halves): Expression {
  return zerosIn(b, 'countTrailingZeros', low, high);
}

/** `compute` gives an integer of any type. A negative one stays negative, or becomes all ones for -1. */
function onWide(compute: (b: Builder, value: Expression) => Expression): Polyfill {
  return when(
    ({ type }) => isWide(type),
    viaHelper((b, value) => b.convert(compute(b, value), value.type.scalar as ScalarType)),
  );
}

export function wideBitFunctions(): Record<string, Polyfill> {
  return {
    countLeadingZeros: onWide((b, value) => leadingZeros(b, halvesOf(b, value))),
    countTrailingZeros: onWide((b, value) => trailingZeros(b, halvesOf(b, value))),
    countOneBits: onWide((b, value) => {
      const { low, high } = halvesOf(b, value);
      return b.binary(b.builtin('countOneBits', low), '+', b.builtin('countOneBits', high));
    }),
    firstLeadingBit: onWide((b, value) => {
      const magnitude = value.type.family === 'sint' ? b.binary(value, '^', b.binary(value, '>>', 63)) : value;
      return b.convert(b.binary(63, '-', leadingZeros(b, halvesOf(b, magnitude))), I32);
    }),
    firstTrailingBit: onWide((b, value) =>
      b.builtin('select', b.convert(trailingZeros(b, halvesOf(b, value)), I32), -1, b.binary(value, '==', 0)),
    ),
    reverseBits: onWide((b, value) => {
      const { low, high } = halvesOf(b, value);
      const reversed = (half: Expression): Expression => b.convert(b.builtin('reverseBits', half), U64);
      return b.binary(b.binary(reversed(low), '<<', 32), '|', reversed(high));
    }),
    extractBits: when(({ type }) => isWide(type), BIT_FIELDS_BY_SHIFTS.extractBits),
    insertBits: when(({ type }) => isWide(type), BIT_FIELDS_BY_SHIFTS.insertBits),
  };
}
