/** Has Dawn make a pipeline of each compute entry point on standard input. Dawn prints the SPIR-V that Tint wrote. */
import { readFileSync, writeSync } from 'node:fs';
import { create } from 'webgpu';
import type { Kernel } from './index.ts';

const gpu = create([
  'backend=vulkan',
  'enable-dawn-features=allow_unsafe_apis,dump_shaders,disable_blob_cache',
  // Tint must guard buffers and images itself, as we do.
  'disable-dawn-features=vulkan_use_buffer_robust_access_2,vulkan_use_image_robust_access_2',
]);
const adapter = (await gpu.requestAdapter()) as GPUAdapter;
const requiredLimits: Record<string, number> = {};
for (const name in adapter.limits) requiredLimits[name] = adapter.limits[name as keyof GPUSupportedLimits] as number;
const device = await adapter.requestDevice({
  requiredFeatures: [...adapter.features] as GPUFeatureName[],
  requiredLimits,
});

for (const { wgsl, entryPoint, constants } of JSON.parse(readFileSync(0, 'utf8')) as Kernel[]) {
  writeSync(1, '\n=== next ===\n');
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code: wgsl });
  device.createComputePipeline({ layout: 'auto', compute: { module, entryPoint, constants } });
  await device.popErrorScope();
}
// Dawn crashes if this object is collected while the device lives.
void gpu.wgslLanguageFeatures;
process.exit(0);
