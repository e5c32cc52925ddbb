/**
 * The resources of one entry point, and their slots. OpenGL has four lists of slots, which the stages of a program
 * share. Each stage takes a range of its own in each, so stages that were compiled apart never collide.
 */
import {
  type BindingOverride,
  type BindingPoint,
  type EmitOptions,
  type Expression,
  type FunctionIR,
  internalSlotOf,
  overrideOf,
  type ProgramEntry,
  rootOf,
  sortList,
  USES_HANDLE,
  type Variable,
  walk,
} from '@wgslc/wgsl-ir';
import { isInBlock } from './block-layout.ts';

export type SlotList = 'uniform buffer binding' | 'storage buffer binding' | 'texture unit' | 'image unit';

/** WebGPU's default limits for one stage, which is what a fragment stage may take from 0 upward. */
const FIRST_VERTEX_SLOTS: Readonly<Record<SlotList, number>> = {
  'uniform buffer binding': 12,
  'storage buffer binding': 8,
  'texture unit': 16,
  'image unit': 4,
};

/** A block, an image, or a texture combined with a sampler. */
export interface Resource {
  readonly variable: Variable;
  /** `null` for all but a texture that is sampled. */
  readonly sampler: Variable | null;
  readonly list: SlotList;
}

export interface PlacedResource extends Resource {
  readonly slot: number;
}

export function isComparing(sampler: Variable | null): boolean {
  return sampler?.type.name === 'sampler_comparison';
}

export function handleOf({ args }: Expression, kind: 'texture' | 'sampler'): Variable | null {
  const argument = args.find(({ type }) => type.kind === kind);
  return argument === undefined ? null : rootOf(argument);
}

function listOf({ space, type }: Variable): SlotList {
  if (type.kind === 'texture') return type.textureClass === 'storage' ? 'image unit' : 'texture unit';
  return space === 'storage' ? 'storage buffer binding' : 'uniform buffer binding';
}

/** The samplers that each texture is combined with. A load or a query shares a pair where one will do. */
function samplersByTexture(functions: readonly FunctionIR[]): Map<Variable, Set<Variable | null>> {
  const samplers = new Map<Variable, Set<Variable | null>>();
  const loaded = new Set<Variable>();
  const visit = (node: Expression): void => {
    const texture = node.kind === 'builtin' ? handleOf(node, 'texture') : null;
    if (texture === null || node.kind !== 'builtin') return;
    const own = samplers.get(texture) ?? new Set();
    const sampler = handleOf(node, 'sampler');
    samplers.set(texture, sampler === null ? own : own.add(sampler));
    if (node.overload.builtin.name === 'textureLoad') loaded.add(texture);
  };
  for (const { body } of functions) walk(body, { traits: USES_HANDLE, expression: visit });
  // No texel can be fetched through a shadow sampler.
  for (const [texture, own] of samplers)
    if (own.size === 0 || (loaded.has(texture) && [...own].every(isComparing))) own.add(null);
  return samplers;
}

/** What has no binding comes last. */
function compare(first: Variable | null, second: Variable | null): number {
  if (!first?.binding || !second?.binding) return Number(!first?.binding) - Number(!second?.binding);
  return first.binding.group - second.binding.group || first.binding.binding - second.binding.binding;
}

/** In the order of groups and bindings. */
export function resourcesOf(globals: readonly Variable[], functions: readonly FunctionIR[]): Resource[] {
  const resources: Resource[] = globals
    .filter(isInBlock)
    .map((variable) => ({ variable, sampler: null, list: listOf(variable) }));
  for (const [variable, samplers] of samplersByTexture(functions))
    for (const sampler of samplers) resources.push({ variable, sampler, list: listOf(variable) });
  return sortList(
    resources,
    (first, second) => compare(first.variable, second.variable) || compare(first.sampler, second.sampler),
  );
}

function chosenSlot({ variable, sampler }: Resource, entry: ProgramEntry, options: EmitOptions): number | undefined {
  if (variable.binding === null) return internalSlotOf(options, entry, 'immediates')?.slot;
  const namesSampler = ({ sampler: named }: BindingOverride): boolean =>
    named !== undefined && named.group === sampler?.binding?.group && named.binding === sampler.binding.binding;
  const among = (overrides: readonly BindingOverride[]): number | undefined =>
    overrideOf(overrides, variable.binding as BindingPoint, entry)?.slot;
  return among(options.bindings.filter(namesSampler)) ?? among(options.bindings.filter((row) => !row.sampler));
}

/** `fragmentResources` are those of each fragment stage in the program, which may need more than the default limits. */
export function placeResources(
  resources: readonly Resource[],
  entry: ProgramEntry,
  fragmentResources: readonly (readonly Resource[])[],
  options: EmitOptions,
): PlacedResource[] {
  const firstSlotOf = (list: SlotList): number => {
    if (entry.stage !== 'vertex') return 0;
    const counts = fragmentResources.map((others) => others.filter((other) => other.list === list).length);
    return Math.max(FIRST_VERTEX_SLOTS[list], ...counts);
  };
  const next = new Map<SlotList, number>();
  return resources.map((resource) => {
    const slot = next.get(resource.list) ?? firstSlotOf(resource.list);
    next.set(resource.list, slot + 1);
    return { slot: chosenSlot(resource, entry, options) ?? slot, ...resource };
  });
}
