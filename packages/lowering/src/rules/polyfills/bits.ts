import { type Builder, bitsOf, type Expression, I32, type ScalarType, U32, unsignedOf } from '@wgslc/wgsl-ir';
import { namedArguments } from '../bounds.ts';
import { type Polyfill, viaHelper } from './polyfill.ts';

/** `firstLeadingBit` and `firstTrailingBit` for targets that count zeros. */
export const FIRST_BITS_FROM_COUNTS: Readonly<Record<string, Polyfill>> = {
  firstLeadingBit: viaHelper((b, e) => {
    const magnitude = e.type.scalar === I32 ? b.binary(e, '^', b.binary(e, '>>', 31)) : e;
    return b.binary(31, '-', b.builtin('countLeadingZeros', magnitude));
  }),
  firstTrailingBit: viaHelper((b, e) =>
    b.builtin('select', b.builtin('countTrailingZeros', e), b.unary('~', b.constant(e.type, 0)), b.binary(e, '==', 0)),
  ),
};

/** The reverse, for targets that find the first bit. */
export const ZERO_COUNTS_FROM_FIRST_BITS: Readonly<Record<string, Polyfill>> = {
  // Finding no bit gives all ones, which both formulas turn into 32.
  countLeadingZeros: ({ type, args: [value] }, b) =>
    b.convert(b.binary(31, '-', b.builtin('firstLeadingBit', b.convert(value, U32))), type.scalar as ScalarType),
  countTrailingZeros: ({ type, args: [value] }, b) =>
    b.convert(b.builtin('min', b.builtin('firstTrailingBit', b.convert(value, U32)), 32), type.scalar as ScalarType),
};

/** Does a function of one signed argument on the same bits as an unsigned one. */
export const onUnsigned: Polyfill = ({ type, overload, args: [value] }, b) =>
  type.family === 'sint'
    ? b.convert(b.builtin(overload.builtin.name, b.convert(value, unsignedOf(type))), type.scalar as ScalarType)
    : null;

/** The start and width of the part of a bit field that lies inside the word. It adds a statement. */
export function clampField(b: Builder, offset: Expression, count: Expression, wordBits = 32): [Expression, Expression] {
  const start = b.let('start', b.builtin('min', offset, wordBits));
  return [start, b.builtin('min', count, b.binary(wordBits, '-', start))];
}

const onClampedField: Polyfill = (call, b) => {
  const [offset, count] = call.args.slice(-2);
  if (b.ranges.of(offset).high + b.ranges.of(count).high <= 32) return null;
  return b.helper(call.overload.builtin.name, namedArguments(call), (...args) => {
    const [wantedOffset, wantedCount] = args.slice(-2);
    return b.builtin(call.overload.builtin.name, ...args.slice(0, -2), ...clampField(b, wantedOffset, wantedCount));
  });
};

/** For targets on which a field that leaves the word is undefined. */
export const CLAMPED_BIT_FIELDS: Readonly<Record<string, Polyfill>> = {
  extractBits: onClampedField,
  insertBits: onClampedField,
};

/** Neither this nor `insertBits` shifts by the whole width, since each leaves early for an empty field. */
function extractBits(b: Builder, value: Expression, offset: Expression, count: Expression): Expression {
  const { type } = value;
  const [start, clampedCount] = clampField(b, offset, count, bitsOf(type));
  const width = b.let('width', clampedCount);
  b.if(b.binary(width, '==', 0), () => b.return(b.constant(type, 0)));
  const unused = b.let('unused', b.binary(bitsOf(type), '-', width));
  const atTop = b.binary(value, '<<', b.splat(b.binary(unused, '-', start), type.width));
  return b.binary(atTop, '>>', b.splat(unused, type.width));
}

function insertBits(b: Builder, ...[value, bits, offset, count]: Expression[]): Expression {
  const { type } = value;
  const [start, clampedCount] = clampField(b, offset, count, bitsOf(type));
  const width = b.let('width', clampedCount);
  b.if(b.binary(width, '==', 0), () => b.return(value));
  const allOnes = b.unary('~', b.constant(unsignedOf(type), 0));
  const ones = b.binary(b.binary(allOnes, '>>', b.binary(bitsOf(type), '-', width)), '<<', start);
  const mask = b.let('mask', b.splat(b.convert(ones, type.scalar as ScalarType), type.width));
  const placed = b.binary(bits, '<<', b.splat(start, type.width));
  return b.binary(b.binary(value, '&', b.unary('~', mask)), '|', b.binary(placed, '&', mask));
}

/** For targets that have no instructions for bit fields. */
export const BIT_FIELDS_BY_SHIFTS: Readonly<Record<string, Polyfill>> = {
  extractBits: viaHelper(extractBits),
  insertBits: viaHelper(insertBits),
};
