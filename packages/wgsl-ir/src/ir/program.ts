/** What specialization hands to an emitter: the chosen entry points, with every override and texture type decided. */

import { LIMITS } from '@wgslc/source';
import { mapList, sortList } from '../lists.ts';
import type { TypeTable } from '../types/type-table.ts';
import type { Value } from '../values/value.ts';
import type { WgpuUses } from '../wgpu/extensions.ts';
import { CALLS, USES_GLOBAL } from './expression.ts';
import type { Form } from './forms.ts';
import type { FunctionIR, Stage, StageValue, Variable } from './module.ts';
import { LimitError } from './node-budget.ts';
import { type Visitor, walk } from './walk.ts';

export interface ProgramEntry {
  readonly name: string;
  readonly stage: Stage;
  readonly function: FunctionIR;
  readonly inputs: readonly StageValue[];
  readonly outputs: readonly StageValue[];
  readonly workgroupSize: readonly [number, number, number] | null;
  /** The size that `@subgroup_size` demands. */
  readonly subgroupSize: number | null;
  /** What the stage statically accesses, including what only its dead branches did. */
  readonly declaredGlobals: readonly Variable[];
  /** The places that the function stores its outputs in, once lowering has flattened it. */
  outputVariables: readonly Variable[];
  /** `null` for one that uses none of wgpu's extensions. */
  readonly wgpu: WgpuUses | null;
  /** What a device must have for its module's `enable` directives, and for its own use of wgpu's extensions. */
  readonly features: readonly string[];
}

/** What an emitter needs to know of one entry of a bind group layout. */
export interface LayoutEntry {
  readonly group: number;
  readonly binding: number;
  readonly kind: 'buffer' | 'sampler' | 'texture' | 'storageTexture' | 'externalTexture' | 'accelerationStructure';
  /** Whether it holds a binding array. */
  readonly isArray: boolean;
  /** Whether it is a uniform buffer. */
  readonly isUniform: boolean;
  /** Whether it is a storage buffer or texture that a shader may write. */
  readonly isWritable: boolean;
  readonly stages: readonly Stage[];
}

export interface PipelineFacts {
  /** The entries of the explicit layout, or `null` where the bindings come from the shader. */
  readonly layoutEntries: readonly LayoutEntry[] | null;
  readonly immediateSize: number;
  /** The length of the vertex stage's `buffers`, where the layout gives them. */
  readonly vertexBufferCount: number | null;
  /** `null` where the layout does not say. */
  readonly topology: string | null;
  /** The layout's `multisample.mask`, or `null` where it leaves out no sample. */
  readonly sampleMask: number | null;
  /** Whether the pipeline has a fragment stage, even one that was not asked for. */
  readonly hasFragmentStage: boolean;
  /** Whether the layout has a `device`, whose limits the program is then known to keep. */
  readonly hasDevice: boolean;
  /** The smallest and largest subgroup size of the device, where they are known. */
  readonly subgroupSizes: readonly [number, number] | null;
}

/** A program belongs to one emitter, which may change its functions in place. */
export interface Program extends PipelineFacts {
  readonly types: TypeTable;
  readonly entryPoints: readonly ProgramEntry[];
  /** Those that an entry point can reach, callees first. */
  functions: readonly FunctionIR[];
  readonly constantNames: readonly ReadonlyMap<Value, string>[];
  /** What the passes so far have removed. */
  readonly removedForms: Set<Form>;
}

export interface Uses {
  readonly callees: ReadonlySet<FunctionIR>;
  readonly globals: ReadonlySet<Variable>;
}

/** What one function names itself. */
export function directUses(fn: FunctionIR): Uses {
  const callees = new Set<FunctionIR>();
  const globals = new Set<Variable>();
  walk(fn.body, {
    traits: CALLS | USES_GLOBAL,
    expression: (node) => {
      if (node.kind === 'call') callees.add(node.callee);
      else if (node.kind === 'variable' && node.variable.kind === 'global') globals.add(node.variable);
    },
  });
  return { callees, globals };
}

/**
 * Brings `program.functions` up to date after calls were added or removed. It keeps its own stack, as a call chain may be
 * of any length.
 */
export function relinkFunctions(program: Program): void {
  const ordered: FunctionIR[] = [];
  const seen = new Set<FunctionIR>();
  const path: FunctionIR[] = [];
  // A `null` ends the callees of the last function on the path.
  const pending: (FunctionIR | null)[] = [];
  const found = mapList(program.entryPoints, (entry) => entry.function);
  const findCallees: Visitor = { traits: CALLS, expression: (node) => node.kind === 'call' && found.push(node.callee) };
  while (found.length + pending.length > 0) {
    while (found.length > 0) pending.push(found.pop() as FunctionIR);
    const fn = pending.pop() as FunctionIR | null;
    if (fn === null) {
      ordered.push(path.pop() as FunctionIR);
    } else if (!seen.has(fn)) {
      seen.add(fn);
      path.push(fn);
      pending.push(null);
      walk(fn.body, findCallees);
    }
  }
  program.functions = ordered;
}

/** For each function, the globals that it or anything it calls uses, in source order. */
export function globalsByFunction(program: Program): Map<FunctionIR, readonly Variable[]> {
  const reached = new Map<FunctionIR, readonly Variable[]>();
  let total = 0;
  for (const fn of program.functions) {
    const { callees, globals } = directUses(fn);
    const all = globals as Set<Variable>;
    for (const callee of callees) for (const variable of reached.get(callee) as readonly Variable[]) all.add(variable);
    total += all.size;
    if (total > LIMITS.reachedDeclarations) {
      throw new LimitError(
        `the functions together reach over ${LIMITS.reachedDeclarations} globals, which is the limit`,
      );
    }
    reached.set(
      fn,
      sortList([...all], (first, second) => first.start - second.start),
    );
  }
  return reached;
}
