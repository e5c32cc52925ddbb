import type { DeviceObjects, Handle } from '@wgslc/platform/vulkan-api';
import { VK } from './constants.ts';

/** Records the command of this name, less its `vkCmd`. */
export type Recorder = (command: string, ...args: unknown[]) => void;

/** Runs commands one batch at a time, so that no finer synchronization is needed. */
export class Queue {
  private readonly queue: Handle;
  private readonly pool: Handle;

  constructor(private readonly objects: DeviceObjects) {
    const { vk, handle, queueFamily } = objects.device;
    this.queue = vk.handle('vkGetDeviceQueue', handle, queueFamily, 0);
    this.pool = objects.create('CommandPool', { queueFamilyIndex: queueFamily });
  }

  run(record: (command: Recorder, commandBuffer: Handle) => void): void {
    const { vk, handle } = this.objects.device;
    const commands = vk.handle('vkAllocateCommandBuffers', handle, { commandPool: this.pool, commandBufferCount: 1 });
    const command: Recorder = (name, ...args) => vk.call(`vkCmd${name}`, commands, ...args);
    vk.call('vkBeginCommandBuffer', commands, {});
    record(command, commands);

    const stages = VK.PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const barrier = {
      srcAccessMask: VK.ACCESS_MEMORY_WRITE_BIT,
      dstAccessMask: VK.ACCESS_MEMORY_READ_BIT | VK.ACCESS_MEMORY_WRITE_BIT | VK.ACCESS_HOST_READ_BIT,
    };
    command('PipelineBarrier', stages, stages | VK.PIPELINE_STAGE_HOST_BIT, 0, 1, barrier, 0, null, 0, null);
    vk.call('vkEndCommandBuffer', commands);
    vk.call('vkQueueSubmit', this.queue, 1, { commandBufferCount: 1, pCommandBuffers: [commands] }, 0n);
    vk.call('vkQueueWaitIdle', this.queue);
  }
}
