/**
 * Metal has one flat list of slots for each of buffers, textures and samplers. Resources take them from 0 upward, by
 * group and binding, and vertex buffers take buffer slots from the top downward.
 */

import {
  type BindingPoint,
  type EmitContext,
  type FileSpan,
  internalSlotOf,
  overrideOf,
  type Program,
  type ProgramEntry,
  spanIn,
  type Variable,
} from '@wgslc/wgsl-ir';
import { type ArgumentBuffer, layOutArguments } from './argument-buffers.ts';
import { keyOf, needsSlot, resourcesOf, type SlotKind, slotKindOf } from './resources.ts';

const SLOT_COUNTS: Readonly<Record<SlotKind, number>> = { buffer: 31, texture: 128, sampler: 16 };

/** WebGPU's default for `maxVertexBuffers`, kept free where the layout does not list the vertex buffers. */
const DEFAULT_VERTEX_BUFFERS = 8;

const ARGUMENT_BUFFERS_NOTE = {
  message: 'with the option `msl.argumentBuffers` (`--argument-buffers`), a whole bind group takes one slot',
};

/** The slots of what one entry point takes as parameters. */
export interface EntrySlots {
  readonly variables: Map<Variable, number>;
  readonly argumentBuffers: Map<ArgumentBuffer, number>;
}

interface Claim {
  /** As a message names what takes the slot. */
  readonly owner: string;
  readonly at: FileSpan | null;
  readonly kind: SlotKind;
  readonly chosen: number | undefined;
  readonly byDefault: number;
}

export function vertexBufferSlots(program: Program, { stage, inputs }: ProgramEntry): number[] {
  if (stage !== 'vertex') return [];
  const count =
    program.vertexBufferCount ?? (inputs.some(({ io }) => io.location !== null) ? DEFAULT_VERTEX_BUFFERS : 0);
  return new Array<number>(count).fill(SLOT_COUNTS.buffer - 1).map((last, index) => last - index);
}

/** Each method that returns `false` or `null` has reported an error. */
class SlotAssigner {
  readonly slots: EntrySlots = { variables: new Map(), argumentBuffers: new Map() };
  private readonly owners = new Map<string, string>();
  private readonly vertexBufferCount: number;
  /** The first buffer slot after the default ones of the bind groups. */
  private nextBuffer = 0;

  constructor(
    private readonly program: Program,
    private readonly entry: ProgramEntry,
    private readonly context: EmitContext,
    private readonly usesArgumentBuffers: boolean,
  ) {
    this.vertexBufferCount = vertexBufferSlots(program, entry).length;
  }

  assign(globals: readonly Variable[]): boolean {
    const defaults = this.usesArgumentBuffers ? null : this.numberResources();
    if (defaults === null && !this.placeArgumentBuffers(globals)) return false;
    for (const variable of globals.filter(needsSlot)) {
      const { binding } = variable;
      if (binding !== null && defaults === null) continue;
      const slot = this.take(
        binding === null ? this.internalClaim(variable) : this.claim(variable, defaults?.get(keyOf(binding)) as number),
      );
      if (slot === null) return false;
      this.slots.variables.set(variable, slot);
    }
    return true;
  }

  /** The default slot of each resource. */
  private numberResources(): Map<string, number> {
    const { program, entry } = this;
    const visible = program.layoutEntries?.filter(({ stages }) => stages.includes(entry.stage)) ?? null;
    const defaults = new Map<string, number>();
    const next = { buffer: 0, texture: 0, sampler: 0 };
    for (const resource of resourcesOf(entry, visible)) {
      defaults.set(keyOf(resource), next[resource.kind]);
      next[resource.kind] += resource.count;
    }
    this.nextBuffer = next.buffer;
    return defaults;
  }

  /** A group's buffer has the group's number, unless the caller chose a slot for one of its resources. */
  private placeArgumentBuffers(globals: readonly Variable[]): boolean {
    for (const buffer of layOutArguments(this.program, this.entry, globals)) {
      const { group, members } = buffer;
      this.nextBuffer = group + 1;
      const claims = members.flatMap(({ variable }) => (variable ? this.claim(variable, group) : []));
      if (claims.length === 0) continue;
      const first = claims.find(({ chosen }) => chosen !== undefined) ?? claims[0];
      const other = claims.find(({ chosen = first.chosen }) => chosen !== first.chosen);
      if (other !== undefined) {
        const message = `${first.owner} and ${other.owner} are given the slots ${first.chosen} and ${other.chosen}, but share the argument buffer of group ${group}`;
        this.context.error('slot-conflict', other.at, message);
        return false;
      }
      const slot = this.take({ ...first, owner: `the argument buffer of group ${group}`, kind: 'buffer' });
      if (slot === null) return false;
      this.slots.argumentBuffers.set(buffer, slot);
    }
    return true;
  }

  private claim(variable: Variable, byDefault: number): Claim {
    const { entry } = this;
    const chosen = overrideOf(this.context.options.bindings, variable.binding as BindingPoint, entry)?.slot;
    const at = spanIn(entry.function, variable);
    return { owner: `\`${variable.name}\``, at, kind: slotKindOf(variable), chosen, byDefault };
  }

  /** Immediate data and host values follow the buffers. */
  private internalClaim(variable: Variable): Claim {
    const { program, entry } = this;
    const isImmediate = variable.space === 'immediate';
    const hasImmediates = program.immediateSize > 0 || entry.declaredGlobals.some(({ space }) => space === 'immediate');
    return {
      owner: `\`${variable.name}\``,
      at: spanIn(entry.function, isImmediate ? variable : entry.function),
      kind: 'buffer',
      chosen: internalSlotOf(this.context.options, entry, isImmediate ? 'immediates' : 'hostValues')?.slot,
      byDefault: this.nextBuffer + (hasImmediates && !isImmediate ? 1 : 0),
    };
  }

  private take({ owner, at, kind, chosen, byDefault }: Claim): number | null {
    const { entry, context } = this;
    const slot = chosen ?? byDefault;
    const keptFree = kind === 'buffer' && chosen === undefined ? this.vertexBufferCount : 0;
    if (slot >= SLOT_COUNTS[kind] - keptFree) {
      const available = `Metal has ${SLOT_COUNTS[kind]} of them${keptFree > 0 ? `, and the last ${keptFree} are for vertex buffers` : ''}`;
      const message = `${owner} needs ${kind} slot ${slot} in the ${entry.stage} stage, but ${available}`;
      const notes = this.usesArgumentBuffers || chosen !== undefined ? [] : [ARGUMENT_BUFFERS_NOTE];
      context.error('out-of-slots', at, message, notes);
      return null;
    }
    const other = this.owners.get(`${kind} ${slot}`);
    if (other !== undefined) {
      const message = `${other} and ${owner} would both be in ${kind} slot ${slot} of \`${entry.name}\``;
      context.error('slot-conflict', at, message);
      return null;
    }
    this.owners.set(`${kind} ${slot}`, owner);
    return slot;
  }
}

/** Slots for the globals that an entry point uses, or `null` after an error. */
export function assignSlots(
  program: Program,
  entry: ProgramEntry,
  globals: readonly Variable[],
  context: EmitContext,
  usesArgumentBuffers: boolean,
): EntrySlots | null {
  const assigner = new SlotAssigner(program, entry, context, usesArgumentBuffers);
  return assigner.assign(globals) ? assigner.slots : null;
}
