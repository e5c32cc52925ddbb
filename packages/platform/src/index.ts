export type {
  Availability,
  BindingKind,
  NativeArtifact,
  NativeBinding,
  NativeCompiler,
  NativeEntryPoint,
  NativeMessage,
  NativeResult,
  NativeShader,
  NativeStatus,
  ShaderStage,
} from './native-compiler.ts';
export type { ToolOptions } from './tools/command-line-compiler.ts';
export { createDxcCompiler, dxcArguments } from './tools/dxc.ts';
export { createFxcCompiler, fxcArguments } from './tools/fxc.ts';
export { createMetalCompiler, type MetalOptions } from './tools/metal.ts';
export { createVulkanCompiler, listVulkanDevices, type VulkanDevices, type VulkanOptions } from './vulkan/compiler.ts';
export type { VulkanDeviceInfo } from './vulkan/device-info.ts';
export { type LayoutDevice, toLayoutDevice } from './vulkan/layout-device.ts';
