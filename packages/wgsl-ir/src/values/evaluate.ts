/** The one evaluator: it serves const-expressions in the checker and override-expressions in specialization. */

import type { Binary, Constant, Expression, Unary, View } from '../ir/expression.ts';
import { RUNTIME } from '../ir/expression.ts';
import { flatMapList, mapList } from '../lists.ts';
import { type IndexableType, isInteger, minimumSize, type ScalarType, trailingArray } from '../types/type.ts';
import {
  bitwise,
  checkDivisor,
  checkShiftCount,
  negate,
  shift,
  U32_MAX,
  wrapInteger,
  wrapWideInteger,
} from './arithmetic.ts';
import { bitcastValue, convertValue } from './conversion.ts';
import { componentWise, matrixTimesMatrix, matrixTimesVector, vectorTimesMatrix } from './linear-algebra.ts';
import { componentsOf, EvaluationError, isComposite, mapScalars, type Scalar, type Value } from './value.ts';

function operandValue(expression: Expression, position: number): Value {
  return (expression.args[position] as Constant).value;
}

/** Whether `evaluate` can give the value: the operation is a constant one, and so are all its operands. */
export function isEvaluable(expression: Expression): boolean {
  const { args } = expression;
  if (args.length === 0 || expression.traits & RUNTIME) return false;
  for (const operand of args) if (operand.kind !== 'constant') return false;
  if (expression.kind === 'builtin') return expression.overload.builtin.evaluate !== undefined;
  return expression.kind !== 'call' && expression.kind !== 'intrinsic';
}

/** Applies one operation to its constant operands. Throws an `EvaluationError` where WGSL demands an error. */
export function evaluate(expression: Expression): Value {
  const first = operandValue(expression, 0);
  switch (expression.kind) {
    case 'construct':
      return construct(expression);
    case 'unary':
      return evaluateUnary(expression, first);
    case 'binary':
      return evaluateBinary(expression, first, operandValue(expression, 1));
    case 'convert':
      return convertValue(first, expression.operand.type, expression.type);
    case 'bitcast':
      return bitcastValue(first, expression.operand.type, expression.type);
    case 'member':
      return (first as readonly Value[])[expression.memberIndex];
    case 'swizzle': {
      const picked = expression.components.map((component) => (first as readonly Value[])[component]);
      return picked.length === 1 ? picked[0] : picked;
    }
    case 'index': {
      const index = Number(operandValue(expression, 1));
      checkIndex(expression.base.type as IndexableType, index);
      return (first as readonly Value[])[index];
    }
    case 'builtin': {
      const { builtin } = expression.overload;
      const values = expression.args.map((_, position) => operandValue(expression, position));
      builtin.checkArguments?.(values, expression);
      return (builtin.evaluate as NonNullable<typeof builtin.evaluate>)(
        values,
        expression.args[0].type.scalar as ScalarType,
      );
    }
    default:
      throw new Error(`a ${expression.kind} expression has no constant value`);
  }
}

/** The value of an operation that would otherwise run, or `null` where only run time gives it a meaning. */
export function tryEvaluate(expression: Expression): Value | null {
  if (!isEvaluable(expression)) return null;
  try {
    return evaluate(expression);
  } catch (error) {
    if (error instanceof EvaluationError) return null;
    throw error;
  }
}

function construct({ type, args }: Expression): Value {
  const parts = mapList(args, (operand) => (operand as Constant).value);
  if (type.kind !== 'vector' || parts.length === type.count) return parts;
  return parts.length === 1 ? new Array<Value>(type.count).fill(parts[0]) : flatMapList(parts, componentsOf);
}

function evaluateUnary({ operator, type }: Unary, operand: Value): Value {
  const scalar = type.scalar as ScalarType;
  const apply = (value: Scalar): Scalar => {
    if (operator === '-') return negate(scalar, value);
    if (operator === '!') return !value;
    return typeof value === 'bigint' ? wrapWideInteger(scalar, ~value) : wrapInteger(scalar, ~(value as number));
  };
  return isComposite(operand) ? mapScalars([operand], apply) : apply(operand);
}

const COMPARISONS = {
  '==': (left: Scalar, right: Scalar): boolean => left === right,
  '!=': (left: Scalar, right: Scalar): boolean => left !== right,
  '<': (left: Scalar, right: Scalar): boolean => left < right,
  '>': (left: Scalar, right: Scalar): boolean => left > right,
  '<=': (left: Scalar, right: Scalar): boolean => left <= right,
  '>=': (left: Scalar, right: Scalar): boolean => left >= right,
};

function evaluateBinary(binary: Binary, left: Value, right: Value): Value {
  const { operator } = binary;
  const scalar = binary.left.type.scalar as ScalarType;
  switch (operator) {
    case '*': {
      const leftKind = binary.left.type.kind;
      const rightKind = binary.right.type.kind;
      if (leftKind === 'matrix' && rightKind === 'matrix') return matrixTimesMatrix(scalar, left, right);
      if (leftKind === 'matrix' && rightKind === 'vector') return matrixTimesVector(scalar, left, right);
      if (leftKind === 'vector' && rightKind === 'matrix') return vectorTimesMatrix(scalar, left, right);
      return componentWise(scalar, operator, left, right);
    }
    case '+':
    case '-':
    case '/':
    case '%':
      return componentWise(scalar, operator, left, right);
    case '<<':
    case '>>':
      return mapScalars([left, right], (value: Scalar, count: number) => shift(scalar, operator, value, count));
    case '&':
    case '|':
    case '^':
      return mapScalars([left, right], (first: Scalar, second: Scalar) => bitwise(scalar, operator, first, second));
    case '&&':
      return left && right;
    case '||':
      return left || right;
    default:
      return mapScalars([left, right], COMPARISONS[operator]);
  }
}

function checkIndex(type: IndexableType, index: number): void {
  if (index >= 0 && (type.count === 0 || index < type.count)) return;
  const range = type.count === 0 ? 'is negative' : `is outside 0 to ${type.count - 1}`;
  throw new EvaluationError('index-out-of-bounds', `the index ${index} of \`${type.name}\` ${range}`);
}

/** Whether `checkKnownOperands` has any rule for this operation. */
export function hasOperandRules(expression: Expression): boolean {
  if (expression.kind === 'binary') return isInteger(expression.type);
  if (expression.kind === 'builtin') return expression.overload.builtin.checkArguments !== undefined;
  return expression.kind === 'index' || expression.kind === 'view';
}

/**
 * Enforces the rules that hold as soon as some operands are known, such as a zero divisor. `known` has the value of
 * each such operand and `null` for the others.
 */
export function checkKnownOperands(expression: Expression, known: readonly (Value | null)[]): void {
  const second = known[1] ?? null;
  if (expression.kind === 'binary' && second !== null && isInteger(expression.type)) {
    const { operator } = expression;
    if (operator === '/' || operator === '%') componentsOf(second).forEach(checkDivisor);
    if (operator === '<<' || operator === '>>')
      for (const count of componentsOf(second)) checkShiftCount(expression.type, count);
  } else if (expression.kind === 'index' && second !== null) {
    checkIndex(expression.base.type as IndexableType, Number(second));
  } else if (expression.kind === 'builtin') {
    expression.overload.builtin.checkArguments?.(known, expression);
  } else if (expression.kind === 'view') {
    checkView(expression, second as number | null, (known[2] ?? null) as number | null);
  }
}

/** The fewest bytes that a buffer must have for this view, counting an unknown offset or size at its least. */
export function viewExtent(view: View, offset: number | null, size: number | null): number {
  return (offset ?? 0) + Math.max(size ?? 0, minimumSize(view.type));
}

function checkView(view: View, offset: number | null, size: number | null): void {
  const fail = (message: string): never => {
    throw new EvaluationError('invalid-argument', message);
  };
  const { type, alignment, base } = view;
  if (offset !== null && offset < 0) fail(`the offset ${offset} is negative`);
  if (offset !== null && offset % alignment !== 0) {
    fail(`the offset ${offset} is not a multiple of ${alignment}, the alignment of \`${type.name}\``);
  }
  const trailing = trailingArray(type);
  if (size !== null && trailing !== null) {
    if (size < minimumSize(type))
      fail(`the size ${size} is less than ${minimumSize(type)}, the least for \`${type.name}\``);
    if ((size - trailing.offset) % trailing.array.stride !== 0) {
      fail(
        `the size ${size} does not end on an element of \`${trailing.array.name}\`, whose stride is ${trailing.array.stride}`,
      );
    }
  }
  const extent = viewExtent(view, offset, size);
  if (extent > (base.type.footprint === 'creation' ? base.type.size : U32_MAX)) {
    fail(`this view needs ${extent} bytes, which is more than \`${base.type.name}\` can hold`);
  }
}
