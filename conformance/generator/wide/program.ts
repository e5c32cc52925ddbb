/** Random programs of 64-bit integers in every address space, each with the result that it must give. */
import { asBuffer } from '../../execution/mismatches.ts';
import { Random } from '../../execution/random.ts';
import type { RunCase } from '../../execution/run-case.ts';
import { I64, OPERATORS, U64, wrap } from './integers.ts';
import { type Place, randomBits, Terms, type Values } from './terms.ts';

const DECLARATIONS = `struct Numbers { a: u64, b: i64, pair: vec2<u64>, triple: vec3<i64>, last: u64 }
@group(0) @binding(0) var<storage> given: Numbers;
@group(0) @binding(1) var<uniform> steady: Numbers;
@group(0) @binding(2) var<storage, read_write> stored: Numbers;
@group(0) @binding(3) var<storage, read_write> results: array<u64>;
var<private> own: Numbers;
var<workgroup> common_numbers: Numbers;`;

/** In the order of memory, with no gaps. */
const MEMBERS = [
  ['a', U64],
  ['b', I64],
  ['pair.x', U64],
  ['pair[1]', U64],
  ['triple.x', I64],
  ['triple.y', I64],
  ['triple.z', I64],
  ['last', U64],
] as const;

const STATEMENTS = 10;
const DEPTH = 3;

const placesIn = (name: string): Place[] => MEMBERS.map(([member, type]) => ({ text: `${name}.${member}`, type }));
const [GIVEN, STEADY, STORED, LOCAL] = ['given', 'steady', 'stored', 'local'].map(placesIn);
const WRITABLE = [...STORED, ...LOCAL, ...placesIn('own'), ...placesIn('common_numbers')];

interface Step {
  readonly text: string;
  run(values: Values): void;
}

function assignment(random: Random, terms: Terms, { text, type }: Place): Step {
  const value = terms.integer(type, DEPTH);
  const symbol = random.chance(0.6) ? '' : random.pick(Object.keys(OPERATORS));
  return {
    text: `${text} ${symbol}= ${value.text};`,
    run(values) {
      const operand = value.evaluate(values);
      values.set(text, wrap(type, symbol === '' ? operand : OPERATORS[symbol](type, values.get(text) ?? 0n, operand)));
    },
  };
}

function statement(random: Random, terms: Terms, place: Place): Step {
  const inner = assignment(random, terms, place);
  if (random.chance(0.6)) return inner;
  if (random.chance(0.5)) {
    const condition = terms.condition(1);
    return {
      text: `if ${condition.text} { ${inner.text} }`,
      run: (values) => void (condition.evaluate(values) && inner.run(values)),
    };
  }
  // The counter crosses 2³², which one of 32 bits would not survive.
  const rounds = random.between(1, 3);
  return {
    text: `for (var n = 0xfffffffflu; n < ${0xffffffff + rounds}lu; n++) { ${inner.text} }`,
    run(values) {
      for (let round = 0; round < rounds; round++) inner.run(values);
    },
  };
}

function base64(numbers: readonly bigint[]): string {
  return asBuffer(BigUint64Array.from(numbers)).toString('base64');
}

export function generateWideProgram(seed: number): RunCase {
  const random = new Random(seed);
  const values: Values = new Map();
  const contents = (places: readonly Place[]): string => base64(places.map(({ text }) => values.get(text) ?? 0n));
  for (const { text, type } of [...GIVEN, ...STEADY, ...STORED]) values.set(text, wrap(type, randomBits(random)));
  const [given, steady, stored] = [GIVEN, STEADY, STORED].map(contents);
  for (const [index, { text }] of LOCAL.entries()) values.set(text, values.get(STEADY[index].text) ?? 0n);

  const terms = new Terms(random, [...GIVEN, ...STEADY, ...GIVEN, ...STEADY, ...WRITABLE]);
  const results: bigint[] = [];
  const lines = Array.from({ length: STATEMENTS }, (_, index) => {
    const place = random.pick(WRITABLE);
    const step = statement(random, terms, place);
    step.run(values);
    results.push(values.get(place.text) ?? 0n);
    return `  ${step.text}\n  results[${index}] = u64(${place.text});`;
  });
  const size = 8 * MEMBERS.length;
  return {
    id: `random-64:${seed}`,
    wgsl: `${DECLARATIONS}
@compute @workgroup_size(1) fn main() {
  _ = given.a + stored.a;
  var local = steady;
${lines.join('\n')}
}
`,
    entryPoint: 'main',
    dialect: 'wgpu',
    dispatch: [1, 1, 1],
    buffers: [
      { group: 0, binding: 0, type: 'read-only-storage', size, data: given },
      { group: 0, binding: 1, type: 'uniform', size, data: steady },
      { group: 0, binding: 2, type: 'storage', size, data: stored },
      { group: 0, binding: 3, type: 'storage', size: 8 * STATEMENTS },
    ],
    expect: [
      { group: 0, binding: 2, data: contents(STORED) },
      { group: 0, binding: 3, data: base64(results) },
    ],
  };
}
