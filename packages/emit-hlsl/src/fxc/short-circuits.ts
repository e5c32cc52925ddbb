/**
 * Before HLSL 2021, `&&` and `||` evaluate both sides (wgpu issue 4394). No operand writes anything, but a function that
 * the left side was meant to skip may take long or never end. So such a right side goes under an `if`.
 */
import type { Pass } from '@wgslc/lowering';
import {
  type Block,
  BOOL,
  Builder,
  CALLS,
  type Expression,
  type IfStatement,
  type LoopStatement,
  makeIfChain,
  makeLoop,
  Rewriter,
  type Statement,
} from '@wgslc/wgsl-ir';

class ShortCircuiter extends Rewriter {
  private readonly b: Builder;

  constructor(b: Builder) {
    super();
    this.b = b;
    this.traits = CALLS;
  }

  protected override expression(expression: Expression): Expression {
    const isLogical = expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||');
    if (!isLogical || (expression.right.traits & CALLS) === 0) return this.operands(expression);
    const { b } = this;
    const left = this.rewrite(expression.left);
    b.at = expression;
    const holds = b.var('holds', BOOL, left);
    const isOpen = expression.operator === '&&' ? b.value(holds) : b.unary('!', b.value(holds));
    b.if(isOpen, () => b.store(holds, this.rewrite(expression.right)));
    return b.value(holds);
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const { b } = this;
    const lower = (): Statement => {
      if (statement.kind === 'if') return this.chain(statement);
      return statement.kind === 'loop' ? this.loop(statement) : this.parts(statement);
    };
    for (const each of b.block(() => b.add(lower()))) out.push(each);
  }

  /** The condition, and the statements that must run just before it. */
  private apart(condition: Expression | null): [Expression | null, Block] {
    let rewritten = condition;
    const before = this.b.block(() => {
      rewritten &&= this.rewrite(rewritten);
    });
    return [rewritten, before];
  }

  private chain(chain: IfStatement): Statement {
    const branches = chain.branches.map(({ prelude, condition, body }, position) => {
      if (position === 0) return { prelude, condition: this.rewrite(condition), body: this.block(body) };
      const [test, before] = this.apart(condition);
      return { prelude: [...this.block(prelude), ...before], condition: test as Expression, body: this.block(body) };
    });
    return makeIfChain(branches, this.block(chain.otherwise), chain);
  }

  private loop(loop: LoopStatement): Statement {
    const { b } = this;
    const [condition, beforePass] = this.apart(loop.condition);
    const [breakIf, afterPass] = this.apart(loop.breakIf);
    const isMoved = condition !== null && beforePass.length > 0;
    const exit = isMoved ? b.block(() => b.if(b.unary('!', condition), () => b.jump('break'))) : [];
    return makeLoop(
      {
        initializer: this.block(loop.initializer),
        condition: isMoved ? null : condition,
        body: [...beforePass, ...exit, ...this.block(loop.body)],
        continuing: [...this.block(loop.continuing), ...afterPass],
        breakIf,
      },
      loop,
    );
  }
}

export const BRANCH_AROUND_CALLS: Pass = {
  name: 'branch-around-calls',
  needsRemoved: [],
  removes: [],
  run(program) {
    const rewriter = new ShortCircuiter(new Builder(program.types));
    for (const fn of program.functions) fn.body = rewriter.block(fn.body);
    return true;
  },
};
