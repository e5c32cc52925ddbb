/** Slots for the targets that keep WGSL's groups: a resource's space is its group, and its slot is its binding. */
import {
  type BindingOverride,
  type BindingPoint,
  type CompiledBinding,
  describeBinding,
  type EmitContext,
  type EmitOptions,
  type Expression,
  internalSlotOf,
  isExternalTexture,
  makeUse,
  overrideOf,
  type Program,
  type ProgramEntry,
  relinkFunctions,
  type Slot,
  sortList,
  type Variable,
  variableWithType,
} from '@wgslc/wgsl-ir';
import type { Pass } from './pass.ts';
import { substituteGlobals } from './substitute-globals.ts';

const EXTRA_PARTS = ['second-plane', 'parameters'] as const;

interface KnownBinding extends BindingPoint {
  readonly isExternal: boolean;
}

function knownBindings({ layoutEntries, entryPoints }: Program): KnownBinding[] {
  const declared = entryPoints.flatMap((entry) =>
    entry.declaredGlobals.flatMap(({ binding, type }) =>
      binding === null ? [] : [{ ...binding, isExternal: isExternalTexture(type) }],
    ),
  );
  const laidOut = (layoutEntries ?? []).map((entry) => ({ ...entry, isExternal: entry.kind === 'externalTexture' }));
  return [...laidOut, ...declared];
}

/** For each group and each external texture in it, the slot of its first extra part. They follow the group's last binding. */
function placeExtraParts(program: Program): Map<number, Map<number, number>> {
  const known = knownBindings(program).sort((first, second) => first.binding - second.binding);
  const lastBindings = new Map(known.map(({ group, binding }) => [group, binding]));
  const groups = new Map<number, Map<number, number>>();
  for (const { group, binding, isExternal } of known) {
    const slots = groups.get(group) ?? new Map<number, number>();
    groups.set(group, slots);
    if (isExternal && !slots.has(binding))
      slots.set(binding, (lastBindings.get(group) as number) + 1 + slots.size * EXTRA_PARTS.length);
  }
  return groups;
}

export class DescriptorSlots {
  private readonly program: Program;
  private readonly overrides: readonly BindingOverride[];
  private extraParts: Map<number, Map<number, number>> | null = null;

  constructor(program: Program, overrides: readonly BindingOverride[]) {
    this.program = program;
    this.overrides = overrides;
  }

  of(point: BindingPoint, entry: ProgramEntry): Slot {
    const { group, binding, part } = point;
    const chosen = overrideOf(this.overrides, point, entry);
    if (chosen !== undefined) return { space: chosen.space ?? group, slot: chosen.slot };
    if (part === undefined) return { space: group, slot: binding };
    this.extraParts ??= placeExtraParts(this.program);
    return { space: group, slot: (this.extraParts.get(group)?.get(binding) as number) + EXTRA_PARTS.indexOf(part) };
  }

  /** The rows for the resources among the globals that an entry point uses. */
  describe(entry: ProgramEntry, globals: readonly Variable[]): CompiledBinding[] {
    const rows: CompiledBinding[] = [];
    for (const variable of globals) {
      if (variable.binding !== null) rows.push(describeBinding(variable, entry, this.of(variable.binding, entry)));
    }
    return sortList(rows, (first, second) => first.space - second.space || first.slot - second.slot);
  }
}

/**
 * Reports two resources of one entry point that the caller put at one slot, and returns whether there are none.
 * Rows for which `classOf` differs have separate slots.
 */
export function checkDistinctSlots<Row extends Pick<CompiledBinding, 'name' | 'entryPoint' | 'space' | 'slot'>>(
  rows: readonly Row[],
  context: EmitContext,
  classOf: (row: Row) => string = () => '',
): boolean {
  const holders = new Map<string, string>();
  for (const row of rows) {
    const { name, entryPoint, space, slot } = row;
    const key = `${classOf(row)} ${space} ${slot}`;
    const holder = holders.get(key);
    if (holder !== undefined) {
      const message = `\`${entryPoint}\` uses \`${holder}\` and \`${name}\`, which are both put at slot ${slot} of space ${space}`;
      context.error('invalid-option', null, message);
      return false;
    }
    holders.set(key, name);
  }
  return true;
}

function separate(program: Program, placeOf: ResourcePlace, options: EmitOptions): void {
  const declarations = new Map<Variable, Map<string, Variable>>();
  for (const entry of program.entryPoints) {
    const copies = new Map<Variable, Expression>();
    for (const variable of entry.declaredGlobals.filter(
      ({ binding, space }) => binding !== null || space === 'immediate',
    )) {
      const place = placeOf(variable, entry, options);
      const byPlace = declarations.get(variable) ?? new Map([[place, variable]]);
      const declared = byPlace.get(place) ?? variableWithType(variable, variable.type);
      declarations.set(variable, byPlace.set(place, declared));
      if (declared !== variable) copies.set(variable, makeUse(declared, variable));
    }
    if (copies.size > 0) substituteGlobals(program, [entry.function], copies);
  }
  relinkFunctions(program);
}

/** Names where an entry point has a resource. */
type ResourcePlace = (variable: Variable, entry: ProgramEntry, options: EmitOptions) => string;

/** Gives a resource one variable for each place at which entry points have it. */
export function separateResources(
  placeOf: ResourcePlace,
  applies: (context: EmitContext) => boolean = () => true,
): Pass {
  return {
    name: 'separate-resources',
    needsRemoved: [],
    removes: [],
    run(program, context) {
      if (applies(context)) separate(program, placeOf, context.options);
      return true;
    },
  };
}

/** Where the caller's slots differ between entry points, a resource gets a variable for each. */
export const SEPARATE_STAGE_RESOURCES: Pass = separateResources(
  ({ binding, type }, entry, options) => {
    const parts = isExternalTexture(type) ? EXTRA_PARTS : [];
    const chosen =
      binding === null
        ? [internalSlotOf(options, entry, 'immediates')]
        : [undefined, ...parts].map((part) => overrideOf(options.bindings, { ...binding, part }, entry));
    return chosen.map((slot) => `${slot?.space} ${slot?.slot}`).join();
  },
  ({ options }) => options.bindings.length > 0 || options.entryPointSlots.length > 0,
);
