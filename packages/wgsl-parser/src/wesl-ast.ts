/**
 * What WESL adds to a module. It stands beside the tree and not in it, so the stages after the linker never meet it,
 * and one parse serves every set of defines.
 */
import type { Span } from '@wgslc/source';
import type * as ast from './ast.ts';

export interface Condition extends Span {
  readonly kind: 'if' | 'elif' | 'else';
  readonly test: ast.Expression | null;
}

/** What stands before a node for the linker to read. The span is the whole node's, with its `;` or `,`. */
export interface Prefix extends Span {
  readonly condition: Condition | null;
  /** For `@elif` and `@else`, the prefix of the node before. */
  readonly follows: Prefix | null;
  readonly visibility: ast.Name | null;
  /** The `@diagnostic` attributes that name a rule of the linker. */
  readonly filters: readonly ast.Attribute[];
}

/** `a::b`, `a::b as c`, `a::*` or `a::{…}`. Before a collection, the path may be empty. */
export interface ImportTree extends Span {
  readonly path: readonly ast.Name[];
  readonly alias: ast.Name | null;
  readonly isWildcard: boolean;
  readonly collection: readonly ImportTree[] | null;
}

export interface Import extends Span {
  readonly kind: 'import';
  /** `null` after a syntax error. */
  readonly tree: ImportTree | null;
}

/** `@!name` */
export interface ModuleAttribute extends Span {
  readonly kind: 'module-attribute';
  readonly name: ast.Name;
  readonly args: readonly ast.Expression[] | null;
}

/** The braces of `@if(X) { … }` at module scope. The items inside follow it in the list of items. */
export interface Group extends Span {
  readonly kind: 'group';
}

export type Item = ast.Declaration | ast.Directive | Import | ModuleAttribute | Group;

export type Ending = ast.Continuing | ast.BreakIf;

export interface WeslSyntax {
  /** All that stands at module scope, in source order. */
  readonly items: readonly Item[];
  /** By node. That of an `@if` comes before that of its `@else`. */
  readonly prefixes: ReadonlyMap<Span, Prefix>;
  /** The `continuing` and `break if` statements that have a condition, by the statements of their block. */
  readonly endings: ReadonlyMap<readonly ast.Statement[], readonly Ending[]>;
}
