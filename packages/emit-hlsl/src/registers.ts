/** A resource's register is its binding, and its space is its group. Immediates and host values get a space of their own. */

import { checkDistinctSlots, DescriptorSlots } from '@wgslc/lowering';
import {
  type CompiledBinding,
  type EmitContext,
  type EmitOptions,
  type Program,
  type ProgramEntry,
  type ResourceKind,
  resourceKind,
  type Slot,
  type Stage,
  type Variable,
} from '@wgslc/wgsl-ir';

/** The first space past WebGPU's default of four groups, so that most shaders agree on it whatever they bind. */
const FIRST_INTERNAL_SPACE = 4;

const REGISTER_LETTERS: Readonly<Record<ResourceKind, string>> = {
  'uniform-buffer': 'b',
  'storage-buffer': 'u',
  'read-only-storage-buffer': 't',
  sampler: 's',
  'comparison-sampler': 's',
  texture: 't',
  'storage-texture': 'u',
};

/** A storage texture that is only read is a shader resource view, so that it can be sampled in the same pass. */
function viewKindOf(variable: Variable): ResourceKind {
  const { type } = variable;
  return type.kind === 'texture' && type.access === 'read' ? 'texture' : resourceKind(variable);
}

function freeSpace({ layoutEntries, entryPoints }: Program, { bindings }: EmitOptions): number {
  const taken = new Set<number | undefined>();
  for (const { group } of layoutEntries ?? []) taken.add(group);
  for (const { space } of bindings) taken.add(space);
  for (const entry of entryPoints) for (const { binding } of entry.declaredGlobals) taken.add(binding?.group);
  let space = FIRST_INTERNAL_SPACE;
  while (taken.has(space)) space++;
  return space;
}

export class Registers {
  readonly immediates: Slot;
  readonly hostValues: Slot;
  private readonly slots: DescriptorSlots;

  constructor(program: Program, options: EmitOptions) {
    const { immediatesSlot, hostValuesSlot } = options;
    const space = freeSpace(program, options);
    this.immediates = { space: immediatesSlot?.space ?? space, slot: immediatesSlot?.slot ?? 0 };
    this.hostValues = { space: hostValuesSlot?.space ?? space, slot: hostValuesSlot?.slot ?? 1 };
    this.slots = new DescriptorSlots(program, options.bindings);
  }

  /** Such as `register(t2, space1)`. */
  annotation(variable: Variable, stage: Stage): string {
    const { space, slot } = this.slotOf(variable, stage);
    return `register(${REGISTER_LETTERS[viewKindOf(variable)]}${slot}${space === 0 ? '' : `, space${space}`})`;
  }

  /** The rows for an entry point's resources, or `null` after reporting two in one register. */
  describe(entry: ProgramEntry, globals: readonly Variable[], context: EmitContext): CompiledBinding[] | null {
    const occupants = globals
      .filter(({ space }) => space !== 'private' && space !== 'workgroup')
      .map((variable) => {
        const { space, slot } = this.slotOf(variable, entry.stage);
        return { name: variable.name, entryPoint: entry.name, kind: viewKindOf(variable), space, slot };
      });
    const areDistinct = checkDistinctSlots(occupants, context, (kind) => REGISTER_LETTERS[kind]);
    return areDistinct ? this.slots.describe(entry, globals) : null;
  }

  private slotOf({ binding, space }: Variable, stage: Stage): Slot {
    if (binding !== null) return this.slots.of(binding, stage);
    return space === 'immediate' ? this.immediates : this.hostValues;
  }
}
