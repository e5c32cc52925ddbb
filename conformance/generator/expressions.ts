import { callReturning } from './calls.ts';
import type { Expression, Scope } from './model.ts';
import { type Operand, randomOperation } from './operations.ts';
import { boundedIndex, descendTo, elementOf, pickPlace, read } from './places.ts';
import { BOOL, contains, F32, isNumeric, scalarOf, shaped, type Type, U32, widthOf } from './types.ts';
import { buildValue, copy, holding, partsOf, randomValue, spell, type Value, wrap, zeroValue } from './values.ts';

type Production = () => Expression | undefined;

export function literal(type: Type, value: Value): Expression {
  return { text: spell(type, value), evaluate: () => copy(value) };
}

/** Any expression of a type, at most `depth` operators deep. */
export function expression(scope: Scope, type: Type, depth: number): Expression {
  const { random } = scope.module;
  if (!random.chance(0.2)) return runtimeExpression(scope, type, depth);
  if (random.chance(isNumeric(type) ? 0.05 : 0.5)) return { text: `${type.name}()`, evaluate: () => zeroValue(type) };
  return literal(type, randomValue(type, random));
}

export function operand(scope: Scope, { type, literals }: Operand, depth: number): Expression {
  const { random } = scope.module;
  if (literals === undefined) return expression(scope, type, depth);
  if (random.chance(0.6)) return runtimeExpression(scope, type, depth);
  return literal(
    type,
    buildValue(type, () => random.between(...literals)),
  );
}

/** An expression that is not constant, so that no overflow or zero divisor in it is a shader-creation error. */
export function runtimeExpression(scope: Scope, type: Type, depth: number): Expression {
  const ifNumeric = isNumeric(type) ? 1 : 0;
  const productions: [number, Production][] = [
    [3, () => variable(scope, type, depth)],
    [4, () => callReturning(scope, type, depth - 1)],
    [1, () => partOfValue(scope, type, depth - 1)],
    [1, () => tableElement(scope, type, depth - 1)],
    [type.kind === 'scalar' ? 0 : 2, () => construct(scope, type, depth - 1)],
    [ifNumeric * 10, () => operation(scope, type, depth - 1)],
    [ifNumeric, () => swizzle(scope, type, depth - 1)],
    [type === BOOL ? 6 : 0, () => shortCircuit(scope, depth - 1)],
    [type === U32 ? 3 : 0, () => scope.module.note(expression(scope, U32, depth - 1))],
  ];
  const produced = depth > 0 ? scope.module.random.weighted(productions)() : undefined;
  return produced ?? variable(scope, type, depth) ?? construct(scope, type, 0);
}

function variable(scope: Scope, type: Type, depth: number): Expression | undefined {
  const place = pickPlace(scope, (candidate) => contains(candidate.type, type));
  return place && read(descendTo(scope, place, type, depth));
}

/** It ends every search: a scalar is converted from a u32, and the trace is a u32 that is always in scope. */
function construct(scope: Scope, type: Type, depth: number): Expression {
  if (type.kind === 'scalar') {
    const source = runtimeExpression(scope, U32, depth);
    if (type === F32) return { text: `f32(${source.text} & 255u)`, evaluate: () => Number(source.evaluate()) & 255 };
    return { text: `${type.name}(${source.text})`, evaluate: () => wrap(type, Number(source.evaluate())) };
  }
  if (type.kind === 'vector' && scope.module.random.chance(0.2)) {
    const component = runtimeExpression(scope, scalarOf(type), depth);
    return {
      text: `${type.name}(${component.text})`,
      evaluate: () => new Array(widthOf(type)).fill(component.evaluate()),
    };
  }
  const partDepth = Math.min(depth, 1);
  const parts = type.parts.map((part, index) =>
    (index === 0 ? runtimeExpression : expression)(scope, part.type, partDepth),
  );
  return {
    text: `${type.name}(${parts.map(({ text }) => text).join(', ')})`,
    evaluate: () => parts.map((part) => part.evaluate()),
  };
}

function operation(scope: Scope, type: Type, depth: number): Expression {
  const chosen = randomOperation(type, scope.module.random);
  const [first, ...rest] = chosen.operands;
  const operands = [runtimeExpression(scope, first.type, depth), ...rest.map((next) => operand(scope, next, depth))];
  return {
    text: chosen.spell(operands.map(({ text }) => text)),
    evaluate: () => chosen.apply(operands.map((each) => each.evaluate())),
  };
}

function shortCircuit(scope: Scope, depth: number): Expression {
  const left = runtimeExpression(scope, BOOL, depth);
  const right = expression(scope, BOOL, depth);
  return scope.module.random.chance(0.5)
    ? { text: `(${left.text} && ${right.text})`, evaluate: () => left.evaluate() && right.evaluate() }
    : { text: `(${left.text} || ${right.text})`, evaluate: () => left.evaluate() || right.evaluate() };
}

function swizzle(scope: Scope, type: Type, depth: number): Expression {
  const { random } = scope.module;
  const width = random.between(2, 4);
  const source = runtimeExpression(scope, shaped(scalarOf(type), width), depth);
  const indices = Array.from({ length: widthOf(type) }, () => random.between(0, width - 1));
  return {
    text: `${source.text}.${indices.map((index) => 'xyzw'[index]).join('')}`,
    evaluate() {
      const components = partsOf(source.evaluate());
      return type.kind === 'scalar' ? components[indices[0]] : indices.map((index) => components[index]);
    },
  };
}

/** A member or an element of a call's result or of a constructed value. */
function partOfValue(scope: Scope, type: Type, depth: number): Expression | undefined {
  const { random, types } = scope.module;
  const wholes = types.composites.filter((whole) => whole.name !== type.name && contains(whole, type));
  if (wholes.length === 0) return undefined;
  const whole = random.pick(wholes);
  const { text, evaluate } = callReturning(scope, whole, depth) ?? construct(scope, whole, 0);
  return read(descendTo(scope, { text, type: whole, locate: () => holding(evaluate()) }, type, depth));
}

function tableElement(scope: Scope, type: Type, depth: number): Expression | undefined {
  const table = scope.module.tables.find(
    (candidate) => candidate.type.name !== type.name && contains(candidate.type, type),
  );
  return table && read(descendTo(scope, elementOf(table, boundedIndex(scope, table, depth)), type, depth));
}
