/** A listing, made ready to run. */
import { orderBlocks } from './block-order.ts';
import { Frame } from './frame.ts';
import { stepOf } from './instructions.ts';
import { type Block, type Listing, readListing } from './listing.ts';
import { Fault, type Lane, numberIn, type Step } from './machine.ts';
import { splitList } from './syntax.ts';
import { WAVE_OPERATIONS } from './waves.ts';

export interface Edge {
  readonly target: number;
  readonly turn: number;
  /** The slots of the target's `phi` instructions, and those of the values that they take on this way. */
  readonly phis: readonly { readonly slot: number; readonly source: number }[];
}

export interface RunnableBlock {
  /** At a `barrier`, the wave waits for the others of its group. */
  readonly steps: readonly (Step | 'barrier')[];
  /** `null` for a return. */
  leave(lane: Lane): Edge | null;
}

export interface Program {
  readonly listing: Listing;
  readonly frame: Frame;
  readonly blocks: readonly RunnableBlock[];
  readonly usesWaves: boolean;
}

/** The bit of a barrier's mode that makes it wait. The others only order memory, which is always in order here. */
const SYNCHRONIZES_GROUP = 1;

function terminatorOf({ instructions }: Block): Block['instructions'][number] {
  return instructions[instructions.length - 1];
}

/** `edges` follow the order of the terminator's labels. */
function leaving(block: Block, edges: readonly Edge[], frame: Frame): RunnableBlock['leave'] {
  const { opcode, operands } = terminatorOf(block);
  if (opcode === 'ret') return () => null;
  if (opcode === 'unreachable') {
    return () => {
      throw new Fault('The code reached `unreachable`.');
    };
  }
  if (edges.length === 1) return () => edges[0];
  const [selector] = frame.arguments([splitList(operands)[0]]);
  if (opcode === 'br') return (lane) => edges[numberIn(lane, selector) === 1n ? 0 : 1];
  const cases = frame.arguments(operands.slice(operands.indexOf('[')).match(/i\d+ [-\w]+(?=,)/g) ?? []);
  return (lane) => edges[1 + cases.findIndex((value) => numberIn(lane, value) === numberIn(lane, selector))];
}

function phisOf(target: Block, from: Block, frame: Frame): Edge['phis'] {
  return target.instructions
    .filter(({ opcode }) => opcode === 'phi')
    .map(({ result = '', operands }) => {
      const { type, text } = frame.reader.read(operands);
      const pair = splitList(text).find((item) => item.endsWith(`, ${from.label} ]`));
      if (pair === undefined) throw new Error(`${result} has no value for ${from.label}.`);
      const { slot: source } = frame.argument({ type, text: pair.slice(2, pair.lastIndexOf(',')) });
      return { slot: frame.slotOf(result), source };
    });
}

export function prepareProgram(text: string): Program {
  const listing = readListing(text);
  const frame = new Frame(listing);
  const numbers = new Map(listing.blocks.map(({ label }, index) => [label, index]));
  const successors = listing.blocks.map((block) =>
    Array.from(
      terminatorOf(block).operands.matchAll(/label (%[\w.$-]+)/g),
      ([, label]) => numbers.get(label) as number,
    ),
  );
  const order = orderBlocks(successors);

  const blocks = listing.blocks.map((block, index): RunnableBlock => {
    const steps = block.instructions.slice(0, -1).flatMap((instruction): RunnableBlock['steps'] => {
      if (instruction.opcode === 'phi') return [];
      if (instruction.operation !== 'Barrier') return [stepOf(instruction, frame, listing)];
      return Number(/(\d+)\)$/.exec(instruction.operands)?.[1]) & SYNCHRONIZES_GROUP ? ['barrier'] : [];
    });
    const edges = successors[index].map((target) => {
      return { target, turn: order.turnOf(index, target), phis: phisOf(listing.blocks[target], block, frame) };
    });
    return { steps, leave: leaving(block, edges, frame) };
  });
  const usesWaves = listing.blocks.some(({ instructions }) =>
    instructions.some(({ operation = '' }) => operation in WAVE_OPERATIONS),
  );
  return { listing, frame, blocks, usesWaves };
}
