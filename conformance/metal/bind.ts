/** Does what a Metal host does with a compile result, in terms of a scene. It binds only what the result reports. */
import type { CompiledBinding, CompiledEntryPoint } from '@wgslc/compiler';
import type { BindingPoint, Scene } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';
import { bindingName } from '../execution/outcome.ts';
import { HostFault, type MetalResource } from './invocation.ts';

/** Where a resource goes: into its slot, or into the argument buffer in that slot. */
export type MetalBinding = BindingPoint & Pick<CompiledBinding, 'slot'> & { readonly argument?: { offset: number } };

/** What binding needs to know of one entry point. */
export interface StageBindings extends Pick<CompiledEntryPoint, 'hostValues' | 'immediates'> {
  readonly bindings: readonly MetalBinding[];
}

export type SceneResource = BindingPoint & Omit<MetalResource, 'slot' | 'holds'>;

const ARGUMENT_BYTES = 8;

function indexAt(resources: readonly SceneResource[], point: Partial<BindingPoint>): number {
  const index = resources.findIndex(({ group, binding }) => group === point.group && binding === point.binding);
  if (index < 0) throw new HostFault(`the scene has nothing at ${bindingName(point as BindingPoint)}`);
  return index;
}

function argumentBuffers(bindings: readonly MetalBinding[], resources: readonly SceneResource[]): MetalResource[] {
  const held = bindings.flatMap(({ slot, argument, ...point }) =>
    argument === undefined ? [] : [{ slot, offset: argument.offset, resource: indexAt(resources, point) }],
  );
  return [...new Set(held.map(({ slot }) => slot))].map((slot) => {
    const holds = held.filter((each) => each.slot === slot);
    return { slot, holds, data: new Uint8Array(Math.max(...holds.map(({ offset }) => offset)) + ARGUMENT_BYTES) };
  });
}

function hostValuesBuffer(
  { hostValues }: StageBindings,
  resources: readonly SceneResource[],
  scene: Scene,
): MetalResource[] {
  if (hostValues === undefined) return [];
  const data = Buffer.alloc(hostValues.size);
  const [least, greatest] = scene.draw?.depthRange ?? [0, 1];
  for (const value of hostValues.values) {
    const { kind, offset } = value;
    if (kind === 'buffer-size') data.writeUInt32LE(resources[indexAt(resources, value)].data.length, offset);
    else if (kind === 'min-depth' || kind === 'max-depth')
      data.writeFloatLE(kind === 'min-depth' ? least : greatest, offset);
    else throw new HostFault(`the host has no value for ${kind}`);
  }
  return [{ slot: hostValues.slot, data }];
}

export function sceneBuffers({ buffers = [] }: Scene): SceneResource[] {
  return buffers.map(({ group, binding, type, data }) => {
    return { group, binding, data: asBuffer(data), isWritable: type === 'storage' };
  });
}

/** The scene's resources in their order, with their slots, and then the buffers that the host makes. */
export function bindStage(stage: StageBindings, resources: readonly SceneResource[], scene: Scene): MetalResource[] {
  const direct = stage.bindings.filter(({ argument }) => argument === undefined);
  const slots = new Map(direct.map((row) => [indexAt(resources, row), row.slot]));
  const immediates = stage.immediates && scene.immediates && { ...stage.immediates, data: asBuffer(scene.immediates) };
  return [
    ...resources.map((resource, index) => ({ ...resource, slot: slots.get(index) })),
    ...argumentBuffers(stage.bindings, resources),
    ...hostValuesBuffer(stage, resources, scene),
    ...(immediates ? [immediates] : []),
  ];
}
