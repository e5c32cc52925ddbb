/**
 * Statements are immutable and structured. No list of statements holds one that control cannot reach by WGSL's
 * behaviour rules.
 */
import type { Span } from '@wgslc/source';
import type { Expression, Spelling } from './expression.ts';
import type { Variable } from './module.ts';

/** The ways in which control can leave a statement. */
export const EXIT_NEXT = 1 << 0;
export const EXIT_BREAK = 1 << 1;
export const EXIT_CONTINUE = 1 << 2;
export const EXIT_RETURN = 1 << 3;

export type Block = readonly Statement[];

interface Node extends Span {
  readonly exits: number;
  /** The traits of every expression inside, and of the statement's own effect. */
  readonly traits: number;
}

export interface LetStatement extends Node {
  readonly kind: 'let';
  readonly variable: Variable;
  readonly value: Expression;
}

/** Each time it runs, the variable starts anew: with zero if there is no value. */
export interface VarStatement extends Node {
  readonly kind: 'var';
  readonly variable: Variable;
  readonly value: Expression | null;
}

/** For `a += b`, the value's left operand is a load of the very same `target` node. */
export interface StoreStatement extends Node {
  readonly kind: 'store';
  readonly target: Expression;
  readonly value: Expression;
}

export interface EvaluateStatement extends Node {
  readonly kind: 'evaluate';
  readonly value: Expression;
}

export interface Branch {
  /** Runs just before the condition, once the branches before have not been taken. Empty in the first branch. */
  readonly prelude: Block;
  readonly condition: Expression;
  readonly body: Block;
}

/** A whole `if … else if …` chain, so that a long one needs no deep recursion. */
export interface IfStatement extends Node {
  readonly kind: 'if';
  readonly branches: readonly Branch[];
  readonly otherwise: Block;
}

export interface SwitchCase {
  readonly values: readonly number[];
  /** One for each value. */
  readonly spellings?: readonly (Spelling | null)[];
  readonly isDefault: boolean;
  readonly body: Block;
}

export interface SwitchStatement extends Node {
  readonly kind: 'switch';
  readonly selector: Expression;
  readonly cases: readonly SwitchCase[];
}

export interface LoopParts {
  /** Runs once, first. */
  readonly initializer: Block;
  /** Tested before each pass; false ends the loop. */
  readonly condition: Expression | null;
  readonly body: Block;
  /** Runs after the body and after `continue`. It and `breakIf` can see what the body declares. */
  readonly continuing: Block;
  readonly breakIf: Expression | null;
}

export interface LoopStatement extends Node, LoopParts {
  readonly kind: 'loop';
}

export interface BlockStatement extends Node {
  readonly kind: 'block';
  readonly body: Block;
}

export interface ReturnStatement extends Node {
  readonly kind: 'return';
  readonly value: Expression | null;
}

export interface JumpStatement extends Node {
  readonly kind: 'break' | 'continue' | 'discard';
}

export type Statement =
  | LetStatement
  | VarStatement
  | StoreStatement
  | EvaluateStatement
  | IfStatement
  | SwitchStatement
  | LoopStatement
  | BlockStatement
  | ReturnStatement
  | JumpStatement;

export type StatementKind = Statement['kind'];
export type StatementOf<Kind extends StatementKind> = Statement & { readonly kind: Kind };

export const EMPTY_BLOCK: Block = [];

export function blockExits(block: Block): number {
  let exits = EXIT_NEXT;
  for (const statement of block) exits = (exits & ~EXIT_NEXT) | statement.exits;
  return exits;
}

export function blockTraits(block: Block): number {
  let traits = 0;
  for (const statement of block) traits |= statement.traits;
  return traits;
}

/** Whether control can run off the end of a block. */
export function fallsThrough(block: Block): boolean {
  return block.length === 0 || (block[block.length - 1].exits & EXIT_NEXT) !== 0;
}
