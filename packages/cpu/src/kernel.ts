/** What the generator hands to the runtime. */
import type { FileSpan } from '@wgslc/source';
import type { FunctionIR, ProgramEntry, Stage, Type, Value, Variable } from '@wgslc/wgsl-ir';

/** For one buffer, or the variables of all lanes together. Byte offsets stay small integers below it. */
export const MOST_BYTES = 2 ** 30;

export type Triple = readonly [number, number, number];

/** How an entry is run: as its stage, or as a function that the host calls. */
export type Role = Stage | 'call';

/** The choices that change the generated code. */
export interface Variant {
  readonly diagnose: boolean;
  readonly trace: boolean;
  readonly coverage: boolean;
  readonly subgroupSize: number;
}

export interface SiteValue {
  readonly type: Type;
  /** In bytes, in the lane's frame. */
  readonly offset: number;
  readonly at: FileSpan;
}

/** A place in the source that the code tells the runtime about. */
export interface Site {
  readonly at: FileSpan;
  readonly function: FunctionIR;
  /** Tells the copies of a function apart. */
  readonly routine: string;
  /** Of the built-in function called here or, with `isCounted`, of the function that starts here. */
  readonly name?: string;
  readonly values?: readonly SiteValue[];
  readonly isCounted?: boolean;
}

export interface KernelBinding {
  readonly variable: Variable;
  readonly isWritten: boolean;
}

/** JavaScript that runs one group of lanes: a workgroup, a quad of fragments, a vertex, or a call. */
export interface Kernel {
  readonly entry: ProgramEntry;
  readonly role: Role;
  /** Callees first. */
  readonly functions: readonly FunctionIR[];
  readonly variant: Variant;
  /** The body of a function of `math` and `machine`. */
  readonly text: string;
  readonly laneCount: number;
  readonly isCollective: boolean;
  /** A lane's frame holds its private variables, its large values, and its arguments and result. */
  readonly frameWords: number;
  /** 0 where the lanes run one after another in the same frame. */
  readonly frameStride: number;
  /** Byte offsets in a frame, for the parameters that are plain values. */
  readonly parameterOffsets: readonly number[];
  readonly resultOffset: number;
  readonly bindings: readonly KernelBinding[];
  readonly constants: readonly { readonly type: Type; readonly value: Value; readonly offset: number }[];
  readonly constantBytes: number;
  readonly sites: readonly Site[];
}
