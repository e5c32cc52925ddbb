/** A pipeline layout, whether it was given or derived from the shader. */
import type { Stage } from '@wgslc/wgsl-ir';
import type {
  BufferBindingType,
  SamplerBindingType,
  StorageTextureAccess,
  TextureSampleType,
  TextureViewDimension,
} from '../layout/descriptor.ts';
import type { Origin } from '../layout/json-path.ts';
import { type EntryState, RESOURCE_KINDS } from '../layout/layout-shape.ts';
import type { Layout } from '../layout/read-layout.ts';
import type { TextureFormat } from '../layout/texture-formats.ts';

export interface BufferResource {
  readonly kind: 'buffer';
  readonly type: BufferBindingType;
  readonly hasDynamicOffset: boolean;
  readonly minBindingSize: number;
}

export interface SamplerResource {
  readonly kind: 'sampler';
  readonly type: SamplerBindingType;
}

export interface TextureResource {
  readonly kind: 'texture';
  readonly sampleType: TextureSampleType;
  readonly viewDimension: TextureViewDimension;
  readonly multisampled: boolean;
}

export interface StorageTextureResource {
  readonly kind: 'storageTexture';
  readonly access: StorageTextureAccess;
  readonly format: TextureFormat;
  readonly viewDimension: TextureViewDimension;
}

export type Resource =
  | BufferResource
  | SamplerResource
  | TextureResource
  | StorageTextureResource
  | { readonly kind: 'externalTexture' }
  | { readonly kind: 'accelerationStructure'; readonly vertexReturn: boolean };

export interface Slot {
  readonly group: number;
  readonly binding: number;
}

export interface BindingEntry extends Slot {
  readonly stages: readonly Stage[];
  readonly resource: Resource;
  /** Only for a binding array: its length, or `null` where that is open. */
  readonly count?: number | null;
  /** The binding numbers that it takes, each of which counts toward the limits. Absent: 1. */
  readonly span?: number;
  /** The entry in the layout, or the variable that it was derived from. */
  readonly origin: Origin;
  /** That variable's name. */
  readonly name: string | null;
}

export class BindingLayout {
  /** By group, then by binding. */
  readonly entries: readonly BindingEntry[];
  readonly immediateSize: number;
  readonly groupCount: number;
  private readonly bySlot: ReadonlyMap<string, BindingEntry>;

  constructor(entries: readonly BindingEntry[], immediateSize: number, groupCount = 0) {
    this.entries = entries.toSorted((first, second) => first.group - second.group || first.binding - second.binding);
    this.immediateSize = immediateSize;
    this.groupCount = Math.max(groupCount, (this.entries.at(-1)?.group ?? -1) + 1);
    this.bySlot = new Map(entries.map((entry) => [spellSlot(entry), entry]));
  }

  entryAt(slot: Slot): BindingEntry | undefined {
    return this.bySlot.get(spellSlot(slot));
  }
}

export function spellSlot({ group, binding }: Slot): string {
  return `\`@group(${group}) @binding(${binding})\``;
}

export function spellEntry(entry: BindingEntry): string {
  return entry.name === null ? spellSlot(entry) : `\`${entry.name}\``;
}

function givenEntry(group: number, entry: EntryState): BindingEntry {
  const [kind] = RESOURCE_KINDS.filter((candidate) => entry[candidate] !== undefined);
  const resource = { kind, ...entry[kind] } as Resource;
  const { binding, bindingArraySize: span = 1, count = span > 1 ? span : undefined } = entry;
  return { group, binding, stages: entry.visibility, resource, count, span, origin: entry.jsonPath, name: null };
}

/** `null` where the layout leaves the bindings to the shader. */
export function givenLayout({ bindGroupLayouts, immediateSize }: Layout): BindingLayout | null {
  if (bindGroupLayouts === undefined) return null;
  const entries = bindGroupLayouts.flatMap(
    (group, index) => group?.entries.map((entry) => givenEntry(index, entry)) ?? [],
  );
  return new BindingLayout(entries, immediateSize, bindGroupLayouts.length);
}
