/**
 * A resource's register is its binding, and its space is its group. Immediates and host values get a space of their own.
 * Shader model 5.0 has no spaces, so there the registers are numbered flat, and those two take the last constant buffers.
 */
import {
  checkDistinctSlots,
  DescriptorSlots,
  type Pass,
  SEPARATE_STAGE_RESOURCES,
  separateResources,
} from '@wgslc/lowering';
import {
  type BindingPoint,
  type CompiledBinding,
  describeBinding,
  type EmitContext,
  type EmitOptions,
  flatMapList,
  internalSlotOf,
  isExternalTexture,
  overrideOf,
  type Program,
  type ProgramEntry,
  type Slot,
  sortList,
  spanIn,
  type Variable,
} from '@wgslc/wgsl-ir';
import { letterOf, numberFlat, REGISTER_COUNTS, renderTargetCount } from './flat-registers.ts';

/** The first space past WebGPU's default of four groups, so that most shaders agree on it whatever they bind. */
const FIRST_INTERNAL_SPACE = 4;
/** WebGPU's default limit gives a stage twelve uniform buffers, which leaves two. */
const FIRST_FLAT_INTERNAL_SLOT = 12;

/** WebGPU's default limit of bindings in a group. */
const SPACES_FOR_EACH_GROUP = 1000;

/** A binding array takes a register for each element, so it would run into the next binding of its group's space. */
function ownSpace({ group, binding }: BindingPoint): number {
  return (group + 1) * SPACES_FOR_EACH_GROUP + binding;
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
  private readonly firstInternal: Slot;
  private readonly options: EmitOptions;
  private readonly slots: DescriptorSlots;
  /** `null` where there are spaces. */
  private readonly flat: ReadonlyMap<ProgramEntry, (point: BindingPoint) => number> | null;

  constructor(program: Program, options: EmitOptions, hasSpaces: boolean) {
    const space = hasSpaces ? freeSpace(program, options) : 0;
    const slot = hasSpaces ? 0 : FIRST_FLAT_INTERNAL_SLOT;
    this.firstInternal = { space, slot };
    this.options = options;
    this.slots = new DescriptorSlots(program, options.bindings);
    this.flat = hasSpaces ? null : new Map(program.entryPoints.map((entry) => [entry, numberFlat(program, entry)]));
  }

  internalSlot(entry: ProgramEntry, kind: 'hostValues' | 'immediates'): Slot {
    const { space, slot } = this.firstInternal;
    const chosen = internalSlotOf(this.options, entry, kind);
    return { space: chosen?.space ?? space, slot: chosen?.slot ?? (kind === 'immediates' ? slot : slot + 1) };
  }

  /** A declaration has one register, so a resource is declared again for an entry point that has it in another. */
  separation(): Pass {
    if (this.flat === null) return SEPARATE_STAGE_RESOURCES;
    return separateResources((variable, entry) => {
      const point = variable.binding;
      if (point === null) return String(this.slotOf(variable, entry).slot);
      const parts = isExternalTexture(variable.type) ? (['second-plane', 'parameters'] as const) : [];
      return [point, ...parts.map((part) => ({ ...point, part }))].map((each) => this.slotAt(each, entry).slot).join();
    });
  }

  /** Such as `register(t2, space1)`. */
  annotation(variable: Variable, entry: ProgramEntry): string {
    const { space, slot } = this.slotOf(variable, entry);
    return `register(${letterOf(variable)}${slot}${space === 0 ? '' : `, space${space}`})`;
  }

  /** The rows for an entry point's resources, or `null` after reporting that one has no register. */
  describe(entry: ProgramEntry, globals: readonly Variable[], context: EmitContext): CompiledBinding[] | null {
    const bound = globals.filter(({ space }) => space !== 'private' && space !== 'workgroup');
    if (this.flat !== null && !bound.every((variable) => this.checkFlat(variable, entry, context))) return null;
    if (this.mayShareRegisters(bound) && !this.checkDistinct(entry, bound, context)) return null;
    const rows: CompiledBinding[] = [];
    for (const variable of bound)
      if (variable.binding !== null) rows.push(describeBinding(variable, entry, this.slotOf(variable, entry)));
    return sortList(rows, (first, second) => first.space - second.space || first.slot - second.slot);
  }

  /**
   * An entry point's bindings differ, so their default registers do too. A clash needs a slot that the caller chose, the
   * fixed internal slots of shader model 5.0, or a binding array, whose own space may be another resource's group.
   */
  private mayShareRegisters(bound: readonly Variable[]): boolean {
    const { bindings, entryPointSlots, hostValuesSlot, immediatesSlot } = this.options;
    const isChosen = bindings.length + entryPointSlots.length > 0 || (hostValuesSlot ?? immediatesSlot) !== null;
    return isChosen || this.flat !== null || bound.some(({ type }) => type.kind === 'binding-array');
  }

  private checkDistinct(entry: ProgramEntry, bound: readonly Variable[], context: EmitContext): boolean {
    const occupants = bound.map((variable) => ({
      name: variable.name,
      entryPoint: entry.name,
      letter: letterOf(variable),
      length: variable.type.kind === 'binding-array' ? variable.type.count || Number.POSITIVE_INFINITY : 1,
      ...this.slotOf(variable, entry),
    }));
    // An array also occupies each later register of its range that another resource is put in.
    const overlaps = flatMapList(
      occupants.filter(({ length }) => length > 1),
      (array) =>
        [...new Set(occupants.map(({ slot }) => slot))]
          .filter((slot) => slot > array.slot && slot < array.slot + array.length)
          .map((slot) => ({ ...array, slot })),
    );
    return checkDistinctSlots([...overlaps, ...occupants], context, ({ letter }) => letter);
  }

  private checkFlat(variable: Variable, entry: ProgramEntry, context: EmitContext): boolean {
    const { space, slot } = this.slotOf(variable, entry);
    const letter = letterOf(variable);
    const name = `\`${variable.name}\``;
    const at = spanIn(entry.function, variable.binding === null ? entry.function : variable);
    if (space !== 0) {
      context.error(
        'invalid-option',
        null,
        `${name} is put in space ${space}, but shader model 5.0 has no register spaces`,
      );
    } else if (slot >= REGISTER_COUNTS[letter]) {
      const last = `${letter}${REGISTER_COUNTS[letter] - 1}`;
      context.error(
        'out-of-slots',
        at,
        `${name} needs register ${letter}${slot} in \`${entry.name}\`, but shader model 5.0 ends at ${last}`,
      );
    } else if (letter === 'u' && slot < renderTargetCount(entry)) {
      context.error(
        'slot-conflict',
        at,
        `${name} is put in register u${slot}, which a render target of \`${entry.name}\` takes`,
      );
    } else {
      return true;
    }
    return false;
  }

  private slotOf({ binding, space, type }: Variable, entry: ProgramEntry): Slot {
    if (binding !== null && type.kind === 'binding-array') {
      const chosen = overrideOf(this.options.bindings, binding, entry);
      return { space: chosen?.space ?? ownSpace(binding), slot: chosen?.slot ?? 0 };
    }
    if (binding !== null) return this.slotAt(binding, entry);
    return this.internalSlot(entry, space === 'immediate' ? 'immediates' : 'hostValues');
  }

  private slotAt(point: BindingPoint, entry: ProgramEntry): Slot {
    const flatSlotOf = this.flat?.get(entry);
    if (flatSlotOf === undefined) return this.slots.of(point, entry);
    const chosen = overrideOf(this.options.bindings, point, entry);
    return { space: chosen?.space ?? 0, slot: chosen?.slot ?? flatSlotOf(point) };
  }
}
