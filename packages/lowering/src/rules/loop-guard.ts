import {
  blockExits,
  EXIT_CONTINUE,
  EXIT_NEXT,
  type LoopStatement,
  makeLoop,
  U32,
  U32_MAX,
  vectorOf,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';

function guardLoop(loop: LoopStatement, b: RuleBuilder): boolean {
  if (b.loopEnds || !b.guards.loops || (blockExits(loop.body) & (EXIT_NEXT | EXIT_CONTINUE)) === 0) return false;
  const type = vectorOf(U32, 2);
  const budget = b.var('passes_left', type, b.constant(type, U32_MAX));
  const check = b.block(() => {
    const left = b.value(budget);
    b.if(b.builtin('all', b.binary(left, '==', 0)), () => b.jump('break'));
    const borrow = b.convert(b.binary(b.value(b.swizzle(budget, 1)), '==', 0), U32);
    b.store(budget, b.binary(left, '-', b.construct(type, borrow, b.u32(1))));
  });
  b.add(makeLoop({ ...loop, body: [...check, ...loop.body] }, loop));
  return true;
}

/**
 * A native compiler may assume that every loop ends, and so drop bounds checks near one that does not. A 64-bit
 * countdown makes that assumption true. It uses nothing volatile, so the optimizer can still unroll the loop or drop
 * the counter, and it is left out of loops that plainly end.
 *
 * The fault is told in https://github.com/gfx-rs/wgpu/issues/6528. The counter is naga's idea, and it counts down because
 * counting up hung some Intel drivers: https://github.com/gfx-rs/wgpu/pull/7372.
 */
export const GUARD_LOOPS: Rule = { statements: { loop: guardLoop } };
