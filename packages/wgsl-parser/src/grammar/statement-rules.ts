import type { Span } from '@wgslc/source';
import type { IOrAlt } from 'chevrotain';
import type * as ast from '../ast.ts';
import { fault, replacing } from '../fault.ts';
import { T, Trait, type WgslTokenType } from '../lexer/tokens.ts';
import { spanOf } from '../recovery/lines.ts';
import { nextClause, startOfBody } from '../recovery/resume-points.ts';
import { BlockRules, openBlock } from './block-rules.ts';
import type { OpenPrefix } from './wesl-builder.ts';

/** Control flow, and the choice between all statements. */
export abstract class StatementRules extends BlockRules {
  protected readonly statementForms: IOrAlt<ast.Statement | null>[] = [
    { ALT: () => this.ended(this.SUBRULE(this.updateOrCall), 0) },
    { ALT: () => this.ended(this.localVariable(), 1) },
    { ALT: () => this.ended(this.SUBRULE(this.returnStatement), 2) },
    { ALT: () => this.ended(this.SUBRULE(this.phonyAssignment), 3) },
    { ALT: () => this.ended(this.SUBRULE(this.constAssert), 4) },
    { ALT: () => this.ended(this.jump('continue', T.Continue), 5) },
    { ALT: () => this.ended(this.jump('discard', T.Discard), 6) },
    { ALT: () => this.SUBRULE(this.breakStatement) },
    { ALT: () => this.SUBRULE(this.ifStatement) },
    { ALT: () => this.SUBRULE(this.forStatement) },
    { ALT: () => this.SUBRULE(this.whileStatement) },
    { ALT: () => this.SUBRULE(this.loopStatement) },
    { ALT: () => this.SUBRULE(this.continuingStatement) },
    { ALT: () => this.SUBRULE(this.switchStatement) },
    { ALT: () => this.parseBlock(openBlock('plain'), this.claimAttributes()) },
    {
      ALT: () => {
        this.CONSUME7(T.Semicolon);
        return null;
      },
    },
    {
      ALT: () => {
        this.claimAttributes();
        this.failAtStatement();
        return null;
      },
    },
  ];

  /** `'if' expression body ('else' 'if' expression body)* ('else' body)?` */
  private readonly ifStatement = this.RULE('ifStatement', (): ast.If => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    const clauses: ast.IfClause[] = [];
    let hasElse: boolean;
    do {
      const clauseStart = this.take(T.If).startOffset;
      const condition = this.parseWholeExpression();
      const body = this.parseBody(openBlock('plain'), '`if`');
      clauses.push({ start: clauseStart, end: body.end, condition, body });
      hasElse = this.accept(T.Else);
    } while (hasElse && this.at(T.If));
    const otherwise = hasElse ? this.parseBody(openBlock('plain'), '`else`', 1) : null;
    return { kind: 'if', start, end: this.previous.end, attributes, clauses, otherwise };
  });

  /** `'for' '(' initializer? ';' expression? ';' update? ')' body` */
  private readonly forStatement = this.RULE('forStatement', (): ast.For => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    const owner = this.constructStart;
    this.take(T.For);
    const opening = this.next;
    this.expect(T.LeftParen, 'after `for`');
    // The initializer is a statement in its own right when it comes to advice.
    if (!this.isStalled) this.constructStart = this.index;
    const initializerStart = this.index;
    const initializerPrefix = this.parseLoneCondition();
    const initializer = this.OR<ast.Statement | null>([
      { ALT: () => this.localVariable() },
      { ALT: () => this.SUBRULE(this.updateOrCall) },
      { ALT: () => this.SUBRULE(this.phonyAssignment) },
      { ALT: () => null },
    ]);
    if (initializerPrefix !== null)
      this.closePrefix(initializerPrefix, initializer ?? this.missing(), initializerStart);
    this.constructStart = owner;
    this.expect(T.Semicolon, 'after the initializer of the `for`');
    const condition = this.at(T.Semicolon) || this.isStalled ? null : this.parseWholeExpression();
    if (!this.accept(T.Semicolon, 1)) this.fail('`;` after the condition of the `for`');
    const updateStart = this.index;
    const updatePrefix = this.parseLoneCondition();
    const update = this.OR1<ast.Statement | null>([
      { ALT: () => this.SUBRULE1(this.updateOrCall) },
      { ALT: () => this.SUBRULE1(this.phonyAssignment) },
      { ALT: () => null },
    ]);
    if (updatePrefix !== null) this.closePrefix(updatePrefix, update ?? this.missing(), updateStart);
    this.expectClosing(T.RightParen, opening, false);
    const body = this.parseBody(openBlock('plain'), '`for`');
    return { kind: 'for', start, end: body.end, attributes, initializer, condition, update, body };
  });

  /** `'while' expression body` */
  private readonly whileStatement = this.RULE('whileStatement', (): ast.While => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    this.take(T.While);
    const condition = this.parseWholeExpression();
    const body = this.parseBody(openBlock('plain'), '`while`');
    return { kind: 'while', start, end: body.end, attributes, condition, body };
  });

  /** `'loop' body` */
  private readonly loopStatement = this.RULE('loopStatement', (): ast.Loop => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    this.take(T.Loop);
    const open = openBlock('loop');
    const body = this.parseBody(open, '`loop`');
    return { kind: 'loop', start, end: body.end, attributes, body, continuing: open.continuing };
  });

  /** `'continuing' body`, last in a `loop` */
  private readonly continuingStatement = this.RULE('continuingStatement', (): ast.Statement | null => {
    const { isConditional } = this;
    const keyword = spanOf(this.take(T.Continuing));
    const open = openBlock('continuing');
    const body = this.parseBody(open, '`continuing`');
    const { start } = keyword;
    if (!this.isLastOf('loop', '`continuing`', keyword, isConditional))
      return { kind: 'broken', start, end: body.end, expression: null };
    this.currentBlock.continuing = { start, end: body.end, body, breakIf: open.breakIf };
    return null;
  });

  /** `'break' ';'`, or `'break' 'if' expression ';'` last in a `continuing` */
  private readonly breakStatement = this.RULE('breakStatement', (): ast.Statement | null => {
    const jump = this.jump('break', T.Break);
    if (!this.accept(T.If)) return this.ended(jump, 0);
    const condition = this.parseWholeExpression();
    const breakIf = this.ended({ start: jump.start, end: this.previous.end, condition }, 1);
    const { start, end } = breakIf;
    if (!this.isLastOf('continuing', '`break if`', breakIf, this.isConditional))
      return { kind: 'broken', start, end, expression: condition };
    this.currentBlock.breakIf = breakIf;
    return null;
  });

  /** `'switch' expression attribute* '{' clause+ '}'` */
  private readonly switchStatement = this.RULE('switchStatement', (): ast.Switch => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    const owner = this.constructStart;
    const damageBefore = this.damage;
    this.take(T.Switch);
    const selector = this.parseWholeExpression();
    const bodyAttributes = this.parseAttributes(1);
    if (!this.sees(T.LeftBrace)) {
      this.fail('`{` to start the clauses of the `switch`');
      this.resume(startOfBody, owner);
    }
    const clauses: ast.SwitchClause[] = [];
    if (this.sees(T.LeftBrace)) {
      const opening = this.take(T.LeftBrace, 1);
      if (this.at(T.RightBrace)) this.fail('`case` or `default`');
      this.resume(nextClause, owner);
      const isAtEnd = () => this.atEndOfClauses();
      this.repeatUntil(
        isAtEnd,
        () => {
          const first = this.index;
          this.constructStart = first;
          const prefix = this.parseLoneCondition();
          const clause = this.sees(T.Case) || this.at(T.Default) ? this.switchClause() : null;
          if (clause === null) this.fail('`case`, `default` or `}`');
          else clauses.push(clause);
          if (prefix !== null) this.closePrefix(prefix, clause ?? this.missing(), first);
          this.resume(nextClause, first);
        },
        1,
      );
      this.constructStart = owner;
      this.expectClosingBrace(opening, owner, 1);
    }
    if (this.damage > damageBefore && !this.RECORDING_PHASE) this.supplyLostDefault(clauses);
    return { kind: 'switch', start, end: this.previous.end, attributes, selector, bodyAttributes, clauses };
  });

  /** `('case' selector (',' selector)* ','? | 'default') ':'? body` */
  private switchClause(): ast.SwitchClause {
    const start = this.next.startOffset;
    const selectors: (ast.Expression | ast.DefaultSelector)[] = [];
    const isList = this.accept(T.Case);
    do {
      if (this.sees(T.Default)) selectors.push({ kind: 'default', ...spanOf(this.take(T.Default)) });
      else selectors.push(this.parseExpression(1));
    } while (isList && this.accept(T.Comma) && !this.seesAny(Trait.endsExpression));
    this.accept(T.Colon);
    const body = this.parseBody(openBlock('case'), 'clause');
    return { start, end: body.end, selectors, body };
  }

  /** A condition before a node that takes no other attribute. */
  private parseLoneCondition(): OpenPrefix | null {
    if (!this.at(T.At) || this.afterNext.tokenType !== T.ConditionName) return null;
    const [stray] = this.parseOwnAttributes();
    if (stray !== undefined) this.reportStray(stray, 'this');
    return this.claimPrefix();
  }

  private atEndOfClauses(): boolean {
    if (this.at(T.RightBrace) || this.at(T.End)) return true;
    return this.braceSurplus > 0 && this.seesAny(Trait.startsStatement | Trait.startsDeclaration);
  }

  /** The `default` may have been in skipped text, so its absence is not worth another error. */
  private supplyLostDefault(clauses: ast.SwitchClause[]): void {
    if (clauses.some((clause) => clause.selectors.some((selector) => selector.kind === 'default'))) return;
    const { start, end } = this.missing();
    const body: ast.Block = { kind: 'block', start, end, attributes: [], statements: [] };
    clauses.push({ start, end, selectors: [{ kind: 'default', start, end }], body });
  }

  private localVariable(): ast.Statement {
    const keyword = this.next;
    const variable = this.SUBRULE(this.variable);
    if (keyword.tokenType !== T.Override) return variable;
    const message = 'an `override` can only be declared at module scope';
    this.report(fault('misplaced-declaration', spanOf(keyword), message));
    return { ...variable, kind: 'let', initializer: variable.initializer ?? this.missing() };
  }

  private jump(kind: ast.Jump['kind'], keyword: WgslTokenType): ast.Jump {
    const { startOffset: start, end } = this.take(keyword);
    return { kind, start, end };
  }

  private ended<Node>(statement: Node, occurrence: number): Node {
    this.expectSeparator(T.Semicolon, 'after the statement', occurrence);
    return statement;
  }

  /** Checks the place of the statement that was just read, and returns whether it is in the right kind of block. */
  private isLastOf(role: 'loop' | 'continuing', what: string, at: Span, isConditional: boolean): boolean {
    const rule = `${what} must be the last statement of a \`${role}\` block`;
    if (this.RECORDING_PHASE) return false;
    if (this.currentBlock.role !== role) {
      const notes = role === 'continuing' ? [{ message: 'elsewhere, write `if condition { break; }`' }] : [];
      this.report(fault('misplaced-statement', at, rule, ...notes));
      this.damage++;
      return false;
    }
    if (this.at(T.Semicolon)) {
      const semicolon = spanOf(this.next);
      this.reportHere(fault('misplaced-statement', semicolon, rule, replacing(semicolon, '', 'remove this `;`')));
    } else if (!this.at(T.RightBrace) && !this.at(T.End) && !isConditional) {
      this.reportHere(fault('misplaced-statement', at, rule, { message: 'this follows it', at: spanOf(this.next) }));
    }
    return true;
  }
}
