import type * as ast from '../ast.ts';
import { fault, replacing } from '../fault.ts';
import { has, T, Trait } from '../lexer/tokens.ts';
import { oldAttributeFault } from '../recovery/habits.ts';
import { describe } from '../recovery/unexpected.ts';
import { ExpressionRules } from './expression-rules.ts';
import { nameOf } from './token-parser.ts';

export const NO_ATTRIBUTES: readonly ast.Attribute[] = [];

export abstract class AttributeRules extends ExpressionRules {
  /** Read before the parser knew what they belong to. The rule that follows claims them. */
  private leadingAttributes = NO_ATTRIBUTES;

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

  /** `'@' 'diagnostic' control | '@' name arguments?` */
  private readonly attribute = this.RULE('attribute', (): ast.Attribute => {
    const start = this.take(T.At).startOffset;
    let name = nameOf(this.next);
    let args: ast.Expression[] | null = null;
    let control: ast.DiagnosticControl | null = null;
    this.OR([
      {
        ALT: () => {
          this.CONSUME(T.Diagnostic);
          control = this.SUBRULE(this.diagnosticControl);
        },
      },
      { ALT: () => void this.CONSUME(T.Const) },
      {
        ALT: () => {
          this.word();
          const usesBefore = this.identifiers.length;
          if (this.sees(T.LeftParen)) args = this.expressionList(T.LeftParen, T.RightParen, 0);
          // These take context-dependent names, which use no declaration.
          if (name.text === 'builtin' || name.text === 'interpolate') this.identifiers.length = usesBefore;
        },
      },
      {
        ALT: () => {
          name = { start: start + 1, end: start + 1, text: '' };
          this.fail('the name of an attribute');
        },
      },
    ]);
    return { start, end: this.previous.end, name, args, control };
  });

  private readonly attributeList = this.RULE('attributeList', (): ast.Attribute[] => {
    const attributes: ast.Attribute[] = [];
    this.MANY(() =>
      this.OR([
        { ALT: () => attributes.push(this.SUBRULE(this.attribute)) },
        {
          ALT: () => {
            const token = this.take(T.OldAttribute);
            const { startOffset: start, end } = token;
            this.report(oldAttributeFault(token));
            this.damage++;
            return attributes.push({ start, end, name: { start, end: start, text: '' }, args: null, control: null });
          },
        },
      ]),
    );
    return attributes;
  });

  protected parseAttributes(occurrence = 0): readonly ast.Attribute[] {
    return this.sees(T.At) || this.at(T.OldAttribute) ? this.subrule(occurrence, this.attributeList) : NO_ATTRIBUTES;
  }

  /** Reads the attributes before a statement or declaration, and refuses them if its node has no room for any. */
  protected parseLeadingAttributes(): void {
    const attributes = this.parseAttributes();
    const { next } = this;
    const hasRoom = has(next, Trait.takesAttributes);
    this.leadingAttributes = hasRoom ? attributes : NO_ATTRIBUTES;
    if (hasRoom || this.RECORDING_PHASE || this.isStalled || !attributes.some(({ name }) => name.text !== '')) return;
    const at = { start: attributes[0].start, end: this.previous.end };
    const message = `an attribute cannot come before ${describe(next)}`;
    this.reportHere(fault('stray-attribute', at, message, replacing(at, '', 'remove it')));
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
