/** Textures, samplers and texel formats. */
import { F32, I32, U32, U64 } from './numeric.ts';
import {
  type Access,
  newType,
  type SamplerType,
  type ScalarType,
  type TextureClass,
  type TextureDimension,
  type TextureType,
} from './type.ts';

export const SAMPLER = newType<SamplerType>({ kind: 'sampler', name: 'sampler' });
export const COMPARISON_SAMPLER = newType<SamplerType>({ kind: 'sampler', name: 'sampler_comparison' });

/** What the name of a texture type says, before its template list. */
export interface TextureShape {
  readonly generator: string;
  readonly textureClass: TextureClass;
  readonly dimension: TextureDimension;
  readonly isMultisampled: boolean;
}

function shape(textureClass: TextureClass, dimension: TextureDimension, isMultisampled = false): TextureShape {
  const prefix = textureClass === 'sampled' ? 'texture' : `texture_${textureClass}`;
  const generator =
    textureClass === 'external' ? prefix : `${prefix}${isMultisampled ? '_multisampled' : ''}_${dimension}`;
  return { generator, textureClass, dimension, isMultisampled };
}

export const TEXTURE_SHAPES: readonly TextureShape[] = [
  ...(['1d', '2d', '2d_array', '3d', 'cube', 'cube_array'] as const).map((dimension) => shape('sampled', dimension)),
  shape('sampled', '2d', true),
  ...(['2d', '2d_array', 'cube', 'cube_array'] as const).map((dimension) => shape('depth', dimension)),
  shape('depth', '2d', true),
  ...(['1d', '2d', '2d_array', '3d'] as const).map((dimension) => shape('storage', dimension)),
  shape('external', '2d'),
];

export function newTexture(
  of: TextureShape,
  element: ScalarType,
  format: string | null = null,
  access: Access = 'read',
): TextureType {
  let name = of.generator;
  if (of.textureClass === 'sampled') name += `<${element.name}>`;
  if (of.textureClass === 'storage') name += `<${format}, ${access}>`;
  return newType<TextureType>({ kind: 'texture', name, element, format, access, ...of });
}

const TEXTURES_BY_NAME: ReadonlyMap<string, TextureType> = new Map(
  TEXTURE_SHAPES.filter((of) => of.textureClass !== 'storage')
    .flatMap((of) =>
      (of.textureClass === 'sampled' ? [F32, I32, U32] : [F32]).map((element) => newTexture(of, element)),
    )
    .map((type) => [type.name, type]),
);

/** Any texture type but a storage texture. */
export function textureOf(generator: string, element: ScalarType | null = null): TextureType {
  return TEXTURES_BY_NAME.get(element === null ? generator : `${generator}<${element.name}>`) as TextureType;
}

/** The depth texture that can stand in for a float texture, where there is one. */
export function depthCounterpart(type: TextureType): TextureType | null {
  if (type.textureClass !== 'sampled' || type.element !== F32) return null;
  return TEXTURES_BY_NAME.get(type.generator.replace('texture', 'texture_depth')) ?? null;
}

export function isArrayed({ dimension }: TextureShape): boolean {
  return dimension === '2d_array' || dimension === 'cube_array';
}

export function isCube({ dimension }: TextureShape): boolean {
  return dimension === 'cube' || dimension === 'cube_array';
}

export function hasMipLevels({ textureClass, isMultisampled }: TextureShape): boolean {
  return !isMultisampled && (textureClass === 'sampled' || textureClass === 'depth');
}

/** How many numbers give the size of one layer or face. */
export function extentWidth({ dimension }: TextureShape): number {
  if (dimension === '1d') return 1;
  return dimension === '3d' ? 3 : 2;
}

/** How many numbers address a point in one layer. */
export function coordinateWidth(of: TextureShape): number {
  return isCube(of) ? 3 : extentWidth(of);
}

export const CORE_TEXEL_FORMATS: readonly string[] = (
  'rgba8unorm rgba8snorm rgba8uint rgba8sint rgba16uint rgba16sint rgba16float r32uint r32sint r32float ' +
  'rg32uint rg32sint rg32float rgba32uint rgba32sint rgba32float bgra8unorm'
).split(' ');

/** These need the `texture_formats_tier1` language extension. */
export const TIER1_TEXEL_FORMATS: readonly string[] = (
  'rgba16unorm rgba16snorm rg8unorm rg8snorm rg8uint rg8sint rg16unorm rg16snorm rg16uint rg16sint rg16float ' +
  'r8unorm r8snorm r8uint r8sint r16unorm r16snorm r16uint r16sint r16float rgb10a2unorm rgb10a2uint rg11b10ufloat'
).split(' ');

export function texelChannelType(format: string): ScalarType {
  if (format.endsWith('uint')) return format === 'r64uint' ? U64 : U32;
  return format.endsWith('sint') ? I32 : F32;
}
