/** The resources that take room in a stage's slots or argument buffers, whether or not the code uses them. */
import {
  type BindingPoint,
  flatMapList,
  isExternalTexture,
  type LayoutEntry,
  type ProgramEntry,
  sortList,
  type Variable,
} from '@wgslc/wgsl-ir';

export type SlotKind = 'buffer' | 'texture' | 'sampler';

export interface Resource extends BindingPoint {
  readonly kind: SlotKind;
  /** How many slots or ids in a row it takes. */
  readonly count: number;
}

type Entry = Pick<LayoutEntry, 'group' | 'binding' | 'kind' | 'isArray'>;

export function slotKindOf({ type }: Variable): SlotKind {
  return type.kind === 'texture' || type.kind === 'sampler' ? type.kind : 'buffer';
}

export function needsSlot({ space }: Variable): boolean {
  return space !== 'private' && space !== 'workgroup';
}

export function keyOf({ group, binding, part }: BindingPoint): string {
  return `${group} ${binding} ${part ?? ''}`;
}

function declaredEntry(variable: Variable): Entry {
  const { group, binding } = variable.binding as BindingPoint;
  return {
    group,
    binding,
    kind: isExternalTexture(variable.type) ? 'externalTexture' : slotKindOf(variable),
    isArray: variable.type.kind === 'binding-array',
  };
}

/** A binding array is an argument buffer of its own, and an acceleration structure is bound as a buffer too. */
function partsOf({ group, binding, kind, isArray }: Entry): Resource[] {
  if (isArray || kind === 'accelerationStructure') return [{ group, binding, kind: 'buffer', count: 1 }];
  const main: Resource = { group, binding, kind: kind === 'buffer' || kind === 'sampler' ? kind : 'texture', count: 1 };
  if (kind !== 'externalTexture') return [main];
  return [main, { ...main, part: 'second-plane' }, { ...main, part: 'parameters', kind: 'buffer' }];
}

/** In order of group and binding. Without entries from a layout, they are those that the entry point statically uses. */
export function resourcesOf(entry: ProgramEntry, layoutEntries: readonly LayoutEntry[] | null): Resource[] {
  const entries: readonly Entry[] =
    layoutEntries ?? entry.declaredGlobals.filter(({ binding }) => binding !== null).map(declaredEntry);
  const ordered = sortList(
    [...entries],
    (first, second) => first.group - second.group || first.binding - second.binding,
  );
  return flatMapList(ordered, partsOf);
}
