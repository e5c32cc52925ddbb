import {
  type Constant,
  F16,
  I32_MIN,
  isAggregate,
  isComposite,
  isInteger,
  isSplat,
  isZeroValue,
  mapList,
  type Program,
  partType,
  type Scalar,
  type Spelling,
  spellFloat,
  type Type,
  type Value,
} from '@wgslc/wgsl-ir';
import type { CodeWriter } from './code-writer.ts';
import type { CTypePrinter } from './types.ts';
import type { TranslationUnit } from './unit.ts';

/** A vector that was made from one scalar, or computed, has one spelling for all components. */
function partSpelling(spelling: Spelling | null, index: number): Spelling | null {
  if (spelling === null) return null;
  const { parts, hexDigits } = spelling;
  return parts === null ? { name: null, hexDigits, parts } : parts[parts.length === 1 ? 0 : index];
}

/** The author's own digits, where they are those of this number. */
function spellHex(value: number, digits: string): string {
  const magnitude = Math.abs(value);
  return `${value < 0 ? '-' : ''}0x${Number.parseInt(digits, 16) === magnitude ? digits : magnitude.toString(16)}`;
}

/**
 * Spells constants as near to the author's way as it can. An array or structure is declared once at program scope, so no
 * function has to build it.
 */
export abstract class CConstantPrinter<Types extends CTypePrinter = CTypePrinter> {
  protected readonly unit: TranslationUnit;
  protected readonly types: Types;
  private readonly authorsNames: Program['constantNames'];
  private readonly declared = new Map<Value, string>();
  /** Remembered, since finding that a large table is all zeros means reading it all. */
  private readonly zeros = new Set<Value>();

  /** The references to named scalars and vectors, by the author's name and then by type and value. */
  private readonly named = new Map<string, Map<string, string>>();

  constructor(unit: TranslationUnit, types: Types, program: Program) {
    this.unit = unit;
    this.types = types;
    this.authorsNames = program.constantNames;
  }

  /** As an expression. */
  print(constant: Constant): string {
    const { type, value, spelling } = constant;
    if (!isAggregate(type)) return this.inline(type, value, spelling);
    if (this.declared.has(value) || !(this.zeros.has(value) || isZeroValue(value))) return this.reference(constant);
    this.zeros.add(value);
    return this.zero(type);
  }

  /** Refers to a constant array or structure, which is declared the first time that it is asked for. */
  reference({ type, value, spelling }: Constant): string {
    let reference = this.declared.get(value);
    if (reference === undefined) {
      const literal = this.literal(type, value, spelling);
      const authorsName = this.authorsNames.find((names) => names.has(value))?.get(value);
      reference = this.declare(
        this.unit.declarations,
        type,
        this.unit.namer.permanent(authorsName ?? 'table'),
        literal,
      );
      this.unit.declarations.line('');
      this.declared.set(value, reference);
    }
    return reference;
  }

  /** As it follows the `=` of a declaration at program scope, where it names no other constant. */
  literal(type: Type, value: Value, spelling: Spelling | null = null): string {
    if (isComposite(value)) return this.composite(type, value, spelling, false);
    const digits = spelling?.hexDigits ?? null;
    if (digits === null || !isInteger(type) || typeof value !== 'number' || value === I32_MIN)
      return this.scalar(type, value);
    return `${spellHex(value, digits)}${type.family === 'uint' ? 'u' : ''}`;
  }

  /** A scalar, vector or matrix inside a function. */
  private inline(type: Type, value: Value, spelling: Spelling | null): string {
    if (spelling?.name) return this.referenceByName(type, spelling.name, this.literal(type, value, spelling));
    return isComposite(value) ? this.composite(type, value, spelling, true) : this.literal(type, value, spelling);
  }

  /** An abstract constant is declared once for each type that it is used as. The later ones have that in their names. */
  private referenceByName(type: Type, name: string, literal: string): string {
    const forms = this.named.get(name) ?? new Map<string, string>();
    const key = `${type.name} ${literal}`;
    let reference = forms.get(key);
    if (reference === undefined) {
      const wanted = forms.size === 0 ? name : `${name}_${this.types.name(type)}`;
      reference = this.declare(this.unit.constants, type, this.unit.namer.permanent(wanted), literal);
      this.named.set(name, forms.set(key, reference));
    }
    return reference;
  }

  private composite(type: Type, value: readonly Value[], spelling: Spelling | null, isInline: boolean): string {
    if (this.hasShortZero(type) && isZeroValue(value)) return this.zero(type);
    const isAlike = type.kind === 'vector' && isSplat(value) && (spelling?.parts?.length ?? 1) === 1;
    const count = isAlike && this.splatsScalars ? 1 : value.length;
    const printPart = (index: number): string =>
      isInline
        ? this.inline(partType(type, index), value[index], partSpelling(spelling, index))
        : this.literal(partType(type, index), value[index], partSpelling(spelling, index));
    if (isAggregate(type))
      return this.aggregate(
        type,
        mapList(value, (_, index) => printPart(index)),
      );
    let parts = printPart(0);
    for (let index = 1; index < count; index++) parts += `, ${printPart(index)}`;
    return `${this.types.name(type)}(${parts})`;
  }

  /** The zero value of a type, as an expression. */
  abstract zero(type: Type): string;

  /** The literal of an array or structure. */
  abstract aggregate(type: Type, parts: readonly string[]): string;

  /** Whether a vector's constructor takes one scalar for all components. */
  protected abstract readonly splatsScalars: boolean;

  /** Whether a composite of zeros is spelled by `zero`, rather than part by part. */
  protected abstract hasShortZero(type: Type): boolean;

  /** Writes the declaration of a constant, and returns the expression that refers to it. */
  protected abstract declare(writer: CodeWriter, type: Type, name: string, literal: string): string;

  protected scalar(type: Type, value: Scalar): string {
    if (type.family === 'float') return `${spellFloat(value as number)}${type === F16 ? 'h' : 'f'}`;
    if (type.family === 'uint') return `${value}u`;
    // The digits of the lowest `int` are too large for one before the minus applies.
    return value === I32_MIN ? 'int(-2147483647 - 1)' : String(value);
  }
}
