/** `loop`, `for` and `while`, which all become the IR's one loop. */

import {
  EMPTY_BLOCK,
  type Expression,
  type LoopParts,
  type LoopStatement,
  makeEvaluate,
  makeIf,
  makeJump,
  makeLoop,
  makeUnary,
  type Statement,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { extraEdgeOf } from '../analysis/uniformity/tint-loops.ts';
import type { Context } from '../context.ts';
import type { LoopInfo } from '../names/symbol.ts';
import { checkCondition } from './branches.ts';
import { checkBlock, checkStatement, checkStatements, withAttributes } from './statement.ts';

function checkPlainLoop(context: Context, source: ast.Loop, loop: LoopInfo): LoopParts {
  const body: Statement[] = [];
  const continuing: Statement[] = [];
  let breakIf: Expression | null = null;
  withAttributes(context, source.body.attributes, () => {
    checkStatements(context, source.body, body);
    const tail = source.continuing;
    if (tail === null) return;
    loop.isInContinuing = true;
    context.scopes.enter();
    withAttributes(context, tail.body.attributes, () => {
      checkStatements(context, tail.body, continuing);
      if (tail.breakIf !== null) breakIf = checkCondition(context, tail.breakIf.condition, continuing);
    });
    context.scopes.leave();
    loop.isInContinuing = false;
  });
  return { initializer: EMPTY_BLOCK, condition: null, body, continuing, breakIf };
}

function checkHeadedLoop(context: Context, source: ast.For | ast.While): LoopParts {
  const initializer: Statement[] = [];
  const prelude: Statement[] = [];
  const continuing: Statement[] = [];
  if (source.kind === 'for' && source.initializer !== null)
    checkStatement(context, source.initializer, source.end, initializer);
  const condition = source.condition === null ? null : checkCondition(context, source.condition, prelude);
  if (source.kind === 'for' && source.update !== null) checkStatement(context, source.update, source.end, continuing);
  const body = checkBlock(context, source.body);
  if (condition === null || prelude.length === 0) return { initializer, condition, body, continuing, breakIf: null };
  const exit = makeIf(makeUnary('!', condition, condition), [makeJump('break', condition)], EMPTY_BLOCK, condition);
  return { initializer, condition: null, body: [...prelude, exit, ...body], continuing, breakIf: null };
}

/** A loop that never repeats loses its continuing part, which still counts for static use. */
function setAsideDroppedParts(context: Context, { continuing, breakIf }: LoopParts, loop: LoopStatement): void {
  if (loop.continuing !== continuing) context.function?.unreachable.push(continuing);
  if (breakIf !== null && loop.breakIf === null) context.function?.unreachable.push([makeEvaluate(breakIf, breakIf)]);
}

export function checkLoop(context: Context, source: ast.Loop | ast.For | ast.While, out: Statement[]): void {
  const loop: LoopInfo = { firstContinue: null, isInContinuing: false };
  const outer = context.enclosing;
  context.scopes.enter();
  context.enclosing = { loop, depth: context.scopes.depth, outer };
  const parts = source.kind === 'loop' ? checkPlainLoop(context, source, loop) : checkHeadedLoop(context, source);
  context.enclosing = outer;
  context.scopes.leave();
  const statement = makeLoop(parts, source);
  setAsideDroppedParts(context, parts, statement);
  const extraEdge = extraEdgeOf(source, statement);
  if (extraEdge !== null) context.extraEdges.set(statement, extraEdge);
  if (statement.exits !== 0) {
    out.push(statement);
  } else if (context.function?.isSound) {
    const keyword = { start: source.start, end: source.body.start + 1 };
    context.error('endless-loop', keyword, 'this loop never ends', [
      { message: 'it needs a `break` or a `return` that control can reach' },
    ]);
  }
}
