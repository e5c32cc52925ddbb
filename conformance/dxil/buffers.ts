/** The operations on raw and constant buffers. Outside a buffer, Direct3D reads zero and drops a write. */
import { combining } from './arithmetic.ts';
import { type Argument, type Evaluate, Fault, type Lane, numberIn, registerName } from './machine.ts';
import { junk } from './numbers.ts';

export interface BufferCall {
  readonly args: readonly Argument[];
  /** The width of the values that it moves. */
  readonly bits: number;
  readonly spaces: readonly (readonly number[])[];
}

const CLASS_LETTERS = 'tubs';
const COMPONENTS = [0, 1, 2, 3];
const ROW_BYTES = 16;
const ATOMIC_OPERATIONS = ['add', 'and', 'or', 'xor', 'IMin', 'IMax', 'UMin', 'UMax', 'exchange'];

function isInside(buffer: Buffer, offset: number, bits: number): boolean {
  if (offset % Math.min(bits / 8, 4) !== 0) throw new Fault(`${bits} bits are accessed at byte ${offset}.`);
  return offset + bits / 8 <= buffer.length;
}

function read(buffer: Buffer, offset: number, bits: number): bigint {
  if (!isInside(buffer, offset, bits)) return 0n;
  return bits === 64 ? buffer.readBigUInt64LE(offset) : BigInt(buffer.readUIntLE(offset, bits / 8));
}

function write(buffer: Buffer, offset: number, bits: number, value: bigint): void {
  if (!isInside(buffer, offset, bits)) return;
  if (bits === 64) buffer.writeBigUInt64LE(value, offset);
  else buffer.writeUIntLE(Number(value), offset, bits / 8);
}

const bufferIn = (lane: Lane, { slot }: Argument): Buffer => lane.values[slot] as Buffer;
const integerIn = (lane: Lane, argument: Argument): number => Number(numberIn(lane, argument));

function boundTo(lane: Lane, resourceClass: number, slot: number, space: number): Buffer {
  const register = registerName(CLASS_LETTERS[resourceClass], slot, space);
  const buffer = lane.buffers.get(register);
  if (buffer === undefined) throw new Fault(`Nothing is bound to ${register}.`);
  return buffer;
}

/** The older form has no mask. */
function load({ args: [handle, offset, , mask], bits }: BufferCall): Evaluate {
  return (lane) =>
    COMPONENTS.map((component) =>
      mask === undefined || (integerIn(lane, mask) >> component) & 1
        ? read(bufferIn(lane, handle), integerIn(lane, offset) + (component * bits) / 8, bits)
        : junk(bits),
    );
}

function store({ args: [handle, offset, , ...values], bits }: BufferCall): Evaluate {
  return (lane) => {
    for (const component of COMPONENTS) {
      if (((integerIn(lane, values[4]) >> component) & 1) === 0) continue;
      const at = integerIn(lane, offset) + (component * bits) / 8;
      write(bufferIn(lane, handle), at, bits, numberIn(lane, values[component]));
    }
    return undefined;
  };
}

function update(handle: Argument, offset: Argument, bits: number, next: (old: bigint, lane: Lane) => bigint): Evaluate {
  return (lane) => {
    const old = read(bufferIn(lane, handle), integerIn(lane, offset), bits);
    write(bufferIn(lane, handle), integerIn(lane, offset), bits, next(old, lane));
    return old;
  };
}

export const BUFFER_OPERATIONS: Readonly<Record<string, (call: BufferCall) => Evaluate>> = {
  CreateHandle:
    ({ args, spaces }) =>
    (lane) => {
      const [resourceClass, id, slot] = args.map((argument) => integerIn(lane, argument));
      return boundTo(lane, resourceClass, slot, spaces[resourceClass][id]);
    },
  CreateHandleFromBinding:
    ({ args: [binding, slot] }) =>
    (lane) => {
      const [, , space, resourceClass] = (lane.values[binding.slot] as bigint[]).map(Number);
      return boundTo(lane, resourceClass, integerIn(lane, slot), space);
    },
  AnnotateHandle:
    ({ args: [handle] }) =>
    (lane) =>
      bufferIn(lane, handle),
  GetDimensions:
    ({ args: [handle] }) =>
    (lane) => [BigInt(bufferIn(lane, handle).length), junk(32), junk(32), junk(32)],
  CBufferLoadLegacy:
    ({ args: [handle, row], bits }) =>
    (lane) =>
      Array.from({ length: (8 * ROW_BYTES) / bits }, (_, index) =>
        read(bufferIn(lane, handle), integerIn(lane, row) * ROW_BYTES + (index * bits) / 8, bits),
      ),
  BufferLoad: load,
  RawBufferLoad: load,
  BufferStore: store,
  RawBufferStore: store,
  AtomicBinOp: ({ args: [handle, operation, offset, , , value], bits }) =>
    update(handle, offset, bits, (old, lane) =>
      combining(ATOMIC_OPERATIONS[integerIn(lane, operation)], bits)(old, numberIn(lane, value)),
    ),
  AtomicCompareExchange: ({ args: [handle, offset, , , expected, value], bits }) =>
    update(handle, offset, bits, (old, lane) => (old === numberIn(lane, expected) ? numberIn(lane, value) : old)),
};
