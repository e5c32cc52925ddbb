/**
 * Random control flow around collective calls, with pointers, calls and jumps. The programs are for the uniformity
 * analysis to judge, and are never run. About half of them are valid.
 */
import { Random } from '../execution/random.ts';

type ParameterKind = 'value' | 'scalar-pointer' | 'vector-pointer' | 'workgroup-pointer';

interface Callee {
  readonly name: string;
  readonly parameters: readonly ParameterKind[];
}

/** What a point in a function can name and do. Each place is one root, so that no two arguments alias. */
interface Scope {
  readonly values: string[];
  readonly scalars: string[];
  readonly vectors: string[];
  readonly jumps: readonly string[];
}

interface Stage {
  readonly header: string;
  readonly collectives: readonly string[];
  readonly hasWorkgroupMemory: boolean;
}

const COMPUTE = '@compute @workgroup_size(64) fn main(@builtin(local_invocation_index) lane: u32)';

const STAGES: readonly (readonly [number, Stage])[] = [
  [6, { header: COMPUTE, collectives: ['workgroupBarrier();', 'storageBarrier();'], hasWorkgroupMemory: true }],
  [1, { header: COMPUTE, collectives: ['_ = subgroupAdd(1u);', 'workgroupBarrier();'], hasWorkgroupMemory: true }],
  [
    1,
    {
      header: '@fragment fn main(@location(0) @interpolate(flat) lane: u32)',
      collectives: ['_ = dpdx(1.0);', '_ = dpdx(1.0);', 'discard;'],
      hasWorkgroupMemory: false,
    },
  ],
];

const PARAMETER_TYPES: Readonly<Record<ParameterKind, string>> = {
  value: 'u32',
  'scalar-pointer': 'ptr<function, u32>',
  'vector-pointer': 'ptr<function, vec2u>',
  'workgroup-pointer': 'ptr<workgroup, u32>',
};

const GLOBALS = `enable subgroups;
@group(0) @binding(0) var<uniform> same: u32;
var<private> own: u32;
var<workgroup> cells: array<u32, 4>;`;

function nested({ values, scalars, vectors, jumps }: Scope, innerJumps = jumps): Scope {
  return { values: [...values], scalars: [...scalars], vectors: [...vectors], jumps: innerJumps };
}

class ProgramWriter {
  private readonly random: Random;
  private readonly stage: Stage;
  private readonly callees: Callee[] = [];
  private names = 0;

  constructor(seed: number) {
    this.random = new Random(seed);
    this.stage = this.random.weighted(STAGES);
  }

  program(): string {
    const functions = Array.from({ length: this.random.between(0, 3) }, () => this.function());
    const scope: Scope = { values: ['lane'], scalars: ['a', 'b'], vectors: ['v'], jumps: ['return;'] };
    const start = `var a = ${this.random.pick(['0u', 'same', 'lane'])}; var b = 1u; var v = vec2u();`;
    const body = this.statements(scope, this.random.between(1, 3), 2);
    const probe = `if ${this.atom(scope)} > 0 { ${this.stage.collectives[0]} }`;
    return [GLOBALS, ...functions, `${this.stage.header} {\n${start}\n${body}\n${probe}\n}`].join('\n');
  }

  private name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  private function(): string {
    const { random } = this;
    const kinds: ParameterKind[] = ['value', 'value', 'scalar-pointer', 'scalar-pointer', 'vector-pointer'];
    if (this.stage.hasWorkgroupMemory) kinds.push('workgroup-pointer');
    const parameters = Array.from({ length: random.between(1, 3) }, () => random.pick(kinds));
    const scope: Scope = { values: [], scalars: [], vectors: [], jumps: ['return 0;'] };
    const declared = parameters.map((kind) => {
      const name = this.name('p');
      if (kind === 'value') scope.values.push(name);
      else if (kind === 'workgroup-pointer') scope.values.push(`workgroupUniformLoad(${name})`);
      else (kind === 'scalar-pointer' ? scope.scalars : scope.vectors).push(`(*${name})`);
      return `${name}: ${PARAMETER_TYPES[kind]}`;
    });
    const body = this.statements(scope, random.between(0, 2), 1);
    const result = this.expression(scope, 1);
    const name = this.name('f');
    this.callees.push({ name, parameters });
    return `fn ${name}(${declared.join(', ')}) -> u32 {\n${body}\nreturn ${result};\n}`;
  }

  private atom({ values, scalars, vectors }: Scope): string {
    const { random } = this;
    if (random.chance(0.03)) return 'own';
    return random.pick(['same', 'same', ...values, ...scalars, ...vectors.map((vector) => `${vector}.x`)]);
  }

  private expression(scope: Scope, depth: number): string {
    const { random } = this;
    if (depth === 0 || random.chance(0.5)) return this.atom(scope);
    const operand = (): string => this.expression(scope, depth - 1);
    return random.weighted<() => string>([
      [5, () => this.call(scope, depth - 1) ?? operand()],
      [2, () => `(${operand()} + ${operand()})`],
      [1, () => `u32(${this.condition(scope, depth - 1)})`],
      [1, () => `vec2(${operand()})[${operand()}]`],
    ])();
  }

  private condition(scope: Scope, depth: number): string {
    const test = (): string => `(${this.expression(scope, depth)} > 0)`;
    return this.random.chance(0.8) ? test() : `${test()} ${this.random.pick(['&&', '||'])} ${test()}`;
  }

  private call(scope: Scope, depth: number): string | null {
    if (this.callees.length === 0) return null;
    const { name, parameters } = this.random.pick(this.callees);
    const { scalars, vectors } = nested(scope);
    const args = parameters.map((kind) => {
      if (kind === 'value') return this.expression(scope, depth);
      if (kind === 'workgroup-pointer') return `&cells[${this.expression(scope, depth)}]`;
      const unused = kind === 'scalar-pointer' ? scalars : vectors;
      return unused.length === 0 ? null : `&${unused.splice(this.random.between(0, unused.length - 1), 1)[0]}`;
    });
    return args.includes(null) ? null : `${name}(${args.join(', ')})`;
  }

  private statements(scope: Scope, count: number, nesting: number): string {
    return Array.from({ length: count }, () => this.statement(scope, nesting)).join('\n');
  }

  /** It may end in a jump, and now and then has code after that. */
  private body(scope: Scope, nesting: number): string {
    const { random } = this;
    const lines = this.statements(scope, random.between(0, 2), nesting);
    if (scope.jumps.length === 0 || random.chance(0.65)) return lines;
    return `${lines} ${random.pick(scope.jumps)} ${random.chance(0.1) ? `${this.update(scope)};` : ''}`;
  }

  private block(scope: Scope, nesting: number, jumps = scope.jumps): string {
    return `{ ${this.body(nested(scope, jumps), nesting)} }`;
  }

  private statement(scope: Scope, nesting: number): string {
    const compound = nesting > 0 ? 1 : 0;
    return this.random.weighted<() => string>([
      [6, () => `${this.update(scope)};`],
      [2, () => this.declaration(scope)],
      [2, () => this.random.pick(this.stage.collectives)],
      [5 * compound, () => this.ifChain(scope, nesting - 1)],
      [2 * compound, () => this.switch(scope, nesting - 1)],
      [5 * compound, () => this.loop(scope, nesting - 1)],
      [compound, () => this.block(scope, nesting - 1)],
    ])();
  }

  /** An assignment or a call, without its semicolon. */
  private update(scope: Scope): string {
    const { random } = this;
    const value = this.expression(scope, 1);
    const forms = [
      this.call(scope, 0) ?? `_ = ${value}`,
      `_ = ${value}`,
      ...scope.scalars.map((scalar) =>
        random.pick([`${scalar} = ${value}`, `${scalar} = 0`, `${scalar} += ${value}`, `${scalar}++`]),
      ),
      ...scope.vectors.map((vector) =>
        random.pick([
          `${vector} = vec2(${value})`,
          `${vector}.y = ${value}`,
          `${vector}.yx = vec2(${value})`,
          `${vector}[${value}] = 0`,
        ]),
      ),
    ];
    return random.pick(forms);
  }

  private declaration(scope: Scope): string {
    const { random } = this;
    const name = this.name('x');
    const value = this.expression(scope, 1);
    if (scope.scalars.length > 0 && random.chance(0.2)) {
      const position = random.between(0, scope.scalars.length - 1);
      const [pointee] = scope.scalars.splice(position, 1, `(*${name})`);
      return `let ${name} = &${pointee};`;
    }
    const isVariable = random.chance(0.6);
    (isVariable ? scope.scalars : scope.values).push(name);
    if (!isVariable) return `let ${name} = ${value};`;
    return random.chance(0.3) ? `var ${name}: u32;` : `var ${name} = ${value};`;
  }

  private ifChain(scope: Scope, nesting: number): string {
    const { random } = this;
    const branch = (): string => `if ${this.condition(scope, 1)} ${this.block(scope, nesting)}`;
    const branches = Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, branch);
    return [...branches, ...(random.chance(0.3) ? [this.block(scope, nesting)] : [])].join(' else ');
  }

  private switch(scope: Scope, nesting: number): string {
    const jumps = [...scope.jumps, 'break;'];
    const labels = this.random.pick([['default'], ['case 0', 'default'], ['case 0, default', 'case 1', 'case 2']]);
    const clauses = labels.map((label) => `${label} ${this.block(scope, nesting, jumps)}`);
    return `switch ${this.expression(scope, 1)} { ${clauses.join(' ')} }`;
  }

  private loop(outer: Scope, nesting: number): string {
    const { random } = this;
    const returns = outer.jumps.filter((jump) => jump.startsWith('return'));
    const scope = nested(outer, [...returns, 'break;', 'continue;']);
    const form = random.pick(['while', 'for', 'loop', 'loop']);
    if (form === 'while') return `while ${this.condition(scope, 1)} ${this.block(scope, nesting)}`;
    if (form === 'for') {
      const start = random.chance(0.5) ? this.declaration(scope) : ';';
      const update = random.chance(0.7) ? this.update(scope) : '';
      return `for (${start} ${this.condition(scope, 1)}; ${update}) ${this.block(scope, nesting)}`;
    }
    // The continuing block may not see what a `continue` can skip.
    const tail = nested(scope, []);
    const hasBreakIf = random.chance(0.4);
    const exit = hasBreakIf ? '' : `if ${this.condition(scope, 1)} { ${random.pick(['break;', ...returns])} }`;
    const body = `${exit} ${this.body(scope, nesting)}`;
    if (!hasBreakIf && random.chance(0.5)) return `loop { ${body} }`;
    const continuing = this.statements(tail, random.between(0, 1), nesting);
    return `loop { ${body} continuing { ${continuing} ${hasBreakIf ? `break if ${this.condition(tail, 1)};` : ''} } }`;
  }
}

export function generateControlFlow(seed: number): string {
  return new ProgramWriter(seed).program();
}
