import type { Expression } from './expression.ts';
import { withOperands } from './make-expression.ts';
import {
  makeBlock,
  makeEvaluate,
  makeIfChain,
  makeLet,
  makeLoop,
  makeReturn,
  makeStore,
  makeSwitch,
  makeVar,
} from './make-statement.ts';
import {
  type Block,
  blockTraits,
  fallsThrough,
  type IfStatement,
  type LoopStatement,
  type Statement,
  type StoreStatement,
  type SwitchStatement,
} from './statement.ts';

/** Maps a list, and returns the very same list if no item changed. */
export function mapShared<Item>(items: readonly Item[], map: (item: Item) => Item): readonly Item[] {
  let mapped: Item[] | null = null;
  for (let position = 0; position < items.length; position++) {
    const item = map(items[position]);
    if (mapped === null && item !== items[position]) mapped = items.slice(0, position);
    mapped?.push(item);
  }
  return mapped ?? items;
}

/**
 * Rebuilds IR from the bottom up, sharing whatever does not change. A pass overrides `expression` or `statement`
 * and calls `operands` or `parts` to go deeper.
 */
export class Rewriter {
  /** What has none of these traits is left as it is; 0 rewrites everything. */
  protected traits = 0;
  private storeTarget: Expression | null = null;
  private rewrittenStoreTarget: Expression | null = null;

  /** Statements that follow one which no longer falls through are dropped. */
  block(block: Block): Block {
    const { traits } = this;
    if (block.length === 0 || (traits !== 0 && (blockTraits(block) & traits) === 0)) return block;
    const rewritten: Statement[] = [];
    let isChanged = false;
    for (const statement of block) {
      if (isChanged && !fallsThrough(rewritten)) return rewritten;
      const position = rewritten.length;
      if (traits === 0 || (statement.traits & traits) !== 0) this.statement(statement, rewritten);
      else rewritten.push(statement);
      isChanged ||= rewritten.length !== position + 1 || rewritten[position] !== statement;
    }
    return isChanged ? rewritten : block;
  }

  /** The entry for any expression: it skips what has nothing to rewrite. */
  rewrite(expression: Expression): Expression {
    if (this.traits !== 0 && (expression.traits & this.traits) === 0) return expression;
    return expression === this.storeTarget ? (this.rewrittenStoreTarget as Expression) : this.expression(expression);
  }

  /** Appends what a statement becomes. */
  protected statement(statement: Statement, out: Statement[]): void {
    out.push(this.parts(statement));
  }

  protected expression(expression: Expression): Expression {
    return this.operands(expression);
  }

  /** The expression with its operands rewritten. */
  protected operands(expression: Expression): Expression {
    const { args } = expression;
    let rewritten: Expression[] | null = null;
    for (let position = 0; position < args.length; position++) {
      const operand = this.rewrite(args[position]);
      if (operand === args[position]) continue;
      rewritten ??= args.slice();
      rewritten[position] = operand;
    }
    return rewritten === null ? expression : withOperands(expression, rewritten);
  }

  /** The statement with its expressions and blocks rewritten. */
  protected parts(statement: Statement): Statement {
    switch (statement.kind) {
      case 'let': {
        const value = this.rewrite(statement.value);
        return value === statement.value ? statement : makeLet(statement.variable, value, statement);
      }
      case 'var': {
        const value = this.optional(statement.value);
        return value === statement.value ? statement : makeVar(statement.variable, value, statement);
      }
      case 'evaluate': {
        const value = this.rewrite(statement.value);
        return value === statement.value ? statement : makeEvaluate(value, statement);
      }
      case 'return': {
        const value = this.optional(statement.value);
        return value === statement.value ? statement : makeReturn(value, statement);
      }
      case 'block': {
        const body = this.block(statement.body);
        return body === statement.body ? statement : makeBlock(body, statement);
      }
      case 'store':
        return this.storeParts(statement);
      case 'if':
        return this.ifParts(statement);
      case 'switch':
        return this.switchParts(statement);
      case 'loop':
        return this.loopParts(statement);
      default:
        return statement;
    }
  }

  /** Called after the branch's condition is rewritten. `condition` is as it was before, and `null` for the last `else`. */
  protected branchBody(body: Block, _condition: Expression | null): Block {
    return this.block(body);
  }

  protected caseBody(body: Block): Block {
    return this.block(body);
  }

  /** Called after the loop's initializer is rewritten. */
  protected loopCondition(loop: LoopStatement): Expression | null {
    return this.optional(loop.condition);
  }

  /** Called after the loop's initializer and condition are rewritten, and before its continuing part. */
  protected loopBody(loop: LoopStatement): Block {
    return this.block(loop.body);
  }

  private optional(expression: Expression | null): Expression | null {
    return expression === null ? null : this.rewrite(expression);
  }

  /** The target is rewritten once, so a compound assignment still loads from the node that it stores to. */
  private storeParts(store: StoreStatement): Statement {
    const target = this.rewrite(store.target);
    this.storeTarget = store.target;
    this.rewrittenStoreTarget = target;
    const value = this.rewrite(store.value);
    this.storeTarget = null;
    return target === store.target && value === store.value ? store : makeStore(target, value, store);
  }

  private ifParts(chain: IfStatement): Statement {
    const branches = mapShared(chain.branches, (branch) => {
      const prelude = this.block(branch.prelude);
      const condition = this.rewrite(branch.condition);
      const body = this.branchBody(branch.body, branch.condition);
      const isSame = prelude === branch.prelude && condition === branch.condition && body === branch.body;
      return isSame ? branch : { prelude, condition, body };
    });
    const otherwise = this.branchBody(chain.otherwise, null);
    return branches === chain.branches && otherwise === chain.otherwise
      ? chain
      : makeIfChain(branches, otherwise, chain);
  }

  private switchParts(choice: SwitchStatement): Statement {
    const selector = this.rewrite(choice.selector);
    const cases = mapShared(choice.cases, (clause) => {
      const body = this.caseBody(clause.body);
      return body === clause.body ? clause : { ...clause, body };
    });
    return selector === choice.selector && cases === choice.cases ? choice : makeSwitch(selector, cases, choice);
  }

  private loopParts(loop: LoopStatement): Statement {
    const initializer = this.block(loop.initializer);
    const condition = this.loopCondition(loop);
    const body = this.loopBody(loop);
    const continuing = this.block(loop.continuing);
    const breakIf = this.optional(loop.breakIf);
    const isSame =
      initializer === loop.initializer &&
      condition === loop.condition &&
      body === loop.body &&
      continuing === loop.continuing &&
      breakIf === loop.breakIf;
    return isSame ? loop : makeLoop({ initializer, condition, body, continuing, breakIf }, loop);
  }
}
