import type { CodeWriter, Namer } from '@wgslc/c-printer';
import {
  type Constant,
  F16,
  I32_MIN,
  isComposite,
  isZeroValue,
  partCount,
  partType,
  type Scalar,
  spellFloat,
  type Type,
  type Value,
} from '@wgslc/wgsl-ir';
import type { TypePrinter } from './types.ts';

export function isAggregate({ kind }: Type): boolean {
  return kind === 'array' || kind === 'struct';
}

/**
 * Spells constants and composite values. HLSL takes a list in braces only in a declaration, so elsewhere a constant
 * array or structure is declared at program scope, and any other comes from a function.
 */
export class ValuePrinter {
  private readonly writer: CodeWriter;
  private readonly namer: Namer;
  private readonly types: TypePrinter;
  private readonly authorsNames: readonly ReadonlyMap<Value, string>[];
  private readonly constants = new Map<Value, string>();
  private readonly constructors = new Map<Type, string>();

  constructor(
    writer: CodeWriter,
    namer: Namer,
    types: TypePrinter,
    authorsNames: readonly ReadonlyMap<Value, string>[],
  ) {
    this.writer = writer;
    this.namer = namer;
    this.types = types;
    this.authorsNames = authorsNames;
  }

  constant(constant: Constant): string {
    const { type, value } = constant;
    if (!isAggregate(type)) return this.literal(type, value);
    const isZero = !this.constants.has(value) && isZeroValue(value);
    return isZero ? this.zero(type) : this.nameOf(constant);
  }

  /** The name of a constant array or structure, which is declared the first time that it is asked for. */
  nameOf({ type, value }: Constant): string {
    let name = this.constants.get(value);
    if (name === undefined) {
      name = this.declareConstant(type, value);
      this.constants.set(value, name);
    }
    return name;
  }

  zero(type: Type): string {
    return type.kind === 'scalar'
      ? this.scalar(type, type.family === 'bool' ? false : 0)
      : `(${this.types.name(type)})0`;
  }

  /** What follows the `=` of a declaration. */
  literal(type: Type, value: Value): string {
    if (!isComposite(value)) return this.scalar(type, value);
    if (type.kind !== 'vector' && isZeroValue(value)) return this.zero(type);
    const parts = value.map((part, index) => this.literal(partType(type, index), part)).join(', ');
    return isAggregate(type) ? `{${parts}}` : `${this.types.name(type)}(${parts})`;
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

  private scalar(type: Type, value: Scalar): string {
    if (type === F16) this.types.uses16BitTypes = true;
    if (type.family === 'float') return `${spellFloat(value as number)}${type === F16 ? 'h' : 'f'}`;
    if (type.family === 'uint') return `${value}u`;
    return value === I32_MIN ? 'int(-2147483647 - 1)' : String(value);
  }

  private declareConstant(type: Type, value: Value): string {
    const literal = this.literal(type, value);
    const name = this.namer.permanent(this.authorsNames.find((names) => names.has(value))?.get(value) ?? 'table');
    this.writer.lines([`static const ${this.types.declarator(type, name)} = ${literal};`, '']);
    return name;
  }

  private declareConstructor(type: Type): string {
    const { types, namer, writer } = this;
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
