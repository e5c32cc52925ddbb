/**
 * Where an entry point stores constants to a whole `groupshared` vector, matrix or member before its first branch, DXC
 * drops the stores and gives the variable an initializer, which devices ignore (DXC issue 6352). So such an entry point
 * starts with a branch that is never taken. The zeroing of a larger workgroup has the same effect.
 */
import { builtinInput, type Pass } from '@wgslc/lowering';
import {
  Builder,
  type ProgramEntry,
  type Type,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  VOID,
  WRITES_OUTER,
} from '@wgslc/wgsl-ir';

/** DXC leaves scalars and arrays of them as they are declared. */
function isTakenApart(type: Type): boolean {
  if (type.kind === 'array') return isTakenApart(type.element);
  return type.kind === 'struct' || type.kind === 'vector' || type.kind === 'matrix';
}

function isAtRisk({ space, type }: Variable): boolean {
  return space === 'workgroup' && isTakenApart(type);
}

function invocationsOf({ workgroupSize }: ProgramEntry): number {
  return workgroupSize?.reduce((product, size) => product * size) ?? 0;
}

export const BRANCH_BEFORE_WORKGROUP_STORES: Pass = {
  name: 'branch-before-workgroup-stores',
  needsRemoved: [UNFLATTENED_ENTRY_POINTS],
  removes: [],
  run(program, context) {
    const { workgroupZeroing } = context.options.guards;
    const entries = program.entryPoints.filter(
      (entry) => (!workgroupZeroing || invocationsOf(entry) === 1) && entry.declaredGlobals.some(isAtRisk),
    );
    const b = new Builder(program.types);
    for (const entry of entries) {
      const fn = entry.function;
      b.at = fn;
      const never = b.binary(b.use(builtinInput(entry, 'local_invocation_index')), '==', invocationsOf(entry));
      // DXC removes a branch that does nothing, but never a fence.
      const fence = (): void => b.evaluate(b.intrinsic(VOID, 'GroupMemoryBarrier', [], WRITES_OUTER));
      fn.body = [...b.block(() => b.if(never, fence)), ...fn.body];
    }
    return true;
  },
};
