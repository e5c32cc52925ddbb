import { CExpressionPrinter } from '@wgslc/c-printer';
import {
  type Binary,
  type Conversion,
  type Expression,
  F16,
  type FunctionIR,
  I32,
  type IndexAccess,
  type MemberAccess,
  type ScalarType,
  type StructType,
  swizzleLetters,
  type Type,
  type Variable,
} from '@wgslc/wgsl-ir';
import { printBuiltinCall, printIntrinsic } from './builtins.ts';
import type { TypePrinter } from './types.ts';
import { isAggregate, type ValuePrinter } from './values.ts';

const REINTERPRETERS = { float: 'asfloat', sint: 'asint', uint: 'asuint', bool: '' };

/** The same 32 bits as numbers of this type. */
export function reinterpret(type: Type, text: string): string {
  return `${REINTERPRETERS[(type.scalar as ScalarType).family]}(${text})`;
}

function isMatrixProduct({ operator, left, right }: Binary): boolean {
  const hasMatrix = left.type.kind === 'matrix' || right.type.kind === 'matrix';
  return operator === '*' && hasMatrix && left.type.kind !== 'scalar' && right.type.kind !== 'scalar';
}

/** A place is printed as an lvalue, and so is its address, since pointer parameters are `inout`. */
export class ExpressionPrinter extends CExpressionPrinter {
  readonly types: TypePrinter;
  readonly values: ValuePrinter;
  readonly names = new Map<Variable | FunctionIR, string>();
  /** The parts of variables that are declared piece by piece: the members of a constant buffer, and clip distances. */
  readonly partNames = new Map<Variable, readonly string[]>();

  constructor(types: TypePrinter, values: ValuePrinter) {
    super();
    this.types = types;
    this.values = values;
  }

  print(expression: Expression): string {
    switch (expression.kind) {
      case 'variable':
        return this.names.get(expression.variable) ?? this.reassembled(expression.variable);
      case 'load':
      case 'address':
        return this.print(expression.operand);
      case 'binary':
        return this.binary(expression);
      case 'constant':
        return this.values.constant(expression);
      case 'member':
        return this.member(expression);
      case 'swizzle':
        return `${this.postfixBase(expression.base)}.${swizzleLetters(expression.components)}`;
      case 'builtin':
        return printBuiltinCall(this, expression);
      case 'construct':
        return this.construct(expression);
      case 'index':
        return this.index(expression);
      case 'call':
        return `${this.names.get(expression.callee)}(${this.list(expression.args)})`;
      case 'convert':
        return `${this.types.name(expression.type)}(${this.print(expression.operand)})`;
      case 'unary':
        return this.prefix(expression);
      case 'bitcast':
        return this.bitcast(expression);
      case 'intrinsic':
        return printIntrinsic(this, expression);
      default:
        throw new Error(`an expression of kind ${expression.kind} reached the printer`);
    }
  }

  /** An `int` literal has 64 bits until it meets a type, so it needs a cast where nothing beside it gives it one. */
  typed(expression: Expression): string {
    const text = this.print(expression);
    return expression.kind === 'constant' && expression.type === I32 ? `int(${text})` : text;
  }

  override isInfix(binary: Binary): boolean {
    return !isMatrixProduct(binary);
  }

  /** A zero composite is a cast. DXC cannot index one of an array, and any other needs brackets. */
  private postfixBase(base: Expression): string {
    if (base.kind !== 'constant') return this.tight(base);
    if (isAggregate(base.type)) return this.values.nameOf(base);
    const text = this.print(base);
    return text.startsWith('(') ? `(${text})` : text;
  }

  private partsOf(base: Expression): readonly string[] | undefined {
    return base.kind === 'variable' && this.partNames.size > 0 ? this.partNames.get(base.variable) : undefined;
  }

  private reassembled(variable: Variable): string {
    return `${this.values.constructorOf(variable.type)}(${(this.partNames.get(variable) as string[]).join(', ')})`;
  }

  private member({ base, memberIndex }: MemberAccess): string {
    return (
      this.partsOf(base)?.[memberIndex] ??
      `${this.postfixBase(base)}.${this.types.memberName(base.type as StructType, memberIndex)}`
    );
  }

  private index({ base, index }: IndexAccess): string {
    const part = index.kind === 'constant' ? this.partsOf(base)?.[index.value as number] : undefined;
    return part ?? `${this.postfixBase(base)}[${this.print(index)}]`;
  }

  private binary(binary: Binary): string {
    const { operator, left, right } = binary;
    // Both operands are transposed, so they change places.
    if (isMatrixProduct(binary)) return `mul(${this.print(right)}, ${this.print(left)})`;
    if (left.kind === 'constant' && (operator === '<<' || operator === '>>'))
      return `${this.typed(left)} ${operator} ${this.tight(right)}`;
    return this.infix(binary);
  }

  private construct(construct: Expression): string {
    const { type, args } = construct;
    if (isAggregate(type)) return `${this.values.constructorOf(type)}(${this.list(args)})`;
    if (args.length === 1 && args[0].type.width === 1) return `${this.tight(args[0])}.${'x'.repeat(type.width)}`;
    return `${this.types.name(type)}(${this.list(args)})`;
  }

  /** HLSL reinterprets only numbers of one size, so pairs of `f16` are split and joined as integers. */
  private bitcast({ type, operand }: Conversion): string {
    const text = this.print(operand);
    if (type.scalar === operand.type.scalar) return text;
    if (type.scalar !== F16 && operand.type.scalar !== F16) return reinterpret(type, text);
    this.types.uses16BitTypes = true;
    if (type.width === 2 && type.scalar === F16) return `asfloat16(uint16_t2(asuint(${text}).xx >> uint2(0u, 16u)))`;
    if (type.scalar === F16) return `asfloat16(uint16_t4(asuint(${text}).xxyy >> uint4(0u, 16u, 0u, 16u)))`;
    const halves = type.width === 1 ? `dot(uint2(asuint16(${text}))` : `mul(uint2x2(uint4(asuint16(${text})))`;
    return reinterpret(type, `${halves}, uint2(1u, 0x10000u))`);
  }
}
