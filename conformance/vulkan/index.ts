export { type Driver, driverEnvironment, lackingDriver, lackingValidationLayer } from './drivers.ts';
export { assembleSpirv, compileGlsl, lackingGlslang } from './glslang.ts';
export { programOf, type RayScene, type VulkanJob, type VulkanProgram } from './job.ts';
export { runOnVulkan, type VulkanRunOptions } from './run.ts';
export {
  type LayerModule,
  lackingCurrentSpirvVal,
  lackingSpirvVal,
  type ValidationOptions,
  validateWithLayer,
  validateWithSpirvVal,
} from './validate.ts';
