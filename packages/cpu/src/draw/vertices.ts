/** The vertex stage. */
import type { DrawOptions } from '../api/draw.ts';
import { RunError } from '../api/run-error.ts';
import type { Target } from '../prepare/machines.ts';
import type { Execution } from '../run/execution.ts';
import { checkInputNames, componentsFor, openAttributes } from './attributes.ts';
import { inputPorts, outputPorts, type Port, readPort, writePort } from './ports.ts';

/** A position, then 8 clip distances, then 4 numbers for each input of the fragment function that has a location. */
export type Vertex = Float64Array;

export const FIRST_DISTANCE = 4;
export const FIRST_VARYING = 12;

export interface VertexSource {
  /** How many vertices a draw has that names no count. */
  readonly count: number;
  readonly clipDistanceCount: number;
  vertexAt(index: number, instance: number): Vertex;
}

/** One triangle over the whole picture. */
export function coveringVertices(varyings: readonly Port[], { inputs = {} }: DrawOptions): VertexSource {
  checkInputNames(inputs, varyings, 'fragment');
  const vertexAt = (index: number): Vertex => {
    const [u, v] = [2 * (index >> 1), 2 * (index & 1)];
    const vertex = new Float64Array(FIRST_VARYING + 4 * varyings.length);
    vertex.set([2 * u - 1, 1 - 2 * v, 0, 1]);
    for (const [position, port] of varyings.entries()) {
      const out = vertex.subarray(FIRST_VARYING + 4 * position);
      if (Object.hasOwn(inputs, port.name)) componentsFor(port, inputs[port.name], port.name, out);
      else if (port.scalar.family === 'float') out.set([u, v, 0, 1]);
    }
    return vertex;
  };
  return { count: 3, clipDistanceCount: 0, vertexAt };
}

function outputFor(varying: Port, outputs: readonly Port[], vertexName: string): Port {
  const { name, type, io } = varying;
  const output = outputs.find((each) => each.io.location === io.location);
  if (output?.type === type) return output;
  const gives = output === undefined ? 'nothing' : `a \`${output.type.name}\``;
  throw new RunError(
    `the fragment input \`${name}\` is a \`${type.name}\` at location ${io.location}, where \`${vertexName}\` gives ${gives}`,
  );
}

export function shadedVertices(
  execution: Execution,
  target: Target,
  varyings: readonly Port[],
  options: DrawOptions,
): VertexSource {
  const machine = execution.machineFor(target);
  const [inputs, outputs] = [inputPorts(machine.kernel), outputPorts(machine.kernel)];
  const attributes = openAttributes(
    inputs.filter(({ io }) => io.location !== null),
    options,
  );
  const builtins = inputs.filter(({ io }) => io.builtin !== null);
  const position = outputs.find(({ io }) => io.builtin === 'position') as Port;
  const distances = outputs.find(({ io }) => io.builtin === 'clip_distances');
  const passed = varyings.map((varying) => outputFor(varying, outputs, target.function.name));
  const values = new Float64Array(4);
  let presentInstance = 0;
  const { clock } = execution.start(machine, (index) => [index, presentInstance, 0]);

  const vertexAt = (index: number, instance: number): Vertex => {
    for (const { port, isByInstance, length, read } of attributes) {
      const wanted = isByInstance ? instance : index;
      if (wanted >= length) {
        const what = isByInstance ? 'instance' : 'vertex';
        throw new RunError(`the input \`${port.name}\` has ${length} values, but ${what} ${wanted} is drawn`);
      }
      read(wanted, values);
      writePort(machine, 0, port, values);
    }
    for (const port of builtins) {
      values[0] = port.io.builtin === 'vertex_index' ? index : instance;
      writePort(machine, 0, port, values);
    }
    presentInstance = instance;
    clock.startGroup(index);
    machine.run();
    const vertex = new Float64Array(FIRST_VARYING + 4 * varyings.length);
    readPort(machine, 0, position, vertex);
    if (distances !== undefined) readPort(machine, 0, distances, vertex, FIRST_DISTANCE);
    for (const [slot, port] of passed.entries()) readPort(machine, 0, port, vertex, FIRST_VARYING + 4 * slot);
    return vertex;
  };
  const fewest = Math.min(...attributes.filter((each) => !each.isByInstance).map(({ length }) => length));
  const count = Number.isFinite(fewest) ? Math.max(fewest - (options.firstVertex ?? 0), 0) : 3;
  return { count, clipDistanceCount: distances?.count ?? 0, vertexAt };
}
