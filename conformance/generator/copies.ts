/**
 * A value is copied, its source is written, and only then is the copy read. Optimizers drop a copy when they see few
 * other uses of its source or its target, so both are often variables that nothing else knows.
 */
import { expression, runtimeExpression } from './expressions.ts';
import type { Expression, Memory, Place, Scope, Statement } from './model.ts';
import { addressOf, descendAnywhere, descendTo, partOf, pickPlace, pointerType, read } from './places.ts';
import { namedPlace, observe, scalarsOf, simple } from './simple-statements.ts';
import { braced, sequence } from './statements.ts';
import { arrayOf, BOOL, type CompositeType, contains, F32, scalarCount, scalarOf, shaped, type Type } from './types.ts';
import { buildValue, holding, load, randomValue, spell, store, type Value, zeroValue } from './values.ts';

/** A place, and the statements that must run before it is used. */
interface Prepared {
  readonly place: Place;
  readonly before: readonly Statement[];
}

const MOST_OBSERVED = 4;

/** A variable that no other statement sees. */
export function secretVariable({ module }: Scope, type: Type): Prepared {
  const { random, declarations } = module;
  const space = random.pick(['function', 'function', 'private', 'private', 'workgroup'] as const);
  const name = module.freshName('own');
  const [place, bind] = namedPlace(name, type, { space, writable: true, root: name });
  const initial = space !== 'workgroup' && random.chance(0.4) ? randomValue(type, random) : undefined;
  const declaration = `${name}: ${type.name}${initial === undefined ? '' : ` = ${spell(type, initial)}`}`;
  const reset = (): void => bind(holding(structuredClone(initial) ?? zeroValue(type)));
  if (space === 'function') return { place, before: [simple(`var ${declaration}`, reset)] };
  reset();
  declarations.push(`var<${space}> ${declaration};`);
  return { place, before: [] };
}

/** Declares a function, and gives its name. */
export function declareFunction({ module }: Scope, parameters: string, result: Type | null, body: string): string {
  const name = module.freshName('helper');
  module.declarations.push(`fn ${name}(${parameters})${result ? ` -> ${result.name}` : ''} { ${body} }`);
  return name;
}

function parameterFor({ memory, type }: Place): string {
  return `p: ${pointerType(memory as Memory, type)}`;
}

function assign(scope: Scope, target: Place, value: Expression): Statement {
  const effect = (): void => store(target.locate(), value.evaluate());
  if (scope.module.random.chance(0.8) || target.type.kind === 'scalar')
    return simple(`${target.text} = ${value.text}`, effect);
  // The callee names no variable, so nothing aliases.
  const setter = declareFunction(scope, `${parameterFor(target)}, x: ${target.type.name}`, null, '*p = x;');
  return simple(`${setter}(${addressOf(target)}, ${value.text})`, effect);
}

function writeInto(scope: Scope, whole: Place): Statement {
  const target = descendAnywhere(scope, whole, 1);
  return assign(scope, target, expression(scope, target.type, 1));
}

function perhaps(scope: Scope, statement: Statement): Statement {
  if (scope.module.random.chance(0.7)) return statement;
  const condition = runtimeExpression(scope, BOOL, 1);
  return {
    lines: braced(`if ${condition.text}`, statement.lines),
    run: () => (condition.evaluate() ? statement.run() : 'next'),
  };
}

/** A call that takes the source by value, writes the source, and returns what it was given. */
function passWhileWriting(scope: Scope, source: Place, isSecretGlobal: boolean): Expression {
  const { random } = scope.module;
  const { type } = source;
  const byName = isSecretGlobal && random.chance(0.6);
  const target = descendAnywhere(scope, byName ? source : { ...source, text: '(*p)', pointer: undefined }, 0);
  const written = randomValue(target.type, random);
  const parameters = `old: ${type.name}${byName ? '' : `, ${parameterFor(source)}`}`;
  const name = declareFunction(scope, parameters, type, `${target.text} = ${spell(target.type, written)}; return old;`);
  return {
    text: `${name}(${source.text}${byName ? '' : `, ${addressOf(source)}`})`,
    evaluate() {
      const old = load(source.locate());
      store(target.locate(), written);
      return old;
    },
  };
}

/** The source's value, by one of the ways in which a value travels. */
function fetch(scope: Scope, source: Place, isSecretGlobal: boolean): Expression {
  const { type } = source;
  const { text, evaluate } = read(source);
  const calling = (parameters: string, body: string, args: string): Expression => {
    return { text: `${declareFunction(scope, parameters, type, body)}(${args})`, evaluate };
  };
  return scope.module.random.weighted<() => Expression>([
    [5, () => ({ text, evaluate })],
    [1, () => calling(`x: ${type.name}`, 'return x;', text)],
    [1, () => calling(`x: ${type.name}`, 'var y = x; return y;', text)],
    [1, () => calling(parameterFor(source), 'return *p;', addressOf(source))],
    [isSecretGlobal ? 1 : 0, () => calling('', `return ${text};`, '')],
    [2, () => passWhileWriting(scope, source, isSecretGlobal)],
  ])();
}

/** The value as one part of an array or a structure, whose other parts are constants. */
function enclose(scope: Scope, type: Type, value: Expression): { type: Type; value: Expression; index: number } {
  const { random, types } = scope.module;
  const holds = (part: { type: Type }): boolean => part.type.name === type.name;
  const outer = random.pick([
    arrayOf(type, random.between(1, 2)),
    ...types.composites.filter((each): each is CompositeType => each.kind === 'struct' && each.parts.some(holds)),
  ]);
  const index = outer.parts.findIndex(holds);
  const parts = outer.parts.map((part, at): Expression => {
    const constant = randomValue(part.type, random);
    return at === index ? value : { text: spell(part.type, constant), evaluate: () => structuredClone(constant) };
  });
  const text = `${outer.name}(${parts.map((part) => part.text).join(', ')})`;
  return { type: outer, value: { text, evaluate: () => parts.map((part) => part.evaluate()) }, index };
}

function keep(scope: Scope, type: Type, value: Expression): Prepared {
  const { random, freshName } = scope.module;
  if (random.chance(0.2)) {
    const outer = enclose(scope, type, value);
    const { place, before } = keep(scope, outer.type, outer.value);
    return { place: partOf(place, outer.index), before };
  }
  if (random.chance(0.35)) {
    const { place, before } = secretVariable(scope, type);
    return { place, before: [...before, perhaps(scope, assign(scope, place, value))] };
  }
  const name = freshName('kept');
  const keyword = random.pick(['let', 'let', 'var']);
  const [place, bind] = namedPlace(
    name,
    type,
    keyword === 'var' ? { space: 'function', writable: true, root: name } : undefined,
  );
  return { place, before: [simple(`${keyword} ${name} = ${value.text}`, () => bind(holding(value.evaluate())))] };
}

function observeSome(scope: Scope, place: Place): Statement {
  const { random } = scope.module;
  const atRunTime = descendTo(scope, place, scalarOf(place.type), 1);
  const fixed = scalarsOf(place).filter(() => random.chance(MOST_OBSERVED / scalarCount(place.type)));
  // An index may write, so it stands alone: the order of its effects is then plain.
  return observe(scope, fixed.length === 0 || random.chance(0.3) ? [atRunTime] : fixed);
}

function sourceOf(scope: Scope): Prepared & { readonly isSecretGlobal: boolean } {
  const { random, types } = scope.module;
  const isComposite = ({ memory, type }: Place): boolean =>
    memory?.writable === true && type.kind !== 'scalar' && type.kind !== 'runtime-array';
  const known = random.chance(0.25) ? pickPlace(scope, isComposite) : undefined;
  if (known !== undefined) return { place: known, before: [], isSecretGlobal: false };
  const vector = shaped(F32, random.between(2, 4));
  const type = random.pick([...types.composites, vector, arrayOf(types.numbers(), random.between(1, 3))]);
  const { place, before } = secretVariable(scope, type);
  const writes = Array.from({ length: random.between(0, 2) }, () => writeInto(scope, place));
  return { place, before: [...before, ...writes], isSecretGlobal: place.memory?.space !== 'function' };
}

export function copyThenWrite(scope: Scope): Statement {
  const { random } = scope.module;
  const { place: whole, before, isSecretGlobal } = sourceOf(scope);
  const part = random.chance(0.3) ? descendAnywhere(scope, whole, 0, false) : whole;
  const source = part.type.kind === 'scalar' ? whole : part;
  const first = keep(scope, source.type, fetch(scope, source, isSecretGlobal));
  const second = random.chance(0.25) ? keep(scope, source.type, read(first.place)) : undefined;
  const changed = second && first.place.memory ? first.place : source;
  const writes = Array.from({ length: random.between(0, 2) }, () => perhaps(scope, writeInto(scope, changed)));
  const observed = [(second ?? first).place, ...(random.chance(0.2) ? [whole] : [])];
  const observations = observed.map((place) => observeSome(scope, place));
  return sequence([...before, ...first.before, ...(second?.before ?? []), ...writes, ...observations]);
}

function sum(a: Value, b: Value): Value {
  return typeof a === 'number' ? a + Number(b) : a.map((part, index) => sum(part, (b as Value[])[index]));
}

/** The sums stay far below 2^24, since a program runs few statements. */
export function addToFloats(scope: Scope): Statement | undefined {
  const { random } = scope.module;
  const whole = pickPlace(scope, ({ memory, type }) => memory?.writable === true && contains(type, F32));
  if (whole === undefined) return undefined;
  const { text, type, locate } = descendAnywhere(scope, whole, 1);
  if (!/^(f32|(vec|mat)\w+<f32>)$/.test(type.name)) return undefined;
  const addend = buildValue(type, () => random.between(0, 9));
  return simple(`${text} += ${spell(type, addend)}`, () => {
    const location = locate();
    store(location, sum(load(location), addend));
  });
}
