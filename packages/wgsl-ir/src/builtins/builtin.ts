/** What the table of built-in functions says about each one. */

import type { Extension } from '../extensions.ts';
import type { BuiltinCall } from '../ir/expression.ts';
import type { Stage } from '../ir/module.ts';
import type { ScalarType } from '../types/type.ts';
import type { Value } from '../values/value.ts';
import type { WgpuExtension } from '../wgpu/extensions.ts';
import type { Pattern } from './pattern.ts';

/**
 * An overload in WGSL's notation, such as `(e1: vecN<T>, e2: vecN<T>) -> T`, with what its `T` may be.
 * `pattern.ts` describes the notation.
 */
export type Signature = readonly [text: string, t?: readonly ScalarType[]];

export interface BuiltinDefinition {
  /** No two may accept the same arguments. A function defers the work where there are many. */
  readonly signatures: readonly Signature[] | (() => readonly Signature[]);
  /** Makes it a const-function. `scalar` is the scalar type of the first argument. */
  readonly evaluate?: (args: readonly Value[], scalar: ScalarType) => Value;
  /** Throws if arguments that are known before run time, the ones that are not `null`, break a rule. */
  readonly checkArguments?: (known: readonly (Value | null)[], call: BuiltinCall) => void;
  /** Parameters that must be const-expressions. */
  readonly constantParameters?: readonly string[];
  /** What it does to the memory or texture behind its first argument. A barrier counts as writing. */
  readonly memory?: 'reads' | 'writes';
  /** A call may stand as a statement. */
  readonly mayIgnoreResult?: boolean;
  /** Where it may be used, if not everywhere. */
  readonly stages?: readonly Stage[];
  readonly needs?: Extension | WgpuExtension;
  /** It must be called in uniform control flow, for this reason. */
  readonly collective?: 'barrier' | 'derivative' | 'subgroup';
  /** A parameter that must be uniform too. */
  readonly uniformParameter?: string;
  /** The result may differ between invocations that pass the same arguments: between any, or only across subgroups. */
  readonly varies?: 'by-invocation' | 'by-subgroup';
}

export interface Builtin extends BuiltinDefinition {
  readonly name: string;
  readonly overloads: readonly Overload[];
}

export interface Parameter {
  readonly name: string;
  readonly pattern: Pattern;
}

export interface Overload {
  readonly builtin: Builtin;
  readonly text: string;
  readonly parameters: readonly Parameter[];
  readonly result: Pattern | null;
  /** What `T` may be, with the abstract types first and then in order of preference. */
  readonly scalars: readonly ScalarType[];
}

/** The argument for the parameter of this name, if the overload has one. */
export function argumentNamed(call: BuiltinCall, name: string): BuiltinCall['args'][number] | null {
  const { parameters } = call.overload;
  for (let position = 0; position < parameters.length; position++) {
    if (parameters[position].name === name) return call.args[position];
  }
  return null;
}
