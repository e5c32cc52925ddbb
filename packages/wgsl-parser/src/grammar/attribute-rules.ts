import type { Span } from '@wgslc/source';
import type * as ast from '../ast.ts';
import { fault, replacing } from '../fault.ts';
import { Category, has, T, Trait } from '../lexer/tokens.ts';
import { takesContextNames } from '../lexer/words.ts';
import { isLinkRule } from '../link-rules.ts';
import { oldAttributeFault } from '../recovery/habits.ts';
import { describe } from '../recovery/unexpected.ts';
import type * as wesl from '../wesl-ast.ts';
import { ExpressionRules } from './expression-rules.ts';
import type { Mutable } from './make-expression.ts';
import { nameOf } from './token-parser.ts';
import { type OpenPrefix, openPrefix } from './wesl-builder.ts';

type OpenAttribute = Mutable<ast.Attribute>;

export const NO_ATTRIBUTES: readonly ast.Attribute[] = [];

export abstract class AttributeRules extends ExpressionRules {
  /** Read before the parser knew what they belong to. The rule that follows claims them. */
  private leadingAttributes = NO_ATTRIBUTES;

  /** What the last list of attributes held for the linker. */
  private pendingPrefix: OpenPrefix | null = null;
  /** The index of the first token of that list. */
  private attributesStart = 0;

  /** `'(' severity ',' name ('.' name)? ','? ')'` */
  protected readonly diagnosticControl = this.RULE('diagnosticControl', (): ast.DiagnosticControl => {
    const opening = this.next;
    const start = this.expect(T.LeftParen, 'after `diagnostic`') ? opening.startOffset : this.previous.end;
    const severity = this.name('a severity: `error`, `warning`, `info` or `off`');
    this.expect(T.Comma, 'and the name of a rule');
    const rule = [this.name('the name of a rule', 1)];
    if (this.accept(T.Dot)) rule.push(this.name('the name of a rule', 2));
    this.accept(T.Comma, 1);
    this.expectClosing(T.RightParen, opening, false);
    return { start, end: this.previous.end, severity, rule };
  });

  /** `'@' ('if' | 'elif') '(' expression ','? ')' | '@' 'else'` */
  private readonly condition = this.RULE('condition', (): wesl.Condition => {
    const start = this.take(T.At).startOffset;
    const kind = this.take(T.ConditionName).image as wesl.Condition['kind'];
    const opening = this.next;
    let test: ast.Expression | null = null;
    if (kind !== 'else' && this.expect(T.LeftParen, `and a condition after \`@${kind}\``)) {
      test = this.parseExpression();
      this.accept(T.Comma);
      this.expectClosing(T.RightParen, opening, false);
    }
    return { kind, start, end: this.previous.end, test };
  });

  /** `'@' 'diagnostic' control | '@' name arguments?` */
  private readonly attribute = this.RULE('attribute', (): ast.Attribute => {
    const start = this.take(T.At).startOffset;
    const attribute: OpenAttribute = { start, end: start, name: nameOf(this.next), args: null, control: null };
    // Most attributes are named by a word, and need no choice.
    if (has(this.next, Trait.word)) this.parseWordAndArguments(attribute);
    else this.parseAnyAttribute(attribute);
    attribute.end = this.previous.end;
    return attribute;
  });

  /** Its alternative for a word is only for Chevrotain to record, since the parser takes the short cut above. */
  private parseAnyAttribute(attribute: OpenAttribute): void {
    this.OR([
      {
        ALT: () => {
          this.CONSUME(T.Diagnostic);
          attribute.control = this.SUBRULE(this.diagnosticControl);
        },
      },
      { ALT: () => void this.CONSUME(T.Const) },
      { ALT: () => this.parseWordAndArguments(attribute) },
      {
        ALT: () => {
          attribute.name = { start: attribute.start + 1, end: attribute.start + 1, text: '' };
          this.fail('the name of an attribute');
        },
      },
    ]);
  }

  private parseWordAndArguments(attribute: OpenAttribute): void {
    this.word();
    const usesBefore = this.identifiers.length;
    if (this.sees(T.LeftParen)) attribute.args = this.expressionList(T.LeftParen, T.RightParen, 0);
    // These take context-dependent names, which use no declaration.
    if (takesContextNames(attribute.name.text)) while (this.identifiers.length > usesBefore) this.identifiers.pop();
  }

  private readonly attributeList = this.RULE('attributeList', (): ast.Attribute[] => {
    const attributes: ast.Attribute[] = [];
    this.attributesStart = this.index;
    while (this.at(T.At)) this.parseAttributeInto(attributes);
    if (this.sees(T.OldAttribute)) this.parseMixedAttributes(attributes);
    return attributes;
  });

  private parseMixedAttributes(attributes: ast.Attribute[]): void {
    this.MANY(() =>
      this.OR([
        { ALT: () => this.parseAttributeInto(attributes) },
        {
          ALT: () => {
            const token = this.take(T.OldAttribute);
            const { startOffset: start, end } = token;
            this.report(oldAttributeFault(token));
            this.damage++;
            attributes.push({ start, end, name: { start, end: start, text: '' }, args: null, control: null });
          },
        },
      ]),
    );
  }

  private parseCondition(): void {
    const usesBefore = this.identifiers.length;
    const condition = this.SUBRULE(this.condition);
    this.identifiers.length = usesBefore;
    this.pendingPrefix ??= openPrefix();
    if (this.pendingPrefix.condition !== null) {
      this.report(fault('invalid-condition', condition, 'only one condition can stand here: join two with `&&`'));
      return;
    }
    this.pendingPrefix.condition = condition;
    const before = this.attributesStart - 1;
    const misuse = this.wesl?.open(this.pendingPrefix, this.tokenAt(before), this.tokenAt(before - 1));
    if (misuse) this.report(misuse);
  }

  private parseAttributeInto(attributes: ast.Attribute[]): void {
    if (this.afterNext.tokenType === T.ConditionName) {
      this.parseCondition();
      return;
    }
    const attribute = this.SUBRULE(this.attribute);
    if (this.wesl === null || attribute.control === null || !isLinkRule(attribute.control)) {
      attributes.push(attribute);
    } else {
      this.pendingPrefix ??= openPrefix();
      this.pendingPrefix.filters.push(attribute);
    }
  }

  /** The attributes of a node that a condition may remove. `claimPrefix` then gives what the linker reads. */
  protected parseOwnAttributes(occurrence = 0): readonly ast.Attribute[] {
    return this.sees(T.At) || this.at(T.OldAttribute) ? this.subrule(occurrence, this.attributeList) : NO_ATTRIBUTES;
  }

  /** The attributes of a body or a return type. */
  protected parseAttributes(occurrence = 0): readonly ast.Attribute[] {
    const attributes = this.parseOwnAttributes(occurrence);
    const prefix = this.claimPrefix();
    if (prefix !== null) {
      const note = { message: 'it can stand before a declaration, member, parameter, statement or `case`' };
      this.report(fault('invalid-condition', prefix.condition ?? prefix.filters[0], 'this cannot stand here', note));
    }
    return attributes;
  }

  protected claimPrefix(): OpenPrefix | null {
    const prefix = this.pendingPrefix;
    this.pendingPrefix = null;
    return prefix;
  }

  /** Ties a prefix to the node that started at token `first` and has just ended. */
  protected closePrefix(prefix: OpenPrefix, node: Span, first: number): void {
    const hasComma = this.at(T.Comma);
    const extent = { start: this.tokenAt(first).startOffset, end: (hasComma ? this.next : this.previous).end };
    if ('kind' in node && node.kind === 'missing') this.reportStray(extent, 'an empty statement');
    this.wesl?.close(prefix, node, extent);
  }

  /** Reads what comes before a statement or declaration, and refuses attributes if its node has no room for any. */
  protected parseLeadingAttributes(isAtModuleScope = false): OpenPrefix | null {
    const attributes = this.parseOwnAttributes();
    const end = attributes.length > 0 ? this.previous.end : 0;
    if (isAtModuleScope && this.wesl !== null) this.parseVisibility();
    const { next } = this;
    const hasRoom = has(next, Trait.takesAttributes);
    this.leadingAttributes = hasRoom ? attributes : NO_ATTRIBUTES;
    if (!(hasRoom || this.RECORDING_PHASE || this.isStalled) && attributes.some(({ name }) => name.text !== '')) {
      this.reportStray({ start: attributes[0].start, end }, describe(next));
    }
    return this.claimPrefix();
  }

  protected reportStray(at: Span, before: string): void {
    const message = `an attribute cannot come before ${before}`;
    this.reportHere(fault('stray-attribute', at, message, replacing(at, '', 'remove it')));
  }

  /** `('public' | 'private')?`, which are keywords only before a declaration. */
  private parseVisibility(): void {
    const { image } = this.next;
    if (image !== 'public' && image !== 'private') return;
    const { tokenType } = this.afterNext;
    const declaresName = has(this.afterNext, Trait.variableKeyword) || [T.Fn, T.Struct, T.Alias].includes(tokenType);
    if (!declaresName && !(tokenType === T.Import && image === 'public')) return;
    this.pendingPrefix ??= openPrefix();
    this.pendingPrefix.visibility = nameOf(this.take(Category.Word));
  }

  protected claimAttributes(): readonly ast.Attribute[] {
    const attributes = this.leadingAttributes;
    this.leadingAttributes = NO_ATTRIBUTES;
    return attributes;
  }

  /** Where the node starts that has these attributes and goes on at the next token. */
  protected startOf(attributes: readonly ast.Attribute[]): number {
    if (this.RECORDING_PHASE) return 0;
    if (attributes.length > 0) return attributes[0].start;
    return this.isStalled ? this.previous.end : this.next.startOffset;
  }
}
