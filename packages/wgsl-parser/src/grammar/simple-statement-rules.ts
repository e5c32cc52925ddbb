import { quote } from '@wgslc/source';
import type * as ast from '../ast.ts';
import { fault, inserting } from '../fault.ts';
import { Category, has, T, Trait } from '../lexer/tokens.ts';
import { AttributeRules } from './attribute-rules.ts';
import { unassignablePart } from './expression-shape.ts';

/** Statements that hold no block. None of these rules takes the `;`, as a `for` header uses them too. */
export abstract class SimpleStatementRules extends AttributeRules {
  /** `('var' templateList? | 'let' | 'const' | 'override') name (':' type)? ('=' expression)?` */
  protected readonly variable = this.RULE('variable', (): ast.VariableDeclaration => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    const kind = this.take(Category.Variable).tokenType.LABEL as ast.VariableDeclaration['kind'];
    const mayHaveTemplateList = kind === 'var' || this.RECORDING_PHASE;
    const templateArgs = mayHaveTemplateList && this.sees(T.TemplateStart) ? this.SUBRULE(this.templateList) : null;
    if (kind === 'var' && this.at(T.Less)) this.failAtUnclosedTemplateList();
    if (this.next.image === 'mut' && has(this.afterNext, Trait.word)) {
      const at = { start, end: this.next.end };
      this.reportHere(
        fault('foreign-syntax', at, 'WGSL has no `mut`', { message: 'write `var`', fix: { at, text: 'var' } }),
      );
      this.stall();
    }

    const name = this.name('a name');
    let type = this.accept(T.Colon) ? this.parseType() : null;
    let initializer = this.accept(T.Equal) ? this.parseWholeExpression() : null;
    if (initializer === null && (kind === 'let' || kind === 'const')) {
      this.fail(`\`=\` and the value of the \`${kind}\``, 'other', [
        { message: `a \`${kind}\` needs an initializer; only a \`var\` can be given its value later` },
      ]);
      initializer = this.missing();
    } else if (initializer === null && type === null && !this.at(T.Semicolon)) {
      this.fail('`:` and a type, or `=` and a value');
      type = this.missing();
    }
    return { kind, start, end: this.previous.end, attributes, templateArgs, name, type, initializer };
  });

  /** `'const_assert' expression` */
  protected readonly constAssert = this.RULE('constAssert', (): ast.ConstAssert => {
    const start = this.take(T.ConstAssert).startOffset;
    const condition = this.parseWholeExpression();
    return { kind: 'const-assert', start, end: this.previous.end, condition };
  });

  /** `'_' '=' expression` */
  protected readonly phonyAssignment = this.RULE('phonyAssignment', (): ast.Statement => {
    const start = this.take(T.Underscore).startOffset;
    this.expect(T.Equal, 'after `_`');
    const value = this.parseWholeExpression();
    return { kind: 'assignment', start, end: this.previous.end, target: null, operator: null, value };
  });

  /** `target ('=' | '+=' | …) expression | target ('++' | '--') | call` */
  protected readonly updateOrCall = this.RULE('updateOrCall', (): ast.Statement => {
    const target = this.parseOperand();
    const { start } = target;
    let statement: ast.Assignment | ast.Increment | null = null;
    if (this.seesAny(Trait.assignOperator)) {
      const { tokenType, image } = this.take(Category.Assign);
      const operator = tokenType === T.Equal ? null : (image.slice(0, -1) as ast.AssignableOperator);
      const value = this.parseWholeExpression(1);
      statement = { kind: 'assignment', start, end: this.previous.end, target, operator, value };
    }
    if (this.seesAny(Trait.incrementOperator) && (statement === null || this.RECORDING_PHASE)) {
      const { tokenType, end } = this.take(Category.Increment);
      statement = { kind: 'increment', start, end, target, operator: tokenType === T.PlusPlus ? '++' : '--' };
    }
    if (statement === null) return this.callOrBrokenStatement(target);

    const unassignable = this.RECORDING_PHASE ? null : unassignablePart(target);
    if (unassignable === null) return statement;
    const message = `cannot assign to ${quote(this.text.slice(unassignable.start, unassignable.end))}`;
    const note = { message: 'a target is a variable, a part of one, or what a pointer points to' };
    this.report(fault('invalid-target', unassignable, message, note));
    this.damage++;
    return { kind: 'broken', start, end: statement.end, expression: target };
  });

  /** `'return' expression?` */
  protected readonly returnStatement = this.RULE('returnStatement', (): ast.Return => {
    const start = this.take(T.Return).startOffset;
    const isBare = has(this.next, Trait.endsExpression | Trait.startsStatement) && !this.RECORDING_PHASE;
    const value = isBare ? null : this.parseWholeExpression();
    return { kind: 'return', start, end: this.previous.end, value };
  });

  private callOrBrokenStatement(expression: ast.Expression): ast.Statement {
    const { start, end } = expression;
    const isWhole = this.at(T.Semicolon) || this.at(T.RightParen) || this.atNextConstruct();
    if (expression.kind === 'call' && isWhole) return { kind: 'call-statement', start, end, call: expression };

    if (expression.kind === 'unary' && this.tokenAt(this.constructStart).tokenType === T.MinusMinus) {
      const at = { start, end: start + 2 };
      this.failWith(fault('foreign-syntax', at, 'WGSL has no prefix `--`', { message: 'write `i--;`' }));
    } else {
      const notes = this.at(T.Semicolon) ? [inserting(start, '_ = ', 'to discard a value, assign it to `_`')] : [];
      this.fail('an assignment or a call', 'statement', notes);
    }
    return { kind: 'broken', start, end, expression };
  }
}
