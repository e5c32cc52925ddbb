/** Random expressions of integers. Each reads a variable, so none is a constant that the checker might refuse. */
import type { Random } from '../../execution/random.ts';
import { COMPARISONS } from '../operations.ts';
import {
  extractBits,
  FUNCTIONS,
  I32,
  I64,
  type IntegerType,
  insertBits,
  OPERATORS,
  type Operation,
  SHIFTS,
  SIGNED_FUNCTIONS,
  U32,
  U64,
  wrap,
} from './integers.ts';

/** The value of each variable, by the text that names it. */
export type Values = Map<string, bigint>;

export interface Term<Value = bigint> {
  readonly text: string;
  evaluate(values: Values): Value;
}

export interface Place {
  readonly text: string;
  readonly type: IntegerType;
}

const EDGES = [0, 1, 31, 32, 33, 63, 64].flatMap((bit) => [-1n, 0n, 1n].map((step) => (1n << BigInt(bit)) + step));

export function randomBits(random: Random): bigint {
  const bits = random.chance(0.5)
    ? random.pick(EDGES)
    : ((BigInt(random.bits()) << 32n) | BigInt(random.bits())) >> BigInt(random.pick([0, 0, 20, 32, 58]));
  return BigInt.asUintN(64, random.chance(0.25) ? -bits : bits);
}

function literal(type: IntegerType, value: bigint): Term {
  const isLowest = value < 0n && wrap(type, -value) === value;
  const text = isLowest ? `(${value + 1n}${type.suffix} - 1)` : `(${value}${type.suffix})`;
  return { text, evaluate: () => value };
}

export class Terms {
  constructor(
    private readonly random: Random,
    private readonly places: readonly Place[],
  ) {}

  integer(type: IntegerType, depth: number): Term {
    const { random } = this;
    if (depth === 0) return this.read(type);
    const part = (of = type): Term => this.integer(of, random.between(0, depth - 1));
    const call = (name: string, operation: Operation, operands: readonly Term[]): Term =>
      this.apply(type, operation, operands, (texts) => `${name}(${texts.join(', ')})`);
    const infix = ([symbol, operation]: [string, Operation], right: Term): Term =>
      this.apply(type, operation, [part(), right], (texts) => `(${texts.join(` ${symbol} `)})`);
    const small = (): Term => {
      const count = part(U32);
      return { text: `(${count.text} % 70u)`, evaluate: (values) => count.evaluate(values) % 70n };
    };
    return random.weighted<() => Term>([
      [5, () => infix(random.pick(Object.entries(OPERATORS)), part())],
      [3, () => infix(random.pick(Object.entries(OPERATORS)), literal(type, wrap(type, randomBits(random)) || 1n))],
      [2, () => infix(random.pick(Object.entries(SHIFTS)), part(U32))],
      [1, () => infix(random.pick(Object.entries(SHIFTS)), literal(U32, BigInt(random.between(0, type.bits - 1))))],
      [
        5,
        () => {
          const [name, operation] = random.pick(
            Object.entries({ ...FUNCTIONS, ...(type.isSigned && SIGNED_FUNCTIONS) }),
          );
          return call(
            name,
            operation,
            Array.from({ length: operation.length - 1 }, () => part()),
          );
        },
      ],
      [1, () => call('extractBits', extractBits, [part(), small(), small()])],
      [1, () => call('insertBits', insertBits, [part(), part(), small(), small()])],
      [3, () => call(type.name, (_, value) => value, [part(random.pick([I64, U64, I32, U32]))])],
      [1, () => this.choice(part(), part(), this.condition(depth - 1))],
      [1, () => this.dot(type, [part(), part(), part(), part()])],
    ])();
  }

  condition(depth: number): Term<boolean> {
    const type = this.random.pick([I64, U64]);
    const [symbol, holds] = this.random.pick(Object.entries(COMPARISONS));
    const [a, b] = [this.integer(type, depth), this.integer(type, depth)];
    return {
      text: `((${a.text}) ${symbol} (${b.text}))`,
      evaluate: (values) => holds(a.evaluate(values), b.evaluate(values)),
    };
  }

  private read(type: IntegerType): Term {
    const place = this.random.pick(this.places);
    return {
      text: place.type === type ? place.text : `${type.name}(${place.text})`,
      evaluate: (values) => wrap(type, values.get(place.text) ?? 0n),
    };
  }

  /** Now and then the operation is done on vectors, whose other components are of no account. */
  private apply(
    type: IntegerType,
    operation: Operation,
    operands: readonly Term[],
    write: (texts: string[]) => string,
  ): Term {
    const evaluate = (values: Values): bigint =>
      wrap(type, operation(type, ...operands.map((operand) => operand.evaluate(values))));
    const texts = operands.map(({ text }) => text);
    const plain = write(texts);
    if (/^([iu]\d\d|\w+Bits)\(/.test(plain) || this.random.chance(0.75)) return { text: `(${plain})`, evaluate };
    const width = this.random.between(2, 4);
    return { text: `(${write(texts.map((text) => `vec${width}(${text})`))}).${'xyzw'[width - 1]}`, evaluate };
  }

  private choice(reject: Term, accept: Term, condition: Term<boolean>): Term {
    return {
      text: `select(${reject.text}, ${accept.text}, ${condition.text})`,
      evaluate: (values) => (condition.evaluate(values) ? accept : reject).evaluate(values),
    };
  }

  private dot(type: IntegerType, parts: readonly Term[]): Term {
    const [a, b, c, d] = parts.map(({ text }) => text);
    return {
      text: `dot(vec2(${a}, ${b}), vec2(${c}, ${d}))`,
      evaluate(values) {
        const [x, y, z, w] = parts.map((part) => part.evaluate(values));
        return wrap(type, x * z + y * w);
      },
    };
  }
}
