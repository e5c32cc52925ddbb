/** The rules on bind group layouts and pipeline layouts, which hold for a derived layout too. */
import type { Stage } from '@wgslc/wgsl-ir';
import { checkFormat, checkLimit, type Judge } from '../device/demands.ts';
import type { LimitName } from '../device/limits.ts';
import { JsonPath, noteAt, type Origin, reportAt } from '../layout/json-path.ts';
import { storageSupport } from '../layout/texture-formats.ts';
import { STAGES } from '../layout/words.ts';
import { countOf } from '../wording.ts';
import { type BindingEntry, type BindingLayout, type Resource, spellEntry, spellSlot } from './binding-layout.ts';

/** One kind of slot that a limit counts. */
interface SlotKind {
  readonly noun: string;
  readonly slots: (resource: Resource) => number;
}

const isUniform = (resource: Resource): boolean => resource.kind === 'buffer' && resource.type === 'uniform';
const isStorage = (resource: Resource): boolean => resource.kind === 'buffer' && resource.type !== 'uniform';
const isDynamic = (resource: Resource): boolean => resource.kind === 'buffer' && resource.hasDynamicOffset;
const isExternal = (resource: Resource): boolean => resource.kind === 'externalTexture';

const STORAGE_SUFFIXES = { vertex: 'InVertexStage', fragment: 'InFragmentStage', compute: 'PerShaderStage' } as const;

/** An external texture may be up to four textures, a sampler and a uniform buffer. */
const STAGE_SLOTS: readonly (SlotKind & { readonly limit: (stage: Stage) => LimitName })[] = [
  {
    noun: 'uniform buffer',
    limit: () => 'maxUniformBuffersPerShaderStage',
    slots: (resource) => Number(isUniform(resource) || isExternal(resource)),
  },
  {
    noun: 'storage buffer',
    limit: (stage) => `maxStorageBuffers${STORAGE_SUFFIXES[stage]}`,
    slots: (resource) => Number(isStorage(resource)),
  },
  {
    noun: 'sampler',
    limit: () => 'maxSamplersPerShaderStage',
    slots: (resource) => Number(resource.kind === 'sampler' || isExternal(resource)),
  },
  {
    noun: 'sampled texture',
    limit: () => 'maxSampledTexturesPerShaderStage',
    slots: (resource) => (isExternal(resource) ? 4 : Number(resource.kind === 'texture')),
  },
  {
    noun: 'storage texture',
    limit: (stage) => `maxStorageTextures${STORAGE_SUFFIXES[stage]}`,
    slots: (resource) => Number(resource.kind === 'storageTexture'),
  },
];

const LAYOUT_SLOTS: readonly (SlotKind & { readonly limit: LimitName })[] = [
  {
    noun: 'dynamic uniform buffer',
    limit: 'maxDynamicUniformBuffersPerPipelineLayout',
    slots: (resource) => Number(isUniform(resource) && isDynamic(resource)),
  },
  {
    noun: 'dynamic storage buffer',
    limit: 'maxDynamicStorageBuffersPerPipelineLayout',
    slots: (resource) => Number(isStorage(resource) && isDynamic(resource)),
  },
];

/** A part of a given entry, or the variable of a derived one. */
export function originIn({ origin }: BindingEntry, ...keys: readonly string[]): Origin {
  return origin instanceof JsonPath ? keys.reduce((jsonPath, key) => jsonPath.child(key), origin) : origin;
}

function checkSlots(
  judge: Judge,
  entries: readonly BindingEntry[],
  kind: SlotKind,
  limit: LimitName,
  owner: string,
): void {
  const allowed = judge.device?.limits[limit] ?? Number.POSITIVE_INFINITY;
  // wgpu has limits of its own for the elements of its arrays.
  const counted = entries.filter(
    ({ resource, count, span = 1 }) => kind.slots(resource) > 0 && (count === undefined || span > 1),
  );
  let needed = 0;
  let firstTooMany: BindingEntry | undefined;
  for (const entry of counted) {
    needed += kind.slots(entry.resource) * (entry.span ?? 1);
    if (needed > allowed) firstTooMany ??= entry;
  }
  if (firstTooMany === undefined) return;
  const parts = counted.map((entry) => {
    const share = isExternal(entry.resource) ? ` (an external texture, as ${kind.slots(entry.resource)})` : '';
    return spellEntry(entry) + share;
  });
  const claim = `${owner} has ${countOf(needed, kind.noun)}`;
  checkLimit(judge, { limit, needed, origin: firstTooMany.origin, claim, parts });
}

/** The key at fault and the message. */
function findResourceFault(
  { device, isForWgpu }: Judge,
  { resource, stages }: BindingEntry,
): readonly [string, string] | null {
  const mayVertexWrite = device === null ? isForWgpu : device.features.has('wgpu-vertex-writable-storage');
  const isInVertexStage = stages.includes('vertex') && !mayVertexWrite;
  if (resource.kind === 'buffer' && resource.type === 'storage' && isInVertexStage) {
    return ['type', 'a writable storage buffer cannot be visible to the vertex stage'];
  }
  if (resource.kind === 'texture' && resource.multisampled) {
    if (resource.viewDimension !== '2d') return ['viewDimension', 'a multisampled texture must be `"2d"`'];
    if (resource.sampleType === 'float') {
      return ['sampleType', 'a multisampled texture cannot have the sample type `"float"`: use `"unfilterable-float"`'];
    }
  }
  if (resource.kind === 'storageTexture') {
    if (resource.viewDimension.startsWith('cube')) return ['viewDimension', 'a storage texture cannot be a cube'];
    if (resource.access !== 'read-only' && isInVertexStage) {
      return ['access', 'a writable storage texture cannot be visible to the vertex stage'];
    }
  }
  return null;
}

function checkEntry(judge: Judge, entry: BindingEntry): void {
  const { binding, resource, count, span = 1 } = entry;
  if (count !== undefined && (isDynamic(resource) || isExternal(resource))) {
    const message = 'a binding array cannot hold external textures, or buffers with dynamic offsets';
    reportAt(judge.reporter, 'invalid-bind-group', entry.origin, message);
  }
  const claim = `binding ${binding} needs a group of ${binding + span} bindings`;
  checkLimit(judge, {
    limit: 'maxBindingsPerBindGroup',
    needed: binding + span,
    origin: originIn(entry, 'binding'),
    claim,
  });
  const fault = findResourceFault(judge, entry);
  if (fault !== null)
    reportAt(judge.reporter, 'invalid-bind-group', originIn(entry, resource.kind, fault[0]), fault[1]);
  if (resource.kind === 'storageTexture') {
    const { format, access } = resource;
    const origin = originIn(entry, resource.kind, 'format');
    checkFormat(judge, format, storageSupport(format, access), `a ${access} storage texture`, origin);
  }
}

export function checkImmediateSize(judge: Judge, size: number, origin: Origin): void {
  const claim = `the immediate data takes ${countOf(size, 'byte')}`;
  if (size % 4 !== 0) reportAt(judge.reporter, 'invalid-bind-group', origin, `${claim}, which is not a multiple of 4`);
  else checkLimit(judge, { limit: 'maxImmediateSize', needed: size, origin, claim });
}

/** `groupsOrigin` is what sets the number of groups. */
export function checkBindingLayout(judge: Judge, { entries, groupCount }: BindingLayout, groupsOrigin: Origin): void {
  const claim = `the layout has ${countOf(groupCount, 'bind group')}, counting empty ones`;
  checkLimit(judge, { limit: 'maxBindGroups', needed: groupCount, origin: groupsOrigin, claim });
  for (const [position, entry] of entries.entries()) {
    const previous = entries[position - 1];
    if (previous?.group === entry.group && previous.binding + (previous.span ?? 1) > entry.binding) {
      reportAt(
        judge.reporter,
        'invalid-bind-group',
        originIn(entry, 'binding'),
        `${spellSlot(entry)} has two entries`,
        [noteAt(originIn(previous, 'binding'), 'the other is here')],
      );
    }
    checkEntry(judge, entry);
  }
  if (judge.device === null) return;
  for (const kind of LAYOUT_SLOTS) checkSlots(judge, entries, kind, kind.limit, 'the layout');
  for (const stage of STAGES) {
    const visible = entries.filter(({ stages }) => stages.includes(stage));
    for (const kind of STAGE_SLOTS) checkSlots(judge, visible, kind, kind.limit(stage), `the ${stage} stage`);
  }
}
