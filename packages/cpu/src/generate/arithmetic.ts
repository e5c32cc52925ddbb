import type { BinaryOperator, ScalarType } from '@wgslc/wgsl-ir';
import type { Code } from './code.ts';
import { type Atoms, registerOf } from './operand.ts';
import { binaryScalar, extreme, rounded } from './scalars.ts';

export function columnsOf(matrix: Atoms, rows: number): Atoms[] {
  return Array.from({ length: matrix.length / rows }, (_, column) => matrix.slice(column * rows, (column + 1) * rows));
}

export function transposed(columns: readonly Atoms[]): Atoms[] {
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** Calls `map` for each component. A single atom among longer lists stands for every component. */
export function zip(operands: readonly Atoms[], map: (...atoms: string[]) => string): Atoms {
  const length = Math.max(...operands.map((atoms) => atoms.length));
  return Array.from({ length }, (_, index) => map(...operands.map((atoms) => atoms[index] ?? atoms[0])));
}

/** Writes component-wise arithmetic in one scalar type. Every step is rounded. */
export class Arithmetic {
  readonly code: Code;
  readonly type: ScalarType;

  constructor(code: Code, type: ScalarType) {
    this.code = code;
    this.type = type;
  }

  map(operands: readonly Atoms[], formula: (...atoms: string[]) => string): Atoms {
    return zip(operands, (...atoms) => this.code.define(registerOf(this.type), formula(...atoms)));
  }

  /** For a formula that gives a double. */
  mapRounded(operands: readonly Atoms[], formula: (...atoms: string[]) => string): Atoms {
    return this.map(operands, (...atoms) => rounded(this.type, formula(...atoms)));
  }

  apply(left: Atoms, operator: BinaryOperator, right: Atoms): Atoms {
    return this.map([left, right], (first, second) => binaryScalar(this.type, operator, first, second));
  }

  extreme(which: 'min' | 'max', left: Atoms, right: Atoms): Atoms {
    return this.map([left, right], (first, second) => extreme(this.type, which, first, second));
  }

  clamp(value: Atoms, low: Atoms, high: Atoms): Atoms {
    return this.extreme('min', this.extreme('max', value, low), high);
  }

  sum(terms: Atoms): Atoms {
    return [terms.reduce((total, term) => this.apply([total], '+', [term])[0])];
  }

  dot(left: Atoms, right: Atoms): Atoms {
    return this.sum(this.apply(left, '*', right));
  }

  /** The dot product of a vector with each of several. */
  dots(vector: Atoms, others: readonly Atoms[]): Atoms {
    return others.flatMap((other) => this.dot(vector, other));
  }
}
