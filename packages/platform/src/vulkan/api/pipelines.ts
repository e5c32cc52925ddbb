import type { BindingKind, ShaderStage } from '../../native-compiler.ts';
import { VK } from './constants.ts';
import type { Fields, Handle } from './library.ts';
import type { DeviceObjects } from './objects.ts';
import { requireFeature, requireLimit, requireModule, requireSubgroupSize } from './requirements.ts';
import { SpirvModule } from './spirv-interface.ts';

export interface StageCode {
  readonly code: Uint32Array;
  readonly entryPoint: string;
  readonly subgroupSize?: number;
}

export interface Descriptor {
  readonly space: number;
  readonly slot: number;
  readonly kind: BindingKind;
  /** The length of an array. Default: 1, which also stands in for an open length. */
  readonly count?: number | null;
  /** Default: all of the pipeline's. */
  readonly stage?: ShaderStage;
}

export interface LayoutHandles {
  readonly handle: Handle;
  readonly sets: readonly Handle[];
  /** The pipeline's `VkShaderStageFlags`. */
  readonly stageFlags: number;
}

/** Apart from the stages, each object holds the members of the Vulkan struct of its name. */
export interface GraphicsState {
  readonly vertex: StageCode;
  readonly fragment?: StageCode;
  readonly renderPass: Handle;
  readonly vertexBindings: readonly Fields[];
  readonly vertexAttributes: readonly Fields[];
  readonly topology: number;
  readonly viewport: Fields;
  readonly size: { readonly width: number; readonly height: number };
  readonly rasterization: Fields;
  readonly multisample: Fields;
  readonly depthStencil: Fields;
  readonly colorBlendAttachments: readonly Fields[];
}

export const DESCRIPTOR_TYPES: Readonly<Record<BindingKind, number>> = {
  'uniform-buffer': VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER,
  'storage-buffer': VK.DESCRIPTOR_TYPE_STORAGE_BUFFER,
  'read-only-storage-buffer': VK.DESCRIPTOR_TYPE_STORAGE_BUFFER,
  sampler: VK.DESCRIPTOR_TYPE_SAMPLER,
  'comparison-sampler': VK.DESCRIPTOR_TYPE_SAMPLER,
  texture: VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE,
  'storage-texture': VK.DESCRIPTOR_TYPE_STORAGE_IMAGE,
  'acceleration-structure': VK.DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR,
};

const STAGE_BITS: Readonly<Record<ShaderStage, number>> = {
  vertex: VK.SHADER_STAGE_VERTEX_BIT,
  fragment: VK.SHADER_STAGE_FRAGMENT_BIT,
  compute: VK.SHADER_STAGE_COMPUTE_BIT,
};

export function createLayout(
  objects: DeviceObjects,
  stages: readonly ShaderStage[],
  descriptors: readonly Descriptor[],
  pushConstantSize: number,
): LayoutHandles {
  const setCount = Math.max(0, ...descriptors.map(({ space }) => space + 1));
  const size = Math.ceil(pushConstantSize / 4) * 4;
  requireLimit(objects.device.physical, 'maxBoundDescriptorSets', setCount);
  requireLimit(objects.device.physical, 'maxPushConstantsSize', size);

  const stageFlags = stages.reduce((flags, stage) => flags | STAGE_BITS[stage], 0);
  const sets = Array.from({ length: setCount }, (_, set) => {
    const bindings = new Map<number, Fields & { stageFlags: number }>();
    for (const { slot, kind, count, stage } of descriptors.filter(({ space }) => space === set)) {
      bindings.set(slot, {
        binding: slot,
        descriptorType: DESCRIPTOR_TYPES[kind],
        descriptorCount: count ?? 1,
        stageFlags: (bindings.get(slot)?.stageFlags ?? 0) | (stage ? STAGE_BITS[stage] : stageFlags),
      });
    }
    return objects.create('DescriptorSetLayout', { bindingCount: bindings.size, pBindings: [...bindings.values()] });
  });
  const handle = objects.create('PipelineLayout', {
    setLayoutCount: sets.length,
    pSetLayouts: sets,
    pushConstantRangeCount: size > 0 ? 1 : 0,
    pPushConstantRanges: { stageFlags, size },
  });
  return { handle, sets, stageFlags };
}

export function createComputePipeline(objects: DeviceObjects, layout: LayoutHandles, compute: StageCode): Handle {
  return objects.createPipeline('Compute', { stage: stageInfo(objects, 'compute', compute), layout: layout.handle });
}

export function createGraphicsPipeline(objects: DeviceObjects, layout: LayoutHandles, state: GraphicsState): Handle {
  const stages = [stageInfo(objects, 'vertex', state.vertex)];
  if (state.fragment) stages.push(stageInfo(objects, 'fragment', state.fragment));
  return objects.createPipeline('Graphics', {
    stageCount: stages.length,
    pStages: stages,
    pVertexInputState: {
      vertexBindingDescriptionCount: state.vertexBindings.length,
      pVertexBindingDescriptions: state.vertexBindings,
      vertexAttributeDescriptionCount: state.vertexAttributes.length,
      pVertexAttributeDescriptions: state.vertexAttributes,
    },
    pInputAssemblyState: { topology: state.topology },
    pViewportState: {
      viewportCount: 1,
      pViewports: state.viewport,
      scissorCount: 1,
      pScissors: { extent: state.size },
    },
    pRasterizationState: { lineWidth: 1, ...state.rasterization },
    pMultisampleState: state.multisample,
    pDepthStencilState: state.depthStencil,
    pColorBlendState: {
      attachmentCount: state.colorBlendAttachments.length,
      pAttachments: state.colorBlendAttachments,
    },
    layout: layout.handle,
    renderPass: state.renderPass,
  });
}

/** A pass that clears and stores images in the general layout. A `null` colour format leaves its location unused. */
export function createRenderPass(
  objects: DeviceObjects,
  colorFormats: readonly (number | null)[],
  depthFormat: number | undefined,
  samples: number,
): Handle {
  const layout = VK.IMAGE_LAYOUT_GENERAL;
  const attachments: Fields[] = [];
  function attach(format: number): Fields {
    attachments.push({
      format,
      samples,
      loadOp: VK.ATTACHMENT_LOAD_OP_CLEAR,
      storeOp: VK.ATTACHMENT_STORE_OP_STORE,
      initialLayout: layout,
      finalLayout: layout,
    });
    return { attachment: attachments.length - 1, layout };
  }
  const subpass = {
    pipelineBindPoint: VK.PIPELINE_BIND_POINT_GRAPHICS,
    colorAttachmentCount: colorFormats.length,
    pColorAttachments: colorFormats.map((format) =>
      format === null ? { attachment: VK.ATTACHMENT_UNUSED } : attach(format),
    ),
    pDepthStencilAttachment: depthFormat === undefined ? null : attach(depthFormat),
  };
  return objects.create('RenderPass', {
    attachmentCount: attachments.length,
    pAttachments: attachments,
    subpassCount: 1,
    pSubpasses: subpass,
  });
}

function stageInfo(objects: DeviceObjects, stage: ShaderStage, { code, entryPoint, subgroupSize }: StageCode): Fields {
  const { vk, physical } = objects.device;
  const module = new SpirvModule(code);
  requireModule(physical, module);
  if (module.interfaceOf(stage, entryPoint).outputs.some(({ index }) => index > 0)) {
    requireFeature(physical, 'dualSrcBlend');
  }
  if (subgroupSize !== undefined) requireSubgroupSize(physical, subgroupSize);

  const info = {
    stage: STAGE_BITS[stage],
    module: objects.create('ShaderModule', { codeSize: code.byteLength, pCode: code }),
    pName: entryPoint,
  };
  if (subgroupSize === undefined) return info;
  return {
    ...info,
    flags: VK.PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT,
    pNext: vk.next('VkPipelineShaderStageRequiredSubgroupSizeCreateInfo', { requiredSubgroupSize: subgroupSize }),
  };
}
