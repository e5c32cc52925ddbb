/**
 * Expressions are immutable trees, and may be shared. Evaluation order never matters inside one: a call that writes
 * memory appears only as the whole value of a statement, so a pass may repeat, drop or reorder any other expression.
 * Only `&&` and `||` skip an operand.
 *
 * A *place* is an expression that names memory, and its `type` is the type stored there. Pointers exist only as
 * `address` arguments of calls: the checker replaces every other pointer by the place that it points to.
 */
import type { Span } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import type { Overload } from '../builtins/builtin.ts';
import type { Type } from '../types/type.ts';
import type { Value } from '../values/value.ts';
import type { FunctionIR, Override, Variable } from './module.ts';

export type UnaryOperator = '-' | '!' | '~';
export type BinaryOperator = ast.BinaryOperator;

/** The expression itself is a place. All other traits also hold for whatever contains the expression. */
export const PLACE = 1 << 0;
/** It is neither a const-expression nor an override-expression. */
export const RUNTIME = 1 << 1;
/** It depends on an override, or on a type that one sizes. */
export const OVERRIDDEN = 1 << 2;
/** *Local* memory is the `function` address space, and *outer* memory is all other memory that can change. */
export const READS_LOCAL = 1 << 3;
export const READS_OUTER = 1 << 4;
export const WRITES_LOCAL = 1 << 5;
/** Barriers and `discard` count as writes. */
export const WRITES_OUTER = 1 << 6;
/** It calls a function of the module. */
export const CALLS = 1 << 7;
export const USES_GLOBAL = 1 << 8;
export const USES_HANDLE = 1 << 9;
/** It needs uniform control flow, or calls what does. */
export const COLLECTIVE = 1 << 10;
export const DISCARDS = 1 << 11;
/** It chooses by a constant, so specialization can drop the other choice. */
export const DECIDED = 1 << 12;
/** It holds a `/` or `%` of unsigned integers, which some drivers miscompute. */
export const DIVIDES_UNSIGNED = 1 << 13;
/** It calls a built-in function. A call does not take this trait or the next from its callee. */
export const CALLS_BUILTIN = 1 << 14;
/** A statement is a loop, or holds one. */
export const LOOPS = 1 << 15;

export const WRITES = WRITES_LOCAL | WRITES_OUTER;

interface Node extends Span {
  readonly type: Type;
  /** Every operand, for walks that do not care about the kind. */
  readonly args: readonly Expression[];
  readonly traits: number;
  /** The height of the tree. The checker keeps it small, so passes may recurse. */
  readonly depth: number;
}

/** How the author wrote a constant. */
export interface Spelling {
  /** The `const` that stands for it. */
  readonly name: string | null;
  /** What follows `0x`. It is empty where an integer only came from hexadecimal ones, and `null` for a decimal. */
  readonly hexDigits: string | null;
  /** For what a constructor made: one for each part, or one for all components of a vector. */
  readonly parts: readonly (Spelling | null)[] | null;
}

export interface Constant extends Node {
  readonly kind: 'constant';
  readonly value: Value;
  readonly spelling: Spelling | null;
}

export interface OverrideUse extends Node {
  readonly kind: 'override';
  readonly override: Override;
}

export interface VariableUse extends Node {
  readonly kind: 'variable';
  readonly variable: Variable;
}

export interface Load extends Node {
  readonly kind: 'load';
  readonly operand: Expression;
}

export interface Address extends Node {
  readonly kind: 'address';
  readonly operand: Expression;
}

/** This and the next two are places when their base is. */
export interface MemberAccess extends Node {
  readonly kind: 'member';
  readonly base: Expression;
  readonly memberIndex: number;
}

export interface IndexAccess extends Node {
  readonly kind: 'index';
  readonly base: Expression;
  readonly index: Expression;
}

/** As a place with several components, it is only ever the target of a store. */
export interface Swizzle extends Node {
  readonly kind: 'swizzle';
  readonly base: Expression;
  readonly components: readonly number[];
}

/**
 * The place `offset` bytes into a buffer, seen as another type. With a `size` it covers that many bytes, and without
 * one the rest of the buffer. A view whose type is a buffer only shortens its base.
 */
export interface View extends Node {
  readonly kind: 'view';
  readonly base: Expression;
  readonly offset: Expression;
  readonly size: Expression | undefined;
  /** What the offset must be a multiple of. */
  readonly alignment: number;
}

export interface Unary extends Node {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

/** The operand types are WGSL's: a scalar may meet a vector or a matrix. */
export interface Binary extends Node {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A vector from one scalar or from scalars and vectors, a matrix from columns, an array or a structure. */
export interface Construct extends Node {
  readonly kind: 'construct';
}

/** `convert` changes the scalar type of a scalar, vector or matrix. */
export interface Conversion extends Node {
  readonly kind: 'convert' | 'bitcast';
  readonly operand: Expression;
}

export interface BuiltinCall extends Node {
  readonly kind: 'builtin';
  readonly overload: Overload;
}

export interface Call extends Node {
  readonly kind: 'call';
  readonly callee: FunctionIR;
}

/** An operation of one target. Lowering makes these, and that target's printer knows them by name. */
export interface Intrinsic extends Node {
  readonly kind: 'intrinsic';
  readonly name: string;
}

export type Expression =
  | Constant
  | OverrideUse
  | VariableUse
  | Load
  | Address
  | MemberAccess
  | IndexAccess
  | Swizzle
  | View
  | Unary
  | Binary
  | Construct
  | Conversion
  | BuiltinCall
  | Call
  | Intrinsic;

export type ExpressionKind = Expression['kind'];
export type ExpressionOf<Kind extends ExpressionKind> = Expression & { readonly kind: Kind };

export function isPlace(expression: Expression): boolean {
  return (expression.traits & PLACE) !== 0;
}

/** The variable that a place, or the address of one, lies in. */
export function rootOf(place: Expression): Variable {
  let current = place;
  while (current.kind !== 'variable') current = current.args[0];
  return current.variable;
}

/** Calls `visit` on each node, parents first, leaving out subtrees that have none of the traits asked for. */
export function forEachNode(expression: Expression, traits: number, visit: (node: Expression) => void): void {
  if (traits !== 0 && (expression.traits & traits) === 0) return;
  visit(expression);
  const { args } = expression;
  for (let position = 0; position < args.length; position++) forEachNode(args[position], traits, visit);
}

export function swizzleLetters(components: readonly number[]): string {
  let letters = '';
  for (const component of components) letters += 'xyzw'[component];
  return letters;
}
