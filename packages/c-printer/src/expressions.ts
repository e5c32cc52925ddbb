/** The operators that MSL and HLSL share with C, printed with no more brackets than a reader or compiler wants. */
import type { Binary, BinaryOperator, Expression, Unary } from '@wgslc/wgsl-ir';

const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '*': 10,
  '/': 10,
  '%': 10,
  '+': 9,
  '-': 9,
  '<<': 8,
  '>>': 8,
  '<': 7,
  '>': 7,
  '<=': 7,
  '>=': 7,
  '==': 7,
  '!=': 7,
  '&': 5,
  '^': 4,
  '|': 3,
  '&&': 2,
  '||': 1,
};

/** Compilers warn where C's own precedence is easy to misread, so only WGSL's mixes go without brackets. */
function needsBrackets(outer: BinaryOperator, inner: BinaryOperator, isRight: boolean): boolean {
  const outerRank = PRECEDENCE[outer];
  const innerRank = PRECEDENCE[inner];
  if (outerRank >= PRECEDENCE['+']) return isRight ? innerRank <= outerRank : innerRank < outerRank;
  if (outerRank === PRECEDENCE['<<']) return true;
  if (outerRank === PRECEDENCE['<']) return innerRank <= outerRank;
  if (inner === outer) return isRight;
  return outerRank > PRECEDENCE['&&'] || innerRank < PRECEDENCE['<'];
}

export abstract class CExpressionPrinter {
  abstract print(expression: Expression): string;

  /** Whether a binary expression is printed with its operator between the operands, and nothing around it. */
  isInfix(_binary: Binary): boolean {
    return true;
  }

  list(expressions: readonly Expression[]): string {
    let text = '';
    for (let position = 0; position < expressions.length; position++) {
      text += position === 0 ? this.print(expressions[position]) : `, ${this.print(expressions[position])}`;
    }
    return text;
  }

  /** An operand that a prefix or postfix operator can be attached to. Brackets also keep `- -x` from becoming `--x`. */
  tight(expression: Expression): string {
    const text = this.print(expression);
    const isLoose =
      expression.kind === 'binary' ? this.isInfix(expression) : expression.kind === 'unary' || isNegative(expression);
    return isLoose ? `(${text})` : text;
  }

  protected prefix({ operator, operand }: Unary): string {
    return `${operator}${this.tight(operand)}`;
  }

  protected infix({ operator, left, right }: Binary): string {
    return `${this.side(operator, left, false)} ${operator} ${this.side(operator, right, true)}`;
  }

  private side(outer: BinaryOperator, operand: Expression, isRight: boolean): string {
    const text = this.print(operand);
    const isEnclosed =
      operand.kind === 'binary' && this.isInfix(operand) && needsBrackets(outer, operand.operator, isRight);
    return isEnclosed ? `(${text})` : text;
  }
}

function isNegative(expression: Expression): boolean {
  return (
    expression.kind === 'constant' &&
    typeof expression.value === 'number' &&
    (expression.value < 0 || Object.is(expression.value, -0))
  );
}
