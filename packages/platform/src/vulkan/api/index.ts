export { VK } from './constants.ts';
export { type Device, type DeviceOptions, openDevice, UnsupportedError } from './device.ts';
export { createInstance, type Instance, type InstanceOptions } from './instance.ts';
export {
  type Declarations,
  type Fields,
  type Handle,
  loadVulkan,
  parseDeclarator,
  SHIM_DECLARATIONS,
  type Vulkan,
} from './library.ts';
export { DeviceObjects } from './objects.ts';
export { createPipeline, type PipelineRequest, planPipelines } from './pipeline-plan.ts';
export {
  createComputePipeline,
  createGraphicsPipeline,
  createLayout,
  createRenderPass,
  DESCRIPTOR_TYPES,
  type Descriptor,
  type GraphicsState,
  type LayoutHandles,
  type StageCode,
} from './pipelines.ts';
