/** The operations that FXC gets wrong. */
import { type Rule, viaHelper } from '@wgslc/lowering';

export const FXC_FUNCTIONS: Rule = {
  builtins: {
    // FXC's own fails on very large and very small numbers.
    trunc: viaHelper((b, x) => b.builtin('select', b.builtin('floor', x), b.builtin('ceil', x), b.binary(x, '<', 0))),
  },
};

/**
 * FXC tries out a loop's first pass, and refuses a division by zero or an index out of range that it meets there, even
 * under a test that rules it out.
 */
export const GUARD_UNDER_TESTS: Rule = { distrustsTests: true };
