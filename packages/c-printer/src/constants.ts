import {
  type Constant,
  F16,
  I32_MIN,
  isAggregate,
  isComposite,
  isSplat,
  isZeroValue,
  type Program,
  partType,
  type Scalar,
  spellFloat,
  type Type,
  type Value,
} from '@wgslc/wgsl-ir';
import type { CTypePrinter } from './types.ts';
import type { TranslationUnit } from './unit.ts';

/** Spells constants. An array or structure is declared once at program scope, so no function has to build it. */
export abstract class CConstantPrinter<Types extends CTypePrinter = CTypePrinter> {
  protected readonly unit: TranslationUnit;
  protected readonly types: Types;
  private readonly authorsNames: Program['constantNames'];
  private readonly declared = new Map<Value, string>();
  /** Remembered, since finding that a large table is all zeros means reading it all. */
  private readonly zeros = new Set<Value>();

  constructor(unit: TranslationUnit, types: Types, program: Program) {
    this.unit = unit;
    this.types = types;
    this.authorsNames = program.constantNames;
  }

  /** As an expression. */
  print(constant: Constant): string {
    const { type, value } = constant;
    if (!isAggregate(type)) return this.literal(type, value);
    if (this.declared.has(value) || !(this.zeros.has(value) || isZeroValue(value))) return this.reference(constant);
    this.zeros.add(value);
    return this.zero(type);
  }

  /** Refers to a constant array or structure, which is declared the first time that it is asked for. */
  reference({ type, value }: Constant): string {
    let reference = this.declared.get(value);
    if (reference === undefined) {
      const literal = this.literal(type, value);
      const authorsName = this.authorsNames.find((names) => names.has(value))?.get(value);
      reference = this.declare(type, this.unit.namer.permanent(authorsName ?? 'table'), literal);
      this.unit.declarations.line('');
      this.declared.set(value, reference);
    }
    return reference;
  }

  /** As it follows the `=` of a declaration. */
  literal(type: Type, value: Value): string {
    if (!isComposite(value)) return this.scalar(type, value);
    if (this.hasShortZero(type) && isZeroValue(value)) return this.zero(type);
    const shown = type.kind === 'vector' && this.splatsScalars && isSplat(value) ? [value[0]] : value;
    const parts = shown.map((part, index) => this.literal(partType(type, index), part));
    return isAggregate(type) ? this.aggregate(type, parts) : `${this.types.name(type)}(${parts.join(', ')})`;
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
  protected abstract declare(type: Type, name: string, literal: string): string;

  protected scalar(type: Type, value: Scalar): string {
    if (type.family === 'float') return `${spellFloat(value as number)}${type === F16 ? 'h' : 'f'}`;
    if (type.family === 'uint') return `${value}u`;
    // The digits of the lowest `int` are too large for one before the minus applies.
    return value === I32_MIN ? 'int(-2147483647 - 1)' : String(value);
  }
}
