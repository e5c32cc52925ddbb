/** Makes statements, working out their exits and traits. */
import type { Span } from '@wgslc/source';
import { DECIDED, DISCARDS, type Expression, LOOPS, rootOf, WRITES_LOCAL, WRITES_OUTER } from './expression.ts';
import type { Variable } from './module.ts';
import {
  type Block,
  type Branch,
  blockExits,
  blockTraits,
  EMPTY_BLOCK,
  EXIT_BREAK,
  EXIT_CONTINUE,
  EXIT_NEXT,
  EXIT_RETURN,
  fallsThrough,
  type LoopParts,
  type LoopStatement,
  type Statement,
  type SwitchCase,
} from './statement.ts';

function choiceTraits(choice: Expression | null): number {
  return choice?.kind === 'constant' ? DECIDED : (choice?.traits ?? 0);
}

export function makeLet(variable: Variable, value: Expression, { start, end }: Span): Statement {
  return { kind: 'let', start, end, exits: EXIT_NEXT, traits: value.traits, variable, value };
}

export function makeVar(variable: Variable, value: Expression | null, { start, end }: Span): Statement {
  return { kind: 'var', start, end, exits: EXIT_NEXT, traits: value?.traits ?? 0, variable, value };
}

export function makeStore(target: Expression, value: Expression, { start, end }: Span): Statement {
  const written = rootOf(target).space === 'function' ? WRITES_LOCAL : WRITES_OUTER;
  return { kind: 'store', start, end, exits: EXIT_NEXT, traits: target.traits | value.traits | written, target, value };
}

export function makeEvaluate(value: Expression, { start, end }: Span): Statement {
  return { kind: 'evaluate', start, end, exits: EXIT_NEXT, traits: value.traits, value };
}

export function makeIfChain(branches: readonly Branch[], otherwise: Block, { start, end }: Span): Statement {
  let exits = blockExits(otherwise);
  let traits = blockTraits(otherwise);
  for (const { prelude, condition, body } of branches) {
    exits |= blockExits(body);
    traits |= blockTraits(prelude) | choiceTraits(condition) | blockTraits(body);
  }
  return { kind: 'if', start, end, exits, traits, branches, otherwise };
}

export function makeIf(condition: Expression, body: Block, otherwise: Block, at: Span): Statement {
  return makeIfChain([{ prelude: EMPTY_BLOCK, condition, body }], otherwise, at);
}

export function makeSwitch(selector: Expression, cases: readonly SwitchCase[], { start, end }: Span): Statement {
  let exits = 0;
  let traits = choiceTraits(selector);
  for (const { body } of cases) {
    exits |= blockExits(body);
    traits |= blockTraits(body);
  }
  if (exits & EXIT_BREAK) exits = (exits & ~EXIT_BREAK) | EXIT_NEXT;
  return { kind: 'switch', start, end, exits, traits, selector, cases };
}

/** A continuing part or `breakIf` that is never reached is dropped: it may name variables that were dropped too. */
export function makeLoop(parts: LoopParts, { start, end }: Span): LoopStatement {
  const { initializer, condition, body } = parts;
  const bodyExits = blockExits(body);
  const repeats = (bodyExits & (EXIT_NEXT | EXIT_CONTINUE)) !== 0;
  const continuing = repeats ? parts.continuing : EMPTY_BLOCK;
  const breakIf = repeats && fallsThrough(continuing) ? parts.breakIf : null;
  const canEnd = condition !== null || breakIf !== null || (bodyExits & EXIT_BREAK) !== 0;
  const exits = (bodyExits & EXIT_RETURN) | (canEnd ? EXIT_NEXT : 0);
  const traits =
    LOOPS |
    blockTraits(initializer) |
    choiceTraits(condition) |
    blockTraits(body) |
    blockTraits(continuing) |
    (breakIf?.traits ?? 0);
  return { kind: 'loop', start, end, exits, traits, initializer, condition, body, continuing, breakIf };
}

export function makeBlock(body: Block, { start, end }: Span): Statement {
  return { kind: 'block', start, end, exits: blockExits(body), traits: blockTraits(body), body };
}

export function makeReturn(value: Expression | null, { start, end }: Span): Statement {
  return { kind: 'return', start, end, exits: EXIT_RETURN, traits: value?.traits ?? 0, value };
}

const JUMP_EXITS = { break: EXIT_BREAK, continue: EXIT_CONTINUE, discard: EXIT_NEXT };

export function makeJump(kind: 'break' | 'continue' | 'discard', { start, end }: Span): Statement {
  return { kind, start, end, exits: JUMP_EXITS[kind], traits: kind === 'discard' ? DISCARDS | WRITES_OUTER : 0 };
}
