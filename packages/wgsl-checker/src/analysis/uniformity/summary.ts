/** What callers need to know about a function's uniformity, and what one function demands. */
import type { Severity, Span } from '@wgslc/source';
import type { GraphNode } from './graph.ts';

/** The invocations that must agree: all of a workgroup or draw, or only those of a subgroup. */
export type UniformityScope = 'workgroup' | 'subgroup';

/** Where a demand for uniformity comes from: a built-in call, seen through any calls that lead to it. */
export interface Requirement {
  readonly severity: Severity;
  readonly builtin: string;
  readonly collective: 'barrier' | 'derivative' | 'subgroup';
  /** The built-in's parameter that must be uniform, or `null` for the control flow. */
  readonly parameter: string | null;
  readonly at: Span;
  /** The outermost of the calls on the way. */
  readonly via: CallStep | null;
}

export interface CallStep {
  readonly callee: string;
  /** The parameter that carries the demand, or `null` for the control flow. */
  readonly parameter: string | null;
  readonly at: Span;
  readonly inner: CallStep | null;
}

export interface Demand {
  readonly node: GraphNode;
  readonly requirement: Requirement;
}

/** An input of a function: the value of a parameter, or what a local pointer parameter points to. */
export interface Input {
  readonly position: number;
  readonly isContents: boolean;
}

/** What an output of a function depends on. */
export interface Dependence {
  readonly varies: boolean;
  readonly inputs: readonly Input[];
}

export interface Summary {
  readonly callSiteDemand: Requirement | null;
  readonly inputDemands: readonly { readonly input: Input; readonly requirement: Requirement }[];
  readonly result: Dependence;
  /** By the position of each local pointer parameter. WGSL counts a call as an assignment even if it only reads. */
  readonly writtenContents: ReadonlyMap<number, Dependence>;
}
