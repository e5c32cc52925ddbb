/**
 * Metal has one flat list of slots for each of buffers, textures and samplers. Resources take them from 0 upward, by
 * group and binding, and vertex buffers take buffer slots from the top downward.
 */

import {
  type BindingPoint,
  type EmitContext,
  internalSlotOf,
  isExternalTexture,
  type LayoutEntry,
  overrideOf,
  type Program,
  type ProgramEntry,
  type ResourcePart,
  spanIn,
  type Variable,
} from '@wgslc/wgsl-ir';

export type SlotKind = 'buffer' | 'texture' | 'sampler';

const SLOT_COUNTS: Readonly<Record<SlotKind, number>> = { buffer: 31, texture: 128, sampler: 16 };

/** WebGPU's default for `maxVertexBuffers`, kept free where the layout does not list the vertex buffers. */
const DEFAULT_VERTEX_BUFFERS = 8;

export function slotKindOf({ type }: Variable): SlotKind {
  return type.kind === 'texture' || type.kind === 'sampler' ? type.kind : 'buffer';
}

function keyOf({ group, binding, part }: BindingPoint): string {
  return `${group} ${binding} ${part ?? ''}`;
}

type Resource = Pick<LayoutEntry, 'group' | 'binding' | 'kind'>;

function declaredResource(variable: Variable): Resource {
  const { group, binding } = variable.binding as BindingPoint;
  return { group, binding, kind: isExternalTexture(variable.type) ? 'externalTexture' : slotKindOf(variable) };
}

function resourcesOf(program: Program, entry: ProgramEntry): Resource[] {
  const resources: Resource[] =
    program.layoutEntries?.filter(({ stages }) => stages.includes(entry.stage)) ??
    entry.declaredGlobals.filter(({ binding }) => binding !== null).map(declaredResource);
  return resources.sort((first, second) => first.group - second.group || first.binding - second.binding);
}

/** The default slot of each resource, and how many buffer slots those take. */
function numberResources(resources: readonly Resource[]): { slots: Map<string, number>; bufferCount: number } {
  const slots = new Map<string, number>();
  const next = { buffer: 0, texture: 0, sampler: 0 };
  for (const { group, binding, kind } of resources) {
    const take = (slotKind: SlotKind, part?: ResourcePart): unknown =>
      slots.set(keyOf({ group, binding, part }), next[slotKind]++);
    take(kind === 'buffer' || kind === 'sampler' ? kind : 'texture');
    if (kind !== 'externalTexture') continue;
    take('texture', 'second-plane');
    take('buffer', 'parameters');
  }
  return { slots, bufferCount: next.buffer };
}

export function vertexBufferSlots(program: Program, { stage, inputs }: ProgramEntry): number[] {
  if (stage !== 'vertex') return [];
  const count =
    program.vertexBufferCount ?? (inputs.some(({ io }) => io.location !== null) ? DEFAULT_VERTEX_BUFFERS : 0);
  return Array.from({ length: count }, (_, index) => SLOT_COUNTS.buffer - 1 - index);
}

export function needsSlot({ space }: Variable): boolean {
  return space !== 'private' && space !== 'workgroup';
}

/** Slots for the globals that an entry point uses, or `null` after an error. Immediates and host values come last. */
export function assignSlots(
  program: Program,
  entry: ProgramEntry,
  globals: readonly Variable[],
  context: EmitContext,
): Map<Variable, number> | null {
  const { options } = context;
  const { slots: defaults, bufferCount } = numberResources(resourcesOf(program, entry));
  const hasImmediates = program.immediateSize > 0 || entry.declaredGlobals.some(({ space }) => space === 'immediate');
  const reserved = vertexBufferSlots(program, entry).length;
  const assigned = new Map<Variable, number>();
  const owners = new Map<string, Variable>();
  for (const variable of globals.filter(needsSlot)) {
    const { binding, name, space } = variable;
    const kind = slotKindOf(variable);
    const internalSlot = internalSlotOf(options, entry, space === 'immediate' ? 'immediates' : 'hostValues');
    const chosen = binding === null ? internalSlot?.slot : overrideOf(options.bindings, binding, entry)?.slot;
    const internalDefault = bufferCount + (hasImmediates && space !== 'immediate' ? 1 : 0);
    const slot = chosen ?? (binding === null ? internalDefault : (defaults.get(keyOf(binding)) as number));
    const keptFree = kind === 'buffer' && chosen === undefined ? reserved : 0;
    const other = owners.get(`${kind} ${slot}`);
    const at = spanIn(entry.function, binding === null && space !== 'immediate' ? entry.function : variable);
    if (slot >= SLOT_COUNTS[kind] - keptFree) {
      const available = `Metal has ${SLOT_COUNTS[kind]} of them${keptFree > 0 ? `, and the last ${keptFree} are for vertex buffers` : ''}`;
      context.error(
        'out-of-slots',
        at,
        `\`${name}\` needs ${kind} slot ${slot} in the ${entry.stage} stage, but ${available}`,
      );
      return null;
    }
    if (other !== undefined) {
      context.error(
        'slot-conflict',
        at,
        `\`${other.name}\` and \`${name}\` would both be in ${kind} slot ${slot} of \`${entry.name}\``,
      );
      return null;
    }
    owners.set(`${kind} ${slot}`, variable);
    assigned.set(variable, slot);
  }
  return assigned;
}
