import { Text, UNKNOWN, type Value } from './values.ts';

const OF_NUMBERS: Readonly<Record<string, (left: number, right: number) => Value>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '>>>': (left, right) => left >>> right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
};

function primitiveOf(value: Value): unknown {
  if (value instanceof Text) return value.string ?? UNKNOWN;
  return typeof value === 'object' && value !== null ? UNKNOWN : value;
}

/** All but the joining of strings. */
export function binary(operator: string, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number' && Object.hasOwn(OF_NUMBERS, operator))
    return OF_NUMBERS[operator](left, right);
  const [first, second] = [primitiveOf(left), primitiveOf(right)];
  if (!/^[=!]==?$/.test(operator) || first === UNKNOWN || second === UNKNOWN) return UNKNOWN;
  const isLoose = operator.length === 2;
  if (isLoose && typeof first !== typeof second && (first ?? null) !== null && (second ?? null) !== null)
    return UNKNOWN;
  return (isLoose ? (first ?? null) === (second ?? null) : first === second) === (operator[0] === '=');
}

/** A constant of `Math`, or with arguments the result of one of its functions. */
export function math(name: string, args: readonly Value[] | null): Value {
  const member: unknown = name !== 'random' && Object.hasOwn(Math, name) ? Reflect.get(Math, name) : null;
  if (args === null) return typeof member === 'number' ? member : UNKNOWN;
  return typeof member === 'function' && args.every((each) => typeof each === 'number') ? member(...args) : UNKNOWN;
}
