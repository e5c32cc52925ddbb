/** The entry to checking statements. */
import { type Block, fallsThrough, makeBlock, makeEvaluate, makeJump, type Statement } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { restrictStages } from '../analysis/stage-rules.ts';
import { type Context, isInvalid } from '../context.ts';
import { readAttributes } from '../declarations/attributes.ts';
import { checkConstAssert } from '../declarations/values.ts';
import { checkCall } from '../expressions/call.ts';
import { checkFragment } from '../expressions/expression.ts';
import { checkAssignment, checkIncrement } from './assignment.ts';
import { checkIf, checkSwitch } from './branches.ts';
import { checkDebugCall, isDebugCall } from './debug-calls.ts';
import { settleWhole } from './evaluation-order.ts';
import { checkBreak, checkContinue, checkReturn } from './jumps.ts';
import { checkLocalDeclaration } from './local-declaration.ts';
import { checkLoop } from './loops.ts';

/** Checks statements in the current scope. Those that control cannot reach are checked, and then set aside. */
export function checkStatements(context: Context, block: ast.Block, out: Statement[]): void {
  let unreachable: Statement[] | null = null;
  for (const statement of block.statements) {
    if (context.reporter.isFull) return;
    if (unreachable === null && !fallsThrough(out)) {
      unreachable = [];
      context.function?.unreachable.push(unreachable);
      if (context.function?.isSound)
        context.reporter.report('warning', 'unreachable-code', statement, 'this code is never reached');
    }
    if (statement.kind === 'call-statement' && isDebugCall(context, statement.call))
      checkDebugCall(context, statement.call, unreachable ?? out);
    else checkStatement(context, statement, block.end, unreachable ?? out);
  }
}

/** Runs `check` under the `@diagnostic` filters among the attributes. */
export function withAttributes<Result>(
  context: Context,
  attributes: readonly ast.Attribute[],
  check: () => Result,
): Result {
  if (attributes.length === 0) return check();
  const outer = context.filters.current;
  readAttributes(context, attributes, 'a statement');
  const result = check();
  context.filters.current = outer;
  return result;
}

/** Checks a block in a scope of its own. */
export function checkBlock(context: Context, block: ast.Block): Block {
  const out: Statement[] = [];
  context.scopes.enter();
  withAttributes(context, block.attributes, () => checkStatements(context, block, out));
  context.scopes.leave();
  return out;
}

export function checkStatement(context: Context, source: ast.Statement, scopeEnd: number, out: Statement[]): void {
  switch (source.kind) {
    case 'let':
    case 'var':
    case 'const':
    case 'override':
      checkLocalDeclaration(context, source, scopeEnd, out);
      break;
    case 'assignment':
      checkAssignment(context, source, out);
      break;
    case 'if':
      withAttributes(context, source.attributes, () => checkIf(context, source, out));
      break;
    case 'return':
      checkReturn(context, source, out);
      break;
    case 'call-statement': {
      const call = checkCall(context, source.call, true);
      context.observer?.checked(source.call, call);
      if (!isInvalid(call)) out.push(makeEvaluate(settleWhole(call, out), source));
      break;
    }
    case 'for':
    case 'while':
    case 'loop':
      withAttributes(context, source.attributes, () => checkLoop(context, source, out));
      break;
    case 'increment':
      checkIncrement(context, source, out);
      break;
    case 'block':
      out.push(makeBlock(checkBlock(context, source), source));
      break;
    case 'switch':
      withAttributes(context, source.attributes, () => checkSwitch(context, source, out));
      break;
    case 'break':
      checkBreak(context, source, out);
      break;
    case 'continue':
      checkContinue(context, source, out);
      break;
    case 'discard':
      restrictStages(context, ['fragment'], '`discard`', source);
      out.push(makeJump('discard', source));
      break;
    case 'const-assert':
      checkConstAssert(context, source);
      break;
    case 'broken':
      context.markUnsound();
      checkFragment(context, source.expression);
      break;
  }
}
