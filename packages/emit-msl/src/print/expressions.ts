import { CExpressionPrinter } from '@wgslc/c-printer';
import { hasVisiblePadding } from '@wgslc/lowering';
import {
  type Binary,
  BOOL,
  type Call,
  type Expression,
  type FunctionIR,
  isPlace,
  rootOf,
  type StructType,
  type Swizzle,
  swizzleLetters,
  type Variable,
  type View,
} from '@wgslc/wgsl-ir';
import { isVec3 } from '../memory-layout.ts';
import { printBuiltinCall, printIntrinsic } from './builtins.ts';
import { braceInitializer, type ConstantPrinter } from './constants.ts';
import { addressSpaceOf, type TypePrinter } from './types.ts';

/** How a function is called: Metal has no mutable globals, so those that it uses follow its own arguments. */
export interface Callable {
  readonly name: string;
  readonly globalArguments: string;
}

/** A place is printed as an lvalue, and so is its address, since parameters are references. */
export class ExpressionPrinter extends CExpressionPrinter {
  readonly types: TypePrinter;
  readonly names = new Map<Variable, string>();
  readonly callables = new Map<FunctionIR, Callable>();
  private readonly constants: ConstantPrinter;

  constructor(types: TypePrinter, constants: ConstantPrinter) {
    super();
    this.types = types;
    this.constants = constants;
  }

  print(expression: Expression): string {
    switch (expression.kind) {
      case 'variable':
        return this.names.get(expression.variable) as string;
      case 'load':
        return this.unpacked(expression.operand, this.print(expression.operand));
      case 'binary':
        return this.binary(expression);
      case 'constant':
        return this.constants.print(expression);
      case 'member': {
        const { base, memberIndex } = expression;
        const member = `${this.tight(base)}.${this.types.memberName(base.type as StructType, memberIndex)}`;
        return isPlace(expression) ? member : this.unpacked(expression, member);
      }
      case 'swizzle':
        return this.swizzle(expression);
      case 'builtin':
        return printBuiltinCall(this, expression);
      case 'construct':
        return this.construct(expression);
      case 'index':
        return `${this.tight(expression.base)}[${this.print(expression.index)}]`;
      case 'call':
        return this.call(expression);
      case 'convert':
        return `${this.types.name(expression.type)}(${this.print(expression.operand)})`;
      case 'unary':
        return this.prefix(expression);
      case 'bitcast':
        return `as_type<${this.types.name(expression.type)}>(${this.print(expression.operand)})`;
      case 'address':
        return this.print(expression.operand);
      case 'view':
        return this.view(expression);
      case 'intrinsic':
        return printIntrinsic(this, expression);
      case 'override':
        throw new Error('an override reached the printer');
    }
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

  /** A packed vector works in few expressions, so it becomes a plain one as soon as it is read. */
  private unpacked(source: Expression, text: string): string {
    return source.type.width === 3 && this.types.layouts.isPacked(source)
      ? `${this.types.name(source.type)}(${text})`
      : text;
  }

  private swizzle({ base, components }: Swizzle): string {
    if (isPlace(base) && this.types.layouts.isPacked(base)) return `${this.print(base)}[${components[0]}]`;
    return `${this.tight(base)}.${swizzleLetters(components)}`;
  }

  private binary(binary: Binary): string {
    if (this.isInfix(binary)) return this.infix(binary);
    // C++ would turn the two `bool`s into an `int`.
    if (binary.operator !== '%') return `bool(${this.infix(binary)})`;
    const widened = binary.args.map((operand) =>
      operand.type === binary.type ? this.print(operand) : `${this.types.name(binary.type)}(${this.print(operand)})`,
    );
    return `fmod(${widened.join(', ')})`;
  }

  private construct({ type, args }: Expression): string {
    if (type.kind === 'vector' || type.kind === 'matrix') return `${this.types.name(type)}(${this.list(args)})`;
    return braceInitializer(
      this.types,
      type,
      args.map((part) => this.print(part)),
    );
  }

  private call({ callee, args }: Call): string {
    const { name, globalArguments } = this.callables.get(callee) as Callable;
    return `${name}(${this.list(args)}${args.length > 0 && globalArguments !== '' ? ', ' : ''}${globalArguments})`;
  }

  /** A buffer is a pointer to bytes, and a runtime-sized array a pointer to its first element. */
  private view({ type, base, offset }: View): string {
    const isUnsized = type.kind === 'array' && type.footprint === 'runtime';
    const pointee = isVec3(type) ? this.types.packedName(type) : this.types.name(isUnsized ? type.element : type);
    const pointer = `reinterpret_cast<${addressSpaceOf(rootOf(base))} ${pointee}*>(${this.print(base)} + ${this.tight(offset)})`;
    return isUnsized ? pointer : `(*${pointer})`;
  }
}
