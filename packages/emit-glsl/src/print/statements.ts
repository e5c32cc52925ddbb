import { CStatementPrinter } from '@wgslc/c-printer';
import { type Binary, type Expression, NOWHERE, type Span, type Type } from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';

export class StatementPrinter extends CStatementPrinter<ExpressionPrinter> {
  /** The statement being printed, for a refusal to point at. */
  at: Span = NOWHERE;

  initializer(type: Type, value: Expression | null): string {
    return ` = ${value === null ? this.expressions.constants.zero(type) : this.expressions.print(value)}`;
  }

  /** GLSL's `const` is only for constant expressions. */
  protected override isDeclaredConstant(): boolean {
    return false;
  }

  protected override mark(at: Span): void {
    this.at = at;
    super.mark(at);
  }

  protected allowsCompound(_target: Expression, value: Binary): boolean {
    return this.expressions.isInfix(value);
  }
}
