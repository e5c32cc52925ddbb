import { type Builder, type Expression, rootOf, type Type, U32, type Variable, vectorOf } from '@wgslc/wgsl-ir';
import type { ByteAccess } from './passes/address-by-bytes.ts';
import { sameBufferIn, withBufferType } from './place-helpers.ts';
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

  load(b: Builder, buffer: Expression, offset: Expression, type: Type): Expression {
    if (isInRows(rootOf(buffer))) return readFromRows(b, type, offset, this.words(b, buffer));
    return readFromWords(b, type, offset, (at) => b.value(this.wordAt(b, buffer, at)));
  }

  store(b: Builder, buffer: Expression, offset: Expression, value: Expression): void {
    writeToWords(b, offset, value, (at) => this.wordAt(b, buffer, at));
  }

  /** A view holds no atomic, so the only such call asks for the size of the binding. */
  operate(b: Builder, _call: Expression, buffer: Expression, _offset: Expression, _rest: Expression[]): Expression {
    return b.binary(b.builtin('arrayLength', b.address(this.words(b, buffer))), '*', U32.size);
  }

  private words(b: Builder, buffer: Expression): Expression {
    const variable = rootOf(buffer);
    let words = this.replacements.get(variable);
    if (words === undefined) {
      const unit = isInRows(variable) ? vectorOf(U32, 4) : U32;
      const { footprint, size } = buffer.type;
      const count = footprint === 'runtime' ? null : Math.ceil(size / unit.size);
      words = withBufferType(b, variable, b.types.array(unit, count));
      this.replacements.set(variable, words);
      this.declarations.set(words, variable);
    }
    return sameBufferIn(b, words, buffer);
  }

  protected wordAt(b: Builder, buffer: Expression, offset: Expression): Expression {
    return b.index(this.words(b, buffer), b.binary(offset, '>>', 2));
  }
}
