import { UnsupportedError } from './device.ts';
import type { PhysicalDevice } from './physical-device.ts';
import type { SpirvModule } from './spirv-interface.ts';

// A driver checks nothing: what it cannot do is undefined behaviour, so it has to be refused beforehand.

/** The feature that each optional SPIR-V capability needs. */
const CAPABILITY_FEATURES: Readonly<Record<number, string>> = {
  2: 'geometryShader',
  9: 'shaderFloat16',
  10: 'shaderFloat64',
  11: 'shaderInt64',
  12: 'shaderBufferInt64Atomics',
  22: 'shaderInt16',
  25: 'shaderImageGatherExtended',
  28: 'shaderUniformBufferArrayDynamicIndexing',
  29: 'shaderSampledImageArrayDynamicIndexing',
  30: 'shaderStorageBufferArrayDynamicIndexing',
  31: 'shaderStorageImageArrayDynamicIndexing',
  32: 'shaderClipDistance',
  34: 'imageCubeArray',
  35: 'sampleRateShading',
  39: 'shaderInt8',
  45: 'imageCubeArray',
  49: 'shaderStorageImageExtendedFormats',
  52: 'sampleRateShading',
  4427: 'shaderDrawParameters',
  4433: 'storageBuffer16BitAccess',
  4434: 'uniformAndStorageBuffer16BitAccess',
  4435: 'storagePushConstant16',
  4436: 'storageInputOutput16',
  4439: 'multiview',
  4441: 'variablePointersStorageBuffer',
  4442: 'variablePointers',
  4472: 'rayQuery',
  5016: 'shaderImageInt64Atomics',
  5284: 'fragmentShaderBarycentric',
  5302: 'runtimeDescriptorArray',
  5306: 'shaderUniformBufferArrayNonUniformIndexing',
  5307: 'shaderSampledImageArrayNonUniformIndexing',
  5308: 'shaderStorageBufferArrayNonUniformIndexing',
  5309: 'shaderStorageImageArrayNonUniformIndexing',
  5345: 'vulkanMemoryModel',
  5379: 'shaderDemoteToHelperInvocation',
  5391: 'rayTracingPositionFetch',
  6019: 'shaderIntegerDotProduct',
  6033: 'shaderBufferFloat32AtomicAdd',
};

/** The capabilities from `GroupNonUniform` on, in the order that they share with the bits of `VkSubgroupFeatureFlags`. */
const FIRST_SUBGROUP_CAPABILITY = 61;
const SUBGROUP_OPERATIONS = [
  'basic',
  'vote',
  'arithmetic',
  'ballot',
  'shuffle',
  'relative shuffle',
  'clustered',
  'quad',
];

function refuse({ info }: PhysicalDevice, lack: string): never {
  throw new UnsupportedError(`The Vulkan device ${info.name} ${lack}.`);
}

export function requireFeature(device: PhysicalDevice, feature: string): void {
  if (!device.info.features.includes(feature)) refuse(device, `lacks the feature ${feature}`);
}

export function requireLimit(device: PhysicalDevice, limit: string, needed: number): void {
  const most = device.info.limits[limit];
  if (needed > most) refuse(device, `has a ${limit} of ${most}, but the shader needs ${needed}`);
}

export function requireModule(device: PhysicalDevice, module: SpirvModule): void {
  const onVulkan11 = device.extensions.includes('VK_KHR_spirv_1_4') ? 4 : 3;
  const newest = device.minorVersion === 1 ? onVulkan11 : device.minorVersion + 3;
  if (module.minorVersion > newest) {
    refuse(device, `takes SPIR-V up to 1.${newest}, but the code is 1.${module.minorVersion}`);
  }
  for (const capability of module.capabilities) {
    if (capability in CAPABILITY_FEATURES) requireFeature(device, CAPABILITY_FEATURES[capability]);
    const bit = capability - FIRST_SUBGROUP_CAPABILITY;
    if (bit in SUBGROUP_OPERATIONS && (device.info.subgroups.operations & (1 << bit)) === 0) {
      refuse(device, `lacks ${SUBGROUP_OPERATIONS[bit]} subgroup operations`);
    }
  }
}

export function requireSubgroupSize(device: PhysicalDevice, size: number): void {
  const { sizeControl, minSize, maxSize } = device.info.subgroups;
  if (!sizeControl) refuse(device, 'cannot fix the subgroup size of a compute shader');
  if (size < minSize || size > maxSize) {
    const sizes = minSize === maxSize ? minSize : `${minSize} to ${maxSize}`;
    refuse(device, `has subgroups of ${sizes} invocations, but the shader needs ${size}`);
  }
}

export function requireWorkgroupSize(device: PhysicalDevice, size: readonly number[], subgroupSize?: number): void {
  for (const [axis, length] of size.entries()) requireLimit(device, `maxComputeWorkGroupSize[${axis}]`, length);
  const invocations = size.reduce((product, length) => product * length, 1);
  requireLimit(device, 'maxComputeWorkGroupInvocations', invocations);
  const most = device.info.subgroups.maxComputeWorkgroupSubgroups;
  if (subgroupSize !== undefined && most !== undefined && invocations > most * subgroupSize) {
    refuse(device, `has at most ${most} subgroups in a workgroup, but the shader needs ${invocations / subgroupSize}`);
  }
}
