import { LIMITS } from '@wgslc/source';
import type { FunctionIR } from './module.ts';
import { walk } from './walk.ts';

/** What even an empty function costs, in nodes. */
const FUNCTION_SIZE = 16;

/** Completes a sentence such as "textures are passed in so many ways that …". */
export const TOO_MANY_COPIES = `the copies of functions would hold more than ${LIMITS.copiedNodes} operations, which is the limit`;

function sizeOf({ parameters, body }: FunctionIR): number {
  let size = FUNCTION_SIZE + parameters.length;
  const count = (): void => {
    size++;
  };
  walk(body, { traits: 0, statement: count, expression: count });
  return size;
}

/** Bounds the size of all the extra copies of functions that one stage makes. */
export class CopyBudget {
  private left: number = LIMITS.copiedNodes;

  get isSpent(): boolean {
    return this.left < 0;
  }

  /** Returns whether there was room for the copy. */
  spendOn(original: FunctionIR): boolean {
    if (!this.isSpent) this.left -= sizeOf(original);
    return !this.isSpent;
  }
}
