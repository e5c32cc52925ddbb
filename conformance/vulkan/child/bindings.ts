import type { BindingKind, ShaderStage } from '@wgslc/platform';
import {
  createLayout,
  DESCRIPTOR_TYPES,
  type Descriptor,
  type DeviceObjects,
  type Fields,
  type LayoutHandles,
} from '@wgslc/platform/vulkan-api';
import { asBuffer } from '../../execution/mismatches.ts';
import type { BoundResource, Pass } from '../../execution/scene-device.ts';
import type { VulkanProgram } from '../job.ts';
import { VK } from './constants.ts';
import type { Recorder } from './queue.ts';
import { createSampler, createView, type HostBuffer, type Image } from './resources.ts';

export interface VulkanTypes {
  readonly program: VulkanProgram;
  readonly buffer: HostBuffer;
  readonly texture: Image;
}

export interface Bindings {
  readonly layout: LayoutHandles;
  bind(command: Recorder, bindPoint: number): void;
}

export interface FilledDescriptor extends Descriptor {
  /** The members of `VkWriteDescriptorSet` that name the resource. */
  readonly write: Fields;
}

/** The layout, descriptor sets and push constants of a pass. */
export function createBindings(
  objects: DeviceObjects,
  stages: readonly ShaderStage[],
  pass: Pass<VulkanTypes>,
  others: readonly FilledDescriptor[] = [],
): Bindings {
  const { vk, handle: device } = objects.device;
  const constants = asBuffer(pass.program.pushConstants ?? pass.immediates ?? new Uint8Array());
  const descriptors: FilledDescriptor[] = [
    ...pass.resources.map((resource) => ({
      space: resource.group,
      slot: resource.binding,
      ...describe(objects, resource),
    })),
    ...others,
  ];
  const arrayOf = ({ space, slot }: Descriptor): FilledDescriptor[] =>
    descriptors.filter((each) => each.space === space && each.slot === slot);
  const counted = descriptors.map((each) => ({ ...each, count: arrayOf(each).length }));
  const layout = createLayout(objects, stages, counted, constants.length);

  const sets = layout.sets.map((setLayout) => {
    const pPoolSizes = descriptors.map(({ kind }) => ({ type: DESCRIPTOR_TYPES[kind], descriptorCount: 1 }));
    const descriptorPool = objects.create('DescriptorPool', {
      maxSets: 1,
      poolSizeCount: pPoolSizes.length,
      pPoolSizes,
    });
    const info = { descriptorPool, descriptorSetCount: 1, pSetLayouts: [setLayout] };
    return vk.handle('vkAllocateDescriptorSets', device, info);
  });
  const writes = descriptors.map((descriptor) => {
    const { space, slot, kind, write } = descriptor;
    return {
      dstSet: sets[space],
      dstBinding: slot,
      dstArrayElement: arrayOf(descriptor).indexOf(descriptor),
      descriptorCount: 1,
      descriptorType: DESCRIPTOR_TYPES[kind],
      ...write,
    };
  });
  vk.call('vkUpdateDescriptorSets', device, writes.length, writes, 0, null);

  return {
    layout,
    bind(command, bindPoint) {
      if (sets.length > 0) command('BindDescriptorSets', bindPoint, layout.handle, 0, sets.length, sets, 0, null);
      if (constants.length > 0)
        command('PushConstants', layout.handle, layout.stageFlags, 0, constants.length, constants);
    },
  };
}

function describe(objects: DeviceObjects, resource: BoundResource<VulkanTypes>): { kind: BindingKind; write: Fields } {
  switch (resource.kind) {
    case 'buffer': {
      const pBufferInfo = { buffer: resource.buffer.handle, range: resource.buffer.size };
      return { kind: `${resource.type}-buffer`, write: { pBufferInfo } };
    }
    case 'sampler':
      return { kind: 'sampler', write: { pImageInfo: { sampler: createSampler(objects, resource.sampler) } } };
    case 'texture': {
      const pImageInfo = { imageView: createView(objects, resource.texture), imageLayout: VK.IMAGE_LAYOUT_GENERAL };
      return { kind: resource.access ? 'storage-texture' : 'texture', write: { pImageInfo } };
    }
  }
}
