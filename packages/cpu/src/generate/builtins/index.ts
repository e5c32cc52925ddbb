import type { BuiltinCall, ScalarType } from '@wgslc/wgsl-ir';
import { Arithmetic } from '../arithmetic.ts';
import type { Atoms, Operand } from '../operand.ts';
import type { Scope } from '../scope.ts';
import { BIT_FORMULAS } from './bits.ts';
import { COLLECTIVE_WRITERS } from './collective.ts';
import { isDebugging, writeDebugging } from './debugging.ts';
import type { Formulas, Writers } from './define.ts';
import { GEOMETRIC_FORMULAS } from './geometric.ts';
import { MEMORY_WRITERS } from './memory.ts';
import { NUMERIC_FORMULAS } from './numeric.ts';
import { TEXTURE_WRITERS } from './textures.ts';

const FORMULAS: Formulas = { ...NUMERIC_FORMULAS, ...GEOMETRIC_FORMULAS, ...BIT_FORMULAS };
const WRITERS: Writers = { ...MEMORY_WRITERS, ...COLLECTIVE_WRITERS, ...TEXTURE_WRITERS };

export function callBuiltin(scope: Scope, call: BuiltinCall, args: readonly Operand[]): Operand {
  const { name } = call.overload.builtin;
  if (Object.hasOwn(WRITERS, name)) return WRITERS[name](scope, call, args);
  if (isDebugging(name)) return writeDebugging(scope, call, args);
  if (!Object.hasOwn(FORMULAS, name)) throw new Error(`the built-in function \`${name}\` cannot run on the CPU`);
  return FORMULAS[name](new Arithmetic(scope.code, call.args[0].type.scalar as ScalarType), args as Atoms[], call);
}
