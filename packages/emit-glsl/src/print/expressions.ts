import { CExpressionPrinter, type TranslationUnit } from '@wgslc/c-printer';
import {
  type Binary,
  type BinaryOperator,
  type BuiltinCall,
  COLLECTIVE,
  type Conversion,
  type Expression,
  type IndexAccess,
  type Intrinsic,
  isAggregate,
  type MemberAccess,
  U32,
  type Unary,
  type Variable,
  withScalar,
} from '@wgslc/wgsl-ir';
import { printBuiltinCall } from './builtins.ts';
import type { ConstantPrinter } from './constants.ts';
import { type TypePrinter, WRAPPED } from './types.ts';
import type { Uniforms } from './uniforms.ts';

const VECTOR_COMPARISONS: Partial<Record<BinaryOperator, string>> = {
  '==': 'equal',
  '!=': 'notEqual',
  '<': 'lessThan',
  '<=': 'lessThanEqual',
  '>': 'greaterThan',
  '>=': 'greaterThanEqual',
};

export class ExpressionPrinter extends CExpressionPrinter<TypePrinter, ConstantPrinter> {
  readonly uniforms: Uniforms;

  constructor(unit: TranslationUnit, types: TypePrinter, constants: ConstantPrinter, uniforms: Uniforms) {
    super(unit, types, constants);
    this.uniforms = uniforms;
  }

  /** GLSL has no `&` or `|` for booleans, and its comparisons of vectors are functions. */
  override isInfix({ type, operator }: Binary): boolean {
    return type.family !== 'bool' || (type.width === 1 && operator !== '&' && operator !== '|');
  }

  protected builtin(call: BuiltinCall): string {
    return printBuiltinCall(this, call);
  }

  protected intrinsic({ name, args }: Intrinsic): string {
    return `${name}(${this.list(args)})`;
  }

  /** A structure that is declared as the members of a block is put together again. */
  protected override variable(variable: Variable): string {
    return (
      this.unit.names.get(variable) ??
      this.constants.aggregate(variable.type, this.uniforms.blockMembers.get(variable) as string[])
    );
  }

  protected override member(access: MemberAccess): string {
    const { base, memberIndex } = access;
    const members = base.kind === 'variable' ? this.uniforms.blockMembers.get(base.variable) : undefined;
    return members?.[memberIndex] ?? super.member(access);
  }

  protected override index(access: IndexAccess): string {
    return this.types.elementWrapper(access.base.type) === null
      ? super.index(access)
      : `${super.index(access)}.${WRAPPED}`;
  }

  protected override construct(construct: Expression): string {
    const { type, args } = construct;
    return isAggregate(type)
      ? this.constants.aggregate(
          type,
          args.map((part) => this.print(part)),
        )
      : super.construct(construct);
  }

  protected override unary(unary: Unary): string {
    return unary.operator === '!' && unary.type.width > 1 ? `not(${this.print(unary.operand)})` : super.unary(unary);
  }

  protected override binary(binary: Binary): string {
    if (this.isInfix(binary)) return super.binary(binary);
    const { type, operator, left, right, args } = binary;
    const comparison = VECTOR_COMPARISONS[operator];
    if (comparison !== undefined) return `${comparison}(${this.list(args)})`;
    if (type.width > 1) {
      const bits = this.types.name(withScalar(type, U32));
      return `${this.types.name(type)}(${bits}(${this.print(left)}) ${operator} ${bits}(${this.print(right)}))`;
    }
    // A derivative must be taken whatever the other operand is.
    if (right.traits & COLLECTIVE) return `${operator === '&' ? 'all' : 'any'}(bvec2(${this.list(args)}))`;
    return `(${this.tight(left)} ${operator}${operator} ${this.tight(right)})`;
  }

  protected bitcast({ type, operand }: Conversion): string {
    const [to, text] = [this.types.name(type), this.print(operand)];
    this.types.name(operand.type);
    if (type.family === operand.type.family) return text;
    if (type.family === 'float') return `${operand.type.family === 'sint' ? 'int' : 'uint'}BitsToFloat(${text})`;
    if (operand.type.family !== 'float') return `${to}(${text})`;
    return `floatBitsTo${type.family === 'sint' ? 'Int' : 'Uint'}(${text})`;
  }
}
