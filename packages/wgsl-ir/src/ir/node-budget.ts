/**
 * Bounds the memory of one call of the library. Passes multiply operations in too many ways to bound each, so they are
 * counted where they are made. This is the one piece of state that a call keeps outside its own objects.
 */
import { LIMITS } from '@wgslc/source';

/** Thrown where a program is too large to go on with. It reaches the user as a `limit-exceeded` diagnostic. */
export class LimitError extends Error {}

const UNBOUNDED = -1;

let operationsLeft = UNBOUNDED;

export function spendOperation(): void {
  if (operationsLeft > 0) operationsLeft--;
  else if (operationsLeft === 0)
    throw new LimitError(
      `the shader takes more than ${LIMITS.madeOperations} operations to translate, which is the limit`,
    );
}

export function withOperationBudget<Result>(work: () => Result): Result {
  const outer = operationsLeft;
  operationsLeft = LIMITS.madeOperations;
  try {
    return work();
  } finally {
    operationsLeft = outer;
  }
}
