/** `wgslc/node`. Whatever is exported here must keep working in every later release. */
export {
  type Availability,
  createDxcCompiler,
  createFxcCompiler,
  createMetalCompiler,
  createVulkanCompiler,
  type MetalOptions,
  type NativeArtifact,
  type NativeCompiler,
  type NativeStatus,
  type ToolOptions,
  type VulkanOptions,
} from '@wgslc/platform';
export { type DiskCacheOptions, diskCache } from './disk-cache.ts';
export { compileNative, type NativeCompileResult } from './native.ts';
export { projectOptions } from './project/configs.ts';
export { diskFiles } from './project/disk-files.ts';
export { describeVulkanDevice, type VulkanDeviceResult } from './vulkan-device.ts';
export { type WorkerPoolOptions, workerPool } from './worker-pool.ts';
