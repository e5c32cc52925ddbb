import { type DeviceObjects, type Fields, type Handle, UnsupportedError } from '@wgslc/platform/vulkan-api';
import type { SceneSampler } from '../../execution/scene.ts';
import { levelSize, type TextureShape } from '../../execution/scene-device.ts';
import { texelFormat } from '../../execution/texel-formats.ts';
import { VK } from './constants.ts';
import { ADDRESS_MODES, COMPARE_OPS, FILTERS, MIPMAP_MODES, VIEW_TYPES } from './enumerations.ts';
import type { Queue } from './queue.ts';

export interface HostBuffer {
  readonly handle: Handle;
  readonly size: number;
  /** The mapped memory: the contents and then the guard. */
  readonly memory: Uint8Array;
}

export interface Image {
  readonly handle: Handle;
  readonly format: number;
  readonly shape: TextureShape;
}

/** Bytes after a buffer's bound range, to show a store that went past it. */
const GUARD_SIZE = 1024;
const GUARD_BYTE = 0xa5;

const BUFFER_USAGE =
  VK.BUFFER_USAGE_TRANSFER_SRC_BIT |
  VK.BUFFER_USAGE_TRANSFER_DST_BIT |
  VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT |
  VK.BUFFER_USAGE_STORAGE_BUFFER_BIT |
  VK.BUFFER_USAGE_INDEX_BUFFER_BIT |
  VK.BUFFER_USAGE_VERTEX_BUFFER_BIT;

export function createBuffer(objects: DeviceObjects, bytes: Uint8Array, usage = BUFFER_USAGE): HostBuffer {
  const { vk, handle: device } = objects.device;
  const size = bytes.length + GUARD_SIZE;
  const handle = objects.create('Buffer', { size, usage });
  const hasAddress = (usage & VK.BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) !== 0;
  const flags = hasAddress
    ? vk.next('VkMemoryAllocateFlagsInfo', { flags: VK.MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT })
    : null;
  const address = vk.handle('vkMapMemory', device, bindMemory(objects, 'Buffer', handle, flags), 0, size, 0);
  const memory = new Uint8Array(vk.koffi.view(address, size));
  memory.fill(GUARD_BYTE).set(bytes);
  return { handle, size: bytes.length, memory };
}

export function readBuffer({ memory, size }: HostBuffer): Uint8Array {
  const overrun = memory.subarray(size).findIndex((byte) => byte !== GUARD_BYTE);
  if (overrun >= 0) throw new Error(`Byte ${size + overrun} of a buffer of ${size} bytes was written.`);
  return memory.slice(0, size);
}

/** An image that stays in the general layout. */
export function createImage(objects: DeviceObjects, queue: Queue, shape: TextureShape, format: number): Image {
  const { dimension, mipLevelCount, sampleCount, isStorage, isTarget } = shape;
  const { isDepth } = texelFormat(shape.format);
  const attachment = isDepth ? VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  requireFormat(objects, shape, format);

  const { imageExtent, layerCount } = levelExtent(shape, 0);
  const handle = objects.create('Image', {
    flags: dimension.startsWith('cube') ? VK.IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
    imageType: dimension === '1d' ? VK.IMAGE_TYPE_1D : dimension === '3d' ? VK.IMAGE_TYPE_3D : VK.IMAGE_TYPE_2D,
    format,
    extent: imageExtent,
    mipLevels: mipLevelCount,
    arrayLayers: layerCount,
    samples: sampleCount,
    usage:
      VK.IMAGE_USAGE_TRANSFER_SRC_BIT |
      VK.IMAGE_USAGE_TRANSFER_DST_BIT |
      (isStorage ? VK.IMAGE_USAGE_STORAGE_BIT : VK.IMAGE_USAGE_SAMPLED_BIT) |
      (isTarget ? attachment : 0),
  });
  bindMemory(objects, 'Image', handle);

  const barrier = { image: handle, newLayout: VK.IMAGE_LAYOUT_GENERAL, subresourceRange: wholeRange(shape) };
  const stages = VK.PIPELINE_STAGE_ALL_COMMANDS_BIT;
  queue.run((command) => command('PipelineBarrier', stages, stages, 0, 0, null, 0, null, 1, barrier));
  return { handle, format, shape };
}

/** A view of the whole image, or of one level of one layer. */
export function createView(objects: DeviceObjects, image: Image, part?: { level: number; layer: number }): Handle {
  const only = part && { baseMipLevel: part.level, levelCount: 1, baseArrayLayer: part.layer, layerCount: 1 };
  return objects.create('ImageView', {
    image: image.handle,
    viewType: VIEW_TYPES[part ? '2d' : image.shape.dimension],
    format: image.format,
    subresourceRange: { ...wholeRange(image.shape), ...only },
  });
}

/** The `VkBufferImageCopy` of a tightly packed level. */
export function levelCopy(shape: TextureShape, mipLevel: number): Fields {
  const { imageExtent, layerCount } = levelExtent(shape, mipLevel);
  return { imageSubresource: { aspectMask: aspectOf(shape), mipLevel, layerCount }, imageExtent };
}

export function createSampler(objects: DeviceObjects, sampler: SceneSampler): Handle {
  return objects.create('Sampler', {
    magFilter: FILTERS[sampler.magFilter ?? 'nearest'],
    minFilter: FILTERS[sampler.minFilter ?? 'nearest'],
    mipmapMode: MIPMAP_MODES[sampler.mipmapFilter ?? 'nearest'],
    addressModeU: ADDRESS_MODES[sampler.addressModeU ?? 'clamp-to-edge'],
    addressModeV: ADDRESS_MODES[sampler.addressModeV ?? 'clamp-to-edge'],
    addressModeW: ADDRESS_MODES[sampler.addressModeW ?? 'clamp-to-edge'],
    compareEnable: sampler.compare ? 1 : 0,
    compareOp: COMPARE_OPS[sampler.compare ?? 'never'],
    minLod: sampler.lodMinClamp ?? 0,
    maxLod: sampler.lodMaxClamp ?? 32,
  });
}

function levelExtent(shape: TextureShape, level: number): { imageExtent: Fields; layerCount: number } {
  const [width, height, depthOrLayers] = levelSize(shape, level);
  const is3d = shape.dimension === '3d';
  return { imageExtent: { width, height, depth: is3d ? depthOrLayers : 1 }, layerCount: is3d ? 1 : depthOrLayers };
}

function aspectOf(shape: TextureShape): number {
  return texelFormat(shape.format).isDepth ? VK.IMAGE_ASPECT_DEPTH_BIT : VK.IMAGE_ASPECT_COLOR_BIT;
}

function wholeRange(shape: TextureShape): Fields {
  return { aspectMask: aspectOf(shape), levelCount: shape.mipLevelCount, layerCount: levelExtent(shape, 0).layerCount };
}

function requireFormat(objects: DeviceObjects, shape: TextureShape, format: number): void {
  const { vk, physical } = objects.device;
  const { optimalTilingFeatures } = vk.read<{ optimalTilingFeatures: number }>('VkFormatProperties', (memory) =>
    vk.call('vkGetPhysicalDeviceFormatProperties', physical.handle, format, memory),
  );
  const needed =
    (shape.isStorage ? VK.FORMAT_FEATURE_STORAGE_IMAGE_BIT : VK.FORMAT_FEATURE_SAMPLED_IMAGE_BIT) |
    (shape.isTarget && !texelFormat(shape.format).isDepth ? VK.FORMAT_FEATURE_COLOR_ATTACHMENT_BIT : 0);
  if ((optimalTilingFeatures & needed) !== needed) {
    throw new UnsupportedError(`${physical.info.name} cannot use the format ${shape.format} in this way.`);
  }
}

/** Both drivers run on the CPU, so even an image can live in memory that the host sees. */
function bindMemory(objects: DeviceObjects, kind: 'Buffer' | 'Image', resource: Handle, pNext: unknown = null): Handle {
  const { vk, handle: device, physical } = objects.device;
  const { size, memoryTypeBits } = vk.read<{ size: number; memoryTypeBits: number }>('VkMemoryRequirements', (memory) =>
    vk.call(`vkGet${kind}MemoryRequirements`, device, resource, memory),
  );
  const { memoryTypes } = vk.read<{ memoryTypes: { propertyFlags: number }[] }>(
    'VkPhysicalDeviceMemoryProperties',
    (memory) => vk.call('vkGetPhysicalDeviceMemoryProperties', physical.handle, memory),
  );
  const wanted = VK.MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK.MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const memoryTypeIndex = memoryTypes.findIndex(
    ({ propertyFlags }, index) => memoryTypeBits & (1 << index) && (propertyFlags & wanted) === wanted,
  );
  if (memoryTypeIndex < 0) throw new UnsupportedError(`${physical.info.name} has no memory that the host sees.`);
  const memory = vk.handle('vkAllocateMemory', device, { pNext, allocationSize: size, memoryTypeIndex }, null);
  vk.call(`vkBind${kind}Memory`, device, resource, objects.own('vkFreeMemory', memory), 0);
  return memory;
}
