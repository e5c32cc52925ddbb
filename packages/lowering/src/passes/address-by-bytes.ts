/**
 * Turns each access to chosen variables into reads and writes of scalars and vectors at byte offsets, which leaves
 * padding alone.
 */

import {
  type ArrayType,
  BUFFER_SWIZZLE_STORES,
  Builder,
  bufferOf,
  type Expression,
  type Form,
  IRREGULAR_VIEWS,
  type MatrixType,
  type Program,
  partType,
  Rewriter,
  relinkFunctions,
  rootOf,
  SHARED_MEMORY_POINTERS,
  type Statement,
  type Type,
  U32,
  UNGUARDED_INDICES,
  USES_GLOBAL,
  type Variable,
  type VectorType,
  WRITES,
} from '@wgslc/wgsl-ir';
import { assembleParts, forEachPart, type Part, partOf } from '../parts.ts';
import type { Pass } from '../pass.ts';
import { helperOnBuffer } from '../place-helpers.ts';
import { advance } from '../words.ts';

/** How a target reaches the bytes of a buffer: a variable, or an element of a binding array. Offsets are `u32`, and values are scalars or vectors. */
export interface ByteAccess {
  /** Whether `load` and `store` repeat their operands. They are then given only names and constants. */
  readonly repeatsOperands: boolean;
  applies(variable: Variable): boolean;
  /** It must add no statement. */
  load(b: Builder, buffer: Expression, offset: Expression, type: Type): Expression;
  store(b: Builder, buffer: Expression, offset: Expression, value: Expression): void;
  /** Replaces an atomic or a length: a call whose first operand is an address. `rest` are its other operands. */
  operate(b: Builder, call: Expression, buffer: Expression, offset: Expression, rest: Expression[]): Expression;
}

class ByteAddresser extends Rewriter {
  private readonly b: Builder;
  private readonly access: ByteAccess;

  constructor(b: Builder, access: ByteAccess) {
    super();
    this.b = b;
    this.access = access;
    this.traits = USES_GLOBAL;
  }

  protected override expression(expression: Expression): Expression {
    const { b, access } = this;
    const [first] = expression.args;
    const place = expression.kind === 'load' ? first : first?.kind === 'address' ? first.operand : null;
    if (place === null || !access.applies(rootOf(place))) return this.operands(expression);
    const buffer = this.operands(bufferOf(place));
    const rest = expression.args.slice(1).map((operand) => this.rewrite(operand));
    b.at = expression;
    if (expression.kind !== 'load') return access.operate(b, expression, buffer, this.offsetOf(place), rest);
    if (place.kind === 'swizzle' && place.components.length > 1)
      return b.swizzle(this.load(buffer, this.offsetOf(place.base), place.base.type), ...place.components);
    return this.load(buffer, this.offsetOf(place), place.type);
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (statement.kind !== 'store' || !this.access.applies(rootOf(statement.target))) {
      super.statement(statement, out);
      return;
    }
    const { b } = this;
    const offset = this.offsetOf(statement.target);
    const buffer = this.operands(bufferOf(statement.target));
    const value = this.rewrite(statement.value);
    b.at = statement;
    const stored = (): Expression => (value.traits & WRITES ? b.let('result', value) : value);
    out.push(...b.block(() => this.store(buffer, offset, stored())));
  }

  private offsetOf(place: Expression): Expression {
    switch (place.kind) {
      case 'view':
        return this.b.convert(this.rewrite(place.offset), U32);
      case 'member':
        return this.partOffset(this.offsetOf(place.base), place.base.type, place.memberIndex);
      case 'swizzle':
        return this.partOffset(this.offsetOf(place.base), place.base.type, place.components[0]);
      case 'index':
        if (place.base.type.kind === 'binding-array') return this.b.u32(0);
        return this.partOffset(this.offsetOf(place.base), place.base.type, this.rewrite(place.index));
      default:
        return this.b.u32(0);
    }
  }

  private partOffset(start: Expression, whole: Type, part: Part): Expression {
    const { b } = this;
    if (whole.kind === 'struct') return advance(b, start, whole.members[part as number].offset);
    const indexed = whole as VectorType | MatrixType | ArrayType;
    const stride = indexed.kind === 'vector' ? indexed.element.size : indexed.stride;
    const distance = typeof part === 'number' ? b.u32(part * stride) : b.binary(b.convert(part, U32), '*', stride);
    if (distance.kind === 'constant') return advance(b, start, distance.value as number);
    return start.kind === 'constant' ? advance(b, distance, start.value as number) : b.binary(start, '+', distance);
  }

  /** Helpers are told apart by name, and there is one for each variable and type. */
  private suffix(buffer: Expression, type: Type): string {
    const variable = rootOf(buffer);
    return `${variable.name}#${this.b.keyOf(variable)}_${this.b.keyOf(type)}`;
  }

  /** Only a name or a constant is repeated: what is loaded could change while the words of a value are stored. */
  private isDirect(type: Type, ...operands: Expression[]): boolean {
    return type.width > 0 && (!this.access.repeatsOperands || operands.every(({ args }) => args.length === 0));
  }

  private load(buffer: Expression, offset: Expression, type: Type): Expression {
    const { b, access } = this;
    if (this.isDirect(type, offset, ...buffer.args)) return access.load(b, buffer, offset, type);
    return helperOnBuffer(b, `load_${this.suffix(buffer, type)}`, buffer, { offset }, (same, start) => {
      if (type.width > 0) return access.load(b, same, start, type);
      return assembleParts(b, type, (part) =>
        this.load(same, this.partOffset(start, type, part), partType(type, part as number)),
      );
    });
  }

  private store(buffer: Expression, offset: Expression, value: Expression): void {
    const { b, access } = this;
    const { type } = value;
    if (this.isDirect(type, offset, value, ...buffer.args)) {
      access.store(b, buffer, offset, value);
      return;
    }
    const call = helperOnBuffer(
      b,
      `store_${this.suffix(buffer, type)}`,
      buffer,
      { offset, value },
      (same, start, whole) => {
        if (type.width > 0) access.store(b, same, start, whole);
        else
          forEachPart(b, type, (part) => this.store(same, this.partOffset(start, type, part), partOf(b, whole, part)));
        return null;
      },
    );
    b.evaluate(call);
  }
}

const NEEDS_REMOVED = [SHARED_MEMORY_POINTERS, UNGUARDED_INDICES, IRREGULAR_VIEWS, BUFFER_SWIZZLE_STORES];

/** `removes` are the forms that occur only in the variables which the access applies to. */
export function addressByBytes(
  name: string,
  accessFor: (program: Program) => ByteAccess,
  removes: readonly Form[] = [],
): Pass {
  return {
    name,
    needsRemoved: NEEDS_REMOVED,
    removes,
    run(program) {
      const access = accessFor(program);
      if (!program.entryPoints.some((entry) => entry.declaredGlobals.some((variable) => access.applies(variable))))
        return true;
      const addresser = new ByteAddresser(new Builder(program.types), access);
      for (const fn of program.functions) fn.body = addresser.block(fn.body);
      relinkFunctions(program);
      return true;
    },
  };
}
