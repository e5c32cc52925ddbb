/** Loops whose results are polynomials in the number of passes, for which an optimizer looks for a closed form. */
import { declareFunction, secretVariable } from './copies.ts';
import { runtimeExpression } from './expressions.ts';
import type { Expression, Place, Scope, Statement } from './model.ts';
import { descendTo, read } from './places.ts';
import { namedPlace, observe, simple } from './simple-statements.ts';
import { braced, sequence } from './statements.ts';
import { arrayOf, I32, type ScalarType, shaped, U32 } from './types.ts';
import { holding, load, store, wrap } from './values.ts';

const numberOf = ({ evaluate }: Expression): number => Number(evaluate());

function term(scope: Scope, type: ScalarType, variables: readonly Place[]): Expression {
  const { random } = scope.module;
  const [a, b] = [read(random.pick(variables)), read(random.pick(variables))];
  const factor = random.between(2, 5);
  return random.pick<Expression>([
    a,
    a,
    { text: '1', evaluate: () => 1 },
    { text: `${a.text} * ${factor} + 1`, evaluate: () => wrap(type, Math.imul(numberOf(a), factor) + 1) },
    { text: `${a.text} * ${b.text}`, evaluate: () => wrap(type, Math.imul(numberOf(a), numberOf(b))) },
    { text: `(${a.text} << 1u)`, evaluate: () => wrap(type, numberOf(a) << 1) },
  ]);
}

function accumulate(scope: Scope, total: Place, addend: Expression): Statement {
  const { random, freshName } = scope.module;
  const type = total.type as ScalarType;
  const { name } = type;
  const next = freshName('next');
  const adding = (text: string, sign = 1, kept = 1): Statement =>
    simple(text, () =>
      store(total.locate(), wrap(type, kept * Number(load(total.locate())) + sign * numberOf(addend))),
    );
  const viaCall = (): string => declareFunction(scope, `a: ${name}, b: ${name}`, type, 'return a + b;');
  return random.weighted<() => Statement>([
    [4, () => adding(`${total.text} += ${addend.text}`)],
    [1, () => adding(`${total.text} -= ${addend.text}`, -1)],
    [1, () => adding(`${total.text} = ${addend.text}`, 1, 0)],
    [1, () => adding(`let ${next} = ${total.text} + ${addend.text}; ${total.text} = ${next}`)],
    [1, () => adding(`${total.text} = ${viaCall()}(${total.text}, ${addend.text})`)],
  ])();
}

/** Runs the body for each value of a new counter below `bound`, counting up or down. */
function counted(scope: Scope, bound: Place, makeBody: (counter: Place) => Statement): Statement {
  const { random, freshName } = scope.module;
  const name = freshName('k');
  const [counter, bind] = namedPlace(name, bound.type);
  const { lines, run } = makeBody(counter);
  const step = random.pick([1, 1, 1, 2]);
  const countsDown = random.chance(0.2);
  const start = `var ${name} = ${bound.type.name}(0)`;
  const raise = `${name} += ${step}`;
  const upward = [
    braced(`for (${start}; ${name} < ${bound.text}; ${raise})`, lines),
    [`${start};`, ...braced(`while ${name} < ${bound.text}`, [...lines, `${raise};`])],
    [`${start};`, ...braced('loop', [`if ${name} >= ${bound.text} { break; }`, ...lines, `continuing { ${raise}; }`])],
  ];
  return {
    lines: countsDown
      ? braced(`for (var ${name} = ${bound.text}; ${name} > 0; ${name}--)`, lines)
      : random.pick(upward),
    run() {
      const end = numberOf(read(bound));
      for (let passed = 0; passed < end; passed += countsDown ? 1 : step) {
        bind(holding(countsDown ? end - passed : passed));
        run();
      }
      return 'next';
    },
  };
}

export function summingLoop(scope: Scope): Statement {
  const { random, freshName } = scope.module;
  const type = random.pick([I32, U32]);
  const name = freshName('n');
  const [bound, bind] = namedPlace(name, type);
  const source = runtimeExpression(scope, U32, 1);
  const declareBound = simple(`let ${name} = ${type.name}(${source.text} % 13u)`, () =>
    bind(holding(numberOf(source) % 13)),
  );

  const variables = Array.from({ length: random.between(1, 2) }, () =>
    secretVariable(scope, random.pick([type, type, shaped(type, 2), arrayOf(type, 2)])),
  );
  const totals = variables.map(({ place }) => descendTo(scope, place, type, 0));
  const body = (counters: readonly Place[]): Statement =>
    sequence(
      totals.map((total, index) =>
        accumulate(scope, total, term(scope, type, [...counters, ...totals.slice(0, index)])),
      ),
    );
  const loop = counted(scope, bound, (outer) =>
    random.chance(0.3) ? counted(scope, random.pick([outer, bound]), (inner) => body([outer, inner])) : body([outer]),
  );
  return sequence([declareBound, ...variables.flatMap(({ before }) => before), loop, observe(scope, totals)]);
}
