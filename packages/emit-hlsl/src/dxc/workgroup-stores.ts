/**
 * Where an entry point stores constants to a whole `groupshared` vector, matrix or member before its first branch, DXC
 * drops the stores and gives the variable an initializer, which devices ignore (DXC issue 6352). So such an entry point
 * starts with a branch that is never taken. The zeroing of a larger workgroup has the same effect.
 */
import { builtinInput, type Pass, partOf } from '@wgslc/lowering';
import {
  Builder,
  type Expression,
  globalsByFunction,
  isAggregate,
  makeConstant,
  type ProgramEntry,
  type Type,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  zeroValue,
} from '@wgslc/wgsl-ir';

/** DXC leaves scalars and arrays of them as they are declared. */
function isTakenApart(type: Type): boolean {
  if (type.kind === 'array') return isTakenApart(type.element);
  return type.kind === 'struct' || type.kind === 'vector' || type.kind === 'matrix';
}

function isAtRisk({ space, type }: Variable): boolean {
  return space === 'workgroup' && isTakenApart(type);
}

function storeSomething(b: Builder, place: Expression): void {
  const { type } = place;
  if (isAggregate(type)) storeSomething(b, partOf(b, place, 0));
  else if (type.kind === 'atomic') b.evaluate(b.builtin('atomicStore', b.address(place), b.constant(type.element, 0)));
  else b.store(place, makeConstant(type, zeroValue(type), b.at));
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
    if (entries.length === 0) return true;
    const b = new Builder(program.types);
    const globals = globalsByFunction(program);
    for (const entry of entries) {
      const fn = entry.function;
      const variable = globals.get(fn)?.find(isAtRisk);
      if (variable === undefined) continue;
      b.at = fn;
      const never = b.binary(b.use(builtinInput(entry, 'local_invocation_index')), '==', invocationsOf(entry));
      fn.body = [...b.block(() => b.if(never, () => storeSomething(b, b.use(variable)))), ...fn.body];
    }
    return true;
  },
};
