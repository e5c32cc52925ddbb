/**
 * Lays out one argument buffer for each bind group. It holds every entry of the layout, whichever stages see it, so that
 * one buffer serves all stages and all shaders that share the layout.
 */
import type { BindingPoint, Program, ProgramEntry, Variable } from '@wgslc/wgsl-ir';
import { keyOf, type Resource, resourcesOf } from './resources.ts';

/** On tier 2, a buffer's address and the id of a texture or sampler each take this many bytes. */
export const ARGUMENT_BYTES = 8;

export interface Argument extends Resource {
  readonly id: number;
  /** Absent where the entry point does not use the resource. */
  readonly variable: Variable | undefined;
}

export interface ArgumentBuffer {
  readonly group: number;
  readonly members: Argument[];
  idCount: number;
}

/** Every group that has a resource, in order. */
export function layOutArguments(program: Program, entry: ProgramEntry, globals: readonly Variable[]): ArgumentBuffer[] {
  const bound = globals.filter(({ binding }) => binding !== null);
  const variables = new Map(bound.map((variable) => [keyOf(variable.binding as BindingPoint), variable]));
  const buffers = new Map<number, ArgumentBuffer>();
  for (const resource of resourcesOf(entry, program.layoutEntries)) {
    const { group } = resource;
    const buffer = buffers.get(group) ?? { group, members: [], idCount: 0 };
    buffers.set(group, buffer);
    buffer.members.push({ ...resource, id: buffer.idCount, variable: variables.get(keyOf(resource)) });
    buffer.idCount += resource.count;
  }
  return [...buffers.values()];
}
