/** What happens to an expression on its way into a larger one: loading, converting and folding. */

import { LIMITS, type Note, type Span } from '@wgslc/source';
import {
  type Constant,
  checkKnownOperands,
  convertValue,
  EvaluationError,
  type Expression,
  evaluate,
  hasOperandRules,
  INVALID,
  isEvaluable,
  isPlace,
  makeConstant,
  makeFolded,
  makeIndex,
  makeLoad,
  makeSwizzle,
  mapList,
  rootOf,
  type Type,
  type Value,
  zeroValue,
} from '@wgslc/wgsl-ir';
import { recordAccess } from '../analysis/aliasing.ts';
import { type Context, isInvalid } from '../context.ts';
import { lenientResult, roundedDown } from '../wgpu/lenient-constants.ts';

/** Whether a place is a swizzle of several components, or a part of one. */
export function isInSwizzle(place: Expression): boolean {
  if (place.kind === 'swizzle' && place.components.length > 1) return true;
  return (place.kind === 'swizzle' || place.kind === 'index') && place.base.kind === 'swizzle';
}

function explainUnloadable(type: Type): Note[] {
  if (type.kind === 'atomic') return [{ message: 'use `atomicLoad(&…)` and the other atomic functions' }];
  if (type.kind === 'buffer') return [{ message: 'use `bufferView` to see what a buffer holds' }];
  return [{ message: 'use its elements or members one by one, or take its address with `&`' }];
}

/** WGSL's load rule: a place gives the value that it holds, and any other expression is left alone. */
export function load(context: Context, expression: Expression): Expression {
  if (!isPlace(expression)) return expression;
  if (isInSwizzle(expression)) {
    const base = load(context, expression.args[0]);
    if (expression.kind === 'swizzle') return makeSwizzle(base, expression.components, expression);
    return makeIndex(base, expression.args[1], expression);
  }
  const { type } = expression;
  if (!type.isConstructible) {
    if (type === INVALID || context.faultyStructs.has(type)) return context.invalid(expression);
    return context.fail(
      'type-mismatch',
      expression,
      `\`${type.name}\` cannot be used as a value`,
      explainUnloadable(type),
    );
  }
  recordAccess(context, rootOf(expression), 'reads');
  return makeLoad(expression);
}

/** Reports a failed evaluation and returns what stands in for its result: `lenient`, where the dialect allows it. */
function recover(context: Context, error: unknown, type: Type, at: Span, lenient: Expression | null): Expression {
  if (!(error instanceof EvaluationError)) throw error;
  if (!context.isEvaluating) return makeConstant(type, zeroValue(type), at);
  if (lenient === null) return context.fail(error.code, at, error.message);
  return context.tolerates(error.code, at, error.message) ? lenient : context.invalid(at);
}

/** Evaluates an operation whose operands are all constant, and otherwise checks the operands that are. */
export function fold(context: Context, expression: Expression): Expression {
  try {
    if (isEvaluable(expression)) return makeFolded(expression, evaluate(expression));
    if (context.isEvaluating && hasOperandRules(expression)) {
      checkKnownOperands(
        expression,
        mapList(expression.args, (operand) => (operand.kind === 'constant' ? operand.value : null)),
      );
    }
    return expression;
  } catch (error) {
    return recover(context, error, expression.type, expression, lenientResult(expression));
  }
}

/** Counts a new constant against the limits, and reports it if it is the one that passes them. */
export function isWithinConstantLimit(context: Context, type: Type, at: Span): boolean {
  if (type.kind !== 'array' && type.kind !== 'struct') return true;
  if (type.scalarCount > LIMITS.constantScalars) {
    const message = `this value has ${type.scalarCount} scalars; the limit for one constant is ${LIMITS.constantScalars}`;
    context.error('limit-exceeded', at, message);
    return false;
  }
  const wasWithin = context.constantScalars <= LIMITS.moduleConstantScalars;
  context.constantScalars += type.scalarCount;
  if (context.constantScalars <= LIMITS.moduleConstantScalars) return true;
  const message = `the module's constant arrays and structures have over ${LIMITS.moduleConstantScalars} scalars, which is the limit`;
  if (wasWithin) context.error('limit-exceeded', at, message);
  return false;
}

function convertArray(context: Context, { value, type }: Constant, to: Type): Value {
  const forms = context.convertedArrays.get(value) ?? new Map<Type, Value>();
  context.convertedArrays.set(value, forms);
  const converted = forms.get(to) ?? convertValue(value, type, to);
  forms.set(to, converted);
  const name = context.constantNames.get(value);
  if (name !== undefined) context.constantNames.set(converted, name);
  return converted;
}

/** Applies an automatic conversion that is known to be feasible. Only constants have abstract types. */
export function convertTo(context: Context, expression: Expression, type: Type): Expression {
  if (expression.type === type || expression.kind !== 'constant' || isInvalid(expression)) return expression;
  try {
    const value =
      type.kind === 'array'
        ? convertArray(context, expression, type)
        : convertValue(expression.value, expression.type, type);
    return makeConstant(type, value, expression, expression.spelling);
  } catch (error) {
    return recover(context, error, type, expression, roundedDown(expression, type));
  }
}

export function concretize(context: Context, expression: Expression): Expression {
  return expression.type.isAbstract
    ? convertTo(context, expression, context.types.concrete(expression.type))
    : expression;
}

/** A note that offers to wrap an expression in a conversion, where one would give the wanted type. */
export function suggestConversion(context: Context, expression: Expression, wanted: Type): Note[] {
  const { type } = expression;
  if (type.kind === 'pointer' && type.element === wanted)
    return [{ message: 'this is a pointer; read through it with `*`' }];
  if (wanted.kind === 'pointer' && wanted.element === type) {
    const fix = { at: expression, text: `&${context.textOf(expression)}` };
    return [{ message: 'take its address with `&`', fix }];
  }
  const isSplat = type.width === 1 && wanted.width > 1 && context.types.convertsTo(type, wanted.scalar as Type);
  if (wanted.isAbstract || type.width === 0 || !(type.width === wanted.width || isSplat)) return [];
  const fix = { at: expression, text: `${wanted.name}(${context.textOf(expression)})` };
  return [{ message: `convert it with \`${wanted.name}(…)\``, fix }];
}

/** Converts a value to the type that its use demands, or reports that it cannot. `what` names the value. */
export function coerce(context: Context, expression: Expression, type: Type, what: string): Expression {
  if (expression.type === type) return expression;
  if (isInvalid(expression) || type === INVALID) return context.invalid(expression);
  if (context.types.convertsTo(expression.type, type)) return convertTo(context, expression, type);
  const message = `${what} must be \`${type.name}\`, but is \`${expression.type.name}\``;
  return context.fail('type-mismatch', expression, message, suggestConversion(context, expression, type));
}
