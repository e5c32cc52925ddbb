/**
 * Random programs that index out of bounds, divide by zero and overflow. They also test and reassign their variables in
 * every kind of branch and loop, to mislead a range analysis that follows control flow. Only the last invocation works.
 */
import { Random } from '../execution/random.ts';
import { type IntegerType, type Named, WildExpressions } from './wild-expressions.ts';

const DECLARATIONS = `struct Item { triple: vec3u, @size(20) parts: array<i32, 3> }
struct Data { hash: u32, matrix: mat2x3f, grid: array<array<u32, 3>, 4>, items: array<Item> }
@group(0) @binding(0) var<uniform> inputs: array<vec4u, 4>;
@group(0) @binding(1) var<storage, read_write> data: Data;
const TABLE = array(3u, 1u, 4u, 1u, 5u, 9u, 2u);
var<workgroup> cells: array<u32, 6>;
var<private> own: array<i32, 5>;
var<private> fuel = 24;
var<private> count: u32;
fn note(value: u32) { data.hash = (data.hash ^ value) * 1664525u + 1u; }
fn raise_u32(p: ptr<function, u32>, by: u32) -> u32 { *p += by; count += by; return *p; }
fn raise_i32(p: ptr<function, i32>, by: i32) -> i32 { *p += by; return *p; }
fn swap(p: ptr<function, array<u32, 8>>, i: i32) -> u32 { let old = p[i]; p[i] = u32(i); return old; }`;

const ENDING = `for (var k = 0u; k < 8; k++) { note(local[k] + cells[k % 6] + u32(own[k % 5]) + lanes[k % 4]); }`;

const ITEMS_OFFSET = 96;
const ITEM_SIZE = 32;
const MATRIX_WORDS = { first: 4, last: 11 };

export interface WildProgram {
  readonly wgsl: string;
  /** A uniform and a storage buffer, at bindings 0 and 1. */
  readonly buffers: readonly Uint8Array[];
}

class WildWriter {
  private readonly random: Random;
  private readonly expressions: WildExpressions;
  private declared = 0;
  private jumps: readonly string[] = ['return;'];

  constructor(random: Random) {
    this.random = random;
    this.expressions = new WildExpressions(random);
  }

  program(): WildProgram {
    const { random, expressions } = this;
    const [x, y, z] = random.pick([
      [1, 1, 1],
      [1, 1, 1],
      [7, 1, 1],
      [2, 3, 1],
      [2, 2, 2],
      [1, 1, 5],
      [3, 3, 1],
    ]);
    const inputs = ['index', 'id.x', 'id.y', 'id.z'].map((name): Named => ({ name, type: 'u32', isVariable: false }));
    expressions.names = [...inputs, { name: 'count', type: 'u32', isVariable: false }];
    const lines = [
      DECLARATIONS,
      `@compute @workgroup_size(${x}, ${y}, ${z})`,
      'fn main(@builtin(local_invocation_index) index: u32, @builtin(local_invocation_id) id: vec3u) {',
      `if index + 1 < ${x * y * z} { return; }`,
      'var local = array(8u, 0u, 3u, 9u, 17u, 7u, 1u, 26u); var lanes = inputs[0];',
      this.declaration('u32'),
      this.declaration('i32'),
      ...Array.from({ length: random.between(3, 6) }, () => this.statement(2)),
      ENDING,
      '}',
    ];
    const data = this.words((ITEMS_OFFSET + ITEM_SIZE * random.between(1, 3)) / 4);
    for (let word = MATRIX_WORDS.first; word <= MATRIX_WORDS.last; word++)
      new Float32Array(data.buffer)[word] = random.between(0, 9);
    return { wgsl: lines.join('\n'), buffers: [this.words(16), data].map(({ buffer }) => new Uint8Array(buffer)) };
  }

  private words(length: number): Uint32Array {
    return Uint32Array.from({ length }, () => this.expressions.number(this.expressions.anyType()));
  }

  private declare(type: IntegerType, isVariable: boolean): string {
    const name = `${isVariable ? 'v' : 'n'}${this.declared++}`;
    this.expressions.names.push({ name, type, isVariable });
    return name;
  }

  private declaration(type = this.expressions.anyType()): string {
    const { random, expressions } = this;
    const value = random.chance(0.25) ? expressions.constant(type) : expressions.value(type, 2);
    const isVariable = random.chance(0.6);
    const initializer = isVariable && random.chance(0.1) ? `: ${type}` : ` = ${value}`;
    return `${isVariable ? 'var' : 'let'} ${this.declare(type, isVariable)}${initializer};`;
  }

  /** Runs `write` in a scope of its own. */
  private scoped(write: () => string, jumps = this.jumps): string {
    const { expressions, jumps: outerJumps } = this;
    const { length } = expressions.names;
    this.jumps = jumps;
    const text = write();
    this.jumps = outerJumps;
    expressions.names.length = length;
    return text;
  }

  private statements(nesting: number): string {
    const { random, jumps } = this;
    const lines = Array.from({ length: random.between(1, 3) }, () => this.statement(nesting));
    // A return skips the rest of the program, so it is the rarest jump.
    const jump = jumps.length > 0 && random.chance(0.2) ? random.pick(jumps) : '';
    return [...lines, jump === 'return;' && random.chance(0.7) ? '' : jump].join('\n');
  }

  private block(nesting: number, jumps = this.jumps): string {
    return `{\n${this.scoped(() => this.statements(nesting), jumps)}}`;
  }

  private statement(nesting: number): string {
    const { random, expressions } = this;
    const type = expressions.anyType();
    const compound = nesting > 0 ? 1 : 0;
    return random.weighted<() => string>([
      [5, () => `note(u32(${expressions.element(type, random.between(0, 2), true)}));`],
      [3, () => `${expressions.element(type, 1)} ${this.assignment(type)};`],
      [3, () => this.declaration()],
      [4, () => `${this.change()};`],
      [1, () => this.wholeValues()],
      [
        1,
        () => (this.jumps.length > 1 ? `if ${expressions.condition(1)} { ${random.pick(this.jumps.slice(1))} }` : ''),
      ],
      [3 * compound, () => this.staleFact()],
      [4 * compound, () => this.ifChain(nesting - 1)],
      [compound, () => this.switch(nesting - 1)],
      [4 * compound, () => this.scoped(() => this.loop(nesting - 1), ['return;', 'break;', 'continue;'])],
    ])();
  }

  private assignment(type: IntegerType): string {
    const operator = this.random.pick(['=', '=', '=', '+=', '+=', '-=', '*=', '/=', '%=', '&=', '<<=', '>>=']);
    return `${operator} ${this.expressions.value(operator.length === 3 ? 'u32' : type, 1)}`;
  }

  /** Changes a variable, by name or behind the analysis's back. It has no semicolon. */
  private change(): string {
    const { random, expressions } = this;
    const { name, type } = expressions.pickName(({ isVariable }) => isVariable) ?? { name: 'local[0]', type: 'u32' };
    const raise = `raise_${type}(&${name}, ${expressions.constant(type)})`;
    return random.weighted<() => string>([
      [4, () => `${name} ${this.assignment(type)}`],
      [2, () => `${name}${random.pick(['++', '--'])}`],
      [1, () => `${name} = ${expressions.constant(type)}`],
      [2, () => raise],
      [1, () => `own[${name}] = own[${raise}] + own[${name}]`],
    ])();
  }

  private wholeValues(): string {
    const index = (): string => this.expressions.value(this.expressions.anyType(), 1);
    return this.random.pick<() => string>([
      () => `data.items[${index()}] = data.items[${index()}];`,
      () => `data.items[${index()}].triple.zx = lanes.xy;`,
      () => `{ let row = &data.grid[${index()}]; ${this.change()}; row[${index()}]++; }`,
      () => `{ let copy = own; note(u32(copy[${index()}])); }`,
      () => `note(swap(&local, ${this.expressions.value('i32', 1)}));`,
    ])();
  }

  /** Now and then a call changes the variable in the middle of a condition. */
  private condition(): string {
    const { random, expressions } = this;
    const condition = expressions.condition(1);
    const variable = random.chance(0.15) ? expressions.pickName(({ isVariable }) => isVariable) : null;
    if (variable === null) return condition;
    return `(${condition} ${random.pick(['&&', '||'])} (raise_${variable.type}(&${variable.name}, 3) > 1))`;
  }

  /** Tests a variable, and then uses it both before and after something may have changed it. */
  private staleFact(): string {
    const { random, expressions } = this;
    const variable = expressions.pickName(({ isVariable }) => isVariable);
    if (variable === null) return '';
    const { name, type } = variable;
    const bound = expressions.constant(type);
    const test = `((${name}) ${random.pick(['<', '<', '<=', '>', '>=', '==', '!='])} (${bound}))`;
    const use = `note(local[${name}]);`;
    const step = expressions.constant(type, random.pick([1, 9, 2 ** 31 - 1]));
    const change = random.pick([`${name} += ${step};`, `${name} -= ${step};`, `raise_${type}(&${name}, ${step});`]);
    const disturbed = random.pick([
      `${change} ${use}`,
      `if ${expressions.condition(0)} { ${change} } ${use}`,
      `switch ${expressions.input('u32')} & 1 { case 0 { ${change} break; } default {} } ${use}`,
      `for (var k = 0; k < 2; k++) { ${use} ${change} }`,
      `for (var k = 0; k < 2; k++) { ${use} if k == 0 { ${change} continue; } ${name} = ${bound}; }`,
      `loop { ${change} if ${expressions.condition(0)} { break; } ${name} = ${bound}; break; } ${use}`,
    ]);
    return random.pick([
      `if ${test} { ${use} ${disturbed} } ${use}`,
      `if ${test} { ${use} } else { ${use} ${disturbed} }`,
      `loop { if ${test} { break; } ${use} ${disturbed} break; } ${use}`,
      `${name} = ${bound}; ${disturbed}`,
      `note(u32(${test} && local[${name}] > 0 && raise_${type}(&${name}, ${step}) != 0 && local[${name}] > 0));`,
    ]);
  }

  private ifChain(nesting: number): string {
    const { random } = this;
    const branches = Array.from(
      { length: random.pick([1, 1, 2, 3]) },
      () => `if ${this.condition()} ${this.block(nesting)}`,
    );
    return [...branches, ...(random.chance(0.5) ? [this.block(nesting)] : [])].join(' else ');
  }

  private switch(nesting: number): string {
    const { random, expressions } = this;
    const labels = random.pick([
      ['case 0, 1', 'default'],
      ['case 2', 'case 7, default', 'case 8, 3'],
    ]);
    const selector = expressions.value(expressions.anyType(), random.between(0, 1));
    const jumps = this.jumps.length === 0 ? [] : [...this.jumps, 'break;'];
    return `switch ${selector} { ${labels.map((label) => `${label} ${this.block(nesting, jumps)}`).join(' ')} }`;
  }

  /** Its counter may go either way, wrap round or stand still, so it also spends the program's fuel. */
  private loop(nesting: number): string {
    const { random, expressions } = this;
    const type = expressions.anyType();
    const amount = (): string => (random.chance(0.7) ? expressions.constant(type) : expressions.value(type, 1));
    const isRising = random.chance(0.6);
    const first = random.chance(0.3) && isRising ? `: ${type}` : ` = ${amount()}`;
    const stride = random.chance(0.6) ? expressions.constant(type, 1) : amount();
    const counter = this.declare(type, true);
    const comparison = random.pick(isRising === random.chance(0.9) ? ['<', '<', '<=', '!='] : ['>', '>=']);
    const bounded = `((${counter}) ${comparison} (${amount()}))`;
    const test = random.chance(0.8) ? bounded : `(${bounded} ${random.pick(['&&', '&&', '||'])} ${this.condition()})`;
    const step = `${counter} ${random.chance(0.95) ? (isRising ? '+=' : '-=') : '*='} ${stride}`;
    const use = `fuel--; if fuel < 0 { break; } note(local[${counter}]);`;
    const start = `var ${counter}${first};`;
    const body = `${use} ${this.block(nesting)}`;
    const tail = (): string => this.block(0, []);
    return random.weighted<() => string>([
      [6, () => `for (${start} ${test}; ${step}) { ${body} }`],
      [1, () => `{ ${start} for (; ${test}; ${step}) { ${body} } note(local[${counter}]); }`],
      [1, () => `{ ${start} while ${test} { ${step}; ${body} } note(local[${counter}]); }`],
      [1, () => `{ ${start} loop { if !${test} { break; } ${body} continuing { ${step}; ${tail()} } } }`],
      [1, () => `{ ${start} loop { ${body} continuing { ${tail()} ${step}; break if !${test}; } } }`],
    ])();
  }
}

export function generateWildProgram(seed: number): WildProgram {
  return new WildWriter(new Random(seed)).program();
}
