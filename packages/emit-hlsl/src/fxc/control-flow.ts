/**
 * FXC refuses a `continue` inside a `switch` (wgpu issue 4485), can drop the body of a `switch` that has only one (wgpu
 * issue 4514), and can drop a case that does nothing, so that `default` runs in its place. So a `switch` becomes a chain
 * of `if`s. FXC also refuses a loop that never starts a second pass, or writes invalid code for it.
 */
import { addWithContinueAfter, type Rule, type RuleBuilder } from '@wgslc/lowering';
import {
  type Block,
  BOOL,
  blockExits,
  COLLECTIVE,
  EMPTY_BLOCK,
  EXIT_BREAK,
  EXIT_CONTINUE,
  EXIT_NEXT,
  type Expression,
  type LoopStatement,
  makeBlock,
  makeIfChain,
  makeLoop,
  type Statement,
  type SwitchCase,
  type SwitchStatement,
} from '@wgslc/wgsl-ir';

/** A body that only `break` leaves early. */
function once(b: RuleBuilder, body: Block, at: Statement): Statement {
  if ((blockExits(body) & EXIT_BREAK) === 0)
    return body.length === 1 && body[0].kind === 'if' ? body[0] : makeBlock(body, at);
  const breakIf = b.constant(BOOL, true);
  return makeLoop({ initializer: EMPTY_BLOCK, condition: null, body, continuing: EMPTY_BLOCK, breakIf }, at);
}

/** In a chain, control leaves by itself at the end of a case. */
function withoutLastBreak(body: Block): Block {
  return body.at(-1)?.kind === 'break' ? body.slice(0, -1) : body;
}

function chainOf(b: RuleBuilder, choice: SwitchStatement): Block {
  const otherwise = withoutLastBreak((choice.cases.find(({ isDefault }) => isDefault) as SwitchCase).body);
  const others = choice.cases.filter(({ isDefault }) => !isDefault);
  // The selector writes nothing, since a call that writes has a statement of its own.
  if (others.length === 0) return otherwise;
  const selector = b.let('selector', choice.selector);
  const isAmong = (values: readonly number[]): Expression => {
    if (values.length === 1) return b.binary(selector, '==', values[0]);
    const half = values.length >> 1;
    return b.binary(isAmong(values.slice(0, half)), '||', isAmong(values.slice(half)));
  };
  const branches = others.map(({ values, body }) => {
    return { prelude: EMPTY_BLOCK, condition: isAmong(values), body: withoutLastBreak(body) };
  });
  return [makeIfChain(branches, otherwise, choice)];
}

function lowerSwitch(choice: SwitchStatement, b: RuleBuilder): boolean {
  const chain = chainOf(b, choice);
  const exits = blockExits(chain);
  if ((exits & EXIT_BREAK) === 0 || (exits & EXIT_CONTINUE) === 0) b.add(once(b, chain, choice));
  else addWithContinueAfter(b, chain, (body) => once(b, body, choice));
  return true;
}

function lowerLoop(loop: LoopStatement, b: RuleBuilder): boolean {
  const { initializer, condition, body } = loop;
  if (blockExits(body) & (EXIT_NEXT | EXIT_CONTINUE)) return false;
  const pass = once(b, body, loop);
  for (const statement of initializer) b.add(statement);
  if (condition === null) b.add(pass);
  else b.if(condition, () => b.add(pass));
  return true;
}

export const PLAIN_CONTROL_FLOW: Rule = { statements: { switch: lowerSwitch, loop: lowerLoop } };

/**
 * FXC simulates a plain loop to unroll it, which can take minutes. It insists on unrolling one with derivatives unless
 * that has `[loop]`, and refuses `[loop]` wherever it finds that a loop runs only once.
 */
export function loopAttributeForFxc({ traits }: LoopStatement): string {
  return traits & COLLECTIVE ? '[loop]' : '[fastopt]';
}
