import { LIMITS, type Span } from '@wgslc/source';
import type { IOrAlt } from 'chevrotain';
import type * as ast from '../ast.ts';
import { fault, inserting, replacing } from '../fault.ts';
import { has, T, type Token, Trait } from '../lexer/tokens.ts';
import { indentationAt, onSameLine, spanOf } from '../recovery/lines.ts';
import { nextStatement, startOfBody } from '../recovery/resume-points.ts';
import { SimpleStatementRules } from './simple-statement-rules.ts';

/** A block under way. Those of `loop` and `continuing` may end in a statement that the tree keeps apart. */
export interface OpenBlock {
  readonly role: 'plain' | 'case' | 'loop' | 'continuing';
  readonly statements: ast.Statement[];
  continuing: ast.Continuing | null;
  breakIf: ast.Continuing['breakIf'];
}

export function openBlock(role: OpenBlock['role']): OpenBlock {
  return { role, statements: [], continuing: null, breakIf: null };
}

/** Blocks, and the recovery from unbalanced braces. */
export abstract class BlockRules extends SimpleStatementRules {
  protected currentBlock = openBlock('plain');
  protected statementNesting = 0;
  /** Whether the statement that has just begun has a condition. */
  protected isConditional = false;

  /** Each gives `null` if it has nothing to add to the block's list. */
  protected abstract readonly statementForms: IOrAlt<ast.Statement | null>[];

  /** `attribute* form` */
  private readonly statement = this.RULE('statement', (): void => {
    const first = this.index;
    this.constructStart = first;
    const prefix = this.parseLeadingAttributes();
    this.isConditional = prefix !== null;
    const statement = this.OR(this.statementForms);
    if (statement !== null) this.currentBlock.statements.push(statement);
    if (prefix !== null) this.closePrefix(prefix, statement ?? this.setEndingAside() ?? this.missing(), first);
    this.resume(nextStatement, first);
  });

  /** Which `continuing` or `break if` ends a block is up to the linker, if the one just read has a condition. */
  private setEndingAside(): Span | null {
    const open = this.currentBlock;
    const ending = open.continuing ?? open.breakIf;
    if (ending !== null) this.wesl?.addEnding(open.statements, ending);
    open.continuing = null;
    open.breakIf = null;
    return ending;
  }

  /** `attribute* '{' statement* '}'` after a header, which may be broken. */
  protected parseBody(open: OpenBlock, owner: string, occurrence = 0): ast.Block {
    const attributes = this.parseAttributes(occurrence);
    if (!this.sees(T.LeftBrace)) {
      if (this.atBracelessBody(owner)) return this.bracelessBody(open, owner);
      this.fail(`\`{\` to start the body of the ${owner}`);
      this.resume(startOfBody, this.constructStart);
    }
    return this.parseBlock(open, attributes, occurrence);
  }

  /** This is no rule, to keep the stack short. `occurrence` tells apart several blocks in a rule. */
  protected parseBlock(open: OpenBlock, attributes: readonly ast.Attribute[], occurrence = 0): ast.Block {
    const start = this.startOf(attributes);
    const { currentBlock, constructStart } = this;
    this.enterBlock(open);
    if (this.sees(T.LeftBrace)) {
      const opening = this.take(T.LeftBrace, occurrence);
      const isAtEnd = () => this.atEndOfBlock(constructStart);
      this.repeatUntil(isAtEnd, () => this.subrule(occurrence, this.statement), occurrence);
      this.expectClosingBrace(opening, constructStart, occurrence);
    }
    this.leaveBlock(currentBlock, constructStart);
    return { kind: 'block', start, end: this.previous.end, attributes, statements: open.statements };
  }

  /** Where the file has too few `}`, indentation tells which block lacks its own. */
  protected expectClosingBrace(opening: Token, owner: number, occurrence = 0): void {
    const closesOuterBlock = this.braceSurplus > 0 && this.indentationBeyond(owner) < 0;
    if (!closesOuterBlock && this.accept(T.RightBrace, occurrence)) return;
    this.braceSurplus--;
    this.damage++;
    const { end } = this.previous;
    const expected = { message: 'its `}` seems to belong here', at: { start: end, end } };
    const notes = [expected, inserting(end, '\n}', 'add `}`')];
    this.reportHere(fault('unclosed-bracket', spanOf(opening), 'this `{` is never closed', ...notes));
  }

  /** How much further the next token is indented than the one at `index`; 0 unless each starts its line. */
  private indentationBeyond(index: number): number {
    if (this.isStalled) return 0;
    const own = indentationAt(this.text, this.next.startOffset);
    const other = own < 0 ? -1 : indentationAt(this.text, this.tokenAt(index).startOffset);
    return other < 0 ? 0 : own - other;
  }

  /** Whether the function seems to have ended without its `}`. */
  private atTopLevelDeclaration(): boolean {
    const { next } = this;
    if (!has(next, Trait.startsDeclaration) || next.tokenType === T.Let) return false;
    if (!has(next, Trait.startsStatement)) return true;
    if (next.tokenType === T.At) return ![T.Diagnostic, T.ConditionName].includes(this.afterNext.tokenType);
    if (next.tokenType === T.Var) return this.afterNext.tokenType === T.TemplateStart;
    return next.tokenType === T.Override || indentationAt(this.text, next.startOffset) === 0;
  }

  /** A `}` before what only module scope can hold ends its function, however it is indented. */
  private atStrayBrace(owner: number): boolean {
    if (!this.at(T.RightBrace) || this.indentationBeyond(owner) <= 0) return false;
    return ![T.Fn, T.Struct, T.Alias, T.At].includes(this.afterNext.tokenType);
  }

  private atEndOfBlock(owner: number): boolean {
    while (this.braceSurplus < 0 && this.atStrayBrace(owner)) {
      const at = spanOf(this.next);
      this.braceSurplus++;
      this.damage++;
      this.reportHere(fault('unexpected-token', at, 'this `}` has no `{` to match', replacing(at, '', 'remove it')));
      this.skipToken();
    }
    if (this.at(T.RightBrace) || this.at(T.End)) return true;
    if (this.braceSurplus <= 0) return false;
    return this.atTopLevelDeclaration() || this.at(T.Else) || this.at(T.Case) || this.at(T.Default);
  }

  protected failAtStatement(): void {
    const isDeclaration = has(this.next, Trait.startsDeclaration) && has(this.next, Trait.keyword);
    const notes = isDeclaration ? [{ message: `\`${this.next.image}\` belongs at module scope` }] : [];
    this.fail('a statement', 'other', notes);
  }

  private atBracelessBody(owner: string): boolean {
    const { next, previous } = this;
    const isNewLine = !onSameLine(this.text, previous, next);
    if (owner === 'function' && !(isNewLine && this.braceSurplus < 0)) return false;
    if (has(next, Trait.word)) return isNewLine || previous.tokenType !== T.Identifier;
    return has(next, Trait.startsStatement);
  }

  /** `if (a) return;`, `case 1: f(); break;`, or a body that lacks only its `{`. */
  private bracelessBody(open: OpenBlock, owner: string): ast.Block {
    const { currentBlock, constructStart, next, previous } = this;
    const start = next.startOffset;
    const hasClosingBrace = this.braceSurplus < 0;
    const note = hasClosingBrace
      ? inserting(previous.end, ' {', 'add `{`')
      : { message: 'WGSL needs the braces even around a single statement' };
    this.reportHere(fault('missing-braces', spanOf(next), `the body of the ${owner} must be in braces`, note));
    if (hasClosingBrace) this.braceSurplus++;

    this.enterBlock(open);
    const takesMany = hasClosingBrace || open.role === 'case';
    const ends = [T.RightBrace, T.Case, T.Default, T.End];
    while (!ends.includes(this.next.tokenType)) {
      this.SUBRULE(this.statement);
      if (!takesMany) break;
    }
    if (hasClosingBrace) this.accept(T.RightBrace);
    this.leaveBlock(currentBlock, constructStart);
    return {
      kind: 'block',
      start,
      end: Math.max(start, this.previous.end),
      attributes: [],
      statements: open.statements,
    };
  }

  private enterBlock(open: OpenBlock): void {
    this.currentBlock = open;
    if (++this.statementNesting <= LIMITS.statementDepth) return;
    const message = `statements nest more than ${LIMITS.statementDepth} levels deep here`;
    this.failWith(fault('limit-exceeded', spanOf(this.next), message));
  }

  private leaveBlock(outer: OpenBlock, constructStart: number): void {
    this.statementNesting--;
    this.currentBlock = outer;
    this.constructStart = constructStart;
  }
}
