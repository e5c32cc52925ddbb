/** Has AMD's open driver compile each SPIR-V text on standard input. It prints its statistics on standard error. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeSync } from 'node:fs';
import {
  createInstance,
  createLayout,
  type Descriptor,
  DeviceObjects,
  loadVulkan,
  openDevice,
} from '@wgslc/platform/vulkan-api';

const PUSH_CONSTANT_BYTES = 128;

function descriptorsOf(text: string): Descriptor[] {
  const find = (pattern: string): string => new RegExp(pattern).exec(text)?.[1] ?? '';
  return Array.from(text.matchAll(/OpDecorate (%\w+) Binding (\d+)/g), ([, id, slot]): Descriptor => {
    const [pointer, storage] = find(`${id} = OpVariable (.*)`).split(' ');
    const type = find(`${find(`${pointer} = OpTypePointer \\w+ (.*)`)} = (.*)`);
    let kind: Descriptor['kind'] = storage === 'Uniform' ? 'uniform-buffer' : 'storage-buffer';
    if (type === 'OpTypeSampler') kind = 'sampler';
    if (type.startsWith('OpTypeImage')) kind = type.split(' ')[6] === '2' ? 'storage-texture' : 'texture';
    return { space: Number(find(`OpDecorate ${id} DescriptorSet (\\d+)`)), slot: Number(slot), kind };
  });
}

const withheldFeatures = ['robustBufferAccess', 'robustImageAccess'];
const device = openDevice(createInstance(await loadVulkan()), { withheldFeatures });

for (const text of JSON.parse(readFileSync(0, 'utf8')) as string[]) {
  writeSync(2, '\n=== next ===\n');
  const bytes = execFileSync('spirv-as', ['--target-env', 'vulkan1.2', '-o', '-', '-'], { input: text });
  const objects = new DeviceObjects(device);
  const module = objects.create('ShaderModule', {
    codeSize: bytes.length,
    pCode: new Uint32Array(Uint8Array.from(bytes).buffer),
  });
  const { handle: layout, stageFlags } = createLayout(objects, ['compute'], descriptorsOf(text), PUSH_CONSTANT_BYTES);
  const pName = /OpEntryPoint GLCompute %\w+ "(.*?)"/.exec(text)?.[1];
  objects.createPipeline('Compute', { stage: { stage: stageFlags, module, pName }, layout });
  objects.destroy();
}
process.exit(0);
