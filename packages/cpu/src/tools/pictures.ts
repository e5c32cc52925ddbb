import type { TextureData } from '../api/textures.ts';
import { bytesIn } from '../host/bytes.ts';
import { Format } from '../textures/formats.ts';

/** The first layer of a texture, with 8 bits for each channel. Depth is grey, and integers count as bytes. */
export function asRgba8({ width, height = 1, format: name = 'rgba8unorm', data }: TextureData): Uint8ClampedArray {
  const format = Format.ofTexture(name.replace('-srgb', '')) as Format;
  const { buffer, byteOffset, length } = bytesIn(data) as Uint8Array;
  const view = new DataView(buffer, byteOffset, length);
  const pixels = new Uint8ClampedArray(width * height * 4);
  const texel = new Float64Array(4);
  const scale = format.family === 'float' ? 255 : 1;
  for (let index = 0; index < width * height; index++) {
    format.read(view, index * format.bytes, texel);
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * index + channel] = texel[format.isDepth ? 0 : channel] * scale;
    pixels[4 * index + 3] = format.widths.length === 4 ? texel[3] * scale : 255;
  }
  return pixels;
}
