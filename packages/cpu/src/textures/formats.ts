/** How channels lie in bytes, for textures, render targets and vertex attributes. */
import { roundHalfToEven } from '@wgslc/wgsl-ir';
import { halfFromBits, halfToBits, roundToHalf } from '../runtime/math.ts';

type Kind = 'unorm' | 'snorm' | 'uint' | 'sint' | 'float' | 'ufloat';
type Channels = Float64Array;

const PACKED_WIDTHS: Readonly<Record<string, readonly number[]>> = { rgb10a2: [10, 10, 10, 2], rg11b10: [11, 11, 10] };
const TEXTURE_FORMAT = /^(?:(rgb10a2|rg11b10)|(r|rg|rgba|bgra|depth)(8|16|32))([us]norm|[us]int|u?float)(-srgb)?$/;
const VERTEX_FORMAT = /^([us]norm|[us]int|float)(?:(10-10-10-2)|(8|16|32)(?:x([234]))?)(-bgra)?$/;

function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function toSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** A NaN becomes zero. */
function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value || 0;
}

export class Format {
  readonly name: string;
  readonly kind: Kind;
  /** The bits of each channel, in the order of memory. */
  readonly widths: readonly number[];
  readonly bytes: number;
  readonly isDepth: boolean;
  private readonly isPacked: boolean;
  private readonly isBgra: boolean;
  private readonly isSrgb: boolean;
  /** The largest unsigned number in each channel. */
  private readonly masks: readonly number[];

  private constructor(name: string, kind: string, widths: readonly number[]) {
    this.name = name;
    this.kind = kind as Kind;
    this.widths = widths;
    this.bytes = widths.reduce((sum, width) => sum + width) / 8;
    this.isDepth = name.startsWith('depth');
    this.isPacked = widths[0] % 8 !== 0;
    this.isBgra = name.includes('bgra');
    this.isSrgb = name.endsWith('srgb');
    this.masks = widths.map((width) => 2 ** width - 1);
  }

  /** `null` for a format that is unknown, compressed, or has a stencil or a shared exponent. */
  static ofTexture(name: string): Format | null {
    const match = TEXTURE_FORMAT.exec(name === 'depth24plus' ? 'depth32float' : name);
    if (match === null) return null;
    const [, packed, channels, width, kind] = match;
    if ((kind === 'ufloat') !== (packed === 'rg11b10')) return null;
    if (packed !== undefined) return new Format(name, kind, PACKED_WIDTHS[packed]);
    return Format.ofEqualChannels(name, kind, channels === 'depth' ? 1 : channels.length, Number(width));
  }

  static ofVertex(name: string): Format | null {
    const match = VERTEX_FORMAT.exec(name);
    if (match === null) return null;
    const [, kind, packed, width, count = '1'] = match;
    if (packed === undefined) return Format.ofEqualChannels(name, kind, Number(count), Number(width));
    return kind.endsWith('norm') ? new Format(name, kind, PACKED_WIDTHS.rgb10a2) : null;
  }

  private static ofEqualChannels(name: string, kind: string, count: number, width: number): Format | null {
    const exists = !(kind === 'float' && width === 8) && !(kind.endsWith('norm') && width === 32);
    return exists ? new Format(name, kind, new Array<number>(count).fill(width)) : null;
  }

  /** The kind of number that a shader sees. */
  get family(): 'uint' | 'sint' | 'float' {
    return this.kind === 'uint' || this.kind === 'sint' ? this.kind : 'float';
  }

  /** Zeros, in the typed array that suits the channels. Bytes of colour suit `ImageData`. */
  allocate(texelCount: number): ArrayBufferView & ArrayLike<number> {
    const buffer = new ArrayBuffer(texelCount * this.bytes);
    const isSigned = this.kind === 'sint' || this.kind === 'snorm';
    if (this.isPacked) return new Uint32Array(buffer);
    if (this.widths[0] === 8) return isSigned ? new Int8Array(buffer) : new Uint8ClampedArray(buffer);
    if (this.widths[0] === 16) return isSigned ? new Int16Array(buffer) : new Uint16Array(buffer);
    if (this.kind === 'float') return new Float32Array(buffer);
    return isSigned ? new Int32Array(buffer) : new Uint32Array(buffer);
  }

  /** The channels that the format lacks read as those of `(0, 0, 0, 1)`. */
  read(view: DataView, offset: number, out: Channels): void {
    const { widths } = this;
    out[1] = out[2] = 0;
    out[3] = 1;
    for (let index = 0, shift = 0; index < widths.length; shift += widths[index++]) {
      const width = widths[index];
      const at = offset + (shift >> 3);
      let value: number;
      if (this.isPacked) value = this.decode((view.getUint32(offset, true) >>> shift) & this.masks[index], index);
      else if (width === 8) value = this.decode(view.getUint8(at), index);
      else if (width === 16) value = this.decode(view.getUint16(at, true), index);
      else value = this.kind === 'float' ? view.getFloat32(at, true) : this.decode(view.getUint32(at, true), index);
      out[this.isBgra && index < 3 ? 2 - index : index] = this.isSrgb && index < 3 ? toLinear(value) : value;
    }
  }

  write(view: DataView, offset: number, channels: Channels): void {
    const { widths } = this;
    let packed = 0;
    for (let index = 0, shift = 0; index < widths.length; shift += widths[index++]) {
      const width = widths[index];
      const at = offset + (shift >> 3);
      const linear = channels[this.isBgra && index < 3 ? 2 - index : index];
      const value = this.isSrgb && index < 3 ? toSrgb(linear) : linear;
      if (this.isPacked) packed |= (this.encode(value, index) & this.masks[index]) << shift;
      else if (width === 8) view.setUint8(at, this.encode(value, index));
      else if (width === 16) view.setUint16(at, this.encode(value, index), true);
      else if (this.kind === 'float') view.setFloat32(at, value, true);
      else view.setUint32(at, this.encode(value, index), true);
    }
    if (this.isPacked) view.setUint32(offset, packed, true);
  }

  private decode(bits: number, index: number): number {
    const mask = this.masks[index];
    const spare = 32 - this.widths[index];
    switch (this.kind) {
      case 'unorm':
        return bits / mask;
      case 'snorm':
        return Math.max(((bits << spare) >> spare) / (mask >>> 1), -1);
      case 'uint':
        return bits;
      case 'sint':
        return (bits << spare) >> spare;
      case 'float':
        return halfFromBits(bits);
      default:
        // The floats of 11 and 10 bits are halves without the sign and the lowest bits.
        return halfFromBits(bits << (15 - this.widths[index]));
    }
  }

  private encode(value: number, index: number): number {
    const mask = this.masks[index];
    switch (this.kind) {
      case 'unorm':
        return Math.floor(clamp(value, 0, 1) * mask + 0.5);
      case 'snorm':
        return roundHalfToEven(clamp(value, -1, 1) * (mask >>> 1));
      case 'uint':
        return clamp(value, 0, mask);
      case 'sint':
        return clamp(value, -(mask >>> 1) - 1, mask >>> 1);
      case 'float':
        return halfToBits(roundToHalf(value));
      default:
        return halfToBits(roundToHalf(Math.max(value, 0))) >> (15 - this.widths[index]);
    }
  }
}
