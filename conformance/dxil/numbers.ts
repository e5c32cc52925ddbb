/** Every number is held as its bits, unsigned, so that a float which is only moved keeps them all. */
import { decodeSmallFloat } from '../execution/small-floats.ts';

const SMALLEST_NORMAL_F32 = 2 ** -126;
const view = new DataView(new ArrayBuffer(8));

/** What stands for an undefined value. It is far from any that a test expects, as an integer and as a float. */
export function junk(bits: number): bigint {
  return BigInt.asUintN(bits, 0x5ead_beef_5ead_5eefn);
}

export function signed(value: bigint, bits: number): bigint {
  return BigInt.asIntN(bits, value);
}

export function roundToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** Direct3D's arithmetic takes a subnormal 32-bit float as zero, and gives none. */
function flush(value: number): number {
  return Math.abs(value) < SMALLEST_NORMAL_F32 ? value * 0 : value;
}

export function toFloat(value: bigint, bits: number): number {
  if (bits === 16) return decodeSmallFloat(Number(value), 16);
  if (bits === 64) {
    view.setBigUint64(0, value);
    return view.getFloat64(0);
  }
  view.setUint32(0, Number(value));
  return flush(view.getFloat32(0));
}

export function fromFloat(value: number, bits: number): bigint {
  if (bits === 16) return halfBits(value, roundToEven);
  if (bits === 64) {
    view.setFloat64(0, value);
    return view.getBigUint64(0);
  }
  view.setFloat32(0, flush(Math.fround(value)));
  return BigInt(view.getUint32(0));
}

export function halfBits(value: number, round: (value: number) => number): bigint {
  if (Number.isNaN(value)) return 0x7e00n;
  const magnitude = Math.abs(value);
  const exponent = Math.min(Math.max(Math.floor(Math.log2(magnitude)), -14), 15);
  const rounded = (exponent + 14) * 1024 + round((magnitude / 2 ** exponent) * 1024);
  // Rounding toward zero never makes an infinity of a finite number.
  const most = round === Math.trunc && Number.isFinite(value) ? 0x7bff : 0x7c00;
  return BigInt(Math.min(rounded, most) + (value < 0 || Object.is(value, -0) ? 0x8000 : 0));
}

/** A listing shows a float in decimal, or as the bits of the double that has its value. */
export function readFloat(text: string, bits: number): bigint {
  if (text.startsWith('0xH')) return BigInt(`0x${text.slice(3)}`);
  const double = text.startsWith('0x') ? BigInt(text) : fromFloat(Number(text), 64);
  if (bits === 64) return double;
  const value = toFloat(double, 64);
  if (Number.isNaN(value)) return ((double >> 32n) & 0x80000000n) | 0x7f800000n | ((double >> 29n) & 0x7fffffn);
  view.setFloat32(0, value);
  return BigInt(view.getUint32(0));
}
