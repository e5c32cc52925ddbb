/** The expressions that targets share with C, printed with no more brackets than a reader or compiler wants. */
import {
  type Binary,
  type BinaryOperator,
  type BuiltinCall,
  type Call,
  type Conversion,
  type Expression,
  type IndexAccess,
  type Intrinsic,
  type MemberAccess,
  type StructType,
  type Swizzle,
  swizzleLetters,
  type Unary,
  type Variable,
  type View,
} from '@wgslc/wgsl-ir';
import type { CConstantPrinter } from './constants.ts';
import type { CTypePrinter } from './types.ts';
import type { TranslationUnit } from './unit.ts';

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

/** A place is printed as an lvalue, and so is its address: each target has parameters that refer to their argument. */
export abstract class CExpressionPrinter<
  Types extends CTypePrinter = CTypePrinter,
  Constants extends CConstantPrinter = CConstantPrinter,
> {
  readonly unit: TranslationUnit;
  readonly types: Types;
  readonly constants: Constants;

  constructor(unit: TranslationUnit, types: Types, constants: Constants) {
    this.unit = unit;
    this.types = types;
    this.constants = constants;
  }

  print(expression: Expression): string {
    switch (expression.kind) {
      case 'variable':
        return this.variable(expression.variable);
      case 'load':
        return this.load(expression.operand);
      case 'binary':
        return this.binary(expression);
      case 'constant':
        return this.constants.print(expression);
      case 'member':
        return this.member(expression);
      case 'swizzle':
        return this.swizzle(expression);
      case 'builtin':
        return this.builtin(expression);
      case 'construct':
        return this.construct(expression);
      case 'index':
        return this.index(expression);
      case 'call':
        return this.call(expression);
      case 'convert':
        return this.convert(expression);
      case 'unary':
        return this.unary(expression);
      case 'bitcast':
        return this.bitcast(expression);
      case 'address':
        return this.print(expression.operand);
      case 'view':
        return this.view(expression);
      case 'intrinsic':
        return this.intrinsic(expression);
      case 'override':
        throw new Error('an override reached the printer');
    }
  }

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

  protected abstract builtin(call: BuiltinCall): string;
  protected abstract intrinsic(intrinsic: Intrinsic): string;
  protected abstract bitcast(bitcast: Conversion): string;

  protected variable(variable: Variable): string {
    return this.unit.names.get(variable) as string;
  }

  protected load(place: Expression): string {
    return this.print(place);
  }

  /** What a member, swizzle or index is attached to. */
  protected postfixBase(base: Expression): string {
    return this.tight(base);
  }

  protected member({ base, memberIndex }: MemberAccess): string {
    return `${this.postfixBase(base)}.${this.types.memberName(base.type as StructType, memberIndex)}`;
  }

  protected swizzle({ base, components }: Swizzle): string {
    return `${this.postfixBase(base)}.${swizzleLetters(components)}`;
  }

  protected index({ base, index }: IndexAccess): string {
    return `${this.postfixBase(base)}[${this.print(index)}]`;
  }

  protected view(_view: View): string {
    throw new Error('a buffer view reached the printer');
  }

  protected construct({ type, args }: Expression): string {
    return `${this.types.name(type)}(${this.list(args)})`;
  }

  protected convert({ type, operand }: Conversion): string {
    return `${this.types.name(type)}(${this.print(operand)})`;
  }

  protected call({ callee, args }: Call): string {
    return `${this.unit.names.get(callee)}(${this.list(args)})`;
  }

  protected unary({ operator, operand }: Unary): string {
    return `${operator}${this.tight(operand)}`;
  }

  protected binary({ operator, left, right }: Binary): string {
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
    !expression.spelling?.name &&
    (typeof expression.value === 'number' || typeof expression.value === 'bigint') &&
    (expression.value < 0 || Object.is(expression.value, -0))
  );
}
