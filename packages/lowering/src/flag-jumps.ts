import {
  type Block,
  BOOL,
  type Builder,
  EXIT_BREAK,
  EXIT_CONTINUE,
  type Expression,
  makeJump,
  Rewriter,
  type Statement,
} from '@wgslc/wgsl-ir';

type Jump = 'break' | 'continue';

const EXITS: Readonly<Record<Jump, number>> = { break: EXIT_BREAK, continue: EXIT_CONTINUE };

class JumpFlagger extends Rewriter {
  constructor(
    private readonly kind: Jump,
    private readonly setFlag: Block,
  ) {
    super();
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (statement.kind === this.kind)
      out.push(...this.setFlag, this.kind === 'break' ? statement : makeJump('break', this.setFlag[0]));
    else out.push(statement.exits & EXITS[this.kind] ? this.parts(statement) : statement);
  }
}

/** The body, in which each jump of this kind that leaves it sets the flag and then breaks. */
export function flagJumps(b: Builder, body: Block, kind: Jump, flag: Expression): Block {
  return new JumpFlagger(
    kind,
    b.block(() => b.store(flag, b.constant(BOOL, true))),
  ).block(body);
}
