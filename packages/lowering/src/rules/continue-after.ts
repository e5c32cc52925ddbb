/** For compilers that mishandle a `continue` inside a `switch`. The flag is naga's idea. */
import { type Block, BOOL, type Builder, EXIT_CONTINUE, Rewriter, type Statement } from '@wgslc/wgsl-ir';

/** Inner switches have been lowered, so a `break` in the place of a `continue` leaves the right one. */
class ContinueReplacer extends Rewriter {
  private readonly replacement: Block;

  constructor(replacement: Block) {
    super();
    this.replacement = replacement;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (statement.kind === 'continue') out.push(...this.replacement);
    else out.push(statement.exits & EXIT_CONTINUE ? this.parts(statement) : statement);
  }
}

/** Adds what `enclose` makes of a body. Each `continue` in it sets a flag and breaks, and the `continue` comes after. */
export function addWithContinueAfter(b: Builder, body: Block, enclose: (body: Block) => Statement): void {
  const continues = b.var('continues', BOOL);
  const replacer = new ContinueReplacer(
    b.block(() => {
      b.store(continues, b.constant(BOOL, true));
      b.jump('break');
    }),
  );
  b.add(enclose(replacer.block(body)));
  b.if(b.value(continues), () => b.jump('continue'));
}
