import { type Rule, viaHelper } from '@wgslc/lowering';

/** WGSL bounds the error of `atanh` by this formula's. Writing it out holds that bound whatever a driver's own does. */
export const ACCURATE_FUNCTIONS: Rule = {
  builtins: {
    atanh: viaHelper((b, x) =>
      b.binary(b.builtin('log', b.binary(b.binary(1, '+', x), '/', b.binary(1, '-', x))), '*', 0.5),
    ),
  },
};
