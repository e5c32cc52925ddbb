/** Makes a kernel from one entry of a program. */
import {
  COLLECTIVE,
  directUses,
  type FunctionIR,
  isHandle,
  LimitError,
  type Program,
  type ProgramEntry,
  VOID,
} from '@wgslc/wgsl-ir';
import { type Kernel, MOST_BYTES, type Role, type Triple, type Variant } from '../kernel.ts';
import { MATH } from '../runtime/math.ts';
import { initialize } from './assignments.ts';
import { callFunction } from './calls.ts';
import { computeInput, RUN_PARAMETERS } from './compute-inputs.ts';
import { freeze, stash } from './memory.ts';
import type { Address, Memory, Operand } from './operand.ts';
import { functionText, writeRoutine } from './routine.ts';
import { Scope } from './scope.ts';
import { Unit } from './unit.ts';

const QUAD = 4;

function laneCountOf(entry: ProgramEntry, role: Role): number {
  if (role === 'compute') return (entry.workgroupSize as Triple).reduce((product, length) => product * length);
  return role === 'fragment' ? QUAD : 1;
}

/** Private variables start anew in each invocation. */
function initializePrivates(scope: Scope, root: FunctionIR): void {
  const reached = new Set([root]);
  for (const fn of reached) {
    const { callees, globals } = directUses(fn);
    for (const callee of callees) reached.add(callee);
    for (const variable of globals) {
      if (variable.space !== 'private' || scope.unit.privates.has(variable)) continue;
      initialize(scope, variable, scope.unit.outer(variable) as Address, variable.initializer);
    }
  }
}

function viewsOf(name: string, source: string): string {
  return `${name}F = ${source}.floats, ${name}I = ${source}.integers, ${name}H = ${source}.halves`;
}

function bindingText({ name, variable }: Memory, index: number): { declaration: string; assignment: string } {
  const source = `resources[${index}]`;
  if (variable !== null && isHandle(variable.type))
    return { declaration: `var ${name};`, assignment: `${name} = ${source};` };
  return {
    declaration: `var ${name}F, ${name}I, ${name}H, ${name}Length, ${name}Shadow;`,
    assignment: `${viewsOf(name, source)}, ${name}Length = ${source}.length, ${name}Shadow = ${source}.shadow;`,
  };
}

/** The program has one entry point. */
export function generateKernel(
  { entryPoints: [entry], functions: reached }: Program,
  role: Role,
  variant: Variant,
): Kernel {
  const root = entry.function;
  const isCollective = (root.traits & COLLECTIVE) !== 0;
  const laneCount = laneCountOf(entry, role);
  const unit = new Unit(variant, isCollective || role === 'fragment', isCollective && role === 'fragment');
  const scope = new Scope(unit, 'run', root, true);
  const { code } = scope;

  // Lanes in lockstep share their steps, and any other lane has its own.
  if (isCollective) code.forGroup('steps = budget;');
  else code.line('steps = budget;');
  initializePrivates(scope, root);
  const parameterOffsets: number[] = [];
  const args = root.parameters.map((parameter, position): Operand => {
    const { kind, type } = parameter;
    if (role === 'compute') return computeInput(scope, parameter, entry.workgroupSize as Triple);
    if (kind === 'pointer' || isHandle(type)) return unit.outer(parameter);
    const slot = unit.reserve(type.size);
    parameterOffsets[position] = slot.offset;
    return freeze(scope, slot, type, parameter);
  });
  scope.jumps = { ...scope.jumps, return: 'break region;' };
  const result = callFunction(scope, root, args, root);
  const resultOffset = root.returnType === VOID ? 0 : stash(scope, result, root.returnType, root).offset;

  const functions = [functionText(scope, RUN_PARAMETERS)];
  for (const routine of unit.routines) functions.push(writeRoutine(unit, routine));
  const memories = [...unit.bound.values()];
  const bindings = memories.map(bindingText);
  const frameWords = Math.max(unit.frameBytes / 4, 1);
  const frameBytes = 4 * frameWords * (unit.hasFrames ? laneCount : 1);
  const workgroupSizes = [...unit.bound.keys()].map(({ space, type }) => (space === 'workgroup' ? type.size : 0));
  if (Math.max(frameBytes, 4 * laneCount, ...workgroupSizes) > MOST_BYTES)
    throw new LimitError(
      `on the CPU, one workgroup of \`${entry.name}\` may take ${MOST_BYTES} bytes, but it needs more`,
    );
  const text = [
    "'use strict';",
    `const { ${Object.keys(MATH).join(', ')} } = math;`,
    'const { lanes, counts, texel, sampling } = machine, { waiting, helpers } = lanes;',
    `const ${viewsOf('frames', 'machine.frames')}, ${viewsOf('constants', 'machine.constants')};`,
    `const LANES = ${laneCount}, FRAME = ${unit.hasFrames ? frameWords : 0}, SUBGROUP = ${variant.subgroupSize};`,
    'var monitor, budget = 0, steps = 0;',
    ...bindings.map(({ declaration }) => declaration),
    'function bind(resources, newMonitor, newBudget) {',
    'monitor = newMonitor, budget = newBudget;',
    ...bindings.map(({ assignment }) => assignment),
    '}',
    ...functions,
    'return { bind, run };',
  ].join('\n');

  return {
    entry,
    role,
    functions: reached,
    variant,
    text,
    laneCount,
    isCollective,
    frameWords,
    frameStride: unit.hasFrames ? frameWords : 0,
    parameterOffsets,
    resultOffset,
    bindings: [...unit.bound].map(([variable, { isWritten }]) => ({ variable, isWritten })),
    constants: unit.constants.map(({ type, value, address }) => ({ type, value, offset: address.offset })),
    constantBytes: unit.constantBytes,
    sites: unit.sites,
  };
}
