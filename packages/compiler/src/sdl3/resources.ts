/** An entry point's resources in the lists that SDL3's GPU API binds, and the slots that `SDL_gpu.h` gives those lists. */
import type { TextureUse } from '@wgslc/pipeline';
import type { BindingPoint, Emitter, ResourceLists, Slot, Stage, Variable } from '@wgslc/wgsl-ir';

export type ListName = keyof ResourceLists;

export interface Pair {
  readonly texture: Variable | null;
  sampler: Variable | null;
}

export type Lists = { readonly samplers: Pair[]; readonly uniformBuffers: (Variable | null)[] } & Readonly<
  Record<Exclude<ListName, 'samplers' | 'uniformBuffers'>, Variable[]>
>;

/**
 * SDL binds a texture and a sampler together, but a shader may take the two from different slots. So each texture
 * needs one slot, and only a sampler that is left over needs another.
 */
function pairsOf(globals: readonly Variable[], uses: readonly TextureUse[]): Pair[] {
  const samplersOf = (texture: Variable | null): Variable[] =>
    globals.filter((sampler) => uses.some((use) => use.texture === texture && use.sampler === sampler));
  const pairs: Pair[] = globals
    .filter(({ type }) => type.kind === 'texture' && type.textureClass !== 'storage')
    .map((texture) => ({ texture, sampler: samplersOf(texture)[0] ?? null }));
  for (const sampler of globals.filter(({ type }) => type.kind === 'sampler')) {
    if (pairs.some((pair) => pair.sampler === sampler)) continue;
    pairs.push({ texture: uses.find((use) => use.sampler === sampler)?.texture ?? null, sampler });
  }
  return pairs;
}

/** Each list is in the order of groups and bindings. Host values are the last uniform buffer. */
export function listsOf(declared: readonly Variable[], uses: readonly TextureUse[], hasHostValues: boolean): Lists {
  const pointOf = ({ binding }: Variable): BindingPoint => binding as BindingPoint;
  const globals = declared
    .filter(({ binding }) => binding !== null)
    .sort(
      (first, second) =>
        pointOf(first).group - pointOf(second).group || pointOf(first).binding - pointOf(second).binding,
    );
  const images = (isWritten: boolean): Variable[] =>
    globals.filter(
      ({ type }) =>
        type.kind === 'texture' && type.textureClass === 'storage' && (type.access !== 'read') === isWritten,
    );
  const buffers = (isWritten: boolean): Variable[] =>
    globals.filter(({ space, access }) => space === 'storage' && (access !== 'read') === isWritten);
  return {
    samplers: pairsOf(globals, uses),
    storageTextures: images(false),
    storageBuffers: buffers(false),
    readWriteStorageTextures: images(true),
    readWriteStorageBuffers: buffers(true),
    uniformBuffers: [...globals.filter(({ space }) => space === 'uniform'), ...(hasHostValues ? [null] : [])],
  };
}

export function namesIn(lists: Lists): ResourceLists {
  const names = (variables: readonly Variable[]): string[] => variables.map(({ name }) => name);
  return {
    samplers: lists.samplers.map(({ texture, sampler }) => ({
      texture: texture?.name ?? null,
      sampler: sampler?.name ?? null,
    })),
    storageTextures: names(lists.storageTextures),
    storageBuffers: names(lists.storageBuffers),
    readWriteStorageTextures: names(lists.readWriteStorageTextures),
    readWriteStorageBuffers: names(lists.readWriteStorageBuffers),
    uniformBuffers: lists.uniformBuffers.map((buffer) => buffer?.name ?? null),
  };
}

const READ: readonly ListName[] = ['samplers', 'storageTextures', 'storageBuffers'];
const WRITTEN: readonly ListName[] = ['readWriteStorageTextures', 'readWriteStorageBuffers'];

/** By descriptor set or register space, the lists that follow one another in it. */
const SPACES: Readonly<Record<Stage, readonly (readonly ListName[])[]>> = {
  vertex: [READ, ['uniformBuffers']],
  fragment: [[], [], READ, ['uniformBuffers']],
  compute: [READ, WRITTEN, ['uniformBuffers']],
};

/** Metal's textures, and then its buffers. */
const METAL_TABLES: readonly (readonly ListName[])[] = [
  ['samplers', 'storageTextures', 'readWriteStorageTextures'],
  ['uniformBuffers', 'storageBuffers', 'readWriteStorageBuffers'],
];

/** The key `null` has the slot of the host values. */
export function slotsOf(lists: Lists, stage: Stage, model: Emitter['slotModel']): Map<Variable | null, Slot> {
  const slots = new Map<Variable | null, Slot>();
  for (const [space, names] of (model === 'indices' ? METAL_TABLES : SPACES[stage]).entries()) {
    for (const [slot, item] of names.flatMap((name): (Pair | Variable | null)[] => lists[name]).entries()) {
      const held =
        item !== null && 'sampler' in item ? [item.texture, item.sampler].filter((part) => part !== null) : [item];
      for (const variable of held)
        if (!slots.has(variable)) slots.set(variable, { space: model === 'indices' ? 0 : space, slot });
    }
  }
  return slots;
}
