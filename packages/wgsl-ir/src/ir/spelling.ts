/** Carries how the author wrote a constant through folding, so that the output can be read. It never decides a value. */
import { mapList } from '../lists.ts';
import { isInteger } from '../types/type.ts';
import { componentsOf, type Value } from '../values/value.ts';
import type { Constant, Expression, Spelling } from './expression.ts';
import { makeConstant } from './make-expression.ts';

/** For a number that was computed from hexadecimal ones. */
const SOME_HEX: Spelling = { name: null, hexDigits: '', parts: null };

/** The spelling of an integer literal, such as `0xFFu`. */
export function spellingOfLiteral(text: string): Spelling | null {
  const isHex = text[1] === 'x' || text[1] === 'X';
  return isHex ? { name: null, hexDigits: text.slice(2).replace(/[^\da-f].*/i, ''), parts: null } : null;
}

/** The constant as a `const` names it. `null` takes its name away. */
export function withName(constant: Constant, name: string | null): Constant {
  const { type, value, spelling } = constant;
  if (name === null && spelling === null) return constant;
  const parts = name === null ? null : (spelling?.parts ?? null);
  return makeConstant(type, value, constant, { name, hexDigits: spelling?.hexDigits ?? null, parts });
}

function isHex(spelling: Spelling | null): boolean {
  return spelling !== null && (spelling.hexDigits !== null || (spelling.parts?.some(isHex) ?? false));
}

function spellingOf(expression: Expression): Spelling | null {
  return expression.kind === 'constant' ? expression.spelling : null;
}

function hasSameNumbers(first: Value, second: Value): boolean {
  const others = componentsOf(second);
  return componentsOf(first).every((component, index) => Number(component) === Number(others[index]));
}

function foldedSpelling({ kind, type, args }: Expression, value: Value): Spelling | null {
  const [first] = args;
  if (kind === 'convert' && type.width > 0 && hasSameNumbers((first as Constant).value, value))
    return spellingOf(first);
  if (kind === 'construct' && (type.width === 0 || args.every((part) => part.type.width === 1)))
    return { name: null, hexDigits: null, parts: mapList(args, spellingOf) };
  return type.width > 0 && isInteger(type) && args.some((operand) => isHex(spellingOf(operand))) ? SOME_HEX : null;
}

/** The constant that takes the place of an operation with this value. */
export function makeFolded(operation: Expression, value: Value): Constant {
  const isSpelled = operation.args.some((operand) => spellingOf(operand) !== null);
  return makeConstant(operation.type, value, operation, isSpelled ? foldedSpelling(operation, value) : null);
}
