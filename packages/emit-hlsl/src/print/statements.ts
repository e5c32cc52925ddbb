import { CStatementPrinter } from '@wgslc/c-printer';
import {
  type Binary,
  type Expression,
  isAggregate,
  type LoopStatement,
  type StoreStatement,
  type Type,
  type Variable,
} from '@wgslc/wgsl-ir';
import { UNINITIALIZED } from '../lower/statements.ts';
import type { ExpressionPrinter } from './expressions.ts';

export type LoopAttribute = (loop: LoopStatement) => string | null;

export class StatementPrinter extends CStatementPrinter<ExpressionPrinter> {
  /** The integer outputs that are declared as floats. */
  readonly storedAsBits = new Set<Variable>();
  private readonly loopAttribute: LoopAttribute;

  constructor(expressions: ExpressionPrinter, loopAttribute: LoopAttribute) {
    super(expressions);
    this.loopAttribute = loopAttribute;
  }

  initializer(type: Type, value: Expression | null): string {
    const isUninitialized = value?.kind === 'intrinsic' && value.name === UNINITIALIZED;
    return isUninitialized ? '' : ` = ${this.initialValue(type, value)}`;
  }

  protected override assignment(store: StoreStatement): string {
    const { target, value } = store;
    const isBits =
      target.kind === 'variable' && target.variable.kind === 'output' && this.storedAsBits.has(target.variable);
    return isBits
      ? `${this.expressions.print(target)} = asfloat(${this.expressions.typed(value)})`
      : super.assignment(store);
  }

  /** DXC builds a `const` structure or array from the values that vectors and matrices were declared with (DXC issue 5883). */
  protected override isDeclaredConstant(variable: Variable): boolean {
    return !isAggregate(variable.type);
  }

  protected override loopAttributes(loop: LoopStatement): string {
    const attribute = this.loopAttribute(loop);
    return attribute === null ? '' : `${attribute} `;
  }

  protected override leaksLoopVariables(): boolean {
    return this.expressions.types.forFxc;
  }

  /** HLSL has no `&=` or `|=` for `bool`. */
  protected allowsCompound(target: Expression, value: Binary): boolean {
    return target.type.family !== 'bool' && this.expressions.isInfix(value);
  }

  private initialValue(type: Type, value: Expression | null): string {
    if (value === null) return this.expressions.constants.zero(type);
    if (value.kind !== 'construct' || !isAggregate(type)) return this.expressions.print(value);
    if (this.expressions.types.isSpelledAsElement(type)) return this.initialValue(value.args[0].type, value.args[0]);
    return `{${value.args.map((part) => this.initialValue(part.type, part)).join(', ')}}`;
  }
}
