import {
  type Builder,
  type Expression,
  type Type,
  U32,
  type Variable,
  variableWithType,
  vectorOf,
} from '@wgslc/wgsl-ir';
import type { ByteAccess } from './passes/address-by-bytes.ts';
import { readFromRows, readFromWords, writeToWords } from './words.ts';

function isInRows({ space }: Variable): boolean {
  return space === 'uniform' || space === 'immediate';
}

/** Declares chosen variables as arrays of words, or of rows of four words where they are uniform. */
export class WordAccess implements ByteAccess {
  readonly repeatsOperands = true;
  readonly applies: (variable: Variable) => boolean;
  private readonly replacements = new Map<Variable, Variable>();
  private readonly declarations = new Map<Variable, Variable>();

  constructor(applies: (variable: Variable) => boolean) {
    this.applies = applies;
  }

  /** The variable as the author declared it. */
  declarationOf(variable: Variable): Variable {
    return this.declarations.get(variable) ?? variable;
  }

  load(b: Builder, variable: Variable, offset: Expression, type: Type): Expression {
    if (isInRows(variable)) return readFromRows(b, type, offset, this.words(b, variable));
    return readFromWords(b, type, offset, (at) => b.value(this.wordAt(b, variable, at)));
  }

  store(b: Builder, variable: Variable, offset: Expression, value: Expression): void {
    writeToWords(b, offset, value, (at) => this.wordAt(b, variable, at));
  }

  /** A view holds no atomic, so the only such call asks for the size of the binding. */
  operate(b: Builder, _call: Expression, variable: Variable, _offset: Expression, _rest: Expression[]): Expression {
    return b.binary(b.builtin('arrayLength', b.address(this.words(b, variable))), '*', U32.size);
  }

  private words(b: Builder, variable: Variable): Expression {
    let words = this.replacements.get(variable);
    if (words === undefined) {
      const unit = isInRows(variable) ? vectorOf(U32, 4) : U32;
      const { footprint, size } = variable.type;
      const count = footprint === 'runtime' ? null : Math.ceil(size / unit.size);
      words = variableWithType(variable, b.types.array(unit, count));
      this.replacements.set(variable, words);
      this.declarations.set(words, variable);
    }
    return b.use(words);
  }

  protected wordAt(b: Builder, variable: Variable, offset: Expression): Expression {
    return b.index(this.words(b, variable), b.binary(offset, '>>', 2));
  }
}
