/** Runs the groups one after another. Within a group, each wave runs by itself from one barrier to the next. */
import { Fault, type Lane } from './machine.ts';
import type { Edge, Program } from './program.ts';

export interface Dispatch {
  readonly groups: readonly number[];
  /** By `registerName`. They are changed in place. */
  readonly buffers: ReadonlyMap<string, Buffer>;
  /** Unless the shader asks for one. */
  readonly waveSize: number;
}

/** A wave that enters more blocks than this is taken never to end. */
const MOST_BLOCKS = 5_000_000;
const START: Edge = { target: 0, turn: 0, phis: [] };

function* pointsIn([width, height, depth]: readonly number[]): Generator<number[]> {
  for (let z = 0; z < depth; z++) for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) yield [x, y, z];
}

function follow({ values }: Lane, { phis }: Edge): void {
  const taken = phis.map(({ source }) => values[source]);
  for (const [index, { slot }] of phis.entries()) values[slot] = taken[index];
}

/** Yields the place of each barrier that the wave reaches. */
function* runWave({ blocks }: Program, lanes: readonly Lane[]): Generator<string, undefined> {
  const waiting = new Map(lanes.map((lane) => [lane, START]));
  for (let count = 0; waiting.size > 0; count++) {
    if (count > MOST_BLOCKS) throw new Fault('The code does not end.');
    const { turn, target } = [...waiting.values()].reduce((first, edge) => (edge.turn < first.turn ? edge : first));
    const active = lanes.filter((lane) => waiting.get(lane)?.turn === turn);
    const { steps, leave } = blocks[target];
    for (const [index, step] of steps.entries()) {
      if (step !== 'barrier') step(active);
      else if (active.length === lanes.length) yield `${target}:${index}`;
      else throw new Fault('Only a part of a wave reaches a barrier.');
    }
    for (const lane of active) {
      const edge = leave(lane);
      if (edge === null) {
        waiting.delete(lane);
      } else {
        follow(lane, edge);
        waiting.set(lane, edge);
      }
    }
  }
}

function runGroup(program: Program, group: readonly number[], { buffers, waveSize }: Dispatch): void {
  const { values, variables } = program.frame;
  const shared = variables.map(({ isShared, initial }) => (isShared ? [...initial] : null));
  const lanes = Array.from(pointsIn(program.listing.threads), (idInGroup, indexInGroup): Lane => {
    const memory = variables.map(({ initial }, index) => shared[index] ?? [...initial]);
    const indexInWave = indexInGroup % waveSize;
    return { values: [...values], memory, buffers, group, idInGroup, indexInGroup, indexInWave, waveSize };
  });
  const waves = Array.from({ length: Math.ceil(lanes.length / waveSize) }, (_, index) =>
    runWave(program, lanes.slice(index * waveSize, (index + 1) * waveSize)),
  );
  for (;;) {
    const reached = new Set(waves.map((wave) => wave.next().value));
    if (reached.size > 1) throw new Fault('The waves of a group do not reach the same barrier.');
    if (reached.has(undefined)) return;
  }
}

export function dispatch(program: Program, request: Dispatch): void {
  // Lanes in step would hide a missing barrier, so they are in step only where the code can tell.
  const waveSize = program.usesWaves ? (program.listing.waveSize ?? request.waveSize) : 1;
  for (const group of pointsIn(request.groups)) runGroup(program, group, { ...request, waveSize });
}
