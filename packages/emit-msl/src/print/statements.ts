import { type CodeWriter, CStatementPrinter, type Namer } from '@wgslc/c-printer';
import {
  type Binary,
  type Expression,
  type FunctionIR,
  fallsThrough,
  isZeroValue,
  type LetStatement,
  type StoreStatement,
  type VarStatement,
  VOID,
} from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';

export class StatementPrinter extends CStatementPrinter {
  protected readonly expressions: ExpressionPrinter;
  /** What a `return` gives back in an entry point that has outputs. */
  private outputs: string | null = null;

  constructor(writer: CodeWriter, namer: Namer, expressions: ExpressionPrinter) {
    super(writer, namer);
    this.expressions = expressions;
  }

  /** `signature` is a list of lines, and `prologue` holds lines that go before the function's own statements. */
  function(fn: FunctionIR, signature: readonly string[], prologue: readonly string[], outputs: string | null): void {
    const { writer } = this;
    this.fn = fn;
    this.outputs = outputs;
    this.mark(fn);
    writer.lines(signature.slice(0, -1));
    writer.braced(signature[signature.length - 1], () => {
      writer.lines(prologue);
      this.statements(fn.body);
      // Guards add ways out of loops that WGSL knows never end, and C++ may not run off the end of a function.
      if (fallsThrough(fn.body) && (fn.returnType !== VOID || outputs !== null))
        writer.line(`return ${outputs ?? '{}'};`);
    });
  }

  /** What follows the name in a declaration. */
  initializer(value: Expression | null): string {
    const isZero = value === null || (value.kind === 'constant' && value.type.width === 0 && isZeroValue(value.value));
    return ` = ${isZero ? '{}' : this.expressions.print(value)}`;
  }

  protected declaration({ kind, variable, value }: LetStatement | VarStatement): string {
    const initializer = this.initializer(value);
    const type = this.expressions.types.name(variable.type);
    const name = this.namer.local(variable.name);
    this.expressions.names.set(variable, name);
    return `${kind === 'let' ? 'const ' : ''}${type} ${name}${initializer}`;
  }

  protected override assignment(store: StoreStatement): string {
    const { expressions } = this;
    const { target, value } = store;
    const vector = target.kind === 'swizzle' || target.kind === 'index' ? target.base : target;
    if (expressions.storesPacked(target)) {
      return `${expressions.storeTarget(target)} = ${expressions.types.packedName(target.type)}(${expressions.print(value)})`;
    }
    return expressions.storesPacked(vector)
      ? `${expressions.storeTarget(target)} = ${expressions.print(value)}`
      : super.assignment(store);
  }

  protected evaluation(value: Expression): string {
    const isCall =
      value.kind === 'call' ||
      value.type === VOID ||
      (value.kind === 'builtin' && value.overload.builtin.mayIgnoreResult);
    return isCall ? this.expressions.print(value) : `(void)${this.expressions.tight(value)}`;
  }

  protected returning(value: Expression | null): string {
    const result = value === null ? this.outputs : this.expressions.print(value);
    return result === null ? 'return' : `return ${result}`;
  }

  protected discarding(): string {
    return 'discard_fragment()';
  }

  /** Metal lacks some of the compound operators for matrices. */
  protected allowsCompound(target: Expression, value: Binary): boolean {
    return target.type.kind !== 'matrix' && value.right.type.kind !== 'matrix' && this.expressions.isInfix(value);
  }
}
