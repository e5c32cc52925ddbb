import { LIMITS, type Span } from '@wgslc/source';
import type { IOrAlt } from 'chevrotain';
import type * as ast from '../ast.ts';
import { type Fault, fault } from '../fault.ts';
import { Category, has, T, type Token, Trait, type WgslTokenType } from '../lexer/tokens.ts';
import { spanOf } from '../recovery/lines.ts';
import { sameToken } from '../recovery/resume-points.ts';
import { expressionDepth } from './expression-shape.ts';
import {
  type Mutable,
  makeBool,
  makeCall,
  makeIdentifier,
  makeIndex,
  makeMember,
  makeMissing,
  makeNumber,
  makeParenthesized,
  makeUnary,
} from './make-expression.ts';
import { OperatorChain } from './operators.ts';
import { pathFault } from './paths.ts';
import { nameOf, TokenParser } from './token-parser.ts';

const LEAF = Trait.word | Trait.literal;
const FOLLOWS_OPERAND = Trait.endsExpression | Trait.binaryOperator | Trait.assignOperator;

function tooDeep(at: Span): Fault {
  return fault('limit-exceeded', at, `this expression nests more than ${LIMITS.expressionDepth} levels deep`);
}

/** Two rules cover all expressions, since each rule that is invoked costs time and stack. */
export abstract class ExpressionRules extends TokenParser {
  /** The identifiers used so far in the declaration under way. */
  protected identifiers: ast.Identifier[] = [];
  /** The operands and types under way. */
  protected expressionNesting = 0;
  protected isLenient = false;

  /** `(operator operand)*`, after the first operand */
  private readonly operations = this.RULE('operations', (left: ast.Expression): ast.Expression => {
    const chain = new OperatorChain(left);
    this.MANY(() => {
      const operator = this.take(Category.Binary);
      const right = this.parseOperand(1);
      if (this.RECORDING_PHASE) return;
      if (operator.tokenType === T.MinusMinus) chain.append('-', makeUnary('-', operator.startOffset + 1, right));
      else chain.append(operator.image as ast.BinaryOperator, right);
    });
    const mixing = chain.mixingFault(this.text);
    if (mixing === null || this.isStalled) return chain.root;
    if (this.isLenient && chain.isMixedAsInC) this.tolerate(mixing);
    else this.report(mixing);
    return chain.root;
  });

  /** `primary ('.' name | '[' expression ']')*` */
  private readonly operand = this.RULE('operand', (): ast.Expression => {
    const first = this.index;
    if (this.expressionNesting++ > LIMITS.expressionDepth) this.failWith(tooDeep(spanOf(this.next)));
    let result = this.OR(this.primaries);
    while (this.seesAny(Trait.accessor)) {
      if (this.accept(T.Dot)) result = makeMember(result, this.memberName());
      if (this.sees(T.LeftBracket)) {
        const opening = this.take(T.LeftBracket);
        const index = this.parseExpression(2);
        this.expectClosing(T.RightBracket, opening, false);
        result = makeIndex(result, index, this.previous.end);
      }
      if (this.RECORDING_PHASE) break;
    }
    return this.leaveExpression(result, first);
  });

  private readonly primaries: IOrAlt<ast.Expression>[] = [
    {
      ALT: () => {
        const callee = this.identifier();
        if (!this.sees(T.LeftParen)) return callee;
        const args = this.expressionList(T.LeftParen, T.RightParen, 3);
        return makeCall(callee, args, this.previous.end);
      },
    },
    { ALT: () => this.literal() },
    {
      ALT: () => {
        const opening = this.take(T.LeftParen);
        const inner = this.parseExpression(0);
        this.expectClosing(T.RightParen, opening, false);
        return makeParenthesized(inner, opening.startOffset, this.previous.end);
      },
    },
    {
      ALT: () => {
        const { tokenType, image, startOffset } = this.take(Category.Prefix);
        const operand = this.parseOperand(1);
        if (tokenType === T.MinusMinus) return makeUnary('-', startOffset, makeUnary('-', startOffset + 1, operand));
        return makeUnary(image as ast.UnaryOperator, startOffset, operand);
      },
    },
    {
      ALT: () => {
        this.fail('an expression', 'expression');
        return this.missing();
      },
    },
  ];

  /** `'<' expression (',' expression)* ','? '>'` */
  protected readonly templateList = this.RULE('templateList', (): ast.Expression[] =>
    this.expressionList(T.TemplateStart, T.TemplateEnd, 0),
  );

  /** `name ('::' name)+` */
  private readonly path = this.RULE('path', (): Mutable<ast.Identifier> => {
    const segments = [nameOf(this.take(Category.Word))];
    this.MANY(() => {
      this.CONSUME(T.PathSeparator);
      segments.push(this.segment(1));
    });
    const misuse = this.RECORDING_PHASE || this.isStalled ? null : pathFault(segments);
    if (misuse !== null) this.failWith(misuse);
    this.wesl?.notePath();
    // A broken path has been reported, and the linker passes over an empty name.
    const name = this.isStalled ? '' : segments.map(({ text }) => text).join('::');
    const identifier = makeIdentifier(name, segments[0].start, this.previous.end);
    this.identifiers.push(identifier);
    return identifier;
  });

  /** A part of a path, which unlike a declaration may be named by a reserved word. */
  protected segment(occurrence: number): ast.Name {
    return this.seesAny(Trait.word) ? nameOf(this.take(Category.Word, occurrence)) : this.name('a name');
  }

  /** `operand operations?` */
  protected parseExpression(occurrence = 0): ast.Expression {
    const left = this.parseOperand(occurrence);
    if (!this.seesAny(Trait.binaryOperator)) return left;
    return this.subrule(occurrence, this.operations, { ARGS: [left] });
  }

  /** Most operands are a lone name or literal, which needs no rule. */
  protected parseOperand(occurrence = 0): ast.Expression {
    if (has(this.next, LEAF) && has(this.afterNext, FOLLOWS_OPERAND)) return this.leaf();
    return this.subrule(occurrence, this.operand);
  }

  /** An expression that ends its statement or header. If stray text follows, its type says nothing. */
  protected parseWholeExpression(occurrence = 0): ast.Expression {
    const partial = this.parseExpression(occurrence);
    if (this.seesAny(Trait.endsExpression | Trait.startsStatement) || this.atNextConstruct()) return partial;
    return makeMissing(partial.start, partial.end, partial);
  }

  protected parseType(): ast.TypeSpecifier {
    if (!this.seesAny(Trait.word)) {
      this.fail('a type');
      return this.missing();
    }
    const first = this.index;
    this.expressionNesting++;
    const type = this.leaveExpression(this.identifier(5), first);
    if (!this.at(T.Less)) return type;
    this.failAtUnclosedTemplateList();
    return makeMissing(type.start, type.end, type);
  }

  protected failAtUnclosedTemplateList(): void {
    this.failWith(fault('unclosed-bracket', spanOf(this.next), 'this `<` has no `>` to close its template list'));
  }

  /** A list that is cut short ends in a `missing`. Only one in parentheses may be empty. */
  protected expressionList(open: WgslTokenType, close: WgslTokenType, occurrence: number): ast.Expression[] {
    const opening = this.take(open, occurrence);
    // Many lists hold one item, and V8 would make room for 17 at the first `push` to an empty one.
    const items = open === T.LeftParen && this.at(close) ? [] : [this.parseExpression(occurrence)];
    while (items.length > 0 && this.accept(T.Comma, occurrence) && !this.sees(close))
      items.push(this.parseExpression(occurrence));
    const isClosed = this.expectClosing(close, opening, true, occurrence);
    if (!isClosed && items.at(-1)?.kind !== 'missing') items.push(this.missing());
    return items;
  }

  /** Where only the name is lacking, as in `max(light., 0)`, the rest of the expression is still read. */
  private memberName(): ast.Name {
    const canGoOn = has(this.next, FOLLOWS_OPERAND);
    const name = this.name('a member name after `.`', 1);
    if (canGoOn) this.resume(sameToken, this.index);
    return name;
  }

  private leaf(): ast.Expression {
    return has(this.next, Trait.word) ? this.use(this.word()) : this.literal();
  }

  private literal(): ast.Expression {
    const { tokenType, image: text, startOffset: start, end } = this.take(Category.Literal);
    if (tokenType === T.Int) return makeNumber('int', text, start, end);
    if (tokenType === T.Float) return makeNumber('float', text, start, end);
    return makeBool(tokenType === T.True, start, end);
  }

  private identifier(occurrence = 0): ast.Identifier {
    const isPath = this.afterNext.tokenType === T.PathSeparator;
    const identifier = isPath ? this.SUBRULE(this.path) : this.use(this.word(occurrence));
    if (this.sees(T.TemplateStart)) {
      identifier.templateArgs = this.subrule(occurrence, this.templateList);
      identifier.end = this.previous.end;
    }
    return identifier;
  }

  private use({ image: name, startOffset: start, end }: Token): Mutable<ast.Identifier> {
    const identifier = makeIdentifier(name, start, end);
    this.identifiers.push(identifier);
    return identifier;
  }

  /**
   * Accessors deepen the tree without deepening the parser, so an outermost operand is measured, if it has tokens enough
   * to be too deep. No token adds more than two levels.
   */
  private leaveExpression<Node extends ast.Expression>(expression: Node, first: number): Node | ast.Missing {
    if (--this.expressionNesting > 0 || this.index - first <= LIMITS.expressionDepth / 2) return expression;
    if (this.RECORDING_PHASE || expressionDepth(expression) <= LIMITS.expressionDepth) return expression;
    const { start, end } = expression;
    if (!this.isStalled) this.report(tooDeep(spanOf(this.tokenAt(first))));
    while ((this.identifiers.at(-1)?.start ?? -1) >= start) this.identifiers.pop();
    return makeMissing(start, end);
  }
}
