import { CExpressionPrinter } from '@wgslc/c-printer';
import {
  type Binary,
  type BuiltinCall,
  type Conversion,
  type Expression,
  F16,
  I32,
  type IndexAccess,
  type Intrinsic,
  isAggregate,
  rootOf,
  type ScalarType,
  type Type,
  type Variable,
} from '@wgslc/wgsl-ir';
import { RayQueryPrinter } from '../wgpu/ray-queries.ts';
import { printBuiltinCall, printIntrinsic } from './builtins.ts';
import type { ConstantPrinter } from './constants.ts';
import type { TypePrinter } from './types.ts';

const REINTERPRETERS = { float: 'asfloat', sint: 'asint', uint: 'asuint', bool: '' };

/** The same 32 bits as numbers of this type. */
export function reinterpret(type: Type, text: string): string {
  return `${REINTERPRETERS[(type.scalar as ScalarType).family]}(${text})`;
}

function isMatrixProduct({ operator, left, right }: Binary): boolean {
  const hasMatrix = left.type.kind === 'matrix' || right.type.kind === 'matrix';
  return operator === '*' && hasMatrix && left.type.kind !== 'scalar' && right.type.kind !== 'scalar';
}

export class ExpressionPrinter extends CExpressionPrinter<TypePrinter, ConstantPrinter> {
  /** The elements of clip distances, which are declared as vectors. */
  readonly partNames = new Map<Variable, readonly string[]>();

  readonly rayQueries = new RayQueryPrinter(this.unit);
  /** The binding arrays whose index must be marked. */
  readonly nonUniformArrays = new Set<Variable>();

  /** An `int` literal has 64 bits until it meets a type, so it needs a cast where nothing beside it gives it one. */
  typed(expression: Expression): string {
    const text = this.print(expression);
    return expression.kind === 'constant' && expression.type === I32 ? `int(${text})` : text;
  }

  override isInfix(binary: Binary): boolean {
    return !isMatrixProduct(binary);
  }

  protected builtin(call: BuiltinCall): string {
    return printBuiltinCall(this, call);
  }

  protected intrinsic(intrinsic: Intrinsic): string {
    return printIntrinsic(this, intrinsic);
  }

  /** A zero composite is a cast. DXC cannot index one of an array, and any other needs brackets. */
  protected override postfixBase(base: Expression): string {
    if (base.kind !== 'constant') return this.tight(base);
    if (isAggregate(base.type)) return this.constants.reference(base);
    const text = this.print(base);
    return text.startsWith('(') ? `(${text})` : text;
  }

  private partsOf(base: Expression): readonly string[] | undefined {
    return base.kind === 'variable' && this.partNames.size > 0 ? this.partNames.get(base.variable) : undefined;
  }

  protected override index(access: IndexAccess): string {
    const { base, index } = access;
    if (base.type.kind === 'binding-array') return this.resource(access);
    if (this.types.isSpelledAsElement(base.type)) return this.postfixBase(base);
    const part = index.kind === 'constant' ? this.partsOf(base)?.[index.value as number] : undefined;
    return part ?? super.index(access);
  }

  private resource({ base, index }: IndexAccess): string {
    const array = rootOf(base);
    const isMarked = index.kind !== 'constant' && this.nonUniformArrays.has(array);
    const choice = isMarked ? `NonUniformResourceIndex(${this.print(index)})` : this.print(index);
    return `${this.print(base)}[${choice}]${array.space === 'uniform' ? '.contents' : ''}`;
  }

  protected override binary(binary: Binary): string {
    const { operator, left, right } = binary;
    // Both operands are transposed, so they change places.
    if (isMatrixProduct(binary)) return `mul(${this.print(right)}, ${this.print(left)})`;
    if (left.kind === 'constant' && (operator === '<<' || operator === '>>'))
      return `${this.typed(left)} ${operator} ${this.tight(right)}`;
    return super.binary(binary);
  }

  protected override construct(construct: Expression): string {
    const { type, args } = construct;
    if (this.types.isSpelledAsElement(type)) return this.postfixBase(args[0]);
    if (isAggregate(type)) return `${this.constants.constructorOf(type)}(${this.list(args)})`;
    if (args.length === 1 && args[0].type.width === 1) return `${this.tight(args[0])}.${'x'.repeat(type.width)}`;
    return super.construct(construct);
  }

  /** HLSL reinterprets only numbers of one size, so pairs of `f16` are split and joined as integers. */
  protected bitcast({ type, operand }: Conversion): string {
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
