/** The built-in functions that FXC gets wrong. */
import { type Rule, viaHelper } from '@wgslc/lowering';

export const FXC_FUNCTIONS: Rule = {
  builtins: {
    // FXC's own fails on very large and very small numbers.
    trunc: viaHelper((b, x) => b.builtin('select', b.builtin('floor', x), b.builtin('ceil', x), b.binary(x, '<', 0))),
  },
};
