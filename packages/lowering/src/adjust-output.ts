import {
  type Builder,
  type BuiltinValueName,
  type Expression,
  type ProgramEntry,
  Rewriter,
  type Statement,
  WRITES,
  WRITES_OUTER,
} from '@wgslc/wgsl-ir';

type Adjustment = (written: Expression) => Expression;

class OutputRewriter extends Rewriter {
  constructor(
    private readonly b: Builder,
    private readonly builtin: BuiltinValueName,
    private readonly adjust: Adjustment,
  ) {
    super();
    this.traits = WRITES_OUTER;
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (statement.kind !== 'store' || !this.isOutput(statement.target)) {
      super.statement(statement, out);
      return;
    }
    const { b } = this;
    const { target, value } = statement;
    b.at = statement;
    out.push(...b.block(() => b.store(target, this.adjust(value.traits & WRITES ? b.let('result', value) : value))));
  }

  private isOutput(place: Expression): boolean {
    return place.kind === 'variable' && place.variable.io?.builtin === this.builtin;
  }
}

/** Changes each value that a flattened entry point stores in a built-in output. */
export function adjustOutput(b: Builder, entry: ProgramEntry, builtin: BuiltinValueName, adjust: Adjustment): void {
  entry.function.body = new OutputRewriter(b, builtin, adjust).block(entry.function.body);
}
