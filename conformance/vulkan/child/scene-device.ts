import { createComputePipeline, type DeviceObjects } from '@wgslc/platform/vulkan-api';
import type { Draw } from '../../execution/scene.ts';
import type { Pass, SceneDevice, Size, Targets, TextureShape } from '../../execution/scene-device.ts';
import { texelFormat } from '../../execution/texel-formats.ts';
import type { VulkanProgram } from '../job.ts';
import { createBindings, type FilledDescriptor, type VulkanTypes } from './bindings.ts';
import { VK } from './constants.ts';
import { runDraw } from './draw.ts';
import { imageFormat } from './enumerations.ts';
import type { HelperPrograms } from './helper-programs.ts';
import { Queue } from './queue.ts';
import { createBuffer, createImage, type HostBuffer, type Image, levelCopy, readBuffer } from './resources.ts';

export class VulkanSceneDevice implements SceneDevice<VulkanTypes> {
  private readonly queue: Queue;

  constructor(
    private readonly objects: DeviceObjects,
    private readonly helpers: HelperPrograms,
    private readonly bgraStorageAsRgba: boolean,
    private readonly accelerationStructures: readonly FilledDescriptor[],
  ) {
    this.queue = new Queue(objects);
  }

  createBuffer(bytes: Uint8Array): HostBuffer {
    return createBuffer(this.objects, bytes);
  }

  async readBuffer(buffer: HostBuffer): Promise<Uint8Array> {
    return readBuffer(buffer);
  }

  createTexture(shape: TextureShape): Image {
    const asRgba = this.bgraStorageAsRgba && shape.isStorage && shape.format === 'bgra8unorm';
    return createImage(this.objects, this.queue, shape, imageFormat(asRgba ? 'rgba8unorm' : shape.format));
  }

  writeLevel({ handle, shape }: Image, level: number, bytes: Uint8Array): void {
    const source = this.createBuffer(bytes);
    this.queue.run((command) =>
      command('CopyBufferToImage', source.handle, handle, VK.IMAGE_LAYOUT_GENERAL, 1, levelCopy(shape, level)),
    );
  }

  readFirstLevel({ handle, shape }: Image): Promise<Uint8Array> {
    const [width, height, layers] = shape.size;
    const target = this.createBuffer(new Uint8Array(width * height * layers * texelFormat(shape.format).bytes));
    this.queue.run((command) =>
      command('CopyImageToBuffer', handle, VK.IMAGE_LAYOUT_GENERAL, target.handle, 1, levelCopy(shape, 0)),
    );
    return this.readBuffer(target);
  }

  dispatch(pass: Pass<VulkanTypes>, workgroups: Size): void {
    if (pass.program.compute === undefined) throw new Error('A dispatch needs a compute stage.');
    const bindings = createBindings(this.objects, ['compute'], pass, this.accelerationStructures);
    const pipeline = createComputePipeline(this.objects, bindings.layout, pass.program.compute);
    this.queue.run((command) => {
      command('BindPipeline', VK.PIPELINE_BIND_POINT_COMPUTE, pipeline);
      bindings.bind(command, VK.PIPELINE_BIND_POINT_COMPUTE);
      command('Dispatch', ...workgroups);
    });
  }

  draw(pass: Pass<VulkanTypes>, draw: Draw, targets: Targets<VulkanTypes>): void {
    runDraw(this.objects, this.queue, pass, draw, targets);
  }

  fillingProgram(shape: TextureShape, width: number): VulkanProgram {
    return this.helpers.filling(shape, width);
  }

  sampleReadingProgram(shape: TextureShape): VulkanProgram {
    return this.helpers.sampleReading(shape);
  }
}
