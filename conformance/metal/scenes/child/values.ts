/** The numbers in a stage's inputs and outputs. */
import { decodeSmallFloat, encodeSmallFloat } from '../../../execution/small-floats.ts';
import type { MetalValue } from '../../reflection.ts';

export type Channel = 'f32' | 'i32' | 'u32';

export const CHANNEL_ARRAYS = { f32: Float32Array, i32: Int32Array, u32: Uint32Array };

const SCALAR_BYTES: Readonly<Record<string, number>> = { bool: 1, char: 1, short: 2, half: 2, int: 4, float: 4 };

interface NumericType {
  /** The type of 32 bits that holds each of its numbers. */
  readonly channel: Channel;
  readonly bytes: number;
  readonly count: number;
}

export function numericType({ type, size }: MetalValue): NumericType {
  const [, unsigned, scalar, suffix] = /^(u?)([a-z]*)(.*)$/.exec(type) as RegExpExecArray;
  const bytes = SCALAR_BYTES[scalar];
  const channel = scalar === 'float' || scalar === 'half' ? 'f32' : unsigned ? 'u32' : 'i32';
  return { channel, bytes, count: suffix === '[]' ? size / bytes : Number(suffix || 1) };
}

/** The members of a structure, or else the value itself. */
export function leavesOf(value: MetalValue | undefined): readonly MetalValue[] {
  if (value === undefined) return [];
  return value.type === '' ? value.members : [value];
}

export function having(values: readonly MetalValue[], attribute: string): MetalValue | undefined {
  return values.find(({ attributes }) => attribute in attributes);
}

/** `record` starts where the structure that holds the value does. */
export function readValue(record: Buffer, value: MetalValue): number[] {
  const { channel, bytes, count } = numericType(value);
  return Array.from({ length: count }, (_, index) => {
    const at = value.offset + index * bytes;
    if (channel === 'f32') return bytes === 4 ? record.readFloatLE(at) : decodeSmallFloat(record.readUInt16LE(at), 16);
    return channel === 'u32' ? record.readUIntLE(at, bytes) : record.readIntLE(at, bytes);
  });
}

export function writeValue(record: Buffer, value: MetalValue, numbers: ArrayLike<number>): void {
  const { channel, bytes, count } = numericType(value);
  for (let index = 0; index < count; index++) {
    const [at, number] = [value.offset + index * bytes, numbers[index]];
    if (channel !== 'f32') record.writeUIntLE((number >>> 0) % 2 ** (8 * bytes), at, bytes);
    else if (bytes === 4) record.writeFloatLE(number, at);
    else record.writeUInt16LE(encodeSmallFloat(number, 16), at);
  }
}

/** A table that goes to the fixed-function stages or comes from them, as an `array<vec4u>`. */
export class Rows {
  readonly words: Uint32Array;

  constructor(contents: number | Uint8Array) {
    this.words = new Uint32Array(
      typeof contents === 'number' ? new ArrayBuffer(16 * contents) : Uint8Array.from(contents).buffer,
    );
  }

  at(row: number, channel: Channel = 'u32', rows = 1): Float32Array | Int32Array | Uint32Array {
    return new CHANNEL_ARRAYS[channel](this.words.buffer as ArrayBuffer, 16 * row, 4 * rows);
  }

  /** Copies a stage's output. An array of more than four numbers runs on into the next row. */
  copy(row: number, record: Buffer, value: MetalValue): void {
    const { channel, count } = numericType(value);
    this.at(row, channel, Math.ceil(count / 4)).set(readValue(record, value));
  }
}
