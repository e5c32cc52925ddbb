/**
 * Tint, the compiler in Chrome, sees a way back to the top of two kinds of loop where the specification's "Uniformity
 * Rules for Statements" see none. It refuses some valid shaders for that, so we accept them with a warning. The
 * `control-flow` conformance suite holds this model against Tint.
 */
import { blockExits, EXIT_CONTINUE, EXIT_NEXT, type LoopStatement } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';

/**
 * What Tint carries from the end of a body that cannot be left that way to the next pass:
 * - `control`: the control flow, in a `while` that never repeats.
 * - `values`: the values of variables, in a `loop` that repeats only by `continue` and has no `continuing` statements.
 */
export type ExtraEdge = 'control' | 'values';

export function extraEdgeOf(source: ast.Loop | ast.For | ast.While, loop: LoopStatement): ExtraEdge | null {
  const repeatsBy = blockExits(loop.body) & (EXIT_NEXT | EXIT_CONTINUE);
  if (source.kind === 'while') return repeatsBy === 0 ? 'control' : null;
  if (source.kind !== 'loop' || repeatsBy !== EXIT_CONTINUE) return null;
  const tail = source.continuing;
  return tail === null || (tail.body.statements.length === 0 && tail.breakIf === null) ? 'values' : null;
}
