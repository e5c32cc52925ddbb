/** WGSL's operations on scalars, as JavaScript expressions. Operands are atoms, or results of these functions. */
import { type BinaryOperator, F16, floatToIntegerRange, type ScalarType, type UnaryOperator } from '@wgslc/wgsl-ir';

/** A double has over twice the precision of an `f32`, so rounding its result gives the correctly rounded one. */
export function rounded(type: ScalarType, value: string): string {
  return `${type === F16 ? 'roundToHalf' : 'fround'}(${value})`;
}

/** The number that an atom stands for. */
export function numberOf(type: ScalarType, atom: string): string {
  return type.family === 'uint' ? `(${atom} >>> 0)` : atom;
}

export function unaryScalar(type: ScalarType, operator: UnaryOperator, operand: string): string {
  return operator === '-' && type.family !== 'float' ? `(0 - ${operand} | 0)` : `(${operator}${operand})`;
}

function integerOperation(type: ScalarType, operator: BinaryOperator, left: string, right: string): string {
  const exact = `${numberOf(type, left)} ${operator} ${numberOf(type, right)}`;
  switch (operator) {
    case '*':
      return `imul(${left}, ${right})`;
    case '/':
      return `(${right} === 0 ? ${left} : ${exact} | 0)`;
    case '%':
      return `(${right} === 0 ? 0 : ${exact} | 0)`;
    case '>>':
      return type.family === 'uint' ? `(${left} >>> ${right} | 0)` : `(${left} >> ${right})`;
    case '+':
    case '-':
      return `(${left} ${operator} ${right} | 0)`;
    default:
      return `(${left} ${operator} ${right})`;
  }
}

/** `type` is that of the left operand. */
export function binaryScalar(type: ScalarType, operator: BinaryOperator, left: string, right: string): string {
  if (operator === '==' || operator === '!=') return `(${left} ${operator}= ${right})`;
  if (operator === '<' || operator === '<=' || operator === '>' || operator === '>=')
    return `(${numberOf(type, left)} ${operator} ${numberOf(type, right)})`;
  if (type.family === 'bool') return `(${left} ${operator[0].repeat(2)} ${right})`;
  if (type.family !== 'float') return integerOperation(type, operator, left, right);
  if (operator !== '%') return rounded(type, `${left} ${operator} ${right}`);
  const quotient = `Math.trunc(${rounded(type, `${left} / ${right}`)})`;
  return rounded(type, `${left} - ${rounded(type, `${right} * ${quotient}`)}`);
}

/** Where one float is a NaN, the result is the other. */
export function extreme(type: ScalarType, which: 'min' | 'max', first: string, second: string): string {
  const prefersSecond = binaryScalar(type, which === 'min' ? '<' : '>', second, first);
  return `(${prefersSecond}${type.family === 'float' ? ` || ${first} !== ${first}` : ''} ? ${second} : ${first})`;
}

export function convertScalar(from: ScalarType, to: ScalarType, atom: string): string {
  if (from === to) return atom;
  if (to.family === 'bool') return `(${atom} !== 0)`;
  if (from.family === 'bool') return `(${atom} ? 1 : 0)`;
  if (to.family === 'float') return rounded(to, numberOf(from, atom));
  if (from.family !== 'float') return atom;
  const [lowest, highest] = floatToIntegerRange(from, to);
  return `(${atom} < ${lowest} ? ${lowest} : ${atom} > ${highest} ? ${highest | 0} : ${atom} | 0)`;
}
