import type { Atoms } from '../operand.ts';
import type { Formula, Formulas } from './define.ts';

function eachInteger(formula: (isSigned: boolean, ...atoms: string[]) => string): Formula {
  return (math, args) => math.map(args, (...atoms) => formula(math.type.family === 'sint', ...atoms));
}

/** The equal parts of a word, lowest first. */
function fieldsOf(word: string, count: number, isSigned: boolean): Atoms {
  const width = 32 / count;
  const shift = isSigned ? '>>' : '>>>';
  return Array.from({ length: count }, (_, index) => `(${word} << ${32 - width * (index + 1)} ${shift} ${32 - width})`);
}

function pack(field: (atom: string, count: number) => string): Formula {
  return ({ code }, [e]) => {
    const width = 32 / e.length;
    const placed = e.map((atom, index) => `(${field(atom, e.length)} & ${2 ** width - 1}) << ${index * width}`);
    return [code.define('i', placed.join(' | '))];
  };
}

function clamped(value: string, low: number, high: number): string {
  return `Math.min(Math.max(${value}, ${low}), ${high})`;
}

function normScale(count: number, isSigned: boolean): number {
  return 2 ** (32 / count - (isSigned ? 1 : 0)) - 1;
}

function packNorm(isSigned: boolean): Formula {
  return pack((e, count) => `Math.floor(0.5 + ${normScale(count, isSigned)} * ${clamped(e, isSigned ? -1 : 0, 1)})`);
}

function unpackNorm(count: number, isSigned: boolean): Formula {
  return ({ code }, [[e]]) =>
    fieldsOf(e, count, isSigned).map((field) =>
      code.define('f', `fround(Math.max(${field} / ${normScale(count, isSigned)}, -1))`),
    );
}

function unpackBytes(isSigned: boolean): Formula {
  return ({ code }, [[e]]) => fieldsOf(e, 4, isSigned).map((field) => code.define('i', field));
}

function dotBytes(isSigned: boolean): Formula {
  return (math, args) => {
    const [left, right] = args.map(([word]) => fieldsOf(word, 4, isSigned));
    return math.dot(left, right);
  };
}

export const BIT_FORMULAS: Formulas = {
  countLeadingZeros: eachInteger((_, e) => `Math.clz32(${e})`),
  countTrailingZeros: eachInteger((_, e) => `32 - Math.clz32(~${e} & ${e} - 1)`),
  countOneBits: eachInteger((_, e) => `countOneBits(${e})`),
  firstLeadingBit: eachInteger((isSigned, e) => `31 - Math.clz32(${isSigned ? `${e} ^ ${e} >> 31` : e})`),
  firstTrailingBit: eachInteger((_, e) => `31 - Math.clz32(${e} & 0 - ${e})`),
  reverseBits: eachInteger((_, e) => `reverseBits(${e})`),
  extractBits: eachInteger((isSigned, ...atoms) => `extractBits(${atoms.join(', ')}, ${isSigned})`),
  insertBits: eachInteger((_, ...atoms) => `insertBits(${atoms.join(', ')})`),

  pack4x8snorm: packNorm(true),
  pack4x8unorm: packNorm(false),
  pack2x16snorm: packNorm(true),
  pack2x16unorm: packNorm(false),
  pack2x16float: pack((e) => `halfToBits(roundToHalf(${e}))`),
  unpack4x8snorm: unpackNorm(4, true),
  unpack4x8unorm: unpackNorm(4, false),
  unpack2x16snorm: unpackNorm(2, true),
  unpack2x16unorm: unpackNorm(2, false),
  unpack2x16float: ({ code }, [[e]]) => fieldsOf(e, 2, false).map((bits) => code.define('f', `halfFromBits${bits}`)),

  pack4xI8: pack((e) => e),
  pack4xU8: pack((e) => e),
  pack4xI8Clamp: pack((e) => clamped(e, -128, 127)),
  pack4xU8Clamp: pack((e) => clamped(`${e} >>> 0`, 0, 255)),
  unpack4xI8: unpackBytes(true),
  unpack4xU8: unpackBytes(false),
  dot4I8Packed: dotBytes(true),
  dot4U8Packed: dotBytes(false),
};
