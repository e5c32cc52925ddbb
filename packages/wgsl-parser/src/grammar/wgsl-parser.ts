import type { Reporter } from '@wgslc/source';
import type { IOrAlt } from 'chevrotain';
import type * as ast from '../ast.ts';
import { fault, inserting, replacing } from '../fault.ts';
import type { Scan } from '../lexer/scanner.ts';
import { Category, has, T, Trait } from '../lexer/tokens.ts';
import { indentationAt, spanOf } from '../recovery/lines.ts';
import { nextDeclaration, nextMember, startOfBody } from '../recovery/resume-points.ts';
import { NO_ATTRIBUTES } from './attribute-rules.ts';
import { openBlock } from './block-rules.ts';
import { StatementRules } from './statement-rules.ts';

/** The whole grammar: declarations and directives, on top of the rules that it inherits. */
export class WgslParser extends StatementRules {
  constructor(validatesGrammar = false) {
    super(validatesGrammar);
    this.prepare();
  }

  parse(text: string, scan: Scan, reporter: Reporter): ast.TranslationUnit {
    this.load(text, scan, reporter);
    this.expressionNesting = 0;
    this.statementNesting = 0;
    try {
      return this.translationUnit();
    } finally {
      this.unload();
      this.identifiers = [];
      this.currentBlock = openBlock('plain');
      this.claimAttributes();
    }
  }

  /** `directive* (declaration | ';')*` */
  private readonly translationUnit = this.RULE('translationUnit', (): ast.TranslationUnit => {
    const directives: ast.Directive[] = [];
    const declarations: ast.Declaration[] = [];
    const identifiers: ast.Identifier[][] = [];
    let isPastDirectives = false;
    const isAtEnd = () => this.at(T.End);
    this.repeatUntil(isAtEnd, () => {
      const first = this.index;
      const firstToken = this.next;
      this.constructStart = first;
      this.identifiers = [];
      this.parseLeadingAttributes();
      const item = this.OR(this.moduleItems);
      if (item === null) {
        isPastDirectives ||= firstToken.tokenType === T.Semicolon;
      } else if (isDirective(item)) {
        if (isPastDirectives) this.reportLateDirective(item, declarations.length > 0);
        directives.push(item);
      } else {
        isPastDirectives = true;
        declarations.push(item);
        identifiers.push(this.identifiers);
      }
      this.resume(nextDeclaration, first);
    });
    this.ACTION(() => this.finishInput());
    return { directives, declarations, identifiers, skippedNames: this.skippedNames };
  });

  private readonly moduleItems: IOrAlt<ast.Declaration | ast.Directive | null>[] = [
    { ALT: () => this.SUBRULE(this.functionDeclaration) },
    { ALT: () => this.SUBRULE(this.structDeclaration) },
    { ALT: () => this.closed(this.globalVariable(), 0) },
    { ALT: () => this.closed(this.SUBRULE(this.aliasDeclaration), 1) },
    { ALT: () => this.closed(this.SUBRULE(this.constAssert), 2) },
    { ALT: () => this.closed(this.SUBRULE(this.extensionDirective), 3) },
    {
      ALT: () => {
        const start = this.take(T.Diagnostic).startOffset;
        const control = this.SUBRULE(this.diagnosticControl);
        return this.closed({ kind: 'diagnostic', start, end: this.previous.end, control }, 4);
      },
    },
    {
      ALT: () => {
        this.CONSUME5(T.Semicolon);
        return null;
      },
    },
    {
      ALT: () => {
        this.claimAttributes();
        this.fail('a declaration', 'declaration');
        return null;
      },
    },
  ];

  /** `('enable' | 'requires') name (',' name)* ','?` */
  private readonly extensionDirective = this.RULE('extensionDirective', (): ast.ExtensionDirective => {
    const keyword = this.take(Category.Extension);
    const names = [this.name('the name of an extension')];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      if (!this.at(T.Semicolon)) names.push(this.name('the name of an extension', 1));
    });
    const kind = keyword.tokenType === T.Enable ? 'enable' : 'requires';
    return { kind, start: keyword.startOffset, end: this.previous.end, names };
  });

  /** `'alias' name '=' type` */
  private readonly aliasDeclaration = this.RULE('aliasDeclaration', (): ast.AliasDeclaration => {
    const start = this.take(T.Alias).startOffset;
    const name = this.name('a name');
    this.expect(T.Equal, 'and a type');
    const type = this.parseType();
    return { kind: 'alias', start, end: this.previous.end, name, type };
  });

  /** `attribute* name ':' type` */
  private readonly typedName = this.RULE('typedName', (): ast.TypedName => {
    const attributes = this.parseAttributes();
    const name = this.name('a name');
    const start = attributes[0]?.start ?? name.start;
    this.expect(T.Colon, 'and a type', 'typed-name');
    const type = this.parseType();
    return { start, end: this.previous.end, attributes, name, type };
  });

  /** `'struct' name '{' typedName (',' typedName)* ','? '}'` */
  private readonly structDeclaration = this.RULE('structDeclaration', (): ast.StructDeclaration => {
    const owner = this.constructStart;
    const damageBefore = this.damage;
    const start = this.take(T.Struct).startOffset;
    const name = this.name('the name of the structure');
    if (!this.sees(T.LeftBrace)) this.fail('`{` to start the members');
    this.resume(startOfBody, owner);
    const members: ast.TypedName[] = [];
    if (this.sees(T.LeftBrace)) {
      const opening = this.take(T.LeftBrace);
      if (this.at(T.RightBrace)) {
        this.report(fault('empty-struct', { start, end: this.next.end }, 'a structure must have at least one member'));
        this.damage++;
      }
      this.parseMembers(members);
      this.expectClosingBrace(opening, owner);
    }
    return { kind: 'struct', start, end: this.previous.end, name, members, isBroken: this.damage > damageBefore };
  });

  /** `'fn' name '(' (typedName (',' typedName)* ','?)? ')' ('->' attribute* type)? body` */
  private readonly functionDeclaration = this.RULE('functionDeclaration', (): ast.FunctionDeclaration => {
    const attributes = this.claimAttributes();
    const start = this.startOf(attributes);
    const damageBefore = this.damage;
    this.CONSUME(T.Fn);
    const name = this.name('the name of the function');
    const parameters = this.parseParameters();
    const hasResult = this.accept(T.Arrow) || this.forgivesMissingArrow();
    const returnAttributes = hasResult ? this.parseAttributes(1) : NO_ATTRIBUTES;
    const returnType = hasResult ? this.parseType() : null;
    const isHeaderBroken = this.damage > damageBefore || !(this.sees(T.LeftBrace) || this.at(T.At));
    const body = this.parseBody(openBlock('plain'), 'function');
    const broken = isHeaderBroken ? 'header' : this.damage > damageBefore ? 'body' : null;
    const { end } = body;
    return { kind: 'function', start, end, attributes, name, parameters, returnAttributes, returnType, body, broken };
  });

  private parseParameters(): ast.TypedName[] {
    const parameters: ast.TypedName[] = [];
    const opening = this.next;
    if (!this.expect(T.LeftParen, 'to start the parameters')) return parameters;
    if (!this.at(T.RightParen)) parameters.push(this.SUBRULE(this.typedName));
    this.MANY1(() => {
      this.CONSUME(T.Comma);
      if (!this.at(T.RightParen)) parameters.push(this.SUBRULE1(this.typedName));
    });
    this.expectClosing(T.RightParen, opening, true);
    return parameters;
  }

  private forgivesMissingArrow(): boolean {
    const isColon = this.at(T.Colon);
    const isBareType = has(this.next, Trait.word) && [T.LeftBrace, T.TemplateStart].includes(this.afterNext.tokenType);
    if (!isColon && !isBareType) return false;
    const at = spanOf(this.next);
    const note = isColon ? replacing(at, ' ->', 'write `->`') : inserting(at.start, '-> ', 'add `->`');
    this.reportHere(fault('unexpected-token', at, 'expected `->` before the return type', note));
    if (isColon) this.skipToken();
    return true;
  }

  private parseMembers(members: ast.TypedName[]): void {
    let hasUsedSemicolon = false;
    const isAtEnd = () => this.atEndOfMembers();
    this.repeatUntil(isAtEnd, () => {
      const first = this.index;
      this.constructStart = first;
      const member = this.SUBRULE(this.typedName);
      this.ACTION(() => member.name.text !== '' && members.push(member));
      if (this.at(T.Semicolon)) {
        const at = spanOf(this.next);
        const message = 'the members of a structure are separated by `,`, not `;`';
        if (!hasUsedSemicolon) this.reportHere(fault('foreign-syntax', at, message, replacing(at, ',', 'write `,`')));
        hasUsedSemicolon = true;
        this.skipToken();
      } else if (!this.atEndOfMembers()) {
        this.expectSeparator(T.Comma, 'after the member');
      }
      this.resume(nextMember, first);
    });
  }

  private atEndOfMembers(): boolean {
    if (this.at(T.RightBrace) || this.at(T.End)) return true;
    if (this.braceSurplus <= 0 || !this.seesAny(Trait.startsDeclaration)) return false;
    return !this.at(T.At) || indentationAt(this.text, this.next.startOffset) === 0;
  }

  private globalVariable(): ast.VariableDeclaration {
    const keyword = this.next;
    const variable = this.SUBRULE(this.variable);
    if (keyword.tokenType !== T.Let) return variable;
    const at = spanOf(keyword);
    const message = 'a `let` can only be declared inside a function';
    this.report(fault('misplaced-declaration', at, message, replacing(at, 'const', 'at module scope, write `const`')));
    return { ...variable, kind: 'const' };
  }

  private closed<const Node>(item: Node, occurrence: number): Node {
    this.expectSeparator(T.Semicolon, 'after the declaration', occurrence);
    return item;
  }

  private reportLateDirective(directive: ast.Directive, followsDeclaration: boolean): void {
    const message = `\`${directive.kind}\` must come before all declarations`;
    const advice = followsDeclaration ? 'move it to the top of the file' : 'a lone `;` counts as a declaration';
    this.report(fault('misplaced-directive', directive, message, { message: advice }));
  }
}

function isDirective(item: ast.Declaration | ast.Directive): item is ast.Directive {
  return item.kind === 'enable' || item.kind === 'requires' || item.kind === 'diagnostic';
}
