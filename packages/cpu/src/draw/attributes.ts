/** Where the vertex function's inputs come from. */

import { quote } from '@wgslc/source';
import type { DrawOptions } from '../api/draw.ts';
import { choicesFor, RunError } from '../api/run-error.ts';
import { Bytes, bytesIn } from '../host/bytes.ts';
import { describeGiven, isSequence, writeValue } from '../host/plain-values.ts';
import { Format } from '../textures/formats.ts';
import type { Port } from './ports.ts';

export interface Attribute {
  readonly port: Port;
  readonly isByInstance: boolean;
  /** How many values there are. */
  readonly length: number;
  read(index: number, out: Float64Array): void;
}

/** The components of a plain value that is given for an input. */
export function componentsFor({ type, scalar, count }: Port, value: unknown, name: string, out: Float64Array): void {
  const bytes = Bytes.zeros(type.size);
  writeValue(bytes, 0, type, value, ['the input', name]);
  for (let index = 0; index < count; index++) out[index] = bytes.read(scalar, index * scalar.size);
}

export function checkInputNames(given: object, ports: readonly Port[], stage: string): void {
  const names = ports.map(({ name }) => name);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new RunError(`the ${stage} function has no input ${quote(stray)}${choicesFor(stray, names)}`);
}

function fromList(port: Port, list: unknown): Attribute {
  const { name, count } = port;
  if (!isSequence(list)) throw new RunError(`the input \`${name}\` must be a list, but is ${describeGiven(list)}`);
  const isFlat = count > 1 && typeof list[0] === 'number';
  if (isFlat && list.length % count !== 0)
    throw new RunError(`the input \`${name}\` has ${list.length} numbers, but each vertex takes ${count}`);
  const valueAt = (index: number): unknown =>
    isFlat ? Array.from({ length: count }, (_, part) => list[index * count + part]) : list[index];
  return {
    port,
    isByInstance: false,
    length: list.length / (isFlat ? count : 1),
    read: (index, out) => componentsFor(port, valueAt(index), `${name}[${index}]`, out),
  };
}

function fromBuffers(port: Port, { vertexBuffers = [] }: DrawOptions): Attribute {
  for (const { data, arrayStride, stepMode, attributes } of vertexBuffers) {
    const attribute = attributes.find(({ shaderLocation }) => shaderLocation === port.io.location);
    if (attribute === undefined) continue;
    const format = Format.ofVertex(attribute.format) as Format;
    if (format.family !== port.scalar.family)
      throw new RunError(`the input \`${port.name}\` is a \`${port.type.name}\`, but its format is \`${format.name}\``);
    const { buffer, byteOffset, length } = bytesIn(data) as Uint8Array;
    const view = new DataView(buffer, byteOffset, length);
    const spare = length - attribute.offset - format.bytes;
    return {
      port,
      isByInstance: stepMode === 'instance',
      length: spare < 0 ? 0 : Math.floor((spare + 0.5) / arrayStride) + 1,
      read: (index, out) => format.read(view, attribute.offset + index * arrayStride, out),
    };
  }
  throw new RunError(`the vertex input \`${port.name}\` is in neither \`attributes\` nor \`vertexBuffers\``);
}

/** The ports are those that have a location. */
export function openAttributes(ports: readonly Port[], options: DrawOptions): Attribute[] {
  const { attributes = {} } = options;
  checkInputNames(attributes, ports, 'vertex');
  return ports.map((port) =>
    Object.hasOwn(attributes, port.name) ? fromList(port, attributes[port.name]) : fromBuffers(port, options),
  );
}
