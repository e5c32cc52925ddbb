import type { Declarations } from './library.ts';

/** The structs of the features that wgpu's extensions need. */
export const EXTENSION_STRUCTS: Declarations['structs'] = {
  VkPhysicalDeviceMultiviewFeatures: {
    sType: 1000053001,
    members: 'uint32_t multiview; uint32_t multiviewGeometryShader; uint32_t multiviewTessellationShader',
  },
  VkPhysicalDeviceDescriptorIndexingFeatures: {
    sType: 1000161001,
    members: `uint32_t shaderInputAttachmentArrayDynamicIndexing;
      uint32_t shaderUniformTexelBufferArrayDynamicIndexing;
      uint32_t shaderStorageTexelBufferArrayDynamicIndexing;
      uint32_t shaderUniformBufferArrayNonUniformIndexing;
      uint32_t shaderSampledImageArrayNonUniformIndexing;
      uint32_t shaderStorageBufferArrayNonUniformIndexing;
      uint32_t shaderStorageImageArrayNonUniformIndexing;
      uint32_t shaderInputAttachmentArrayNonUniformIndexing;
      uint32_t shaderUniformTexelBufferArrayNonUniformIndexing;
      uint32_t shaderStorageTexelBufferArrayNonUniformIndexing;
      uint32_t descriptorBindingUniformBufferUpdateAfterBind;
      uint32_t descriptorBindingSampledImageUpdateAfterBind;
      uint32_t descriptorBindingStorageImageUpdateAfterBind;
      uint32_t descriptorBindingStorageBufferUpdateAfterBind;
      uint32_t descriptorBindingUniformTexelBufferUpdateAfterBind;
      uint32_t descriptorBindingStorageTexelBufferUpdateAfterBind;
      uint32_t descriptorBindingUpdateUnusedWhilePending; uint32_t descriptorBindingPartiallyBound;
      uint32_t descriptorBindingVariableDescriptorCount; uint32_t runtimeDescriptorArray`,
  },
  VkPhysicalDeviceBufferDeviceAddressFeatures: {
    sType: 1000257000,
    members: `uint32_t bufferDeviceAddress; uint32_t bufferDeviceAddressCaptureReplay;
      uint32_t bufferDeviceAddressMultiDevice`,
  },
  VkPhysicalDeviceAccelerationStructureFeaturesKHR: {
    sType: 1000150013,
    members: `uint32_t accelerationStructure; uint32_t accelerationStructureCaptureReplay;
      uint32_t accelerationStructureIndirectBuild; uint32_t accelerationStructureHostCommands;
      uint32_t descriptorBindingAccelerationStructureUpdateAfterBind`,
  },
  VkPhysicalDeviceRayQueryFeaturesKHR: { sType: 1000348013, members: 'uint32_t rayQuery' },
  VkPhysicalDeviceShaderAtomicFloatFeaturesEXT: {
    sType: 1000260000,
    members: `uint32_t shaderBufferFloat32Atomics; uint32_t shaderBufferFloat32AtomicAdd;
      uint32_t shaderBufferFloat64Atomics; uint32_t shaderBufferFloat64AtomicAdd;
      uint32_t shaderSharedFloat32Atomics; uint32_t shaderSharedFloat32AtomicAdd;
      uint32_t shaderSharedFloat64Atomics; uint32_t shaderSharedFloat64AtomicAdd;
      uint32_t shaderImageFloat32Atomics; uint32_t shaderImageFloat32AtomicAdd;
      uint32_t sparseImageFloat32Atomics; uint32_t sparseImageFloat32AtomicAdd`,
  },
  VkPhysicalDeviceShaderImageAtomicInt64FeaturesEXT: {
    sType: 1000234000,
    members: 'uint32_t shaderImageInt64Atomics; uint32_t sparseImageInt64Atomics',
  },
  VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR: {
    sType: 1000203000,
    members: 'uint32_t fragmentShaderBarycentric',
  },
  VkPhysicalDeviceRayTracingPositionFetchFeaturesKHR: {
    sType: 1000481000,
    members: 'uint32_t rayTracingPositionFetch',
  },
};
