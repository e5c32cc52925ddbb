import { CConstantPrinter, type CodeWriter, type TranslationUnit } from '@wgslc/c-printer';
import type { Workarounds } from '@wgslc/lowering';
import {
  F16,
  holds,
  I64,
  I64_MIN,
  isAggregate,
  type Program,
  type Scalar,
  type StructType,
  type Type,
  U64,
} from '@wgslc/wgsl-ir';
import type { TypePrinter } from './types.ts';

export class ConstantPrinter extends CConstantPrinter<TypePrinter> {
  protected readonly splatsScalars = true;

  constructor(
    unit: TranslationUnit,
    types: TypePrinter,
    program: Program,
    private readonly workarounds: Workarounds,
  ) {
    super(unit, types, program);
  }

  zero(type: Type): string {
    return `${this.types.name(type)}{}`;
  }

  /** Members are named where filler lies between them. */
  aggregate(type: Type, parts: readonly string[]): string {
    const { types } = this;
    if (type.kind !== 'struct') return `${types.name(type)}{${parts.join(', ')}}`;
    const layout = types.layouts.of(type);
    const members = parts.map((part, index) => {
      const value = layout.members[index].isPacked ? `${types.packedName(type.members[index].type)}(${part})` : part;
      return layout.hasGaps ? `.${types.memberName(type, index)} = ${value}` : value;
    });
    return `${types.name(type)}{${members.join(', ')}}`;
  }

  protected override scalar(type: Type, value: Scalar): string {
    if (type === U64) return `${value}ul`;
    if (type === I64) return value === I64_MIN ? 'long(-9223372036854775807l - 1l)' : `${value}l`;
    return super.scalar(type, value);
  }

  protected hasShortZero(type: Type): boolean {
    return isAggregate(type);
  }

  protected declare(writer: CodeWriter, type: Type, name: string, literal: string): string {
    const typeName = this.types.name(type);
    if (this.needsConstructor(type) || this.isMishandled(type)) {
      writer.braced(`static ${typeName} ${name}()`, () => writer.line(`return ${literal};`));
      return `${name}()`;
    }
    writer.line(
      `static constant ${typeName} ${name} = ${isAggregate(type) ? literal.slice(typeName.length) : literal};`,
    );
    return name;
  }

  /** Intel's drivers for the Mac mishandle `half` in a constant at program scope: https://crbug.com/419804339. */
  private isMishandled(type: Type): boolean {
    return this.workarounds.has('f16-constants') && holds(type, (part) => part.scalar === F16);
  }

  /**
   * Metal runs no constructor at program scope, and older compilers need one for a matrix or a packed vector:
   * https://github.com/gfx-rs/wgpu/issues/4348.
   */
  private needsConstructor(type: Type): boolean {
    if (type.kind === 'array') return this.needsConstructor(type.element);
    if (type.kind !== 'struct') return type.kind === 'matrix';
    const { members } = this.types.layouts.of(type as StructType);
    return type.members.some((member, index) => members[index].isPacked || this.needsConstructor(member.type));
  }
}
