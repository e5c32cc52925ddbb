import type { VulkanDeviceInfo } from '../device-info.ts';
import { VK } from './constants.ts';
import { extensionNames, type Instance } from './instance.ts';
import type { Handle } from './library.ts';

export interface PhysicalDevice {
  readonly handle: Handle;
  readonly info: VulkanDeviceInfo;
  /** The Vulkan 1.x that both the instance and the device have. */
  readonly minorVersion: number;
  /** The names of the features that are present, by the struct that enables them. */
  readonly featuresByStruct: ReadonlyMap<string, readonly string[]>;
  /** The extensions that those features and the newer SPIR-V versions need. */
  readonly extensions: readonly string[];
}

type Numbers = Record<string, number>;

interface Properties {
  readonly apiVersion: number;
  readonly deviceType: number;
  readonly deviceName: string;
  readonly limits: Record<string, number | bigint | ArrayLike<number>>;
}

export const CORE_FEATURES = 'VkPhysicalDeviceFeatures';
const SIZE_CONTROL = 'VK_EXT_subgroup_size_control';

const NEVER = Number.POSITIVE_INFINITY;

/**
 * Each struct of features, the Vulkan 1.x that took it in, and the extension that offered it before. Any further
 * extensions are those that the first depends on.
 */
const FEATURE_STRUCTS: readonly (readonly [string, number, ...string[]])[] = [
  ['VkPhysicalDeviceMultiviewFeatures', 1],
  ['VkPhysicalDeviceDescriptorIndexingFeatures', 2, 'VK_EXT_descriptor_indexing'],
  ['VkPhysicalDeviceBufferDeviceAddressFeatures', 2, 'VK_KHR_buffer_device_address'],
  [
    'VkPhysicalDeviceAccelerationStructureFeaturesKHR',
    NEVER,
    'VK_KHR_acceleration_structure',
    'VK_KHR_deferred_host_operations',
  ],
  ['VkPhysicalDeviceRayQueryFeaturesKHR', NEVER, 'VK_KHR_ray_query'],
  ['VkPhysicalDeviceRayTracingPositionFetchFeaturesKHR', NEVER, 'VK_KHR_ray_tracing_position_fetch'],
  ['VkPhysicalDeviceShaderAtomicFloatFeaturesEXT', NEVER, 'VK_EXT_shader_atomic_float'],
  ['VkPhysicalDeviceShaderImageAtomicInt64FeaturesEXT', NEVER, 'VK_EXT_shader_image_atomic_int64'],
  ['VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR', NEVER, 'VK_KHR_fragment_shader_barycentric'],
  ['VkPhysicalDevice16BitStorageFeatures', 1],
  ['VkPhysicalDeviceVariablePointersFeatures', 1],
  ['VkPhysicalDeviceShaderDrawParametersFeatures', 1],
  ['VkPhysicalDeviceShaderFloat16Int8Features', 2, 'VK_KHR_shader_float16_int8'],
  ['VkPhysicalDeviceShaderAtomicInt64Features', 2, 'VK_KHR_shader_atomic_int64'],
  ['VkPhysicalDeviceShaderSubgroupExtendedTypesFeatures', 2, 'VK_KHR_shader_subgroup_extended_types'],
  ['VkPhysicalDeviceUniformBufferStandardLayoutFeatures', 2, 'VK_KHR_uniform_buffer_standard_layout'],
  ['VkPhysicalDeviceScalarBlockLayoutFeatures', 2, 'VK_EXT_scalar_block_layout'],
  ['VkPhysicalDeviceVulkanMemoryModelFeatures', 2, 'VK_KHR_vulkan_memory_model'],
  ['VkPhysicalDeviceSubgroupSizeControlFeatures', 3, SIZE_CONTROL],
  ['VkPhysicalDeviceShaderDemoteToHelperInvocationFeatures', 3, 'VK_EXT_shader_demote_to_helper_invocation'],
  ['VkPhysicalDeviceShaderTerminateInvocationFeatures', 3, 'VK_KHR_shader_terminate_invocation'],
  ['VkPhysicalDeviceZeroInitializeWorkgroupMemoryFeatures', 3, 'VK_KHR_zero_initialize_workgroup_memory'],
  ['VkPhysicalDeviceShaderIntegerDotProductFeatures', 3, 'VK_KHR_shader_integer_dot_product'],
  ['VkPhysicalDeviceMaintenance4Features', 3, 'VK_KHR_maintenance4'],
];

const PLAIN_EXTENSIONS = [
  'VK_KHR_shader_float_controls',
  'VK_KHR_spirv_1_4',
  'VK_KHR_shader_non_semantic_info',
  'VK_KHR_portability_subset',
];

const DEVICE_TYPES = ['other', 'integrated', 'discrete', 'virtual', 'cpu'] as const;

/** The devices that have Vulkan 1.1 or later, in the loader's order. */
export function physicalDevices(instance: Instance): PhysicalDevice[] {
  const handles = instance.vk.list<Handle>('void *', 'vkEnumeratePhysicalDevices', instance.handle);
  const devices = handles.flatMap((handle) => inspect(instance, handle) ?? []);
  if (devices.length === 0) throw new Error('No device with Vulkan 1.1 or later was found.');
  return devices;
}

function inspect(instance: Instance, handle: Handle): PhysicalDevice | null {
  const { vk } = instance;
  const read = <Result>(struct: string, command: string): Result =>
    vk.read(struct, (memory) => vk.call(command, handle, memory));
  const readChained = <Result = Numbers>(struct: string, command = 'vkGetPhysicalDeviceProperties2'): Result =>
    vk.read(struct, (pNext) => vk.call(command, handle, { pNext }));

  const properties = read<Properties>('VkPhysicalDeviceProperties', 'vkGetPhysicalDeviceProperties');
  const deviceMinorVersion = (properties.apiVersion >> 12) & 0x3ff;
  const minorVersion = Math.min(instance.minorVersion, deviceMinorVersion);
  if (minorVersion < 1) return null;

  const offered = new Set(extensionNames(vk, 'vkEnumerateDeviceExtensionProperties', handle));
  const has = (since: number, extension = ''): boolean => minorVersion >= since || offered.has(extension);
  const extensions = PLAIN_EXTENSIONS.filter((extension) => offered.has(extension));
  const featuresByStruct = new Map([[CORE_FEATURES, namesOfTrue(read(CORE_FEATURES, 'vkGetPhysicalDeviceFeatures'))]]);
  for (const [struct, since, ...needed] of FEATURE_STRUCTS) {
    if (!has(since, needed[0])) continue;
    featuresByStruct.set(struct, namesOfTrue(readChained(struct, 'vkGetPhysicalDeviceFeatures2')));
    if (minorVersion < since) extensions.push(...needed);
  }
  const features = [...featuresByStruct.values()].flat();

  const subgroups = readChained('VkPhysicalDeviceSubgroupProperties');
  const control = has(3, SIZE_CONTROL) ? readChained('VkPhysicalDeviceSubgroupSizeControlProperties') : undefined;
  const driver = has(2, 'VK_KHR_driver_properties')
    ? readChained<Record<string, string>>('VkPhysicalDeviceDriverProperties')
    : undefined;
  const info: VulkanDeviceInfo = {
    name: properties.deviceName,
    type: DEVICE_TYPES[properties.deviceType] ?? 'other',
    apiVersion: `1.${deviceMinorVersion}.${properties.apiVersion & 0xfff}`,
    driver: driver ? `${driver.driverName} ${driver.driverInfo}`.trim() : '',
    features,
    limits: flattenLimits(properties.limits),
    subgroups: {
      defaultSize: subgroups.subgroupSize,
      minSize: control?.minSubgroupSize ?? subgroups.subgroupSize,
      maxSize: control?.maxSubgroupSize ?? subgroups.subgroupSize,
      maxComputeWorkgroupSubgroups: control?.maxComputeWorkgroupSubgroups,
      sizeControl:
        features.includes('subgroupSizeControl') &&
        features.includes('computeFullSubgroups') &&
        ((control?.requiredSubgroupSizeStages ?? 0) & VK.SHADER_STAGE_COMPUTE_BIT) !== 0,
      stages: subgroups.supportedStages,
      operations: subgroups.supportedOperations,
    },
  };
  return { handle, info, minorVersion, featuresByStruct, extensions };
}

function namesOfTrue(features: Numbers): string[] {
  return Object.keys(features).filter((name) => name !== 'sType' && features[name] === 1);
}

function flattenLimits(limits: Properties['limits']): Numbers {
  return Object.fromEntries(
    Object.entries(limits).flatMap(([name, value]) =>
      typeof value === 'object'
        ? Array.from(value, (element, index) => [`${name}[${index}]`, element])
        : [[name, Number(value)]],
    ),
  );
}
