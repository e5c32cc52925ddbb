import type { BuiltinCall } from '@wgslc/wgsl-ir';
import type { Arithmetic } from '../arithmetic.ts';
import type { Atoms, Operand } from '../operand.ts';
import type { Scope } from '../scope.ts';

/** A function of plain numbers. `math` works in the scalar type of the first argument. */
export type Formula = (math: Arithmetic, args: readonly Atoms[], call: BuiltinCall) => Atoms;
export type Formulas = Readonly<Record<string, Formula>>;

/** A function that reaches memory, a texture or other lanes. */
export type Writer = (scope: Scope, call: BuiltinCall, args: readonly Operand[]) => Operand;
export type Writers = Readonly<Record<string, Writer>>;
