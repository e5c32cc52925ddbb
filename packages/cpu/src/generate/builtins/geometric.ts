import type { BuiltinCall, MatrixType } from '@wgslc/wgsl-ir';
import { type Arithmetic, columnsOf, transposed } from '../arithmetic.ts';
import type { Atoms } from '../operand.ts';
import type { Formulas } from './define.ts';
import { absolute } from './numeric.ts';

function squareRoot(math: Arithmetic, value: Atoms): Atoms {
  return math.mapRounded([value], (atom) => `Math.sqrt(${atom})`);
}

function length(math: Arithmetic, vector: Atoms): Atoms {
  return vector.length === 1 ? absolute(math, vector) : squareRoot(math, math.dot(vector, vector));
}

function columnsOfArgument(matrix: Atoms, call: BuiltinCall): Atoms[] {
  return columnsOf(matrix, (call.args[0].type as MatrixType).element.count);
}

/** By cofactors along the first row. */
function determinant(math: Arithmetic, columns: readonly Atoms[]): Atoms {
  if (columns.length === 1) return columns[0];
  const terms = columns.map((column, skipped) => {
    const minor = columns.filter((_, index) => index !== skipped).map((other) => other.slice(1));
    return math.apply([column[0]], '*', determinant(math, minor));
  });
  return terms.reduce((total, term, index) => math.apply(total, index % 2 === 0 ? '+' : '-', term));
}

function rotated(vector: Atoms, by: number): Atoms {
  return vector.map((_, index) => vector[(index + by) % 3]);
}

export const GEOMETRIC_FORMULAS: Formulas = {
  dot: (math, [e1, e2]) => math.dot(e1, e2),
  cross: (math, [a, b]) =>
    math.apply(math.apply(rotated(a, 1), '*', rotated(b, 2)), '-', math.apply(rotated(a, 2), '*', rotated(b, 1))),
  length: (math, [e]) => length(math, e),
  distance: (math, [e1, e2]) => length(math, math.apply(e1, '-', e2)),
  normalize: (math, [e]) => math.apply(e, '/', length(math, e)),
  faceForward: (math, [e1, e2, e3]) => math.map([e1, math.dot(e2, e3)], (e, cosine) => `${cosine} < 0 ? ${e} : -${e}`),
  reflect: (math, [e1, e2]) => math.apply(e1, '-', math.apply(math.apply(['2'], '*', math.dot(e2, e1)), '*', e2)),
  refract: (math, [incident, normal, ratio]) => {
    const cosine = math.dot(normal, incident);
    const sineSquared = math.apply(['1'], '-', math.apply(cosine, '*', cosine));
    const k = math.apply(['1'], '-', math.apply(math.apply(ratio, '*', ratio), '*', sineSquared));
    const alongNormal = math.apply(math.apply(ratio, '*', cosine), '+', squareRoot(math, k));
    const bent = math.apply(math.apply(ratio, '*', incident), '-', math.apply(alongNormal, '*', normal));
    return math.map([bent], (atom) => `${k[0]} < 0 ? 0 : ${atom}`);
  },
  determinant: (math, [e], call) => determinant(math, columnsOfArgument(e, call)),
  transpose: (_, [e], call) => transposed(columnsOfArgument(e, call)).flat(),
};
