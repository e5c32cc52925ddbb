/** Calls of the shader's own functions: both sides of passing arguments. */
import type { Span } from '@wgslc/source';
import { DISCARDS, type FunctionIR, I32, isHandle, VOID, vectorOf } from '@wgslc/wgsl-ir';
import { freeze, load, store } from './memory.ts';
import { type Address, type Atoms, indexIn, leavesOf, type Memory, type Operand, registerOf } from './operand.ts';
import type { Scope } from './scope.ts';
import type { Routine } from './unit.ts';

/** A byte offset and a length. */
const POINTER = vectorOf(I32, 2);

export function callFunction(scope: Scope, callee: FunctionIR, args: readonly Operand[], at: Span): Operand {
  const { code, unit } = scope;
  const { parameters, returnType } = callee;
  const roots = parameters.map(({ kind, type }, position) => {
    if (kind === 'pointer') return (args[position] as Address).memory;
    return isHandle(type) ? (args[position] as Atoms)[0] : null;
  });
  const routine = unit.routine(callee, roots);
  const passed = parameters.flatMap(({ kind, type }, position) => {
    if (isHandle(type)) return [];
    const argument = args[position];
    const value =
      kind === 'pointer' ? [indexIn(argument as Address, 1), (argument as Address).length ?? '0'] : argument;
    const slot = routine.slots[position];
    if (slot === null) return value as Atoms;
    store(scope, slot, value, kind === 'pointer' ? POINTER : type, at);
    return [];
  });

  let result: Operand = [];
  const call = `${routine.name}(${['lane', ...passed].join(', ')})`;
  if (routine.isLockstep) code.forGroup(`if (lanes.isAnyActive()) ${routine.name}();`);
  else if (routine.result === null && returnType !== VOID) result = [code.define(registerOf(returnType), call)];
  else code.line(`${call};`);
  if ((callee.traits & DISCARDS) !== 0 && !unit.hasHelpers) code.line(`if (helpers[lane] !== 0) ${scope.jumps.return}`);
  return routine.result === null ? result : freeze(scope, routine.result, returnType, at);
}

/** Gives each parameter its operand, and returns the names that JavaScript passes. */
export function receiveArguments(scope: Scope, { source, roots, slots }: Routine): string[] {
  const names: string[] = [];
  for (const [position, parameter] of source.parameters.entries()) {
    const root = roots[position];
    const slot = slots[position];
    const type = parameter.kind === 'pointer' ? POINTER : parameter.type;
    let operand: Operand;
    if (typeof root === 'string') operand = [root];
    else if (slot !== null) operand = freeze(scope, slot, type, parameter);
    else {
      operand = leavesOf(type).map((leaf) => scope.code.name(registerOf(leaf.type)));
      names.push(...operand);
    }
    if (parameter.kind === 'pointer') {
      const [offset, length] = load(scope, operand, POINTER, parameter);
      const isSteady = parameter.access === 'read';
      operand = { memory: root as Memory, terms: [[offset, 1]], offset: 0, length, isSteady };
    }
    scope.operands.set(parameter, operand);
  }
  return names;
}
