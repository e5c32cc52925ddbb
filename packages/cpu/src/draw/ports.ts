import type { ScalarType, StageValue, Type } from '@wgslc/wgsl-ir';
import type { Kernel } from '../kernel.ts';
import type { Machine } from '../runtime/machine.ts';

/** An input or output of a stage, and where it lies in a lane's frame. */
export interface Port extends StageValue {
  readonly offset: number;
  readonly scalar: ScalarType;
  readonly count: number;
}

function offsetsIn(type: Type, start: number): number[] {
  return type.kind === 'struct' ? type.members.map(({ offset }) => start + offset) : [start];
}

function portsOf(values: readonly StageValue[], offsets: readonly number[]): Port[] {
  return values.map(({ name, type, io, start, end }, index) => {
    const scalar = type.scalar as ScalarType;
    return { name, type, io, start, end, offset: offsets[index], scalar, count: type.scalarCount };
  });
}

export function inputPorts({ entry, parameterOffsets }: Kernel): Port[] {
  const offsets = entry.function.parameters.flatMap(({ type }, position) =>
    offsetsIn(type, parameterOffsets[position]),
  );
  return portsOf(entry.inputs, offsets);
}

export function outputPorts({ entry, resultOffset }: Kernel): Port[] {
  return portsOf(entry.outputs, offsetsIn(entry.function.returnType, resultOffset));
}

export function readPort(machine: Machine, lane: number, port: Port, out: Float64Array, start = 0): void {
  const { scalar, count } = port;
  const offset = machine.frameOf(lane) + port.offset;
  for (let index = 0; index < count; index++)
    out[start + index] = machine.frames.read(scalar, offset + index * scalar.size);
}

export function writePort(machine: Machine, lane: number, port: Port, values: Float64Array): void {
  const { scalar, count } = port;
  const offset = machine.frameOf(lane) + port.offset;
  for (let index = 0; index < count; index++) machine.frames.write(scalar, offset + index * scalar.size, values[index]);
}
