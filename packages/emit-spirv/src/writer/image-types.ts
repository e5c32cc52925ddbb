import { isArrayed, type TextureDimension, type TextureType } from '@wgslc/wgsl-ir';
import { Capability, Dim, ImageFormat } from '../binary/enumerants.ts';
import { NO_TYPE, type SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';

const DIMENSIONS: Readonly<Record<TextureDimension, number>> = {
  '1d': Dim['1D'],
  '2d': Dim['2D'],
  '2d_array': Dim['2D'],
  '3d': Dim['3D'],
  cube: Dim.Cube,
  cube_array: Dim.Cube,
};

const BASIC_FORMATS: Readonly<Record<string, number>> = {
  rgba8unorm: ImageFormat.Rgba8,
  rgba8snorm: ImageFormat.Rgba8Snorm,
  rgba8uint: ImageFormat.Rgba8ui,
  rgba8sint: ImageFormat.Rgba8i,
  rgba16uint: ImageFormat.Rgba16ui,
  rgba16sint: ImageFormat.Rgba16i,
  rgba16float: ImageFormat.Rgba16f,
  r32uint: ImageFormat.R32ui,
  r32sint: ImageFormat.R32i,
  r32float: ImageFormat.R32f,
  rgba32uint: ImageFormat.Rgba32ui,
  rgba32sint: ImageFormat.Rgba32i,
  rgba32float: ImageFormat.Rgba32f,
};

const EXTENDED_FORMATS: Readonly<Record<string, number>> = {
  rg32uint: ImageFormat.Rg32ui,
  rg32sint: ImageFormat.Rg32i,
  rg32float: ImageFormat.Rg32f,
  rgba16unorm: ImageFormat.Rgba16,
  rgba16snorm: ImageFormat.Rgba16Snorm,
  rg8unorm: ImageFormat.Rg8,
  rg8snorm: ImageFormat.Rg8Snorm,
  rg8uint: ImageFormat.Rg8ui,
  rg8sint: ImageFormat.Rg8i,
  rg16unorm: ImageFormat.Rg16,
  rg16snorm: ImageFormat.Rg16Snorm,
  rg16uint: ImageFormat.Rg16ui,
  rg16sint: ImageFormat.Rg16i,
  rg16float: ImageFormat.Rg16f,
  r8unorm: ImageFormat.R8,
  r8snorm: ImageFormat.R8Snorm,
  r8uint: ImageFormat.R8ui,
  r8sint: ImageFormat.R8i,
  r16unorm: ImageFormat.R16,
  r16snorm: ImageFormat.R16Snorm,
  r16uint: ImageFormat.R16ui,
  r16sint: ImageFormat.R16i,
  r16float: ImageFormat.R16f,
  rgb10a2unorm: ImageFormat.Rgb10A2,
  rgb10a2uint: ImageFormat.Rgb10a2ui,
  rg11b10ufloat: ImageFormat.R11fG11fB10f,
};

const USED_WITH_SAMPLER = 1;
const USED_AS_STORAGE = 2;

/** SPIR-V has no name for this format. Stating none lets the host bind the texture as it is. */
export function lacksFormat({ format }: TextureType): boolean {
  return format === 'bgra8unorm';
}

function imageFormat(module: SpirvModule, type: TextureType): number {
  const { format } = type;
  if (format === null || lacksFormat(type)) return ImageFormat.Unknown;
  if (format in BASIC_FORMATS) return BASIC_FORMATS[format];
  if (format === 'r64uint') {
    module.require(Capability.Int64ImageEXT);
    return ImageFormat.R64ui;
  }
  module.require(Capability.StorageImageExtendedFormats);
  return EXTENDED_FORMATS[format];
}

export function declareImageType(module: SpirvModule, type: TextureType, channelType: number): number {
  const { dimension, textureClass, isMultisampled } = type;
  const isStorage = textureClass === 'storage';
  if (dimension === '1d') module.require(isStorage ? Capability.Image1D : Capability.Sampled1D);
  if (dimension === 'cube_array') module.require(Capability.SampledCubeArray);
  return module.declareOnce(Op.TypeImage, NO_TYPE, [
    channelType,
    DIMENSIONS[dimension],
    Number(textureClass === 'depth'),
    Number(isArrayed(type)),
    Number(isMultisampled),
    isStorage ? USED_AS_STORAGE : USED_WITH_SAMPLER,
    imageFormat(module, type),
  ]);
}
