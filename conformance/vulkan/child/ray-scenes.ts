/** Builds acceleration structures. They are not destroyed, since their buffers are and the process is short-lived. */
import { type DeviceObjects, type Fields, type Handle, UnsupportedError } from '@wgslc/platform/vulkan-api';
import { asBuffer } from '../../execution/mismatches.ts';
import type { RayInstance, RayScene } from '../job.ts';
import type { FilledDescriptor } from './bindings.ts';
import { VK } from './constants.ts';
import { Queue } from './queue.ts';
import { createBuffer } from './resources.ts';

const USAGE =
  VK.BUFFER_USAGE_STORAGE_BUFFER_BIT |
  VK.BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT |
  VK.BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR |
  VK.BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR;

const INSTANCE_BYTES = 64;
const CORNER_BYTES = 12;
const SCRATCH_ALIGNMENT = 256n;

/** The loader does not export these. Each has its result, and then its parameters. */
const COMMANDS = {
  GetBufferDeviceAddress: ['uint64_t', 'void *', 'void *'],
  GetAccelerationStructureBuildSizes: ['void', 'void *', 'uint32_t', 'void *', 'uint32_t *', 'void *'],
  CreateAccelerationStructure: ['int32_t', 'void *', 'void *', 'void *', 'void *'],
  GetAccelerationStructureDeviceAddress: ['uint64_t', 'void *', 'void *'],
  CmdBuildAccelerationStructures: ['void', 'void *', 'uint32_t', 'void *', 'uint32_t **'],
};

function call({ device: { vk, handle } }: DeviceObjects, name: keyof typeof COMMANDS, ...args: unknown[]): unknown {
  const address =
    vk.call('vkGetDeviceProcAddr', handle, `vk${name}KHR`) || vk.call('vkGetDeviceProcAddr', handle, `vk${name}`);
  if (!address) throw new UnsupportedError('The device traces no rays.');
  const [result, ...parameters] = COMMANDS[name];
  return vk.koffi.call(address, vk.koffi.proto(result, parameters), ...args);
}

function addressOf(objects: DeviceObjects, bytes: Uint8Array): bigint {
  const { vk, handle } = objects.device;
  const info = vk.next('VkBufferDeviceAddressInfo', { buffer: createBuffer(objects, bytes, USAGE).handle });
  return BigInt(call(objects, 'GetBufferDeviceAddress', handle, info) as number | bigint);
}

function geometryOf(geometryType: number, words: readonly (number | bigint)[], flags = 0): Fields {
  return { geometryType, flags, geometry: BigUint64Array.from({ length: 8 }, (_, index) => BigInt(words[index] ?? 0)) };
}

function build(objects: DeviceObjects, type: number, pGeometries: Fields, count: number): Handle {
  const { vk, handle: device } = objects.device;
  const flags = VK.BUILD_ACCELERATION_STRUCTURE_ALLOW_DATA_ACCESS_BIT_KHR;
  const info = (more: Fields = {}): unknown =>
    vk.next('VkAccelerationStructureBuildGeometryInfoKHR', { type, flags, geometryCount: 1, pGeometries, ...more });
  const onDevice = VK.ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR;
  const sizes = vk.read<Record<string, number>>('VkAccelerationStructureBuildSizesInfoKHR', (memory) =>
    call(objects, 'GetAccelerationStructureBuildSizes', device, onDevice, info(), [count], memory),
  );
  const size = sizes.accelerationStructureSize;
  const buffer = createBuffer(objects, new Uint8Array(size), USAGE).handle;
  const made = new BigUint64Array(1);
  const creation = vk.next('VkAccelerationStructureCreateInfoKHR', { buffer, size, type });
  call(objects, 'CreateAccelerationStructure', device, creation, null, made);

  const scratch = addressOf(objects, new Uint8Array(sizes.buildScratchSize + Number(SCRATCH_ALIGNMENT)));
  const scratchData = scratch + SCRATCH_ALIGNMENT - (scratch % SCRATCH_ALIGNMENT);
  const building = info({ dstAccelerationStructure: made[0], scratchData });
  new Queue(objects).run((_, commands) =>
    call(objects, 'CmdBuildAccelerationStructures', commands, 1, building, [[count, 0, 0, 0]]),
  );
  return made[0];
}

function buildShape(objects: DeviceObjects, { shape, coordinates, isOpaque }: RayInstance): Handle {
  const data = addressOf(objects, asBuffer(Float32Array.from(coordinates)));
  const flags = isOpaque ? VK.GEOMETRY_OPAQUE_BIT_KHR : 0;
  const corners = coordinates.length / 3;
  const bottom = VK.ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR;
  if (shape === 'boxes') {
    const words = [VK.STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_AABBS_DATA_KHR, 0, data, 2 * CORNER_BYTES];
    return build(objects, bottom, geometryOf(VK.GEOMETRY_TYPE_AABBS_KHR, words, flags), corners / 2);
  }
  const sType = VK.STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR;
  const lastCornerAndIndexType = BigInt(corners - 1) | (BigInt(VK.INDEX_TYPE_NONE_KHR) << 32n);
  const words = [sType, 0, VK.FORMAT_R32G32B32_SFLOAT, data, CORNER_BYTES, lastCornerAndIndexType];
  return build(objects, bottom, geometryOf(VK.GEOMETRY_TYPE_TRIANGLES_KHR, words, flags), corners / 3);
}

/** A `VkAccelerationStructureInstanceKHR`. */
function instanceBytes(objects: DeviceObjects, instance: RayInstance): Buffer {
  const { vk, handle } = objects.device;
  const [x, y, z] = instance.offset;
  const bytes = Buffer.alloc(INSTANCE_BYTES);
  bytes.set(asBuffer(Float32Array.of(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z)));
  bytes.writeUIntLE(instance.customData, 48, 3);
  bytes.writeUInt8(instance.mask, 51);
  const accelerationStructure = buildShape(objects, instance);
  const info = vk.next('VkAccelerationStructureDeviceAddressInfoKHR', { accelerationStructure });
  bytes.writeBigUInt64LE(BigInt(call(objects, 'GetAccelerationStructureDeviceAddress', handle, info) as bigint), 56);
  return bytes;
}

export function describeRayScene(objects: DeviceObjects, { group, binding, instances }: RayScene): FilledDescriptor {
  const data = addressOf(objects, Buffer.concat(instances.map((instance) => instanceBytes(objects, instance))));
  const words = [VK.STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR, 0, 0, data];
  const geometry = geometryOf(VK.GEOMETRY_TYPE_INSTANCES_KHR, words);
  const structure = build(objects, VK.ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR, geometry, instances.length);
  const pNext = objects.device.vk.next('VkWriteDescriptorSetAccelerationStructureKHR', {
    accelerationStructureCount: 1,
    pAccelerationStructures: [structure],
  });
  return { space: group, slot: binding, kind: 'acceleration-structure', write: { pNext } };
}
