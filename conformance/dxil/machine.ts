/** The state of a running shader. */

/** A place in a variable. The variable is a number, so that one pointer constant serves every lane. */
export interface Pointer {
  readonly variable: number;
  readonly cell: number;
}

/** A number's bits, a pointer, the parts of an operation's result, or the buffer behind a handle. */
export type Value = bigint | Pointer | readonly bigint[] | Buffer;

/** One invocation. */
export interface Lane {
  /** The function's values and constants, by slot. */
  readonly values: Value[];
  /** The cells of each variable. Those of a `groupshared` one are the same list in every lane of a group. */
  readonly memory: readonly bigint[][];
  /** By register, such as `u3, space1`. */
  readonly buffers: ReadonlyMap<string, Buffer>;
  readonly group: readonly number[];
  readonly idInGroup: readonly number[];
  readonly indexInGroup: number;
  readonly indexInWave: number;
  readonly waveSize: number;
}

/** What an instruction gives in one lane. */
export type Evaluate = (lane: Lane) => Value | undefined;

/** An instruction, for the active lanes of a wave. */
export type Step = (active: readonly Lane[]) => void;

/** An operand, and the width of its type if that is a number. */
export interface Argument {
  readonly slot: number;
  readonly bits: number;
}

export function numberIn(lane: Lane, { slot }: Argument): bigint {
  return lane.values[slot] as bigint;
}

export function registerName(letter: string, slot: number, space: number): string {
  return `${letter}${slot}, space${space}`;
}

/** The code did what has no meaning, or does not suit what is bound. */
export class Fault extends Error {}
