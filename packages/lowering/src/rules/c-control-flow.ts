/** Reshapes loops and `else if` chains into what a C-like language can say. */

import {
  type Block,
  BOOL,
  type Branch,
  type Builder,
  blockExits,
  CONTINUING_BLOCKS,
  ELSE_IF_PRELUDES,
  EMPTY_BLOCK,
  EXIT_BREAK,
  EXIT_CONTINUE,
  type Expression,
  fallsThrough,
  hasPlainUpdate,
  type IfStatement,
  type LoopStatement,
  makeIfChain,
  makeLoop,
  runsOnce,
  type Statement,
  U32,
} from '@wgslc/wgsl-ir';
import { flagJumps } from '../flag-jumps.ts';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';

/** An `else` is nested for each prelude only while the whole chain stays this shallow, so chains in chains do not add up. */
const MOST_NESTED_LEVELS = 12;

/**
 * Puts the rest of a body in a loop that runs once, so that `continue` lands on what follows. WGSL sees to it that
 * the continuing part uses nothing declared after the first `continue`.
 */
function catchContinues(b: Builder, rest: Block): void {
  const once = (body: Block): void =>
    b.add(
      makeLoop(
        { initializer: EMPTY_BLOCK, condition: null, body, continuing: EMPTY_BLOCK, breakIf: b.constant(BOOL, true) },
        b.at,
      ),
    );
  if ((blockExits(rest) & EXIT_BREAK) === 0) {
    once(rest);
    return;
  }
  const isDone = b.var('is_done', BOOL);
  once(flagJumps(b, rest, 'break', isDone));
  b.if(b.value(isDone), () => b.jump('break'));
}

function reshapeLoop(loop: LoopStatement, b: RuleBuilder): boolean {
  if (hasPlainUpdate(loop) || runsOnce(loop)) return false;
  const { initializer, condition, body, continuing, breakIf } = loop;
  const firstContinue = body.findIndex((statement) => statement.exits & EXIT_CONTINUE);
  const straight = firstContinue < 0 ? body : body.slice(0, firstContinue);
  const caught = firstContinue < 0 ? EMPTY_BLOCK : b.block(() => catchContinues(b, body.slice(firstContinue)));
  const exit = breakIf === null ? EMPTY_BLOCK : b.block(() => b.if(breakIf, () => b.jump('break')));
  const merged = [...straight, ...caught, ...continuing, ...(fallsThrough(continuing) ? exit : EMPTY_BLOCK)];
  b.add(makeLoop({ initializer, condition, body: merged, continuing: EMPTY_BLOCK, breakIf: null }, loop));
  return true;
}

/** Cuts a chain before each branch that has a prelude. */
function splitAtPreludes(branches: readonly Branch[]): Branch[][] {
  const runs: Branch[][] = [];
  for (const branch of branches) {
    if (runs.length === 0 || branch.prelude.length > 0) runs.push([]);
    runs[runs.length - 1].push(branch);
  }
  return runs;
}

function blocksOf(statement: Statement): readonly Block[] {
  switch (statement.kind) {
    case 'if':
      return [...statement.branches.flatMap(({ prelude, body }) => [prelude, body]), statement.otherwise];
    case 'switch':
      return statement.cases.map(({ body }) => body);
    case 'loop':
    case 'block':
      return [statement.body];
    default:
      return [];
  }
}

function isDeeperThan(statement: Statement, levels: number): boolean {
  return blocksOf(statement).some((block) => levels <= 0 || block.some((inner) => isDeeperThan(inner, levels - 1)));
}

function chainOf(run: readonly Branch[], otherwise: Block, at: IfStatement): Block {
  const branches = run.map((branch) => ({ ...branch, prelude: EMPTY_BLOCK }));
  return [...run[0].prelude, makeIfChain(branches, otherwise, at)];
}

/** Finds the number of the branch first, and then takes it, so that no body lies deeper than in the source. */
function chooseThenBranch(b: Builder, runs: readonly Branch[][], chain: IfStatement): void {
  const none = chain.branches.length;
  const choice = b.var('choice', U32, b.u32(none));
  const isChosen = (position: number): Expression => b.binary(b.value(choice), '==', position);
  let next = 0;
  for (const run of runs) {
    const choosing = run.map((branch) => ({ ...branch, body: b.block(() => b.store(choice, b.u32(next++))) }));
    const choose = (): void => addAll(b, chainOf(choosing, EMPTY_BLOCK, chain));
    if (run === runs[0]) choose();
    else b.if(isChosen(none), choose);
  }
  const taking = chain.branches.map(({ body }, at) => ({ prelude: EMPTY_BLOCK, condition: isChosen(at), body }));
  b.add(makeIfChain(taking, chain.otherwise, chain));
}

function addAll(b: Builder, block: Block): void {
  for (const statement of block) b.add(statement);
}

/** For any target whose `else if` cannot run statements before its condition. */
function movePreludes(chain: IfStatement, b: RuleBuilder): boolean {
  if (chain.branches.every((branch) => branch.prelude.length === 0)) return false;
  const runs = splitAtPreludes(chain.branches);
  if (isDeeperThan(chain, MOST_NESTED_LEVELS - runs.length + 1)) {
    chooseThenBranch(b, runs, chain);
  } else {
    const nested = runs.reduceRight((otherwise, run) => chainOf(run, otherwise, chain), chain.otherwise);
    addAll(b, nested);
  }
  return true;
}

/** Afterwards a loop has at most a plain update, or else only the `breakIf` of `true` that makes it run once. */
export const C_CONTROL_FLOW: Rule = {
  removes: [CONTINUING_BLOCKS, ELSE_IF_PRELUDES],
  statements: { loop: reshapeLoop, if: movePreludes },
};
