/** Value constructors and conversions. */

import type { Note, Span } from '@wgslc/source';
import {
  ABSTRACT_FLOAT,
  ABSTRACT_INT,
  type ArrayType,
  commonScalar,
  type Expression,
  INVALID,
  type MatrixType,
  makeConstant,
  makeConstruct,
  makeConvert,
  mapList,
  matrixOf,
  partCount,
  partType,
  RUNTIME,
  type ScalarType,
  type StructType,
  scalarConvertsTo,
  type Type,
  type VectorType,
  vectorOf,
  withScalar,
  withSpan,
  zeroValue,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, countOf, isInvalid } from '../context.ts';
import type { Generator } from '../names/predeclared.ts';
import { checkTypeLimits } from '../types/resolve-type.ts';
import { listTypes } from './builtin-call.ts';
import { coerce, convertTo, fold, isWithinConstantLimit, suggestConversion } from './values.ts';

type Arguments = readonly Expression[];

const MOST_TYPES_SHOWN = 16;

function reportNoConstructor(
  context: Context,
  name: string,
  args: Arguments,
  at: Span,
  notes: readonly Note[],
): Expression {
  const given = args.length > MOST_TYPES_SHOWN ? `${listTypes(args.slice(0, MOST_TYPES_SHOWN))}, …` : listTypes(args);
  return context.fail('no-matching-overload', at, `no constructor fits \`${name}(${given})\``, notes);
}

function assemble(context: Context, type: Type, parts: Arguments, at: Span): Expression {
  return parts.some(isInvalid) ? context.invalid(at) : fold(context, makeConstruct(type, parts, at));
}

function convertExplicitly(context: Context, type: Type, operand: Expression, at: Span): Expression {
  return operand.type === type ? withSpan(operand, at) : fold(context, makeConvert(type, operand, at));
}

/** Gives every argument the scalar type of the result, or reports the first that cannot have it. */
function convertParts(context: Context, type: VectorType | MatrixType, args: Arguments, at: Span): Arguments {
  const stray = args.find((argument) => !scalarConvertsTo(argument.type.scalar as ScalarType, type.scalar));
  if (stray === undefined)
    return mapList(args, (argument) => convertTo(context, argument, withScalar(argument.type, type.scalar)));
  const notes = suggestConversion(context, stray, withScalar(stray.type, type.scalar)).map((note) => ({
    ...note,
    at: stray,
  }));
  return [reportNoConstructor(context, type.name, args, at, notes)];
}

function constructVector(context: Context, type: VectorType, args: Arguments, at: Span): Expression {
  if (args.length === 1 && args[0].type.width === type.count) return convertExplicitly(context, type, args[0], at);
  let total = 0;
  for (const argument of args) total += argument.type.width || Number.NaN;
  if (total === 1 || total === type.count) return assemble(context, type, convertParts(context, type, args, at), at);
  const fault = Number.isNaN(total)
    ? 'it is made from scalars and vectors'
    : `it has ${type.count} components, but ${total} are given`;
  return reportNoConstructor(context, type.name, args, at, [{ message: fault }]);
}

function constructMatrix(context: Context, type: MatrixType, args: Arguments, at: Span): Expression {
  const rows = type.element.count;
  const [first] = args;
  if (args.length === 1 && first.type.kind === 'matrix' && withScalar(first.type, type.scalar) === type) {
    return convertExplicitly(context, type, first, at);
  }
  const width = args.length === type.count ? rows : 1;
  if (args.length * width !== type.scalarCount || args.some((argument) => argument.type.width !== width)) {
    const forms = `${type.count} columns of ${rows} components, from ${type.scalarCount} scalars, or from a matrix of its shape`;
    return reportNoConstructor(context, type.name, args, at, [{ message: `it is made from ${forms}` }]);
  }
  const parts = convertParts(context, type, args, at);
  if (width === rows || parts.some(isInvalid)) return assemble(context, type, parts, at);
  const columns: Expression[] = [];
  for (let start = 0; start < parts.length; start += rows) {
    columns.push(assemble(context, type.element, parts.slice(start, start + rows), at));
  }
  return assemble(context, type, columns, at);
}

function constructAggregate(context: Context, type: ArrayType | StructType, args: Arguments, at: Span): Expression {
  const count = partCount(type);
  if (args.length !== count) {
    const message = `\`${type.name}\` has ${countOf(count, type.kind === 'array' ? 'element' : 'member')}, but is given ${args.length}`;
    return context.fail('no-matching-overload', at, message);
  }
  const parts = mapList(args, (argument, index) => {
    const what = type.kind === 'array' ? 'this element' : `the member \`${type.members[index].name}\``;
    return coerce(context, argument, partType(type, index), what);
  });
  const isTooLarge = parts.every((part) => (part.traits & RUNTIME) === 0) && !isWithinConstantLimit(context, type, at);
  return isTooLarge ? context.invalid(at) : assemble(context, type, parts, at);
}

export function construct(context: Context, type: Type, args: Arguments, at: Span): Expression {
  if (type === INVALID || args.some(isInvalid) || context.faultyStructs.has(type)) return context.invalid(at);
  if (!type.isConstructible)
    return context.fail('invalid-type', at, `a value of \`${type.name}\` cannot be constructed`);
  if (args.length === 0) {
    return isWithinConstantLimit(context, type, at) ? makeConstant(type, zeroValue(type), at) : context.invalid(at);
  }
  if (type.kind === 'vector') return constructVector(context, type, args, at);
  if (type.kind === 'matrix') return constructMatrix(context, type, args, at);
  if (type.kind === 'array' || type.kind === 'struct') return constructAggregate(context, type, args, at);
  if (args.length === 1 && args[0].type.kind === 'scalar') return convertExplicitly(context, type, args[0], at);
  return reportNoConstructor(context, type.name, args, at, [{ message: 'it converts one scalar' }]);
}

function inferArray(context: Context, args: Arguments, at: Span): Expression {
  if (args.length === 0)
    return context.fail('no-matching-overload', at, '`array()` needs elements, or a type such as `array<f32, 4>()`');
  let element = args[0].type;
  for (const { type } of args) if (context.types.convertsTo(element, type)) element = type;
  if (!element.isConstructible)
    return context.fail('invalid-type', at, `\`${element.name}\` cannot be the element of an array value`);
  return construct(context, checkTypeLimits(context, context.types.array(element, args.length), at), args, at);
}

/** `vec3(…)`, `mat2x2(…)` or `array(…)`, whose element type follows from the arguments. */
export function constructInferred(context: Context, generator: Generator, args: Arguments, call: ast.Call): Expression {
  if (args.some(isInvalid)) return context.invalid(call);
  if (generator.kind !== 'vector' && generator.kind !== 'matrix') return inferArray(context, args, call);
  let scalar: ScalarType | null = generator.kind === 'vector' ? ABSTRACT_INT : ABSTRACT_FLOAT;
  for (const [position, { type }] of args.entries()) {
    if (type.family === null || scalar === null) scalar = null;
    else
      scalar =
        position === 0 && generator.kind === 'vector' ? type.scalar : commonScalar(scalar, type.scalar as ScalarType);
  }
  if (scalar === null || (generator.kind === 'matrix' && args.length === 0)) {
    const kinds = generator.kind === 'matrix' ? 'floats' : 'scalars and vectors';
    return reportNoConstructor(context, call.callee.name, args, call, [
      { message: `it is made from ${kinds} of one type` },
    ]);
  }
  const type =
    generator.kind === 'vector' ? vectorOf(scalar, generator.count) : matrixOf(scalar, generator.count, generator.rows);
  return construct(context, type, args, call);
}
