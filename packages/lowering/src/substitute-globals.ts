import {
  CALLS,
  type Expression,
  type FunctionIR,
  makeAddress,
  makeCall,
  type Program,
  Rewriter,
  USES_GLOBAL,
  type Variable,
  withSpan,
} from '@wgslc/wgsl-ir';

class GlobalSubstituter extends Rewriter {
  /** The functions whose bodies are still to be rewritten. It grows as calls are met. */
  readonly queue: FunctionIR[];
  private readonly program: Program;
  private readonly replacements: ReadonlyMap<Variable, Expression>;
  private readonly copies = new Map<FunctionIR, FunctionIR>();

  constructor(program: Program, roots: readonly FunctionIR[], replacements: ReadonlyMap<Variable, Expression>) {
    super();
    this.program = program;
    this.queue = [...roots];
    this.replacements = replacements;
    this.traits = CALLS | USES_GLOBAL;
  }

  protected override expression(expression: Expression): Expression {
    if (expression.kind === 'variable') {
      const replacement = this.replacements.get(expression.variable);
      return replacement === undefined ? expression : withSpan(replacement, expression);
    }
    const rewritten = this.operands(expression);
    if (rewritten.kind === 'address') return makeAddress(rewritten.operand, this.program.types, rewritten);
    return rewritten.kind === 'call' ? makeCall(this.copyOf(rewritten.callee), rewritten.args, rewritten) : rewritten;
  }

  private copyOf(callee: FunctionIR): FunctionIR {
    let copy = this.copies.get(callee);
    if (copy === undefined) {
      copy = { ...callee };
      this.copies.set(callee, copy);
      this.queue.push(copy);
    }
    return copy;
  }
}

/**
 * Has some entry points use other places for some globals. They get their own copies of the functions that they
 * call, so the program must be relinked afterwards.
 */
export function substituteGlobals(
  program: Program,
  entryFunctions: readonly FunctionIR[],
  replacements: ReadonlyMap<Variable, Expression>,
): void {
  const substituter = new GlobalSubstituter(program, entryFunctions, replacements);
  for (const fn of substituter.queue) fn.body = substituter.block(fn.body);
}
