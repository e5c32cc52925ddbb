import { F16, type Type } from '@wgslc/wgsl-ir';
import { halfFromBits, halfToBits, roundToHalf } from '../runtime/math.ts';

/** One stretch of memory, as each kind of number. It must start at a multiple of 4. */
export class Bytes {
  readonly all: Uint8Array;
  readonly floats: Float32Array;
  readonly integers: Int32Array;
  readonly halves: Uint16Array;

  constructor(all: Uint8Array) {
    const { buffer, byteOffset, length } = all;
    this.all = all;
    this.floats = new Float32Array(buffer, byteOffset, Math.floor(length / 4));
    this.integers = new Int32Array(buffer, byteOffset, Math.floor(length / 4));
    this.halves = new Uint16Array(buffer, byteOffset, Math.floor(length / 2));
  }

  static zeros(length: number): Bytes {
    return new Bytes(new Uint8Array(length));
  }

  /** A boolean is 0 or 1. */
  read(scalar: Type, offset: number): number {
    if (scalar === F16) return halfFromBits(this.halves[offset >>> 1]);
    if (scalar.family === 'float') return this.floats[offset >>> 2];
    return scalar.family === 'uint' ? this.integers[offset >>> 2] >>> 0 : this.integers[offset >>> 2];
  }

  write(scalar: Type, offset: number, value: number): void {
    if (scalar === F16) this.halves[offset >>> 1] = halfToBits(roundToHalf(value));
    else if (scalar.family === 'float') this.floats[offset >>> 2] = value;
    else this.integers[offset >>> 2] = value;
  }
}

/** The bytes of a typed array, a `DataView` or an `ArrayBuffer`, also from another realm. `null` for all else. */
export function bytesIn(value: unknown): Uint8Array | null {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return classOf(value).endsWith('ArrayBuffer') ? new Uint8Array(value as ArrayBuffer) : null;
}

export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
