// WebGPU's names for things, and Vulkan's numbers for them.

import { texelFormat } from '../../execution/texel-formats.ts';
import { VK } from './constants.ts';

export const VIEW_TYPES: Record<GPUTextureViewDimension, number> = {
  '1d': VK.IMAGE_VIEW_TYPE_1D,
  '2d': VK.IMAGE_VIEW_TYPE_2D,
  '2d-array': VK.IMAGE_VIEW_TYPE_2D_ARRAY,
  cube: VK.IMAGE_VIEW_TYPE_CUBE,
  'cube-array': VK.IMAGE_VIEW_TYPE_CUBE_ARRAY,
  '3d': VK.IMAGE_VIEW_TYPE_3D,
};

export const FILTERS: Record<GPUFilterMode, number> = { nearest: VK.FILTER_NEAREST, linear: VK.FILTER_LINEAR };

export const MIPMAP_MODES: Record<GPUMipmapFilterMode, number> = {
  nearest: VK.SAMPLER_MIPMAP_MODE_NEAREST,
  linear: VK.SAMPLER_MIPMAP_MODE_LINEAR,
};

export const ADDRESS_MODES: Record<GPUAddressMode, number> = {
  'clamp-to-edge': VK.SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
  repeat: VK.SAMPLER_ADDRESS_MODE_REPEAT,
  'mirror-repeat': VK.SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT,
};

export const COMPARE_OPS: Record<GPUCompareFunction, number> = {
  never: VK.COMPARE_OP_NEVER,
  less: VK.COMPARE_OP_LESS,
  equal: VK.COMPARE_OP_EQUAL,
  'less-equal': VK.COMPARE_OP_LESS_OR_EQUAL,
  greater: VK.COMPARE_OP_GREATER,
  'not-equal': VK.COMPARE_OP_NOT_EQUAL,
  'greater-equal': VK.COMPARE_OP_GREATER_OR_EQUAL,
  always: VK.COMPARE_OP_ALWAYS,
};

export const TOPOLOGIES: Record<GPUPrimitiveTopology, number> = {
  'point-list': VK.PRIMITIVE_TOPOLOGY_POINT_LIST,
  'line-list': VK.PRIMITIVE_TOPOLOGY_LINE_LIST,
  'line-strip': VK.PRIMITIVE_TOPOLOGY_LINE_STRIP,
  'triangle-list': VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
  'triangle-strip': VK.PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
};

export const CULL_MODES: Record<GPUCullMode, number> = {
  none: VK.CULL_MODE_NONE,
  front: VK.CULL_MODE_FRONT_BIT,
  back: VK.CULL_MODE_BACK_BIT,
};

export const BLEND_OPS: Record<GPUBlendOperation, number> = {
  add: VK.BLEND_OP_ADD,
  subtract: VK.BLEND_OP_SUBTRACT,
  'reverse-subtract': VK.BLEND_OP_REVERSE_SUBTRACT,
  min: VK.BLEND_OP_MIN,
  max: VK.BLEND_OP_MAX,
};

export const BLEND_FACTORS: Record<GPUBlendFactor, number> = {
  zero: VK.BLEND_FACTOR_ZERO,
  one: VK.BLEND_FACTOR_ONE,
  src: VK.BLEND_FACTOR_SRC_COLOR,
  'one-minus-src': VK.BLEND_FACTOR_ONE_MINUS_SRC_COLOR,
  'src-alpha': VK.BLEND_FACTOR_SRC_ALPHA,
  'one-minus-src-alpha': VK.BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
  dst: VK.BLEND_FACTOR_DST_COLOR,
  'one-minus-dst': VK.BLEND_FACTOR_ONE_MINUS_DST_COLOR,
  'dst-alpha': VK.BLEND_FACTOR_DST_ALPHA,
  'one-minus-dst-alpha': VK.BLEND_FACTOR_ONE_MINUS_DST_ALPHA,
  'src-alpha-saturated': VK.BLEND_FACTOR_SRC_ALPHA_SATURATE,
  constant: VK.BLEND_FACTOR_CONSTANT_COLOR,
  'one-minus-constant': VK.BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR,
  src1: VK.BLEND_FACTOR_SRC1_COLOR,
  'one-minus-src1': VK.BLEND_FACTOR_ONE_MINUS_SRC1_COLOR,
  'src1-alpha': VK.BLEND_FACTOR_SRC1_ALPHA,
  'one-minus-src1-alpha': VK.BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA,
};

const IRREGULAR_FORMATS: Partial<Record<GPUTextureFormat | GPUVertexFormat | 'r64uint', number>> = {
  r64uint: VK.FORMAT_R64_UINT,
  'rgba8unorm-srgb': VK.FORMAT_R8G8B8A8_SRGB,
  bgra8unorm: VK.FORMAT_B8G8R8A8_UNORM,
  'bgra8unorm-srgb': VK.FORMAT_B8G8R8A8_SRGB,
  rgb10a2unorm: VK.FORMAT_A2B10G10R10_UNORM_PACK32,
  rgb10a2uint: VK.FORMAT_A2B10G10R10_UINT_PACK32,
  rg11b10ufloat: VK.FORMAT_B10G11R11_UFLOAT_PACK32,
  depth16unorm: VK.FORMAT_D16_UNORM,
  depth32float: VK.FORMAT_D32_SFLOAT,
  'unorm10-10-10-2': VK.FORMAT_A2B10G10R10_UNORM_PACK32,
  'unorm8x4-bgra': VK.FORMAT_B8G8R8A8_UNORM,
};

export function imageFormat(name: GPUTextureFormat): number {
  const { kind, widths } = texelFormat(name);
  return IRREGULAR_FORMATS[name] ?? regularFormat(kind, widths[0], widths.length);
}

export function vertexFormat(name: GPUVertexFormat): number {
  const [kind, width, channelCount = 1] = name.match(/^[a-z]+|\d+/g) ?? [];
  return IRREGULAR_FORMATS[name] ?? regularFormat(String(kind), Number(width), Number(channelCount));
}

function regularFormat(kind: string, width: number, channelCount: number): number {
  const channels = [...'RGBA'.slice(0, channelCount)].map((channel) => `${channel}${width}`).join('');
  const name = `FORMAT_${channels}_${kind === 'float' ? 'SFLOAT' : kind.toUpperCase()}`;
  if (!(name in VK)) throw new Error(`VK_${name} is not declared.`);
  return VK[name as keyof typeof VK];
}
