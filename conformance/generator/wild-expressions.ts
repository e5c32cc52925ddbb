/**
 * Integer expressions that often fall just outside an array, divide by zero or overflow, and that a range analysis can
 * still say something about. Each has a run-time operand, so none is an error when the shader is created.
 */
import type { Random } from '../execution/random.ts';

export type IntegerType = 'u32' | 'i32';

export interface Named {
  readonly name: string;
  readonly type: IntegerType;
  readonly isVariable: boolean;
}

/** Each `#` is an index. The lengths are from 2 to 8, as the small numbers are. */
const ELEMENTS: Readonly<Record<IntegerType, readonly string[]>> = {
  u32: ['local[#]', 'local[#]', 'cells[#]', 'data.grid[#][#]', 'data.items[#].triple[#]', 'lanes[#]'],
  i32: ['own[#]', 'data.items[#].parts[#]'],
};

const READ_ONLY_ELEMENTS: Readonly<Record<IntegerType, readonly string[]>> = {
  u32: ['TABLE[#]', 'inputs[#][#]', 'u32(data.matrix[#][#])'],
  i32: ['vec3(4, 7, -1)[#]'],
};

const EXTREMES: Readonly<Record<IntegerType, readonly number[]>> = {
  u32: [31, 32, 33, 255, 2 ** 16, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 3, 2 ** 32 - 2, 2 ** 32 - 1],
  i32: [-1, -1, -2, -8, 31, 2 ** 16, 2 ** 31 - 3, 2 ** 31 - 1, -(2 ** 31), -(2 ** 31) + 2],
};

export class WildExpressions {
  /** What is in scope. The statements' writer keeps it up to date. */
  names: Named[] = [];
  private readonly random: Random;

  constructor(random: Random) {
    this.random = random;
  }

  anyType(): IntegerType {
    return this.random.pick(['u32', 'i32']);
  }

  number(type: IntegerType): number {
    return this.random.chance(0.8) ? this.random.between(0, 9) : this.random.pick(EXTREMES[type]);
  }

  constant(type: IntegerType, value = this.number(type)): string {
    return value < 0 ? `i32(${value})` : `${value}${type[0]}`;
  }

  /** The latest names are picked most, so that a value is used near where something was learnt of it. */
  pickName(fits: (named: Named) => boolean): Named | null {
    const candidates = this.names.filter(fits);
    if (candidates.length === 0) return null;
    return this.random.pick(this.random.chance(0.7) ? candidates.slice(-2) : candidates);
  }

  element(type: IntegerType, depth: number, mayBeReadOnly = false): string {
    const shapes = mayBeReadOnly ? [...ELEMENTS[type], ...READ_ONLY_ELEMENTS[type]] : ELEMENTS[type];
    return this.random.pick(shapes).replaceAll('#', () => this.value(this.anyType(), depth));
  }

  value(type: IntegerType, depth: number): string {
    const { random } = this;
    if (depth <= 0 || random.chance(0.2)) return this.leaf(type);
    const operand = (of = type): string => this.value(of, depth - 1);
    const either = (of = type): string => (random.chance(0.5) ? this.constant(of) : operand(of));
    const other = type === 'u32' ? 'i32' : 'u32';
    const swapped = (join: string): string =>
      [operand(), either()][random.chance(0.3) ? 'reverse' : 'slice']().join(join);
    return random.weighted<() => string>([
      [6, () => `(${swapped(random.pick([' + ', ' + ', ' - ', ' * ']))})`],
      [4, () => `(${swapped(random.pick([' & ', ' & ', ' & ', ' | ', ' ^ ']))})`],
      [5, () => `(${operand()} ${random.pick(['%', '%', '/'])} ${this.divisor(type, depth)})`],
      [
        3,
        () =>
          `(${random.chance(0.3) ? this.narrow(type) : operand()} ${random.pick(['>>', '<<'])} ${this.count(depth)})`,
      ],
      [3, () => `${random.pick(['min', 'max'])}(${swapped(', ')})`],
      [2, () => `clamp(${operand()}, ${this.bounds(type, depth)})`],
      [3, () => `${type}(${operand(other)})`],
      [3, () => this.element(type, depth - 1, true)],
      [2, () => this.narrow(type)],
      [1, () => `${type}(${this.condition(depth - 1)})`],
      [1, () => `select(${either()}, ${either()}, ${this.condition(depth - 1)})`],
      [1, () => `${type}(f32(${operand('i32')}) * ${random.pick(['0.5', '4.0', '1e9'])})`],
      [1, () => `(${type === 'i32' && random.chance(0.7) ? '-' : '~'}${operand()})`],
      [2, () => this.component(type, `vec2(${operand()}, ${either()})`)],
      [2, () => `${random.pick(['abs', 'countOneBits', 'firstLeadingBit', 'countTrailingZeros'])}(${operand()})`],
      [1, () => `extractBits(${operand()}, ${either('u32').replace(/^\d{2,}u$/, '30u')}, ${operand('u32')})`],
    ])();
  }

  condition(depth: number): string {
    const { random } = this;
    if (depth > 0 && random.chance(0.3)) {
      const [first, second] = [this.condition(depth - 1), this.condition(depth - 1)];
      return random.pick([
        `(${first} && ${second})`,
        `(${first} && ${second})`,
        `(${first} || ${second})`,
        `!${first}`,
      ]);
    }
    const type = this.anyType();
    const sides = [
      this.value(type, random.chance(0.7) ? 0 : depth),
      random.chance(0.7) ? this.constant(type) : this.leaf(type),
    ];
    if (random.chance(0.3)) sides.reverse();
    return `((${sides[0]}) ${random.pick(['<', '<', '<=', '>', '>=', '>=', '==', '!='])} (${sides[1]}))`;
  }

  input(type: IntegerType): string {
    const word = `inputs[${this.random.between(0, 3)}].${this.random.pick([...'xyzw'])}`;
    return type === 'u32' ? word : `i32(${word})`;
  }

  private leaf(type: IntegerType): string {
    const named = this.random.chance(0.75) ? this.pickName((each) => each.type === type) : null;
    return named?.name ?? this.input(type);
  }

  /** A value with a short known range, which may start above or below zero. */
  private narrow(type: IntegerType): string {
    const masked = `(${this.leaf(type)} & ${this.constant(type, this.random.pick([1, 1, 3, 7]))})`;
    return this.random.chance(0.5) ? masked : `(${masked} ${this.random.pick(['+', '-'])} ${this.constant(type)})`;
  }

  private divisor(type: IntegerType, depth: number): string {
    if (this.random.chance(0.5)) return this.constant(type, this.number(type) || 9);
    return this.random.chance(0.7) ? this.narrow(type) : this.value(type, depth - 1);
  }

  private count(depth: number): string {
    if (this.random.chance(0.5)) return `${this.random.pick([0, 1, 2, 3, 28, 29, 30, 31])}u`;
    return this.random.chance(0.7) ? this.narrow('u32') : this.value('u32', depth - 1);
  }

  private bounds(type: IntegerType, depth: number): string {
    if (this.random.chance(0.4)) return `${this.value(type, depth - 1)}, ${this.narrow(type)}`;
    const ordered = [this.number(type), this.number(type)].sort((first, second) => first - second);
    return ordered.map((bound) => this.constant(type, bound)).join(', ');
  }

  private component(type: IntegerType, vector: string): string {
    const divisors = `vec2(${this.divisor(type, 0)}, ${this.divisor(type, 0)})`;
    const whole = this.random.pick([vector, `(${vector} % ${divisors})`, `(${vector} / ${this.divisor(type, 0)})`]);
    return `${whole}.${this.random.pick(['x', 'y', 'yx.x'])}`;
  }
}
