// Every piece of a program is made as both its text and a closure that does what the specification says of that text.
// WGSL has no recursion, so each variable can keep its value in one fixed location.

import type { Random } from '../execution/random.ts';
import type { TypePool } from './type-pool.ts';
import type { Type } from './types.ts';
import type { Location, Value } from './values.ts';

export type AddressSpace = 'function' | 'private' | 'workgroup' | 'uniform' | 'storage';

export interface Expression {
  readonly text: string;
  evaluate(): Value;
}

export type Flow = 'next' | 'break' | 'continue' | 'return';

export interface Statement {
  readonly lines: readonly string[];
  run(): Flow;
}

/** The memory that a place lies in. */
export interface Memory {
  readonly space: AddressSpace;
  readonly writable: boolean;
  /** The root identifier, as alias analysis has it. */
  readonly root: string;
}

/** A variable, a named value, or a part of one. */
export interface Place {
  readonly text: string;
  readonly type: Type;
  /** Absent for what may only be read: a value, or a loop's counter. */
  readonly memory?: Memory;
  /** The name of the pointer that `text` dereferences. */
  readonly pointer?: string;
  /** Evaluates the indices on the way, with their side effects. */
  locate(): Location;
}

export interface Parameter {
  readonly type: Type;
  /** Present for a pointer. */
  readonly memory?: Memory;
}

export interface Callee {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly returnType?: Type;
  /** The roots that it or its callees use. No pointer into one may be passed to it. */
  readonly roots: ReadonlySet<string>;
  readonly cost: number;
  invoke(args: readonly Location[]): Value;
}

/** What is known of the function being made. */
export interface Frame {
  readonly returnType?: Type;
  readonly roots: Set<string>;
  /** A bound on the statements that one call runs. */
  cost: number;
  returned: Value;
}

export type Specialty = readonly [number, (scope: Scope) => Statement | undefined];

export interface Module {
  readonly random: Random;
  readonly types: TypePool;
  readonly callees: Callee[];
  /** Constant arrays. They are only read at run-time indices, so that no expression is constant by accident. */
  readonly tables: readonly Place[];
  /** Mixes a value into the program's trace, which makes each call and their order show in the result. */
  note(value: Expression): Expression;
  freshName(prefix: string): string;
  /** Further kinds of statement, each with its weight. */
  readonly specialties: readonly Specialty[];
  /** The variables and functions that those declare for themselves. */
  readonly declarations: string[];
}

/** A point in a function. */
export interface Scope {
  readonly module: Module;
  readonly frame: Frame;
  /** What is in scope. A declaration adds itself. */
  readonly places: Place[];
  /** The most times that this point runs in one call. */
  readonly repeats: number;
  readonly jumps: readonly Exclude<Flow, 'next'>[];
}
