import { LIMITS, type Reporter } from '@wgslc/source';
import type { IOrAlt } from 'chevrotain';
import type * as ast from '../ast.ts';
import { fault, inserting, replacing } from '../fault.ts';
import type { Scan } from '../lexer/scanner.ts';
import { Category, has, T, Trait } from '../lexer/tokens.ts';
import type { ParseOptions } from '../parse-options.ts';
import { indentationAt, spanOf } from '../recovery/lines.ts';
import { nextDeclaration, nextMember, startOfBody } from '../recovery/resume-points.ts';
import type * as wesl from '../wesl-ast.ts';
import { NO_ATTRIBUTES } from './attribute-rules.ts';
import { openBlock } from './block-rules.ts';
import type { Preparation } from './chevrotain-internals.ts';
import { ImportRules } from './import-rules.ts';
import type { Mutable } from './make-expression.ts';
import { type OpenPrefix, WeslBuilder } from './wesl-builder.ts';

/** A module under way. */
interface OpenUnit {
  readonly directives: ast.Directive[];
  readonly declarations: ast.Declaration[];
  readonly identifiers: ast.Identifier[][];
  readonly isJoined: boolean;
  isPastDirectives: boolean;
}

type ModuleItem = ast.Declaration | ast.Directive | wesl.Import | wesl.ModuleAttribute;

/** The whole grammar: declarations and directives, on top of the rules that it inherits. */
export class WgslParser extends ImportRules {
  constructor(preparation: Preparation) {
    super(preparation);
    this.prepare();
  }

  parse(text: string, scan: Scan, reporter: Reporter, options: ParseOptions = {}): ast.TranslationUnit {
    this.load(text, scan, reporter);
    this.wesl = options.wesl ? new WeslBuilder() : null;
    this.isLenient = options.isLenient ?? false;
    this.expressionNesting = 0;
    this.statementNesting = 0;
    try {
      return this.translationUnit(options.isJoined ?? false);
    } finally {
      this.unload();
      this.identifiers = [];
      this.currentBlock = openBlock('plain');
      this.claimAttributes();
      this.claimPrefix();
    }
  }

  /** `item*` */
  private readonly translationUnit = this.RULE('translationUnit', (isJoined: boolean): ast.TranslationUnit => {
    const unit: OpenUnit = { directives: [], declarations: [], identifiers: [], isJoined, isPastDirectives: false };
    const isAtEnd = () => this.at(T.End);
    this.repeatUntil(isAtEnd, () => this.SUBRULE(this.moduleItem, { ARGS: [unit] }));
    this.ACTION(() => this.finishInput());
    const { directives, declarations, identifiers } = unit;
    return { directives, declarations, identifiers, skippedNames: this.skippedNames, wesl: this.wesl?.finish() };
  });

  /** `attribute* visibility? (import | directive | declaration | ';') | condition group` */
  private readonly moduleItem = this.RULE('moduleItem', (unit: OpenUnit): void => {
    const first = this.index;
    this.constructStart = first;
    this.identifiers = [];
    const prefix = this.parseLeadingAttributes(true);
    if (prefix?.condition && this.at(T.LeftBrace)) {
      this.parseGroup(unit, prefix, first);
      return;
    }
    const item = this.OR(this.moduleItems);
    if (this.RECORDING_PHASE) return;
    if (item === null) unit.isPastDirectives ||= this.tokenAt(first).tokenType === T.Semicolon;
    else this.addItem(unit, item);
    if (prefix !== null) this.closePrefix(prefix, item ?? this.missing(), first);
    this.resume(nextDeclaration, first);
  });

  private addItem(unit: OpenUnit, item: ModuleItem): void {
    this.wesl?.addItem(item);
    if (isDeclaration(item)) {
      unit.isPastDirectives = true;
      unit.declarations.push(item);
      unit.identifiers.push(this.identifiers);
      return;
    }
    if (unit.isPastDirectives && !unit.isJoined && this.statementNesting === 0)
      this.reportLateDirective(item, unit.declarations.length > 0);
    if (item.kind !== 'import' && item.kind !== 'module-attribute') unit.directives.push(item);
  }

  /** `'{' item* '}'`. This is no part of WESL's specification, but Bevy's shaders have it. */
  private parseGroup(unit: OpenUnit, prefix: OpenPrefix, first: number): void {
    const [stray] = this.claimAttributes();
    if (stray !== undefined) this.reportStray(stray, 'a group of declarations');
    const opening = this.take(T.LeftBrace);
    const group: Mutable<wesl.Group> = { kind: 'group', ...spanOf(opening) };
    this.wesl?.addItem(group);
    if (++this.statementNesting > LIMITS.statementDepth)
      this.failWith(fault('limit-exceeded', group, `groups nest more than ${LIMITS.statementDepth} levels deep here`));
    while (!this.at(T.RightBrace) && !this.at(T.End)) this.SUBRULE(this.moduleItem, { ARGS: [unit] });
    this.statementNesting--;
    this.expectClosing(T.RightBrace, opening, false);
    group.end = this.previous.end;
    this.closePrefix(prefix, group, first);
  }

  private readonly moduleItems: IOrAlt<ModuleItem | null>[] = [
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
    { ALT: () => this.closed(this.SUBRULE(this.importStatement), 6) },
    { ALT: () => this.closed(this.SUBRULE(this.moduleAttribute), 7) },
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
    const first = this.index;
    const attributes = this.parseOwnAttributes();
    const prefix = this.claimPrefix();
    const name = this.name('a name');
    const start = attributes[0]?.start ?? name.start;
    this.expect(T.Colon, 'and a type', 'typed-name');
    const type = this.parseType();
    const typedName = { start, end: this.previous.end, attributes, name, type };
    if (prefix !== null) this.closePrefix(prefix, typedName, first);
    return typedName;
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
    this.take(T.Fn);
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

  private reportLateDirective(directive: Exclude<ModuleItem, ast.Declaration>, followsDeclaration: boolean): void {
    const message = `\`${directive.kind === 'module-attribute' ? '@!' : directive.kind}\` must come before all declarations`;
    const advice = followsDeclaration ? 'move it to the top of the file' : 'a lone `;` counts as a declaration';
    this.report(fault('misplaced-directive', directive, message, { message: advice }));
  }
}

const HEADER_KINDS: ReadonlySet<string> = new Set(['enable', 'requires', 'diagnostic', 'import', 'module-attribute']);

function isDeclaration(item: ModuleItem): item is ast.Declaration {
  return !HEADER_KINDS.has(item.kind);
}
