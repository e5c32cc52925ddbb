import type { Span } from '@wgslc/source';
import type { Block, Expression, FunctionIR, Override, Stage, Type, Variable } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';

export type SymbolKind = 'const' | 'override' | 'var' | 'let' | 'parameter' | 'struct' | 'alias' | 'function';

export type SymbolDeclaration = Exclude<ast.Declaration, ast.ConstAssert> | ast.TypedName;

/** A name that the author declared. After an error in its declaration, its type is `INVALID`. */
export interface NameSymbol {
  readonly kind: SymbolKind;
  readonly name: ast.Name;
  readonly declaration: SymbolDeclaration;
  /** The type of the value, the type stored, the type named, or a function's result. */
  type: Type;
  /** What a use of the name stands for, where it is a value or a variable. */
  expression: Expression | null;
  function: FunctionInfo | null;
  /** The `continue` that can skip this declaration on the way to its loop's `continuing`. */
  skippedBy: { readonly loop: LoopInfo; readonly at: Span } | null;
}

export interface LoopInfo {
  firstContinue: Span | null;
  isInContinuing: boolean;
}

/** Something that rules a function out for a stage, and the call through which the function reaches it. */
export interface StageConflict {
  readonly what: string;
  readonly at: Span;
  readonly inCallee: { readonly name: string; readonly conflict: StageConflict } | null;
}

/** What the checker learns of a function beyond its IR. */
export interface FunctionInfo {
  readonly ir: FunctionIR;
  readonly stage: Stage | null;
  readonly mustUse: boolean;
  /** The parameters as callers see them, with pointer types for pointers. */
  readonly parameterTypes: readonly Type[];
  readonly callees: Set<FunctionInfo>;
  /** The globals and pointer parameters that its own statements access, directly or through an argument. */
  readonly reads: Set<Variable>;
  readonly writes: Set<Variable>;
  /** How it and its callees use a global, for those that alias analysis has asked about. */
  globalUses: Map<Variable, 'reads' | 'writes' | null> | null;
  /** For each buffer parameter, the bytes that the views of it need. */
  viewExtents: Map<Variable, number> | null;
  readonly stageConflicts: Record<Stage, StageConflict | null>;
  /** The runs of statements that control cannot reach, which its body leaves out. */
  readonly unreachable: Block[];
  /** False when an error lies inside, so that analyses of the whole body would mislead. */
  isSound: boolean;
}

/** A declaration, and where another first names it. */
export interface Mention {
  readonly item: ModuleItem;
  readonly at: Span;
}

/** One declaration at module scope, with its place in the dependency graph. */
export interface ModuleItem {
  readonly declaration: ast.Declaration;
  /** `null` for an assertion. */
  readonly symbol: NameSymbol | null;
  /** What it mentions, each once. */
  readonly dependencies: Mention[];
  /** The item that was last found to mention it. */
  lastUser: ModuleItem | null;
  /** Its position in dependency order. */
  order: number;
  /** The overrides that it gives rise to: its own, and the unnamed ones for its override-expressions. */
  readonly overrides: Override[];
}
