import { type Rule, viaHelper } from '@wgslc/lowering';

/** WGSL allows `atanh` only the error of this formula. lavapipe's own has more, and fails the `run` cases for it. */
export const ACCURATE_FUNCTIONS: Rule = {
  builtins: {
    atanh: viaHelper((b, x) =>
      b.binary(b.builtin('log', b.binary(b.binary(1, '+', x), '/', b.binary(1, '-', x))), '*', 0.5),
    ),
  },
};
