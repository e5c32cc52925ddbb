import type { CodeWriter, Namer } from '@wgslc/c-printer';
import {
  type Constant,
  I32_MIN,
  isComposite,
  isSplat,
  isZeroValue,
  partType,
  type Scalar,
  type StructType,
  spellFloat,
  type Type,
  type Value,
} from '@wgslc/wgsl-ir';
import type { TypePrinter } from './types.ts';

function scalarLiteral(type: Type, value: Scalar): string {
  if (type.family === 'float') return `${spellFloat(value as number)}${type.name === 'f16' ? 'h' : 'f'}`;
  if (type.family === 'uint') return `${value}u`;
  // The digits of the lowest `int` make a `long`.
  return value === I32_MIN ? 'int(-2147483647 - 1)' : String(value);
}

/** Lists the parts of an array or structure. Members are named where filler lies between them. */
export function braceInitializer(types: TypePrinter, type: Type, parts: readonly string[]): string {
  if (type.kind !== 'struct') return `${types.name(type)}{${parts.join(', ')}}`;
  const layout = types.layouts.of(type);
  const members = parts.map((part, index) => {
    const value = layout.members[index].isPacked ? `${types.packedName(type.members[index].type)}(${part})` : part;
    return layout.hasGaps ? `.${types.memberName(type, index)} = ${value}` : value;
  });
  return `${types.name(type)}{${members.join(', ')}}`;
}

/** Spells constants. An array or structure is declared once at program scope, so no function has to build it. */
export class ConstantPrinter {
  private readonly writer: CodeWriter;
  private readonly namer: Namer;
  private readonly types: TypePrinter;
  private readonly authorsNames: readonly ReadonlyMap<Value, string>[];
  private readonly declared = new Map<Value, string>();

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

  print({ type, value }: Constant): string {
    if (type.kind !== 'array' && type.kind !== 'struct') return this.literal(type, value);
    let use = this.declared.get(value);
    if (use === undefined) {
      use = isZeroValue(value) ? `${this.types.name(type)}{}` : this.declare(type, value);
      this.declared.set(value, use);
    }
    return use;
  }

  private literal(type: Type, value: Value): string {
    if (!isComposite(value)) return scalarLiteral(type, value);
    const isAggregate = type.kind === 'array' || type.kind === 'struct';
    if (isAggregate && isZeroValue(value)) return `${this.types.name(type)}{}`;
    const shown = type.kind === 'vector' && isSplat(value) ? [value[0]] : value;
    const parts = shown.map((part, index) => this.literal(partType(type, index), part));
    return isAggregate ? braceInitializer(this.types, type, parts) : `${this.types.name(type)}(${parts.join(', ')})`;
  }

  /** Matrices and packed vectors may need a constructor to run, which nothing at program scope may. */
  private needsConstructor(type: Type): boolean {
    if (type.kind === 'array') return this.needsConstructor(type.element);
    if (type.kind !== 'struct') return type.kind === 'matrix';
    const { members } = this.types.layouts.of(type as StructType);
    return type.members.some((member, index) => members[index].isPacked || this.needsConstructor(member.type));
  }

  private declare(type: Type, value: Value): string {
    const { writer } = this;
    const typeName = this.types.name(type);
    const literal = this.literal(type, value);
    const name = this.namer.permanent(this.authorsNames.find((names) => names.has(value))?.get(value) ?? 'table');
    const isFunction = this.needsConstructor(type);
    if (isFunction) writer.braced(`${typeName} ${name}()`, () => writer.line(`return ${literal};`));
    else writer.line(`constant ${typeName} ${name} = ${literal.slice(typeName.length)};`);
    writer.line('');
    return isFunction ? `${name}()` : name;
  }
}
