import {
  type Expression,
  I64,
  isWide,
  type MatrixType,
  type ScalarType,
  type Type,
  U64,
  withScalar,
} from '@wgslc/wgsl-ir';
import { Op } from '../binary/opcodes.ts';
import type { FunctionWriter } from './function-writer.ts';

/** Builds a matrix column by column, as no instruction adds or converts a whole one. */
export function byColumns(w: FunctionWriter, type: MatrixType, writeColumn: (column: number) => number): number {
  const columns = Array.from({ length: type.count }, (_, column) => writeColumn(column));
  return w.instruction(Op.CompositeConstruct, type, columns);
}

function conversionOpcode(from: Type, to: Type): number {
  if (to.family === 'float') {
    if (from.family === 'float') return Op.FConvert;
    return from.family === 'sint' ? Op.ConvertSToF : Op.ConvertUToF;
  }
  if (from.family !== 'float') {
    if (from.size === to.size) return Op.Bitcast;
    return from.family === 'uint' && to.family === 'uint' ? Op.UConvert : Op.SConvert;
  }
  return to.family === 'sint' ? Op.ConvertFToS : Op.ConvertFToU;
}

export function writeConversion(w: FunctionWriter, value: number, from: Type, to: Type): number {
  if (from === to) return value;
  if (from.kind === 'matrix' && to.kind === 'matrix') {
    return byColumns(w, to, (column) =>
      w.unary(Op.FConvert, to.element, w.binary(Op.CompositeExtract, from.element, value, column)),
    );
  }
  const { constants } = w;
  if (from.family === 'bool')
    return w.instruction(Op.Select, to, [value, constants.splat(to, 1), constants.splat(to, 0)]);
  if (to.family === 'bool')
    return w.binary(from.family === 'float' ? Op.FUnordNotEqual : Op.INotEqual, to, value, constants.splat(from, 0));
  // An unsigned number widens with zeros, and the instruction for that gives an unsigned result.
  if (from.family === 'uint' && to.scalar === I64 && !isWide(from))
    return w.unary(Op.Bitcast, to, w.unary(Op.UConvert, withScalar(to, U64), value));
  return w.unary(conversionOpcode(from, to), to, value);
}

/** Writes a number with another scalar type. A scalar constant stays a constant, which some operands must be. */
export function writeAs(w: FunctionWriter, number: Expression, scalar: ScalarType): number {
  if (number.kind === 'constant' && number.type.kind === 'scalar') return w.constants.id(scalar, number.value);
  return writeConversion(w, w.value(number), number.type, withScalar(number.type, scalar));
}
