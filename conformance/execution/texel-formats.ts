import { asBuffer } from './mismatches.ts';
import type { Random } from './random.ts';
import { decodeSmallFloat, encodeSmallFloat } from './small-floats.ts';

export interface TexelFormat {
  readonly kind: 'unorm' | 'snorm' | 'uint' | 'sint' | 'float' | 'ufloat';
  /** What a shader reads. */
  readonly scalar: 'f32' | 'u32' | 'i32';
  /** The bits of each channel, in the order of memory. */
  readonly widths: readonly number[];
  readonly bytes: number;
  readonly isDepth: boolean;
  readonly isBgra: boolean;
}

const PACKED_WIDTHS: Readonly<Record<string, number[]>> = { rgb10a2: [10, 10, 10, 2], rg11b10: [11, 11, 10] };
const FORMAT_NAME = /^(rgb10a2|rg11b10|(r|rg|rgba|bgra|depth)(8|16|32))(unorm|snorm|uint|sint|float|ufloat)(-srgb)?$/;

export function texelFormat(name: GPUTextureFormat | 'r64uint'): TexelFormat {
  // wgpu's format of 64 bits is given as the low and the high half.
  if (name === 'r64uint') return texelFormat('rg32uint');
  const match = FORMAT_NAME.exec(name);
  if (match === null) throw new Error(`Scenes do not know the format ${name}.`);
  const [, layout, channels, width, kind] = match;
  const isDepth = channels === 'depth';
  const widths = PACKED_WIDTHS[layout] ?? new Array<number>(isDepth ? 1 : channels.length).fill(Number(width));
  return {
    kind: kind as TexelFormat['kind'],
    scalar: kind === 'uint' ? 'u32' : kind === 'sint' ? 'i32' : 'f32',
    widths,
    bytes: widths.reduce((sum, bits) => sum + bits) / 8,
    isDepth,
    isBgra: channels === 'bgra',
  };
}

/** Values that the format holds exactly. */
export function randomTexels(format: TexelFormat, texelCount: number, random: Random): number[] {
  return Array.from({ length: texelCount * format.widths.length }, (_, index) => {
    if (format.kind === 'float') return format.isDepth ? random.between(0, 256) / 256 : random.between(-64, 64) / 16;
    if (format.kind === 'ufloat') return random.between(0, 32) / 8;
    const width = format.widths[index % format.widths.length];
    return decodeChannel(format, width, random.bits() % 2 ** width);
  });
}

export function encodeTexels(format: TexelFormat, values: readonly number[]): Uint8Array {
  const bytes = Buffer.alloc((values.length / format.widths.length) * format.bytes);
  forEachChannel(format, bytes.length, (index, width, offset, length, shift) => {
    const bits = encodeChannel(format, width, values[index]);
    bytes.writeUIntLE(bytes.readUIntLE(offset, length) + bits * 2 ** shift, offset, length);
  });
  return bytes;
}

export function decodeTexels(format: TexelFormat, data: Uint8Array): number[] {
  const bytes = asBuffer(data);
  const values = new Array<number>((bytes.length / format.bytes) * format.widths.length);
  forEachChannel(format, bytes.length, (index, width, offset, length, shift) => {
    values[index] = decodeChannel(format, width, (bytes.readUIntLE(offset, length) >>> shift) % 2 ** width);
  });
  return values;
}

/** Visits each channel with its index among the values, and the bytes and the shift that hold it. */
function forEachChannel(
  { widths, isBgra }: TexelFormat,
  byteLength: number,
  visit: (index: number, width: number, offset: number, length: number, shift: number) => void,
): void {
  for (let bit = 0, position = 0; bit < byteLength * 8; position++) {
    const channel = position % widths.length;
    const width = widths[channel];
    const index = isBgra && channel !== 3 ? position + 2 - 2 * channel : position;
    visit(index, width, bit >> 3, Math.ceil(((bit % 8) + width) / 8), bit % 8);
    bit += width;
  }
}

function decodeChannel({ kind }: TexelFormat, width: number, bits: number): number {
  const half = 2 ** (width - 1);
  const signed = bits >= half ? bits - 2 * half : bits;
  switch (kind) {
    case 'uint':
      return bits;
    case 'sint':
      return signed;
    case 'unorm':
      return bits / (2 * half - 1);
    case 'snorm':
      return Math.max(signed / (half - 1), -1);
    default:
      return width === 32 ? new Float32Array(Uint32Array.of(bits).buffer)[0] : decodeSmallFloat(bits, width);
  }
}

function encodeChannel({ kind }: TexelFormat, width: number, value: number): number {
  const half = 2 ** (width - 1);
  const wrap = (integer: number): number => (integer >>> 0) % (2 * half);
  switch (kind) {
    case 'uint':
    case 'sint':
      return wrap(value);
    case 'unorm':
      return wrap(Math.round(value * (2 * half - 1)));
    case 'snorm':
      return wrap(Math.round(value * (half - 1)));
    default:
      return width === 32 ? new Uint32Array(Float32Array.of(value).buffer)[0] : encodeSmallFloat(value, width);
  }
}
