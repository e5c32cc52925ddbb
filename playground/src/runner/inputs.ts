/** Values for the resources that the user gives none for. */
import type { MemoryLayout, ReflectedResource, Reflection } from 'wgslc';
import type { PlainValue } from 'wgslc/cpu';

export const WIDTH = 480;
export const HEIGHT = 320;
export const PATTERN_SIZE = 64;

const MOST_ELEMENTS = 1 << 16;

export interface Scene {
  readonly time: number;
  /** How many elements a runtime-sized array has. */
  readonly length: number;
}

/** `counts` is the number that a list which is only read holds at this place. */
function defaultOf(
  name: string,
  layout: MemoryLayout,
  { structs }: Reflection,
  scene: Scene,
  counts: number | null,
): PlainValue {
  const part = (partName: string, partLayout: MemoryLayout, count = counts): PlainValue =>
    defaultOf(partName, partLayout, { structs } as Reflection, scene, count);
  const list = (length: number, value: (index: number) => PlainValue): PlainValue[] =>
    Array.from({ length: Math.min(length, MOST_ELEMENTS) }, (_, index) => value(index));
  switch (layout.kind) {
    case 'scalar':
      if (name !== 'time') return counts ?? 0;
      return layout.scalar.startsWith('f') ? scene.time : Math.floor(scene.time);
    case 'vector':
      return list(layout.count, (index) => (name === 'resolution' ? [WIDTH, HEIGHT, 1, 1][index] : (counts ?? 0)));
    case 'matrix':
      return list(layout.columns, (column) => list(layout.rows, (row) => Number(row === column)));
    case 'array':
      return list(layout.count ?? scene.length, (index) => part('', layout.element, counts === null ? null : index));
    case 'struct': {
      const { members = [] } = structs.find((struct) => struct.name === layout.name) ?? {};
      return Object.fromEntries(members.map((member) => [member.name, part(member.name, member.memoryLayout)]));
    }
    default:
      throw new Error(`the playground has no value for \`${name}\``);
  }
}

export function patternBytes(): Uint8Array<ArrayBuffer> {
  const texel = (x: number, y: number): number[] =>
    ((x >> 3) + (y >> 3)) % 2 ? [235, 235, 240, 255] : [x * 4, y * 4, 200, 255];
  return Uint8Array.from(
    Array.from({ length: PATTERN_SIZE ** 2 }, (_, index) =>
      texel(index % PATTERN_SIZE, Math.floor(index / PATTERN_SIZE)),
    ).flat(),
  );
}

function textureFor({ type, kind }: ReflectedResource): object {
  const size = { width: PATTERN_SIZE, height: PATTERN_SIZE, depthOrArrayLayers: type.includes('cube') ? 6 : 1 };
  if (type === 'texture_2d<f32>') return { ...size, data: patternBytes() };
  if (kind.includes('storage')) return size;
  const channels = type.includes('depth') ? 1 : 4;
  const texels = PATTERN_SIZE ** 2 * size.depthOrArrayLayers;
  const data = Array.from(
    { length: texels * channels },
    (_, index) => (Math.floor(index / channels) % PATTERN_SIZE) / (/<[iu]32/.test(type) ? 1 : PATTERN_SIZE),
  );
  return { ...size, data };
}

/** By name, for the resources and immediates that the entry points use. */
export function resourcesFor(
  reflection: Reflection,
  names: readonly string[],
  given: Record<string, unknown>,
  scene: Scene,
): Record<string, unknown> {
  const resources = reflection.resources.filter(({ name }) => names.includes(name));
  const values = resources.map((resource): [string, unknown] => {
    const { name, memoryLayout, kind, type } = resource;
    if (memoryLayout !== undefined)
      return [name, defaultOf(name, memoryLayout, reflection, scene, kind.includes('read-only') ? 0 : null)];
    if (!type.startsWith('sampler')) return [name, textureFor(resource)];
    return [name, { magFilter: 'linear', minFilter: 'linear', compare: type === 'sampler' ? undefined : 'less' }];
  });
  const immediates = reflection.immediates.map(({ name, memoryLayout }) => [
    name,
    defaultOf(name, memoryLayout, reflection, scene, null),
  ]);
  return { ...Object.fromEntries([...values, ...immediates]), ...structuredClone(given) };
}

export function readInputs(text: string): Record<string, unknown> {
  let given: unknown;
  try {
    given = JSON.parse(text.trim() || '{}');
  } catch {
    given = null;
  }
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new Error('the inputs must be a JSON object of values by name');
  return given as Record<string, unknown>;
}
