import { rayQueryStepOf } from '@wgslc/lowering';
import type { Expression } from '@wgslc/wgsl-ir';
import type { FunctionWriter } from '../function-writer.ts';
import type { BuiltinWriter } from './builtin-writer.ts';
import { COLLECTIVE_WRITERS } from './collective.ts';
import { MEMORY_WRITERS } from './memory.ts';
import { NUMERIC_WRITERS } from './numeric.ts';
import { writeRayQueryStep } from './ray-queries.ts';
import { TEXTURE_WRITERS } from './textures.ts';

const WRITERS: ReadonlyMap<string, BuiltinWriter> = new Map(
  Object.entries({ ...NUMERIC_WRITERS, ...MEMORY_WRITERS, ...COLLECTIVE_WRITERS, ...TEXTURE_WRITERS }),
);

/** An intrinsic is a built-in function on operands that WGSL would not allow, so both are found by name. */
export function writeBuiltin(w: FunctionWriter, name: string, call: Expression): number {
  const write = WRITERS.get(name);
  if (write !== undefined) return write(w, call);
  const step = rayQueryStepOf(name);
  if (step === null) throw new Error(`${name} was not lowered`);
  return writeRayQueryStep(w, step, call);
}
