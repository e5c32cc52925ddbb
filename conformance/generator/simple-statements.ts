import { callOneOf } from './calls.ts';
import { expression, operand } from './expressions.ts';
import type { Expression, Memory, Place, Scope, Statement } from './model.ts';
import { assignableOperation } from './operations.ts';
import { addressOf, descendAnywhere, partOf, pickPlace, read } from './places.ts';
import { BOOL, isNumeric, type Type, U32 } from './types.ts';
import { holding, type Location, load, store, wrap, zeroValue } from './values.ts';

export const EXPRESSION_DEPTH = 2;

export function simple(text: string, effect: () => unknown): Statement {
  return {
    lines: [`${text};`],
    run() {
      effect();
      return 'next';
    },
  };
}

/** A place for a name, and the function that gives the name its location when the declaration runs. */
export function namedPlace(
  name: string,
  type: Type,
  memory?: Memory,
  isPointer = false,
): [Place, (location: Location) => void] {
  let current = holding(zeroValue(type));
  const spelling = isPointer ? { text: `(*${name})`, pointer: name } : { text: name };
  const bind = (location: Location): void => {
    current = location;
  };
  return [{ ...spelling, type, memory, locate: () => current }, bind];
}

export function declareVariable(scope: Scope, type: Type): Statement {
  const name = scope.module.freshName('v');
  const initializer = scope.module.random.chance(0.7) ? expression(scope, type, EXPRESSION_DEPTH) : undefined;
  const [place, bind] = namedPlace(name, type, { space: 'function', writable: true, root: name });
  scope.places.push(place);
  const text = initializer ? `var ${name} = ${initializer.text}` : `var ${name}: ${type.name}`;
  return simple(text, () => bind(holding(initializer?.evaluate() ?? zeroValue(type))));
}

export function declareValue(scope: Scope): Statement {
  const name = scope.module.freshName('a');
  const type = scope.module.types.any();
  const { text, evaluate } = expression(scope, type, EXPRESSION_DEPTH + 1);
  const [place, bind] = namedPlace(name, type);
  scope.places.push(place);
  return simple(`let ${name} = ${text}`, () => bind(holding(evaluate())));
}

export function declarePointer(scope: Scope): Statement | undefined {
  const whole = pickPlace(scope, ({ memory }) => memory !== undefined);
  if (whole === undefined) return undefined;
  const target = descendAnywhere(scope, whole, EXPRESSION_DEPTH, false);
  const name = scope.module.freshName('p');
  const [place, bind] = namedPlace(name, target.type, target.memory, true);
  scope.places.push(place);
  return simple(`let ${name} = ${addressOf(target)}`, () => bind(target.locate()));
}

/** The target is located first. A compound assignment then reads it, and only then evaluates its right side. */
export function assignment(scope: Scope): Statement | undefined {
  const { random } = scope.module;
  const whole = pickPlace(scope, ({ memory }) => memory?.writable === true);
  if (whole === undefined) return undefined;
  const { text, type, locate } = descendAnywhere(scope, whole, EXPRESSION_DEPTH);

  if (type.kind === 'scalar' && isNumeric(type) && type !== BOOL && random.chance(0.15)) {
    const step = random.pick([1, -1]);
    return simple(`${text}${step > 0 ? '++' : '--'}`, () => {
      const location = locate();
      store(location, wrap(type, Number(load(location)) + step));
    });
  }
  if (isNumeric(type) && random.chance(0.5)) {
    const { operator, operands, apply } = assignableOperation(type, random);
    const right = operand(scope, operands[1], EXPRESSION_DEPTH);
    return simple(`${text} ${operator}= ${right.text}`, () => {
      const location = locate();
      store(location, apply([load(location), right.evaluate()]));
    });
  }
  const value = expression(scope, type, EXPRESSION_DEPTH + 1);
  return simple(`${text} = ${value.text}`, () => store(locate(), value.evaluate()));
}

export function callStatement(scope: Scope): Statement | undefined {
  const call = callOneOf(scope, scope.module.callees, EXPRESSION_DEPTH);
  return call && simple(call.text, call.evaluate);
}

export function phonyAssignment(scope: Scope): Statement {
  const { text, evaluate } = expression(scope, scope.module.types.any(), EXPRESSION_DEPTH);
  return simple(`_ = ${text}`, evaluate);
}

export function scalarsOf(place: Place): Place[] {
  const { type } = place;
  return type.kind === 'scalar' ? [place] : type.parts.flatMap((_, index) => scalarsOf(partOf(place, index)));
}

/** Mixes scalars into the trace, so that a wrong value in one reaches the result. */
export function observe(scope: Scope, scalars: readonly Place[]): Statement {
  const mixed: Expression = {
    text: scalars.map(({ text }, index) => `u32(${text}) * ${2 * index + 1}u`).join(' + '),
    evaluate: () =>
      scalars.reduce(
        (sum, place, index) => wrap(U32, sum + Math.imul(Number(read(place).evaluate()), 2 * index + 1)),
        0,
      ),
  };
  const { text, evaluate } = scope.module.note(mixed);
  return simple(text, evaluate);
}
