import {
  type Binary,
  type BinaryOperator,
  BOOL,
  type Expression,
  type Family,
  type MatrixType,
  type Type,
  type Unary,
} from '@wgslc/wgsl-ir';
import { SelectionControl } from '../binary/enumerants.ts';
import { Op } from '../binary/opcodes.ts';
import { byColumns } from './conversions.ts';
import type { FunctionWriter } from './function-writer.ts';

/** An opcode, or a number in an instruction set, for each kind of operand. 0 where there is none. */
export type ByFamily = Readonly<Record<Family, number>>;

export function byFamily(float: number, sint = float, uint = sint, bool = 0): ByFamily {
  return { float, sint, uint, bool };
}

export function forFamily(choices: ByFamily, { family }: Type): number {
  if (family === 'float') return choices.float;
  if (family === 'uint') return choices.uint;
  return family === 'sint' ? choices.sint : choices.bool;
}

const BINARY_OPCODES = new Map<BinaryOperator, ByFamily>([
  ['+', byFamily(Op.FAdd, Op.IAdd)],
  ['-', byFamily(Op.FSub, Op.ISub)],
  ['*', byFamily(Op.FMul, Op.IMul)],
  ['/', byFamily(Op.FDiv, Op.SDiv, Op.UDiv)],
  ['%', byFamily(Op.FRem, Op.SRem, Op.UMod)],
  ['==', byFamily(Op.FOrdEqual, Op.IEqual, Op.IEqual, Op.LogicalEqual)],
  ['!=', byFamily(Op.FUnordNotEqual, Op.INotEqual, Op.INotEqual, Op.LogicalNotEqual)],
  ['<', byFamily(Op.FOrdLessThan, Op.SLessThan, Op.ULessThan)],
  ['>', byFamily(Op.FOrdGreaterThan, Op.SGreaterThan, Op.UGreaterThan)],
  ['<=', byFamily(Op.FOrdLessThanEqual, Op.SLessThanEqual, Op.ULessThanEqual)],
  ['>=', byFamily(Op.FOrdGreaterThanEqual, Op.SGreaterThanEqual, Op.UGreaterThanEqual)],
  ['&', byFamily(0, Op.BitwiseAnd, Op.BitwiseAnd, Op.LogicalAnd)],
  ['|', byFamily(0, Op.BitwiseOr, Op.BitwiseOr, Op.LogicalOr)],
  ['^', byFamily(0, Op.BitwiseXor)],
  ['<<', byFamily(0, Op.ShiftLeftLogical)],
  ['>>', byFamily(0, Op.ShiftRightArithmetic, Op.ShiftRightLogical)],
  ['&&', byFamily(0, 0, 0, Op.LogicalAnd)],
  ['||', byFamily(0, 0, 0, Op.LogicalOr)],
]);

/** The height of the largest operand that is computed needlessly rather than branched around. */
const MOST_EAGER_DEPTH = 5;

export function writeUnary(w: FunctionWriter, { operator, type, operand }: Unary): number {
  const value = w.value(operand);
  if (operator === '-') return w.unary(type.family === 'float' ? Op.FNegate : Op.SNegate, type, value);
  return w.unary(operator === '!' ? Op.LogicalNot : Op.Not, type, value);
}

/** Writes an operand as wide as a type, repeating it if it is a scalar and the type is a vector. */
export function splat(w: FunctionWriter, operand: Expression, type: Type): number {
  const value = w.value(operand);
  if (operand.type.width === type.width) return value;
  const components = new Array<number>(type.width).fill(value);
  if (operand.kind === 'constant') return w.module.declareOnce(Op.ConstantComposite, w.types.id(type), components);
  return w.instruction(Op.CompositeConstruct, type, components);
}

const CHEAP_BUILTINS: ReadonlySet<string> = new Set(['all', 'any', 'abs', 'min', 'max']);

/** Whether computing an expression that WGSL would skip can do no harm. */
function isHarmless(expression: Expression): boolean {
  switch (expression.kind) {
    case 'variable':
      return expression.variable.space !== 'storage' && expression.variable.space !== 'workgroup';
    case 'binary':
      return expression.operator !== '/' && expression.operator !== '%' && expression.args.every(isHarmless);
    case 'index':
      return expression.index.kind === 'constant' && isHarmless(expression.base);
    case 'builtin':
      return CHEAP_BUILTINS.has(expression.overload.builtin.name) && expression.args.every(isHarmless);
    case 'construct':
    case 'convert':
    case 'constant':
    case 'load':
    case 'member':
    case 'swizzle':
    case 'unary':
      return expression.args.every(isHarmless);
    default:
      return false;
  }
}

function writeShortCircuit(w: FunctionWriter, { operator, left, right }: Binary): number {
  const first = w.value(left);
  const firstBlock = w.block;
  const merge = w.openConstruct();
  const label = w.module.newId();
  w.body.op2(Op.SelectionMerge, merge.label, SelectionControl.None);
  if (operator === '&&') w.body.op3(Op.BranchConditional, first, label, merge.label);
  else w.body.op3(Op.BranchConditional, first, merge.label, label);
  w.startBlock(label);
  const second = w.value(right);
  const secondBlock = w.block;
  w.closeConstruct(merge);
  return w.instruction(Op.Phi, BOOL, [first, firstBlock, second, secondBlock]);
}

/** A product of floats whose operands differ in shape, or are matrices. */
function writeProduct(w: FunctionWriter, { type, left, right }: Binary): number {
  const first = w.value(left);
  const second = w.value(right);
  const scaling = type.kind === 'matrix' ? Op.MatrixTimesScalar : Op.VectorTimesScalar;
  if (left.type.kind === 'scalar') return w.binary(scaling, type, second, first);
  if (right.type.kind === 'scalar') return w.binary(scaling, type, first, second);
  if (left.type.kind === 'vector') return w.binary(Op.VectorTimesMatrix, type, first, second);
  return w.binary(right.type.kind === 'vector' ? Op.MatrixTimesVector : Op.MatrixTimesMatrix, type, first, second);
}

function writeMatrixSum(w: FunctionWriter, opcode: number, type: MatrixType, first: number, second: number): number {
  const columnOf = (matrix: number, column: number): number =>
    w.binary(Op.CompositeExtract, type.element, matrix, column);
  return byColumns(w, type, (column) =>
    w.binary(opcode, type.element, columnOf(first, column), columnOf(second, column)),
  );
}

export function writeBinary(w: FunctionWriter, binary: Binary): number {
  const { operator, type, left, right } = binary;
  if ((operator === '&&' || operator === '||') && (right.depth > MOST_EAGER_DEPTH || !isHarmless(right)))
    return writeShortCircuit(w, binary);
  const opcode = forFamily(BINARY_OPCODES.get(operator) as ByFamily, left.type);
  const { width } = left.type;
  if (width > 0 && width === right.type.width) return w.binary(opcode, type, w.value(left), w.value(right));
  if (opcode === Op.FMul) return writeProduct(w, binary);
  if (type.kind === 'matrix') return writeMatrixSum(w, opcode, type, w.value(left), w.value(right));
  return w.binary(opcode, type, splat(w, left, type), splat(w, right, type));
}
