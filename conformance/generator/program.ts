import type { BufferType, CaseBuffer, Expectation, RunCase } from '../execution/index.ts';
import { Random } from '../execution/random.ts';
import { addToFloats, copyThenWrite } from './copies.ts';
import { foldingConstants } from './folding.ts';
import { declarePointees, functionScope, makeFunction } from './functions.ts';
import type { AddressSpace, Module, Place, Scope, Specialty, Statement } from './model.ts';
import { partOf } from './places.ts';
import { observe, scalarsOf, simple } from './simple-statements.ts';
import { braced, sequence, statements } from './statements.ts';
import { summingLoop } from './sums.ts';
import { TypePool } from './type-pool.ts';
import { arrayOf, BOOL, contains, structOf, type Type, U32 } from './types.ts';
import { holding, load, randomValue, spell, store, type Value, wrap, writeValue, zeroValue } from './values.ts';

interface Global {
  readonly place: Place;
  readonly declaration: string;
}

interface BufferGlobal extends Global {
  readonly buffer: CaseBuffer;
  /** The buffer as the program has left it so far. */
  expectation(): Expectation;
}

const OPTIMIZER_SPECIALTIES: readonly Specialty[] = [
  [9, copyThenWrite],
  [2, addToFloats],
  [2, summingLoop],
  [1, foldingConstants],
];

const TRACE_FACTOR = 1664525;
const NOTE_FUNCTION = `fn note(value: u32) -> u32 {
  trace = (trace ^ value) * ${TRACE_FACTOR}u + 1u;
  return value;
}`;

/**
 * A random compute shader with its buffers and the bytes that they must hold afterwards. One invocation runs it, it
 * uses only integers, and it keeps every index in bounds, so the specification allows no other result.
 */
export function generateProgram(seed: number): RunCase {
  return { id: `random:${seed}`, ...generate(seed, []) };
}

/**
 * A program that also has what optimizers are known to get wrong: copies whose source changes, sums that have a closed
 * form, and constants that fold. It moves floats and matrices too.
 */
export function generateOptimizerProgram(seed: number): RunCase {
  return { id: `optimizer:${seed}`, ...generate(seed, OPTIMIZER_SPECIALTIES) };
}

function generate(seed: number, specialties: readonly Specialty[]): Omit<RunCase, 'id'> {
  const random = new Random(seed);
  const types = new TypePool(random, specialties.length > 0);
  const trace = globalPlace('trace', U32, 0);
  const table = constantTable(random, types);
  const module = makeModule(random, types, trace, table.place, specialties);

  const variables = (['private', 'private', 'workgroup', 'workgroup'] as const).map((space) => variable(module, space));
  const buffers = [
    buffer(random, 0, 'uniform', types.uniform),
    buffer(random, 1, 'read-only-storage', types.hostShareable()),
    buffer(random, 2, 'storage', types.hostShareable()),
    buffer(random, 3, 'storage', arrayOf(types.hostShareable(), random.between(1, 4), 'runtime-array')),
  ];
  const places = [trace, ...[...variables, ...buffers].map(({ place }) => place)];

  const functions = Array.from({ length: random.between(2, 5) }, () => {
    const { callee, text } = makeFunction(module, places);
    module.callees.push(callee);
    return text;
  });
  // The entry point has no early return, which would skip the saving of its results.
  const scope: Scope = { ...functionScope(module, places), jumps: [] };
  const work = sequence([...declarePointees(scope, 1), statements(scope, random.between(5, 9), 3)]);
  const { results, save } = saveResults(scope, [...variables.map(({ place }) => place), trace], buffers.length);
  const main = sequence([work, save]);
  main.run();

  buffers.push(results);
  const wgsl = [
    ...[...types.composites, results.place.type].flatMap((type) => (type.kind === 'struct' ? [type.declaration] : [])),
    [...buffers, ...variables, table].map(({ declaration }) => declaration).join('\n'),
    'var<private> trace: u32;',
    NOTE_FUNCTION,
    ...module.declarations,
    ...functions,
    ['@compute @workgroup_size(1)', ...braced('fn main()', main.lines), ''].join('\n'),
  ].join('\n\n');
  return {
    wgsl,
    entryPoint: 'main',
    dispatch: [1, 1, 1],
    buffers: buffers.map((global) => global.buffer),
    expect: buffers.map((global) => global.expectation()),
  };
}

function makeModule(
  random: Random,
  types: TypePool,
  trace: Place,
  table: Place,
  specialties: readonly Specialty[],
): Module {
  let names = 0;
  return {
    random,
    types,
    callees: [],
    tables: [table],
    specialties,
    declarations: [],
    freshName: (prefix) => `${prefix}_${names++}`,
    note: ({ text, evaluate }) => ({
      text: `note(${text})`,
      evaluate() {
        const value = Number(evaluate());
        store(trace.locate(), wrap(U32, Math.imul(Number(load(trace.locate())) ^ value, TRACE_FACTOR) + 1));
        return value;
      },
    }),
  };
}

function globalPlace(name: string, type: Type, value: Value, space?: AddressSpace, writable = true): Place {
  const location = holding(value);
  return { text: name, type, memory: space && { space, writable, root: name }, locate: () => location };
}

function constantTable(random: Random, types: TypePool): Global {
  const type = arrayOf(types.integers(), random.between(2, 5));
  const value = randomValue(type, random);
  return { place: globalPlace('table', type, value), declaration: `const table = ${spell(type, value)};` };
}

function variable({ random, types, freshName }: Module, space: 'private' | 'workgroup'): Global {
  const name = freshName(space);
  const type = types.any();
  const initial = space === 'private' && random.chance(0.5) ? randomValue(type, random) : undefined;
  return {
    place: globalPlace(name, type, initial ?? zeroValue(type), space),
    declaration: `var<${space}> ${name}: ${type.name}${initial === undefined ? '' : ` = ${spell(type, initial)}`};`,
  };
}

/** Its padding holds random bytes too, which no store may change. */
function buffer(random: Random, binding: number, bufferType: BufferType, type: Type): BufferGlobal {
  const name = `buffer_${binding}`;
  const space = bufferType === 'uniform' ? 'uniform' : 'storage';
  const writable = bufferType === 'storage';
  const place = globalPlace(name, type, randomValue(type, random), space, writable);
  const bytes = Buffer.from(Array.from({ length: type.size }, () => random.between(0, 255)));
  const contents = (): string => {
    writeValue(bytes, 0, type, load(place.locate()));
    return bytes.toString('base64');
  };
  return {
    place,
    declaration: `@group(0) @binding(${binding}) var<${space}${writable ? ', read_write' : ''}> ${name}: ${type.name};`,
    buffer: { group: 0, binding, type: bufferType, size: type.size, data: contents() },
    expectation: () => ({ group: 0, binding, data: contents() }),
  };
}

/** Copies variables into a buffer of results. Those that hold a bool cannot be, and go into the trace first. */
function saveResults(
  scope: Scope,
  places: readonly Place[],
  binding: number,
): { results: BufferGlobal; save: Statement } {
  const { random } = scope.module;
  const copied = places.filter(({ type }) => !contains(type, BOOL));
  const observed = places.filter((place) => !copied.includes(place)).map((place) => observe(scope, scalarsOf(place)));
  const results = buffer(
    random,
    binding,
    'storage',
    structOf(
      'Results',
      copied.map(({ type }) => type),
      random,
    ),
  );
  const copies = copied.map((source, index) => {
    const target = partOf(results.place, index);
    return simple(`${target.text} = ${source.text}`, () => store(target.locate(), load(source.locate())));
  });
  return { results, save: sequence([...observed, ...copies]) };
}
