import { CStatementPrinter } from '@wgslc/c-printer';
import { type Binary, type Expression, isZeroValue, type StoreStatement, type Type, VOID } from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';

export class StatementPrinter extends CStatementPrinter<ExpressionPrinter> {
  initializer(type: Type, value: Expression | null): string {
    if (type.kind === 'ray-query') return '';
    const isZero = value === null || (value.kind === 'constant' && value.type.width === 0 && isZeroValue(value.value));
    return ` = ${isZero ? '{}' : this.expressions.print(value)}`;
  }

  protected override zeroResult(): string {
    return '{}';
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

  protected override evaluation(value: Expression): string {
    const isCall =
      value.kind === 'call' ||
      value.type === VOID ||
      (value.kind === 'builtin' && value.overload.builtin.mayIgnoreResult);
    return isCall ? this.expressions.print(value) : `(void)${this.expressions.tight(value)}`;
  }

  protected override discarding(): string {
    return `${this.expressions.types.library.use('discard_fragment')}()`;
  }

  /** Metal lacks some of the compound operators for matrices. */
  protected allowsCompound(target: Expression, value: Binary): boolean {
    return target.type.kind !== 'matrix' && value.right.type.kind !== 'matrix' && this.expressions.isInfix(value);
  }
}
