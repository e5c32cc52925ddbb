/** A scene's textures as the runner holds them: four numbers of 32 bits for each texel, whatever its format. */
import type { ResultImage, SceneTexture } from '../../../execution/index.ts';
import { asBuffer } from '../../../execution/mismatches.ts';
import { bindingName } from '../../../execution/outcome.ts';
import { shapeOf, valuesByLevel } from '../../../execution/play-scene.ts';
import { decodeTexels, encodeTexels, type TexelFormat, texelFormat } from '../../../execution/texel-formats.ts';
import type { SceneResource } from '../../bind.ts';
import { CHANNEL_ARRAYS } from './values.ts';

/** In the order of `__metal_shape` and `__metal_texel_kind`. */
const SHAPES = ['1d', '2d', '2d-array', '3d', 'cube', 'cube-array', 'multisampled'];
const KINDS = ['f32', 'i32', 'u32', 'depth'];

/** A bit for each of `metal::access`: sample, read, write, and read and write. */
const ACCESSES = { sampled: 0b0011, 'read-only': 0b0011, 'write-only': 0b0100, 'read-write': 0b1111 };

/** What the format makes of the values. */
function stored(format: TexelFormat, values: readonly number[]): number[] {
  const least = { unorm: 0, snorm: -1 }[format.kind as string];
  const bounded = least === undefined ? values : values.map((value) => Math.min(Math.max(value, least), 1));
  return decodeTexels(format, encodeTexels(format, bounded));
}

export function contentsOf(texture: SceneTexture): number[] {
  const values = valuesByLevel({ name: bindingName(texture), shape: shapeOf(texture) }, texture.contents);
  return stored(texelFormat(texture.format), values.flat());
}

/** SwiftShader multiplies a normalized integer by a rounded reciprocal, which can differ from dividing by one bit. */
function asRead({ kind, widths }: TexelFormat, value: number, channel: number): number {
  if (kind !== 'unorm' && kind !== 'snorm') return value;
  const greatest = 2 ** (widths[channel] - Number(kind === 'snorm')) - 1;
  return Math.round(value * greatest) * Math.fround(1 / greatest);
}

function fromSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function textureResource(texture: SceneTexture): SceneResource {
  const { group, binding, access } = texture;
  const { dimension, size, mipLevelCount, sampleCount } = shapeOf(texture);
  const format = texelFormat(texture.format);
  const channels = format.widths.length;
  const values = contentsOf(texture);
  const texels = new CHANNEL_ARRAYS[format.scalar]((values.length / channels) * 4).map((_, index) => {
    const channel = index % 4;
    if (channel >= channels) return 0;
    const value = asRead(format, values[(index >> 2) * channels + channel], channel);
    return texture.format.endsWith('srgb') && channel < 3 ? fromSrgb(value) : value;
  });
  const layout = [
    SHAPES.indexOf(sampleCount > 1 ? 'multisampled' : dimension),
    KINDS.indexOf(format.isDepth ? 'depth' : format.scalar),
    ACCESSES[access ?? 'sampled'],
    ...size,
    mipLevelCount,
    sampleCount,
    channels,
  ];
  const isWritable = access === 'write-only' || access === 'read-write';
  return { kind: 'texture', group, binding, layout, isWritable, data: asBuffer(texels) };
}

/** The first level of a storage texture. */
export function imageOf(texture: SceneTexture, data: Uint8Array): ResultImage {
  const { size } = shapeOf(texture);
  const format = texelFormat(texture.format);
  const texels = new CHANNEL_ARRAYS[format.scalar](Uint8Array.from(data).buffer, 0, 4 * size[0] * size[1] * size[2]);
  const values = [...texels].filter((_, index) => index % 4 < format.widths.length);
  return { name: bindingName(texture), format: texture.format, size, sampleCount: 1, values: stored(format, values) };
}
