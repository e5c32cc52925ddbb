/** Does what a Direct3D host does with a compile result, in terms of a scene. */
import type { CompiledBinding, CompiledEntryPoint } from '@wgslc/compiler';
import type { Scene, SceneBuffer } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';

const ROW_BYTES = 16;

export function registerLetter({ kind, type }: Pick<CompiledBinding, 'kind' | 'type'>): 'b' | 's' | 't' | 'u' {
  if (kind === 'uniform-buffer') return 'b';
  if (kind === 'sampler' || kind === 'comparison-sampler') return 's';
  return kind === 'storage-buffer' || (kind === 'storage-texture' && !type.endsWith('read>')) ? 'u' : 't';
}

function constantBuffer(space: number, slot: number, size: number): SceneBuffer & { data: Buffer } {
  return { group: space, binding: slot, type: 'uniform', data: Buffer.alloc(Math.ceil(size / ROW_BYTES) * ROW_BYTES) };
}

function hostValuesBuffer(entryPoints: readonly CompiledEntryPoint[], { dispatch, draw }: Scene): SceneBuffer[] {
  const needs = entryPoints.flatMap(({ hostValues }) => hostValues ?? []);
  if (needs.length === 0) return [];
  const known: Record<string, number | undefined> = {
    'workgroup-count-x': dispatch?.[0],
    'workgroup-count-y': dispatch?.[1],
    'workgroup-count-z': dispatch?.[2],
    'base-vertex': draw?.firstVertex,
    'base-instance': draw?.firstInstance,
  };
  const buffer = constantBuffer(needs[0].space as number, needs[0].slot as number, needs[0].size);
  for (const { kind, offset } of needs.flatMap(({ values }) => values))
    buffer.data.writeUInt32LE((known[kind] ?? 0) >>> 0, offset);
  return [buffer];
}

function immediatesBuffer(entryPoints: readonly CompiledEntryPoint[], { immediates }: Scene): SceneBuffer[] {
  const at = entryPoints.find((entryPoint) => entryPoint.immediates)?.immediates;
  if (at === undefined || immediates === undefined) return [];
  const buffer = constantBuffer(at.space, at.slot, immediates.byteLength);
  buffer.data.set(asBuffer(immediates));
  return [buffer];
}

/** The constant buffers that the result asks for beside the scene's own, with the space as group and the slot as binding. */
export function extraConstantBuffers(entryPoints: readonly CompiledEntryPoint[], scene: Scene): SceneBuffer[] {
  return [...immediatesBuffer(entryPoints, scene), ...hostValuesBuffer(entryPoints, scene)];
}
