/**
 * After `discard`, an invocation must go on feeding derivatives but write nothing. A private flag records the
 * discard and guards every write to a buffer or texture. Some GPUs go on storing after a native discard, and others stop
 * the derivatives: https://github.com/gpuweb/gpuweb/issues/361.
 */
import {
  BOOL,
  Builder,
  blockTraits,
  COLLECTIVE,
  DISCARDS,
  directUses,
  EXIT_RETURN,
  type Expression,
  fallsThrough,
  isHandle,
  isPlace,
  isWritableResource,
  makeLet,
  makeReturn,
  makeStore,
  makeVar,
  NOWHERE,
  newVariable,
  type Program,
  Rewriter,
  rootOf,
  type Statement,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  WRITES_OUTER,
  withOperands,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';

/**
 * - `demotes`: the target's own discard keeps derivatives working, so it stays where it is.
 * - `terminates`: it ends the invocation, so it moves to where the entry point returns.
 */
export type NativeDiscard = 'demotes' | 'terminates';

function writesResource(value: Expression | null): boolean {
  return (
    value?.kind === 'builtin' && (value.traits & WRITES_OUTER) !== 0 && value.overload.builtin.collective === undefined
  );
}

class DiscardRewriter extends Rewriter {
  isInEntryPoint = false;
  private readonly b: Builder;
  private readonly flag: Variable;
  private readonly native: NativeDiscard;

  constructor(b: Builder, flag: Variable, native: NativeDiscard) {
    super();
    this.b = b;
    this.flag = flag;
    this.native = native;
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  discardIfFlagged(): void {
    this.b.if(this.b.value(this.b.use(this.flag)), () => this.b.jump('discard'));
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const isAffected = statement.traits & WRITES_OUTER || (this.isInEntryPoint && statement.exits & EXIT_RETURN);
    const rewritten = isAffected ? this.parts(statement) : statement;
    this.b.at = statement;
    out.push(...(isAffected ? this.b.block(() => this.guard(rewritten)) : [statement]));
  }

  private unlessDiscarded(write: () => void): void {
    this.b.if(this.b.unary('!', this.b.value(this.b.use(this.flag))), write);
  }

  /** A derivative needs the discarded invocations too, so each operand that takes one is computed ahead of the guard. */
  private withDerivativesFirst(operand: Expression): Expression {
    if ((operand.traits & COLLECTIVE) === 0) return operand;
    const hasNoValue = isPlace(operand) || operand.kind === 'address' || isHandle(operand.type);
    if (!hasNoValue && !writesResource(operand)) return this.b.let('operand', operand);
    return withOperands(
      operand,
      operand.args.map((each) => this.withDerivativesFirst(each)),
    );
  }

  /** The result of an atomic that is skipped. An exchange claims success, or a loop around it would never end. */
  private guardedResult(call: Expression): Expression {
    const { b } = this;
    const { type } = call;
    const skipped =
      type.kind === 'struct' ? b.construct(type, b.constant(type.members[0].type, 0), b.constant(BOOL, true)) : null;
    const result = b.var('result', type, skipped);
    const write = this.withDerivativesFirst(call);
    this.unlessDiscarded(() => b.store(result, write));
    return b.value(result);
  }

  private guard(statement: Statement): void {
    const { b } = this;
    const safe = (value: Expression): Expression => (writesResource(value) ? this.guardedResult(value) : value);
    if (statement.kind === 'discard') {
      b.store(b.use(this.flag), b.constant(BOOL, true));
      if (this.native === 'demotes') b.add(statement);
    } else if (statement.kind === 'store' && rootOf(statement.target).space === 'storage') {
      // A call that writes still runs, for what it does to the invocation's own memory.
      const target = this.withDerivativesFirst(statement.target);
      const value =
        statement.value.kind === 'call' ? b.let('result', statement.value) : this.withDerivativesFirst(statement.value);
      this.unlessDiscarded(() => b.store(target, value));
    } else if (statement.kind === 'store') {
      b.add(makeStore(statement.target, safe(statement.value), statement));
    } else if (statement.kind === 'evaluate' && writesResource(statement.value)) {
      const write = this.withDerivativesFirst(statement.value);
      this.unlessDiscarded(() => b.evaluate(write));
    } else if ((statement.kind === 'let' || statement.kind === 'var') && statement.value !== null) {
      b.add((statement.kind === 'let' ? makeLet : makeVar)(statement.variable, safe(statement.value), statement));
    } else if (statement.kind === 'return') {
      if (this.isInEntryPoint) this.discardIfFlagged();
      b.add(makeReturn(statement.value && safe(statement.value), statement));
    } else {
      b.add(statement);
    }
  }
}

export function canWriteResources(globals: readonly Variable[]): boolean {
  return globals.some(isWritableResource);
}

function demote(program: Program, native: NativeDiscard): void {
  const entries = program.entryPoints.filter(
    (entry) =>
      blockTraits(entry.function.body) & DISCARDS &&
      (native === 'terminates' || canWriteResources(entry.declaredGlobals)),
  );
  if (entries.length === 0) return;
  const b = new Builder(program.types);
  const rewriter = new DiscardRewriter(
    b,
    newVariable('global', 'is_discarded', BOOL, NOWHERE, { space: 'private' }),
    native,
  );
  const reached = new Set(entries.map((entry) => entry.function));
  const roots = new Set(reached);
  for (const fn of reached) {
    for (const callee of directUses(fn).callees) reached.add(callee);
    rewriter.isInEntryPoint = native === 'terminates' && roots.has(fn);
    fn.body = rewriter.block(fn.body);
    if (rewriter.isInEntryPoint && fallsThrough(fn.body))
      fn.body = [...fn.body, ...b.block(() => rewriter.discardIfFlagged())];
  }
}

export function demoteToHelper(native: NativeDiscard): Pass {
  return {
    name: 'demote-to-helper',
    needsRemoved: [UNFLATTENED_ENTRY_POINTS],
    removes: [],
    run(program) {
      demote(program, native);
      return true;
    },
  };
}
