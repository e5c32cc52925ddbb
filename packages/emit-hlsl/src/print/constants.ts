import { CConstantPrinter, type CodeWriter } from '@wgslc/c-printer';
import {
  F16,
  F64,
  I64,
  I64_MIN,
  partCount,
  partType,
  type Scalar,
  spellDouble,
  type Type,
  U64,
  zeroValue,
} from '@wgslc/wgsl-ir';
import type { TypePrinter } from './types.ts';

/**
 * Spells constants and composite values. HLSL takes a list in braces only in a declaration, so elsewhere a constant
 * array or structure is declared at program scope, and any other comes from a function.
 */
export class ConstantPrinter extends CConstantPrinter<TypePrinter> {
  protected readonly splatsScalars = false;
  private readonly constructors = new Map<Type, string>();

  zero(type: Type): string {
    return type.kind === 'scalar' ? this.scalar(type, zeroValue(type) as Scalar) : `(${this.types.name(type)})0`;
  }

  aggregate(type: Type, parts: readonly string[]): string {
    return this.types.isSpelledAsElement(type) ? parts[0] : `{${parts.join(', ')}}`;
  }

  /** The name of a function that makes an array or structure from its parts. */
  constructorOf(type: Type): string {
    let name = this.constructors.get(type);
    if (name === undefined) {
      name = this.declareConstructor(type);
      this.constructors.set(type, name);
    }
    return name;
  }

  protected hasShortZero(type: Type): boolean {
    return type.kind !== 'vector';
  }

  protected override scalar(type: Type, value: Scalar): string {
    if (type === F16) this.types.uses16BitTypes = true;
    if (type === F64) return `${spellDouble(value as number)}L`;
    if (type === U64) return `${value}ull`;
    if (type === I64) return value === I64_MIN ? 'int64_t(-9223372036854775807ll - 1ll)' : `${value}ll`;
    return super.scalar(type, value);
  }

  protected declare(writer: CodeWriter, type: Type, name: string, literal: string): string {
    writer.line(`static const ${this.types.declarator(type, name)} = ${literal};`);
    return name;
  }

  private declareConstructor(type: Type): string {
    const { types } = this;
    const { namer, declarations: writer } = this.unit;
    const result = types.alias(type);
    const name = namer.permanent(`make_${result}`);
    const scope = namer.openScope();
    const parts = Array.from({ length: partCount(type) }, (_, index) =>
      namer.local(type.kind === 'struct' ? type.members[index].name : `element${index}`),
    );
    const parameters = parts.map((part, index) => types.declarator(partType(type, index), part));
    const whole = namer.local('result');
    writer.braced(`${result} ${name}(${parameters.join(', ')})`, () =>
      writer.lines([`${result} ${whole} = {${parts.join(', ')}};`, `return ${whole};`]),
    );
    writer.line('');
    namer.closeScope(scope);
    return name;
  }
}
