/**
 * FXC does not count an atomic operation as the first write to `groupshared` memory, and refuses the variable as
 * uninitialized (its error X4000). Direct3D writes a word whole, so a constant is stored plainly. Any other value stays
 * atomic, since FXC refuses a plain store of different values to one place.
 */
import type { Rule } from '@wgslc/lowering';
import { rootOf, VOID, WRITES_OUTER } from '@wgslc/wgsl-ir';

/** An intrinsic that is printed as an assignment, which the IR does not allow for an atomic. */
export const PLAIN_STORE = 'plainStore';

export const STORE_CONSTANTS_PLAINLY: Rule = {
  builtins: {
    atomicStore({ args }, b) {
      const [pointer, value] = args;
      const isPlain = value.kind === 'constant' && rootOf(pointer).space === 'workgroup';
      return isPlain ? b.intrinsic(VOID, PLAIN_STORE, args, WRITES_OUTER) : null;
    },
  },
};
