/** The two intrinsics with which a remedy keeps an optimizer from seeing through a value. */
import { type Builder, type Expression, U32 } from '@wgslc/wgsl-ir';
import type { Rule } from '../local-rewrites.ts';

/** A `u32` zero that is read from a volatile constant. It needs nothing from the host. */
export const VOLATILE_ZERO = 'volatileZero';

/** Its operand, stored in a volatile variable and read back. */
export const VOLATILE_COPY = 'volatileCopy';

export function volatileZero(b: Builder): Expression {
  return b.intrinsic(U32, VOLATILE_ZERO, []);
}

/**
 * Apple's compiler has crashed on some calls of `log` (https://github.com/WebKit/WebKit/pull/46104) and some atomic loads
 * (https://github.com/WebKit/WebKit/pull/45322). The idea of a volatile load beside each is WebKit's.
 */
export const COPY_THROUGH_VOLATILE: Rule = {
  builtins: {
    log: ({ args: [value] }, b) => b.builtin('log', b.intrinsic(value.type, VOLATILE_COPY, [value])),
    atomicLoad: (call, b) =>
      b.helper('atomic_load', { source: call.args[0] }, (source) =>
        b.intrinsic(call.type, VOLATILE_COPY, [b.let('loaded', b.builtin('atomicLoad', b.address(source)))]),
      ),
  },
};
