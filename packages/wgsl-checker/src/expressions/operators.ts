/** Unary and binary operators. */

import type { Note, Span } from '@wgslc/source';
import {
  ABSTRACT_INT,
  type BinaryOperator,
  BOOL,
  binaryResultType,
  commonScalar,
  concreteScalar,
  type Expression,
  isHandle,
  isInteger,
  isPlace,
  isShift,
  makeAddress,
  makeBinary,
  makeOverrideUse,
  makeUnary,
  RUNTIME,
  type ScalarType,
  type Type,
  U32,
  type UnaryOperator,
  withScalar,
  withSpan,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, isInvalid } from '../context.ts';
import { MOST_EXPRESSION_DEPTH } from '../statements/evaluation-order.ts';
import { overrideFor } from './early-values.ts';
import { checkExpression, checkValue } from './expression.ts';
import { convertTo, fold, load, suggestConversion } from './values.ts';

function takeAddress(context: Context, operand: Expression, at: Span): Expression {
  if (!isPlace(operand)) {
    const fault = isHandle(operand.type)
      ? 'a texture or sampler has no address; pass it as it is'
      : 'only a variable, or a part of one, has an address';
    return context.fail('invalid-pointer', at, fault);
  }
  if (operand.kind === 'swizzle' || (operand.kind === 'index' && operand.base.type.kind === 'vector')) {
    return context.fail('invalid-pointer', at, "a vector's components have no address of their own");
  }
  return makeAddress(operand, context.types, at);
}

function acceptsUnary(operator: UnaryOperator, type: Type): boolean {
  if (type.width === 0) return false;
  if (operator === '-') return type.family === 'float' || type.family === 'sint';
  return operator === '!' ? type.family === 'bool' : isInteger(type);
}

export function checkUnary(context: Context, source: ast.Unary): Expression {
  const { operator } = source;
  const raw = checkExpression(context, source.operand);
  if (isInvalid(raw)) return raw;
  if (operator === '&') return takeAddress(context, raw, source);
  if (operator === '*') {
    if (raw.kind === 'address') return withSpan(raw.operand, source);
    return context.fail('invalid-pointer', source, `\`*\` needs a pointer, but this is \`${raw.type.name}\``);
  }
  const operand = load(context, raw);
  if (isInvalid(operand)) return operand;
  if (acceptsUnary(operator, operand.type)) return fold(context, makeUnary(operator, operand, source));
  return context.fail('no-such-operator', source, `\`${operator}\` cannot be applied to \`${operand.type.name}\``);
}

/** The types that the operands take on, once abstract ones have met the other side. */
function operandTypes(operator: BinaryOperator, left: Expression, right: Expression): readonly [Type, Type] | null {
  const leftScalar = left.type.scalar as ScalarType;
  const rightScalar = right.type.scalar as ScalarType;
  if (left.type.family === null || right.type.family === null) return null;
  if (isShift(operator)) {
    const shifted = right.kind === 'constant' ? leftScalar : concreteScalar(leftScalar);
    return [withScalar(left.type, shifted), rightScalar === ABSTRACT_INT ? withScalar(right.type, U32) : right.type];
  }
  const common = commonScalar(leftScalar, rightScalar);
  return common && [withScalar(left.type, common), withScalar(right.type, common)];
}

function explainOperands(context: Context, operator: BinaryOperator, left: Expression, right: Expression): Note[] {
  if (left.type.kind === 'pointer' || right.type.kind === 'pointer')
    return [{ message: 'read through a pointer with `*`' }];
  if (left.type.width === 0 || right.type.width === 0) return [];
  if (operator === '&&' || operator === '||') {
    const isVector = left.type.width > 1 || right.type.width > 1;
    return [
      { message: isVector ? `for vectors use \`${operator[0]}\`, \`all\` or \`any\`` : 'both sides must be `bool`' },
    ];
  }
  if (isShift(operator) && isInteger(left.type)) return suggestConversion(context, right, withScalar(left.type, U32));
  if (commonScalar(left.type.scalar as ScalarType, right.type.scalar as ScalarType) !== null) return [];
  // Turning the integer into a float loses least.
  const [kept, changed] = right.type.family === 'float' && left.type.family !== 'float' ? [right, left] : [left, right];
  const scalar = concreteScalar(kept.type.scalar as ScalarType);
  if (binaryResultType(operator, withScalar(left.type, scalar), withScalar(right.type, scalar)) === null) return [];
  const wanted = withScalar(changed.type, scalar);
  return suggestConversion(context, changed, wanted).map((note) => ({ ...note, at: changed }));
}

export function applyBinary(
  context: Context,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  at: Span,
): Expression {
  let first = left;
  let second = right;
  if (left.type.isAbstract || right.type.isAbstract) {
    const types = operandTypes(operator, left, right);
    if (types !== null && binaryResultType(operator, types[0], types[1]) !== null) {
      first = convertTo(context, left, types[0]);
      second = convertTo(context, right, types[1]);
    }
  }
  if (isInvalid(first) || isInvalid(second)) return context.invalid(at);
  const type = binaryResultType(operator, first.type, second.type);
  if (type !== null) return fold(context, makeBinary(type, operator, first, second, at));
  const message = `\`${operator}\` cannot be applied to \`${left.type.name}\` and \`${right.type.name}\``;
  return context.fail('no-such-operator', at, message, explainOperands(context, operator, left, right));
}

function checkRightSide(context: Context, { operator, right }: ast.Binary, left: Expression): Expression {
  const isRuledOut = left.type === BOOL && left.kind === 'constant' && operator === (left.value ? '||' : '&&');
  if (!isRuledOut || !context.isEvaluating) return checkValue(context, right);
  context.isEvaluating = false;
  const value = checkValue(context, right);
  context.isEvaluating = true;
  return value;
}

/** Works up the left side in a loop, since a chain may have any number of terms. */
export function checkBinaryChain(context: Context, source: ast.Binary): Expression {
  const chain = [source];
  let leftmost = source.left;
  while (leftmost.kind === 'binary') {
    chain.push(leftmost);
    leftmost = leftmost.left;
  }
  let result = checkValue(context, leftmost);
  for (let link = chain.length - 1; link >= 0; link--) {
    const step = chain[link];
    result = applyBinary(context, step.operator, result, checkRightSide(context, step, result), step);
    // Statements break up deep run-time expressions; one of overrides may stand where there are no statements.
    if (result.depth >= MOST_EXPRESSION_DEPTH && (result.traits & RUNTIME) === 0) {
      result = makeOverrideUse(overrideFor(context, result), step);
    }
    if (link > 0) context.observer?.checked(step, result);
  }
  return result;
}
