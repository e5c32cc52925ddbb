/** What a shader's module exports. Its code and its declarations are both written from this. */
import type { MemoryLayout, Reflection } from '@wgslc/compiler';
import type { HostConstant, HostView } from '@wgslc/compiler/internal';
import type { VertexInput } from '../runtime/vertex-helper.ts';

const FIXED_NAMES: ReadonlySet<string> = new Set([
  'default',
  'entryPoints',
  'resources',
  'overrides',
  'features',
  'languageFeatures',
  'immediateSize',
  'bindGroupLayouts',
  'constants',
  'structs',
  'buffers',
]);

export function byName<Item extends { name: string }>(items: readonly Item[]): Record<string, Item> {
  return Object.fromEntries(items.map((item) => [item.name, item]));
}

/** The exports that are plain data, by name. */
export function dataExports(reflection: Reflection) {
  const { entryPoints, resources, overrides, features, languageFeatures, immediateSize, bindGroupLayouts } = reflection;
  return {
    entryPoints: byName(entryPoints),
    resources: byName(resources.map(({ memoryLayout: _, ...resource }) => resource)),
    overrides: byName(overrides),
    features,
    languageFeatures,
    immediateSize,
    bindGroupLayouts,
  };
}

/** The variables whose bytes the host supplies. Opaque buffers have no values to write. */
export function typedBuffers({ resources, immediates }: Reflection): { name: string; memoryLayout: MemoryLayout }[] {
  return [...resources, ...immediates].flatMap(({ name, memoryLayout }) =>
    memoryLayout === undefined || memoryLayout.kind === 'buffer' ? [] : { name, memoryLayout },
  );
}

/** Any other structure is only in `structs`. WGSL's Unicode may be newer than that of the user's tools. */
export function hasOwnExport(structName: string): boolean {
  return !FIXED_NAMES.has(structName) && /^\w+$/.test(structName);
}

/** Generated code names a structure by its index, since a WGSL name may be a keyword of JavaScript. */
export function structIndices({ structs }: Reflection): ReadonlyMap<string, number> {
  return new Map(structs.map(({ name }, index) => [name, index]));
}

/** For the exports that came after structures had theirs: a structure of that name keeps it. */
export function isFree(name: 'consts' | 'vertexBuffers', { structs }: Reflection): boolean {
  return !structs.some((struct) => struct.name === name);
}

/** Any other constant is only in `consts`. */
export function exportedConstants({ constants }: HostView): HostConstant[] {
  return constants.filter(({ name }) => hasOwnExport(name) && name !== 'consts' && name !== 'vertexBuffers');
}

const FORMAT_STEMS = { f32: 'float32', f16: 'float16', u32: 'uint32', i32: 'sint32' };

/** The format that holds the type as it is. Three halves are read from four. */
function formatOf(type: string): string {
  const [, count, scalar] = /^(?:vec(\d)<)?(\w+)/.exec(type) as RegExpExecArray;
  const stem = FORMAT_STEMS[scalar as keyof typeof FORMAT_STEMS];
  return count === undefined ? stem : `${stem}x${scalar === 'f16' && count === '3' ? 4 : count}`;
}

/** By vertex stage, in the order of their locations. Two structures may each have a member of one name. */
export function vertexInputs({ entryPoints }: Reflection): Record<string, VertexInput[]> {
  const stages = entryPoints.filter(({ stage }) => stage === 'vertex');
  return Object.fromEntries(
    stages.map(({ name: entry, inputs }) => {
      const located = inputs.flatMap(({ name, location, type }) =>
        typeof location === 'number' ? { name, location, type } : [],
      );
      const list = located.map(({ name, location, type }): VertexInput => {
        const isShared = located.some((other) => other.name === name && other.location !== location);
        return [isShared ? `${name}@${location}` : name, location, formatOf(type)];
      });
      return [entry, list.sort((first, second) => first[1] - second[1])];
    }),
  );
}
