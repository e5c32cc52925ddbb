/** Operators and conversions, on operands that are evaluated already. */
import { type Binary, type Conversion, F16, F32, isInteger, type ScalarType } from '@wgslc/wgsl-ir';
import { Arithmetic, columnsOf, transposed, zip } from './arithmetic.ts';
import { type Atoms, knownInteger, registerOf } from './operand.ts';
import { binaryScalar } from './scalars.ts';
import type { Scope } from './scope.ts';

function matrixProduct(math: Arithmetic, { left, right }: Binary, first: Atoms, second: Atoms): Atoms {
  if (left.type.kind !== 'matrix') return math.dots(first, columnsOf(second, left.type.width));
  const rows = transposed(columnsOf(first, left.type.element.count));
  const columns = right.type.kind === 'matrix' ? columnsOf(second, right.type.element.count) : [second];
  return columns.flatMap((column) => math.dots(column, rows));
}

export function applyBinary(scope: Scope, binary: Binary, first: Atoms, second: Atoms): Atoms {
  const { code } = scope;
  const { operator, left, right, type } = binary;
  const scalar = left.type.scalar as ScalarType;
  const kinds = [left.type.kind, right.type.kind];
  if (operator === '*' && kinds.includes('matrix') && !kinds.includes('scalar'))
    return matrixProduct(new Arithmetic(code, scalar), binary, first, second);
  if (scope.diagnoses && isInteger(scalar) && (operator === '/' || operator === '%')) {
    const zeros = second.filter((atom) => !knownInteger(atom)).map((atom) => `${atom} === 0`);
    if (zeros.length > 0) code.line(`if (${zeros.join(' || ')}) monitor.divisionByZero(${scope.site(binary)}, lane);`);
  }
  return zip([first, second], (one, other) =>
    code.define(registerOf(type), binaryScalar(scalar, operator, one, other)),
  );
}

export function applyBitcast({ code }: Scope, { operand, type }: Conversion, atoms: Atoms): Atoms {
  const from = operand.type.scalar;
  let words = atoms;
  if (from === F32) words = atoms.map((atom) => code.define('i', `floatToBits(${atom})`));
  if (from === F16) words = columnsOf(atoms, 2).map(([low, high]) => code.define('i', `packHalves(${low}, ${high})`));
  if (type.scalar === F32) return words.map((word) => code.define('f', `floatFromBits(${word})`));
  if (type.scalar !== F16) return words;
  return words.flatMap((word) =>
    [`${word} & 65535`, `${word} >>> 16`].map((bits) => code.define('f', `halfFromBits(${bits})`)),
  );
}
