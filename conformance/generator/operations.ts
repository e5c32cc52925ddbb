import type { Random } from '../execution/random.ts';
import { BOOL, I32, type ScalarType, scalarOf, shaped, type Type, U32, widthOf } from './types.ts';
import { partsOf, type Value, wrap } from './values.ts';

export interface Operand {
  readonly type: Type;
  /** The range of a literal here, where another constant would be a shader-creation error. */
  readonly literals?: readonly [number, number];
}

/** An operator or a built-in function that evaluates all its operands. */
export interface Operation {
  readonly operands: readonly Operand[];
  spell(operands: readonly string[]): string;
  apply(operands: readonly Value[]): Value;
}

type ScalarFunction = (...operands: number[]) => number | boolean;

const LOWEST_I32 = -0x80000000;

const ARITHMETIC: Readonly<Record<string, ScalarFunction>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '/': (a, b) => (b === 0 || (a === LOWEST_I32 && b === -1) ? a : Math.trunc(a / b)),
  '%': (a, b) => (b === 0 ? 0 : a % b),
};

const BITWISE: Readonly<Record<string, ScalarFunction>> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

/** JavaScript takes a count modulo 32 as well. Only an i32 is ever negative. */
const SHIFTS: Readonly<Record<string, ScalarFunction>> = {
  '<<': (a, b) => a << b,
  '>>': (a, b) => (a < 0 ? a >> b : a >>> b),
};

export const COMPARISONS: Readonly<Record<string, (a: number | bigint, b: number | bigint) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const bitsOf = (a: number): string[] => [...(a >>> 0).toString(2).padStart(32, '0')];
const lowestBit = (a: number): number => 31 - Math.clz32(a & -a);

const UNARY_BUILT_INS: Readonly<Record<string, ScalarFunction>> = {
  abs: Math.abs,
  countLeadingZeros: Math.clz32,
  countOneBits: (a) => bitsOf(a).filter((bit) => bit === '1').length,
  countTrailingZeros: (a) => (a === 0 ? 32 : lowestBit(a)),
  firstLeadingBit: (a) => 31 - Math.clz32(a < 0 ? ~a : a),
  firstTrailingBit: lowestBit,
  reverseBits: (a) => Number.parseInt(bitsOf(a).reverse().join(''), 2),
};

function fieldOf(offset: number, count: number): { start: number; length: number; mask: number } {
  const start = Math.min(offset, 32);
  const length = Math.min(count, 32 - start);
  return { start, length, mask: (2 ** length - 1) * 2 ** start };
}

function extractBits(scalar: ScalarType): ScalarFunction {
  return (a, offset, count) => {
    const { start, length, mask } = fieldOf(offset, count);
    const field = (a & mask) >>> start;
    return scalar === I32 && length > 0 && field >= 2 ** (length - 1) ? field - 2 ** length : field;
  };
}

function insertBits(a: number, bits: number, offset: number, count: number): number {
  const { start, mask } = fieldOf(offset, count);
  return (a & ~mask) | ((bits << start) & mask);
}

/** Applies a function to each component, and repeats a scalar operand for all of them. */
function componentWise(type: Type, compute: ScalarFunction): Operation['apply'] {
  return (operands) => {
    const components = Array.from({ length: widthOf(type) }, (_, index) => {
      const scalars = operands.map((operand) => Number(typeof operand === 'number' ? operand : operand[index]));
      return wrap(scalarOf(type), compute(...scalars));
    });
    return type.kind === 'scalar' ? components[0] : components;
  };
}

function builtIn(name: string, result: Type, operands: readonly Operand[], compute: ScalarFunction): Operation {
  return { operands, spell: (texts) => `${name}(${texts.join(', ')})`, apply: componentWise(result, compute) };
}

function prefix(operator: string, type: Type, compute: ScalarFunction): Operation {
  return { operands: [{ type }], spell: ([text]) => `(${operator}${text})`, apply: componentWise(type, compute) };
}

function infix(operator: string, result: Type, operands: readonly Operand[], compute: ScalarFunction): Operation {
  return {
    operands,
    spell: ([left, right]) => `(${left} ${operator} ${right})`,
    apply: componentWise(result, compute),
  };
}

function reduction(name: string, operands: readonly Operand[], reduce: (...vectors: number[][]) => number): Operation {
  return {
    operands,
    spell: (texts) => `${name}(${texts.join(', ')})`,
    apply: (values) => reduce(...values.map((value) => partsOf(value).map(Number))),
  };
}

/** A binary operator whose left operand has the type of its result, as a compound assignment needs. */
export function assignableOperation(type: Type, random: Random): Operation & { readonly operator: string } {
  const scalar = scalarOf(type);
  const functions = { ...ARITHMETIC, ...BITWISE, ...SHIFTS };
  const operator = random.pick(scalar === BOOL ? ['&', '|'] : ['+', '-', '^', ...Object.keys(functions)]);
  const right: Operand =
    operator in SHIFTS
      ? { type: shaped(U32, widthOf(type)), literals: [0, 31] }
      : {
          type: operator in ARITHMETIC && random.chance(0.25) ? scalar : type,
          literals: operator === '/' || operator === '%' ? [1, 17] : undefined,
        };
  return { operator, ...infix(operator, type, [{ type }, right], functions[operator]) };
}

/** An operation that gives a scalar or a vector of this type. */
export function randomOperation(type: Type, random: Random): Operation {
  const width = widthOf(type);
  const condition = { type: shaped(BOOL, random.pick([1, width])) };
  const source = { type: shaped(random.pick([I32, U32, BOOL]), width) };
  return random.weighted<() => Operation>([
    [1, () => builtIn('select', type, [{ type }, { type }, condition], (no, yes, chosen) => (chosen ? yes : no))],
    [1, () => builtIn(type.name, type, [source], (a) => a)],
    [12, () => (scalarOf(type) === BOOL ? booleanOperation(type, random) : integerOperation(type, random))],
  ])();
}

function booleanOperation(type: Type, random: Random): Operation {
  const compared = { type: shaped(random.pick([I32, U32]), widthOf(type)) };
  const [operator, compare] = random.pick(Object.entries(COMPARISONS));
  const flags = [{ type: shaped(BOOL, random.between(1, 4)) }];
  const ifScalar = type.kind === 'scalar' ? 1 : 0;
  return random.weighted([
    [8, infix(operator, type, [compared, compared], compare)],
    [1, prefix('!', type, (a) => !a)],
    [1, assignableOperation(type, random)],
    [ifScalar, reduction('any', flags, (vector) => Math.max(...vector))],
    [ifScalar, reduction('all', flags, (vector) => Math.min(...vector))],
  ]);
}

function integerOperation(type: Type, random: Random): Operation {
  const scalar = scalarOf(type);
  const same = { type };
  const other = { type: shaped(scalar === I32 ? U32 : I32, widthOf(type)) };
  const vector = { type: shaped(scalar, random.between(2, 4)) };
  const bitCount: Operand = { type: U32, literals: [0, 16] };
  const [name, compute] = random.pick(Object.entries(UNARY_BUILT_INS));
  const ifSigned = scalar === I32 ? 1 : 0;
  const dot = (a: number[], b: number[]): number =>
    a.reduce((sum, component, index) => wrap(scalar, sum + Math.imul(component, b[index])), 0);
  const clamp: ScalarFunction = (a, low, high) => Math.min(Math.max(a, low), high);
  return random.weighted([
    [18, assignableOperation(type, random)],
    [4, builtIn(name, type, [same], compute)],
    [1, prefix('~', type, (a) => ~a)],
    [ifSigned, prefix('-', type, (a) => -a)],
    [ifSigned, builtIn('sign', type, [same], Math.sign)],
    [1, builtIn('min', type, [same, same], Math.min)],
    [1, builtIn('max', type, [same, same], Math.max)],
    [1, builtIn('clamp', type, [same, { type, literals: [0, 5] }, { type, literals: [5, 99] }], clamp)],
    [1, builtIn(`bitcast<${type.name}>`, type, [other], (a) => a)],
    [1, builtIn('extractBits', type, [same, bitCount, bitCount], extractBits(scalar))],
    [1, builtIn('insertBits', type, [same, same, bitCount, bitCount], insertBits)],
    [type.kind === 'scalar' ? 1 : 0, reduction('dot', [vector, vector], dot)],
  ]);
}
