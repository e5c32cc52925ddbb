import { CExpressionPrinter, type TranslationUnit } from '@wgslc/c-printer';
import { hasVisiblePadding, VOLATILE_COPY, VOLATILE_ZERO, type Workarounds } from '@wgslc/lowering';
import {
  type Binary,
  BOOL,
  type BuiltinCall,
  type Call,
  type Conversion,
  type Expression,
  type FunctionIR,
  type IndexAccess,
  type Intrinsic,
  isAggregate,
  isHandle,
  isPlace,
  type MemberAccess,
  rootOf,
  type Swizzle,
  type Type,
  type Variable,
  type View,
} from '@wgslc/wgsl-ir';
import { isPunned } from '../lower/punned-buffers.ts';
import { isVec3 } from '../memory-layout.ts';
import { RayQueryPrinter } from '../wgpu/ray-queries.ts';
import { printBuiltinCall, printIntrinsic } from './builtins.ts';
import type { ConstantPrinter } from './constants.ts';
import { addressSpaceOf, isPassedAsPointer, type TypePrinter } from './types.ts';
import { VolatilePrinter } from './volatiles.ts';

export class ExpressionPrinter extends CExpressionPrinter<TypePrinter, ConstantPrinter> {
  /** Metal has no mutable globals, so those that a function uses follow its own arguments. */
  readonly globalArguments = new Map<FunctionIR, string>();
  private readonly volatiles = new VolatilePrinter(this.unit);

  constructor(
    unit: TranslationUnit,
    types: TypePrinter,
    constants: ConstantPrinter,
    readonly workarounds: Workarounds,
  ) {
    super(unit, types, constants);
  }

  readonly rayQueries = new RayQueryPrinter(this.unit);

  /** The structure that holds one resource of a binding array. */
  element({ base, index }: IndexAccess): string {
    return `${this.print(base)}[${this.print(index)}]`;
  }

  /** Whether a store to this place writes a packed vector. */
  storesPacked(target: Expression): boolean {
    return this.types.layouts.isPacked(target) || (isVec3(target.type) && hasVisiblePadding(target));
  }

  /** A plain `vec3` in a buffer is written as a packed one, which leaves the padding after it alone. */
  storeTarget(target: Expression): string {
    const isComponent = (target.kind === 'swizzle' || target.kind === 'index') && target.base.type.kind === 'vector';
    const vector = isComponent ? target.args[0] : target;
    if (!this.storesPacked(vector) || this.types.layouts.isPacked(vector)) return this.print(target);
    const packed = `reinterpret_cast<${addressSpaceOf(rootOf(vector))} ${this.types.packedName(vector.type)}&>(${this.print(vector)})`;
    if (!isComponent) return packed;
    return `${packed}[${target.kind === 'swizzle' ? target.components[0] : this.print(target.args[1])}]`;
  }

  override isInfix({ operator, type }: Binary): boolean {
    if (operator === '%') return type.family !== 'float';
    return type !== BOOL || (operator !== '&' && operator !== '|');
  }

  protected builtin(call: BuiltinCall): string {
    return printBuiltinCall(this, call);
  }

  protected intrinsic(intrinsic: Intrinsic): string {
    if (intrinsic.name === VOLATILE_ZERO) return this.volatiles.zero();
    if (intrinsic.name === VOLATILE_COPY)
      return this.volatiles.copy(this.types.name(intrinsic.type), this.list(intrinsic.args));
    return printIntrinsic(this, intrinsic);
  }

  protected bitcast({ type, operand }: Conversion): string {
    return `as_type<${this.types.name(type)}>(${this.print(operand)})`;
  }

  protected override load(place: Expression): string {
    return this.unpacked(place, this.print(place));
  }

  protected override member(access: MemberAccess): string {
    const text = super.member(access);
    return isPlace(access) ? text : this.unpacked(access, text);
  }

  protected override index(access: IndexAccess): string {
    if (access.base.type.kind !== 'binding-array') return super.index(access);
    const resource = `${this.element(access)}.resource`;
    return isHandle(access.type) || isPassedAsPointer(access.type) ? resource : `(*${resource})`;
  }

  protected override swizzle(swizzle: Swizzle): string {
    const { base, components } = swizzle;
    if (isPlace(base) && this.types.layouts.isPacked(base)) return `${this.print(base)}[${components[0]}]`;
    return super.swizzle(swizzle);
  }

  protected override binary(binary: Binary): string {
    if (this.isInfix(binary)) return super.binary(binary);
    // C++ would turn the two `bool`s into an `int`.
    if (binary.operator !== '%') return `bool(${super.binary(binary)})`;
    const widened = binary.args.map((operand) =>
      operand.type === binary.type ? this.print(operand) : `${this.types.name(binary.type)}(${this.print(operand)})`,
    );
    return `${this.types.library.use('fmod')}(${widened.join(', ')})`;
  }

  protected override construct(construct: Expression): string {
    const { type, args } = construct;
    if (!isAggregate(type)) return super.construct(construct);
    const parts = args.map((part) => this.print(part));
    return this.constants.aggregate(type, parts);
  }

  protected override call({ callee, args }: Call): string {
    const globals = this.globalArguments.get(callee);
    return `${this.unit.names.get(callee)}(${this.list(args)}${args.length > 0 && globals !== '' ? ', ' : ''}${globals})`;
  }

  /** A buffer is a pointer to bytes, and a runtime-sized array a pointer to its first element. */
  protected override view({ type, base, offset }: View): string {
    const isUnsized = type.kind === 'array' && type.footprint === 'runtime';
    const pointee = this.pointee(isUnsized ? type.element : type, rootOf(base), isVec3(type));
    const pointer = `reinterpret_cast<${addressSpaceOf(rootOf(base))} ${pointee}*>(${this.print(base)} + ${this.tight(offset)})`;
    return isUnsized ? pointer : `(*${pointer})`;
  }

  private pointee(type: Type, buffer: Variable, isPacked: boolean): string {
    if (type.kind === 'scalar' && isPunned(buffer)) return this.types.aliasingName(type);
    return isPacked ? this.types.packedName(type) : this.types.name(type);
  }

  /** A packed vector works in few expressions, so it becomes a plain one as soon as it is read. */
  private unpacked(source: Expression, text: string): string {
    return source.type.width === 3 && this.types.layouts.isPacked(source)
      ? `${this.types.name(source.type)}(${text})`
      : text;
  }
}
