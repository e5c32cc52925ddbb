import type { Span } from '@wgslc/source';
import type { ast, make, wesl } from '@wgslc/wgsl-parser';
import { ExpressionCopier } from './copy-expressions.ts';

/** Copies in source order, which is the order in which the checker wants the uses of names. */
export class StatementCopier extends ExpressionCopier {
  protected variable(node: ast.VariableDeclaration): make.Mutable<ast.VariableDeclaration> {
    return {
      kind: node.kind,
      start: node.start + this.base,
      end: node.end + this.base,
      attributes: this.attributes(node.attributes),
      templateArgs: node.templateArgs && this.list(node.templateArgs),
      name: this.name(node.name),
      type: node.type && this.type(node.type),
      initializer: this.optional(node.initializer),
    };
  }

  protected withCondition<Node extends Span & { readonly condition: ast.Expression }>(node: Node): make.Mutable<Node> {
    return Object.assign(this.moved(node), { condition: this.expression(node.condition) });
  }

  protected block(node: ast.Block): ast.Block {
    return this.inScope(() => this.blockInOpenScope(node));
  }

  private blockInOpenScope(node: ast.Block): ast.Block {
    return {
      kind: 'block',
      start: node.start + this.base,
      end: node.end + this.base,
      attributes: this.attributes(node.attributes),
      statements: this.statements(node),
    };
  }

  protected statements({ statements }: ast.Block, copies: ast.Statement[] = []): ast.Statement[] {
    for (const statement of this.kept(statements)) {
      if (statement.kind === 'block' && this.module.openBlocks.has(statement)) this.statements(statement, copies);
      else copies.push(this.statement(statement));
    }
    return copies;
  }

  private statement(node: ast.Statement): ast.Statement {
    const start = node.start + this.base;
    const end = node.end + this.base;
    switch (node.kind) {
      case 'var':
      case 'let':
      case 'const':
      case 'override': {
        const copy = this.variable(node);
        this.declareLocal(copy.name);
        return copy;
      }
      case 'const-assert':
        return this.withCondition(node);
      case 'block':
        return this.block(node);
      case 'assignment':
        return {
          kind: 'assignment',
          start,
          end,
          target: this.optional(node.target),
          operator: node.operator,
          value: this.expression(node.value),
        };
      case 'increment':
        return { kind: 'increment', start, end, target: this.expression(node.target), operator: node.operator };
      case 'call-statement':
        return { kind: 'call-statement', start, end, call: this.call(node.call) };
      case 'broken':
        return Object.assign(this.moved(node), { expression: this.optional(node.expression) });
      case 'return':
        return { kind: 'return', start, end, value: this.optional(node.value) };
      case 'if':
        return this.ifStatement(node);
      case 'switch':
        return this.switchStatement(node);
      case 'loop':
        return this.inScope(() => this.loop(node));
      case 'for':
        return this.inScope(() => this.forLoop(node));
      case 'while':
        return this.whileLoop(node);
      case 'break':
      case 'continue':
      case 'discard':
        return this.moved(node);
    }
  }

  private ifStatement(node: ast.If): ast.If {
    const copy = this.moved(node);
    copy.attributes = this.attributes(node.attributes);
    copy.clauses = node.clauses.map((clause) =>
      Object.assign(this.withCondition(clause), { body: this.block(clause.body) }),
    );
    copy.otherwise = node.otherwise && this.block(node.otherwise);
    return copy;
  }

  private switchStatement(node: ast.Switch): ast.Switch {
    const copy = this.moved(node);
    copy.attributes = this.attributes(node.attributes);
    copy.selector = this.expression(node.selector);
    copy.bodyAttributes = this.attributes(node.bodyAttributes);
    copy.clauses = this.kept(node.clauses).map((clause) =>
      Object.assign(this.moved(clause), {
        selectors: clause.selectors.map((each) => (each.kind === 'default' ? this.moved(each) : this.expression(each))),
        body: this.block(clause.body),
      }),
    );
    return copy;
  }

  private whileLoop(node: ast.While): ast.While {
    const attributes = this.attributes(node.attributes);
    return Object.assign(this.withCondition(node), { attributes, body: this.block(node.body) });
  }

  private forLoop(node: ast.For): ast.For {
    const part = (statement: ast.Statement | null): ast.Statement | null =>
      statement === null || this.module.removed.has(statement) ? null : this.statement(statement);
    const copy = this.moved(node);
    copy.attributes = this.attributes(node.attributes);
    copy.initializer = part(node.initializer);
    copy.condition = this.optional(node.condition);
    copy.update = part(node.update);
    copy.body = this.block(node.body);
    return copy;
  }

  private loop(node: ast.Loop): ast.Loop {
    const copy = this.moved(node);
    copy.attributes = this.attributes(node.attributes);
    copy.body = this.blockInOpenScope(node.body);
    const continuing = this.endingOf(node.body, node.continuing, '`continuing`');
    copy.continuing = continuing && this.inScope(() => this.continuing(continuing));
    return copy;
  }

  private continuing(node: ast.Continuing): ast.Continuing {
    const body = this.blockInOpenScope(node.body);
    const breakIf = this.endingOf(node.body, node.breakIf, '`break if`');
    return Object.assign(this.moved(node), { body, breakIf: breakIf && this.withCondition(breakIf) });
  }

  /** The `continuing` or `break if` that the conditions leave. The parser could not tell whether it comes last. */
  private endingOf<Node extends wesl.Ending>(block: ast.Block, plain: Node | null, what: string): Node | null {
    const conditional = this.module.unit.wesl?.endings.get(block.statements) as readonly Node[] | undefined;
    const [ending, ...others] = this.kept(conditional ?? []);
    if (ending === undefined) return plain;
    const follower = others[0] ?? plain ?? this.kept(block.statements).find(({ start }) => start > ending.start);
    if (follower !== undefined) {
      const { module } = this;
      this.references.context.reporter.error(
        'misplaced-statement',
        module.place(ending),
        `${what} must be the last statement of its block`,
        [{ message: 'under these defines, this follows it', at: module.place(follower) }],
      );
    }
    return ending;
  }
}
