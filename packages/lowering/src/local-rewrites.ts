/**
 * Runs many local rewrites in one walk. Each node is offered to the rules in order, after its operands. What a rule
 * builds is offered to the rules after it, so the order of the list is the order of lowering.
 */
import {
  Builder,
  type Expression,
  type ExpressionKind,
  type ExpressionOf,
  type FunctionIR,
  type Guards,
  type Program,
  type ProgramEntry,
  relinkFunctions,
  type Statement,
  type StatementKind,
  type StatementOf,
} from '@wgslc/wgsl-ir';
import { RangeRewriter } from './analysis/ranges/range-rewriter.ts';
import { Ranges } from './analysis/ranges/ranges.ts';
import type { HostValueKey, HostValues } from './host-values.ts';
import { type Contract, combineContracts, type Pass } from './pass.ts';

/** Returns the replacement, or `null` to keep the node. Only for a call that writes may it add statements. */
export type ExpressionRewrite<Node extends Expression> = (node: Node, b: RuleBuilder) => Expression | null;

/** Either adds the statements that replace the node and returns `true`, or returns `false`. */
export type StatementRewrite<Node extends Statement> = (node: Node, b: RuleBuilder) => boolean;

export interface Rule extends Partial<Contract> {
  readonly expressions?: { readonly [Kind in ExpressionKind]?: ExpressionRewrite<ExpressionOf<Kind>> };
  /** By the name of the built-in function. */
  readonly builtins?: Readonly<Record<string, ExpressionRewrite<ExpressionOf<'builtin'>>>>;
  readonly statements?: { readonly [Kind in StatementKind]?: StatementRewrite<StatementOf<Kind>> };
  /** Keeps the guards that only a test in the shader makes needless, for all rules of the list. */
  readonly distrustsTests?: boolean;
}

interface Ranked<Rewrite> {
  readonly rank: number;
  readonly rewrite: Rewrite;
}

type Table<Rewrite> = Map<string, Ranked<Rewrite>[]>;

function addTo<Rewrite>(table: Table<Rewrite>, rank: number, rewrites: object | undefined): void {
  for (const [key, rewrite] of Object.entries(rewrites ?? {}))
    table.set(key, [...(table.get(key) ?? []), { rank, rewrite }]);
}

/** Rules indexed by what they apply to. Build one once for a target and keep it. */
export class RuleSet {
  readonly expressions: Table<ExpressionRewrite<Expression>> = new Map();
  readonly builtins: Table<ExpressionRewrite<Expression>> = new Map();
  readonly statements: Table<StatementRewrite<Statement>> = new Map();
  readonly contract: Required<Contract>;
  readonly trustsTests: boolean;

  constructor(rules: readonly Rule[]) {
    this.contract = combineContracts(rules);
    this.trustsTests = !rules.some((rule) => rule.distrustsTests);
    for (const [rank, rule] of rules.entries()) {
      addTo(this.expressions, rank, rule.expressions);
      addTo(this.builtins, rank, rule.builtins);
      addTo(this.statements, rank, rule.statements);
    }
  }
}

export class RuleBuilder extends Builder {
  readonly program: Program;
  readonly guards: Guards;
  ranges = new Ranges();
  /** Whether the loop being offered to a rule is known to end. Loops that lowering writes always do. */
  loopEnds = true;
  private readonly sharedExpressions = new Map<object, Expression>();
  private readonly rules: RuleSet;
  private readonly hostValues: HostValues | null;
  /** The position in the list of the rule that is running, or -1. Only later rules see what it builds. */
  private rank = -1;

  constructor(program: Program, guards: Guards, rules: RuleSet, hostValues: HostValues | null = null) {
    super(program.types);
    this.program = program;
    this.guards = guards;
    this.rules = rules;
    this.hostValues = hostValues;
  }

  /** Only for a pass that was given host values. */
  hostValue(key: HostValueKey): Expression {
    return (this.hostValues as HostValues).load(this, key);
  }

  /** Offers a node whose operands are lowered already to the rules after the one at work. */
  override finish(expression: Expression): Expression {
    const { rules, rank, at } = this;
    const candidates =
      expression.kind === 'builtin'
        ? rules.builtins.get(expression.overload.builtin.name)
        : rules.expressions.get(expression.kind);
    if (candidates === undefined) return expression;
    let replacement: Expression | null = null;
    this.at = expression;
    for (let position = 0; position < candidates.length && replacement === null; position++) {
      if (candidates[position].rank <= rank) continue;
      this.rank = candidates[position].rank;
      replacement = candidates[position].rewrite(expression, this);
    }
    this.rank = rank;
    this.at = at;
    return replacement ?? expression;
  }

  override add(statement: Statement): void {
    const { rank, at } = this;
    let isReplaced = false;
    this.at = statement;
    for (const candidate of this.rules.statements.get(statement.kind) ?? NO_REWRITES) {
      if (isReplaced || candidate.rank <= rank) continue;
      this.rank = candidate.rank;
      isReplaced = candidate.rewrite(statement, this);
    }
    this.rank = rank;
    this.at = at;
    if (!isReplaced) super.add(statement);
  }

  /** An expression that is made once for a key, and then used again. */
  shared(key: object, make: () => Expression): Expression {
    const expression = this.sharedExpressions.get(key) ?? make();
    this.sharedExpressions.set(key, expression);
    return expression;
  }

  /** Directs added statements to a list, and returns the list that they went to before. */
  redirect(out: Statement[]): Statement[] {
    const outer = this.out;
    this.out = out;
    return outer;
  }
}

const NO_REWRITES: readonly Ranked<StatementRewrite<Statement>>[] = [];

class RuleRewriter extends RangeRewriter {
  constructor(
    private readonly b: RuleBuilder,
    rules: RuleSet,
  ) {
    super();
    this.trustsTests = rules.trustsTests;
  }

  rewriteFunction(fn: FunctionIR, workgroupSize: ProgramEntry['workgroupSize'] | undefined): void {
    this.enterFunction(fn, workgroupSize);
    this.b.ranges = this.ranges;
    fn.body = this.block(fn.body);
  }

  protected override expression(expression: Expression): Expression {
    return expression.args.length === 0 ? expression : this.b.finish(this.operands(expression));
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const outer = this.b.redirect(out);
    this.follow(statement);
    this.b.redirect(outer);
  }

  protected override place(statement: Statement, ends: boolean): void {
    this.b.loopEnds = ends;
    this.b.add(statement);
    this.b.loopEnds = true;
  }
}

export function localRewrites(name: string, rules: RuleSet, hostValues: HostValues | null = null): Pass {
  const { needsRemoved, removes, adds } = rules.contract;
  return {
    name,
    needsRemoved,
    removes,
    adds,
    run(program, context) {
      const b = new RuleBuilder(program, context.options.guards, rules, hostValues);
      const rewriter = new RuleRewriter(b, rules);
      const sizes = new Map(program.entryPoints.map((entry) => [entry.function, entry.workgroupSize]));
      for (const fn of program.functions) rewriter.rewriteFunction(fn, sizes.get(fn));
      relinkFunctions(program);
      return true;
    },
  };
}
