import { keptMemoryOf, type Memory, memoryOf } from './memory.ts';
import { read, viewsOf } from './read.ts';
import { type Bytes, type ListShape, memberOf, type Shape } from './shape.ts';
import { within, writerOf } from './write.ts';

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}

/** `size` is `null` for a type that is, or ends in, a runtime-sized array. */
export function bufferHelper(name: string, shape: Shape, size: number | null, align: number): object {
  const members = typeof shape !== 'string' && 'members' in shape ? shape.members : [];
  const [tailName, tailOffset, tail] = members.at(-1) ?? [null, 0, shape];
  const strideOf = (part: Shape): number | undefined =>
    typeof part !== 'string' && 'stride' in part && (part.isArray || part.rows) ? part.stride : undefined;
  const bytesFor = (count: number): number => size ?? tailOffset + count * (tail as ListShape).stride;
  // WebGPU binds no fewer bytes than one element takes, and writes whole words.
  const sizeFor = (count: number): number => {
    if (!isCount(count)) throw new RangeError(`${name} cannot have ${count} elements`);
    const unit = Math.max(align, 4);
    return Math.max(Math.ceil(bytesFor(1) / unit) * unit, Math.ceil(bytesFor(count) / 4) * 4);
  };
  const countIn = (value: unknown): number => {
    if (size !== null) return 0;
    const list = tailName === null ? value : memberOf(value ?? {}, tailName);
    return (list as ArrayLike<unknown> | undefined)?.length ?? 0;
  };

  const open = (bytes: Bytes, byteOffset: number, count: number): Memory => {
    const byteLength = bytes?.byteLength;
    if (typeof byteLength !== 'number') throw new TypeError(`${name} needs an ArrayBuffer or a view of one`);
    if (!isCount(byteOffset))
      throw new RangeError(`${name} needs a whole number of bytes as its offset, not ${byteOffset}`);
    const needed = bytesFor(count);
    if (byteOffset + needed > byteLength)
      throw new RangeError(`${name} needs ${needed} bytes at offset ${byteOffset}, but the buffer has ${byteLength}`);
    return keptMemoryOf(bytes);
  };
  const write = writerOf(shape);
  const store = (memory: Memory, byteOffset: number, value: unknown, isPartial: boolean): void => {
    try {
      write(memory, byteOffset, value, isPartial);
    } catch (error) {
      throw within(name, error);
    }
  };

  return {
    ...(size === null ? { sizeFor } : { size }),
    ...(strideOf(shape) && { stride: strideOf(shape) }),
    align,
    offsets: Object.fromEntries(members.map(([member, offset]) => [member, offset])),
    strides: Object.fromEntries(
      members.map(([member, , part]) => [member, strideOf(part)]).filter(([, stride]) => stride),
    ),
    encode(value: unknown) {
      const buffer = new ArrayBuffer(sizeFor(countIn(value)));
      store(memoryOf(buffer), 0, value, false);
      return buffer;
    },
    write(target: Bytes, value: unknown, byteOffset = 0) {
      store(open(target, byteOffset, countIn(value)), byteOffset, value, true);
      return target;
    },
    read: (source: Bytes, byteOffset = 0) => read(open(source, byteOffset, 0).view, byteOffset, shape),
    views(target: Bytes, byteOffset = 0) {
      const { buffer, byteOffset: start, byteLength } = open(target, byteOffset, 0).view;
      if ((start + byteOffset) % Math.min(align, 4) !== 0)
        throw new RangeError(`views of ${name} must start at a multiple of ${Math.min(align, 4)} bytes`);
      return viewsOf(buffer, start + byteOffset, shape, start + byteLength);
    },
  };
}
