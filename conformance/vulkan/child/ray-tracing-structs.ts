import type { Declarations } from '@wgslc/platform/vulkan-api';

export const RAY_TRACING_STRUCTS: Declarations['structs'] = {
  VkMemoryAllocateFlagsInfo: { sType: 1000060000, members: 'uint32_t flags; uint32_t deviceMask' },
  VkBufferDeviceAddressInfo: { sType: 1000244001, members: 'uint64_t buffer' },
  // `geometry` is a union, which is filled word by word.
  VkAccelerationStructureGeometryKHR: {
    sType: 1000150006,
    members: 'uint32_t geometryType; uint64_t geometry[8]; uint32_t flags',
  },
  VkAccelerationStructureBuildGeometryInfoKHR: {
    sType: 1000150000,
    members: `uint32_t type; uint32_t flags; uint32_t mode; uint64_t srcAccelerationStructure;
      uint64_t dstAccelerationStructure; uint32_t geometryCount; VkAccelerationStructureGeometryKHR *pGeometries;
      void *ppGeometries; uint64_t scratchData`,
  },
  VkAccelerationStructureBuildSizesInfoKHR: {
    sType: 1000150020,
    members: 'uint64_t accelerationStructureSize; uint64_t updateScratchSize; uint64_t buildScratchSize',
  },
  VkAccelerationStructureCreateInfoKHR: {
    sType: 1000150017,
    members:
      'uint32_t createFlags; uint64_t buffer; uint64_t offset; uint64_t size; uint32_t type; uint64_t deviceAddress',
  },
  VkAccelerationStructureDeviceAddressInfoKHR: { sType: 1000150002, members: 'uint64_t accelerationStructure' },
  VkWriteDescriptorSetAccelerationStructureKHR: {
    sType: 1000150007,
    members: 'uint32_t accelerationStructureCount; uint64_t *pAccelerationStructures',
  },
};
