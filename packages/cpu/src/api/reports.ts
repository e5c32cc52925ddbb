/** What a run tells its host. */
import type { Diagnostic } from '@wgslc/source';

/** A number, a boolean, a list for a vector, an array or a matrix's columns, or an object for a structure. */
export type PlainValue = number | boolean | PlainValue[] | { [member: string]: PlainValue };

export interface Invocation {
  /** `call` for a function that the host calls. */
  stage: 'compute' | 'vertex' | 'fragment' | 'call';
  /** The `global_invocation_id`; a fragment's x, y and sample; or a vertex's index and instance. */
  invocation: [number, number, number];
}

/** A fault that `diagnose` found, for the first invocation that met it. */
export interface Finding extends Diagnostic, Invocation {
  code: 'out-of-bounds' | 'not-finite' | 'division-by-zero' | 'data-race';
}

/** One call of `print`, or one step of a trace. */
export interface Printed extends Invocation {
  path?: string;
  line: number;
  column: number;
  values: PlainValue[];
  /** Each value after the source text that gave it, as in `speed = 1.5, id.x = 3`. */
  text: string;
}

export function describeInvocation({ stage, invocation: [x, y, z] }: Invocation): string {
  switch (stage) {
    case 'compute':
      return `invocation (${x}, ${y}, ${z})`;
    case 'fragment':
      return `pixel (${x}, ${y})${z === 0 ? '' : `, sample ${z}`}`;
    case 'vertex':
      return `vertex ${x}${y === 0 ? '' : ` of instance ${y}`}`;
    default:
      return 'the call';
  }
}

/** One line, with the place and the invocation. */
export function formatPrinted(printed: Printed): string {
  const { path, line, stage, text } = printed;
  const place = path === undefined ? `line ${line}` : `${path}:${line}`;
  return `${place}${stage === 'call' ? '' : `, ${describeInvocation(printed)}`}: ${text}`;
}
