/** One module under one set of defines: what it declares and imports once its conditions are applied. */
import { type FileSpan, JoinedSource, type SourceFile, type Span, type Step } from '@wgslc/source';
import { type ast, isLinkRule, type wesl } from '@wgslc/wgsl-parser';
import type { Address } from '../packages/package-finder.ts';
import type { LinkContext } from '../project.ts';
import { removedNodes } from './conditions.ts';
import { type Binding, bindingsOf } from './imports.ts';

export type NamedDeclaration = Exclude<ast.Declaration, ast.ConstAssert>;
export type Visibility = 'public' | 'package' | 'private';

/** A name that a module declares. */
export interface Item {
  readonly module: Module;
  readonly name: string;
  /** More than one only by a mistake, which the checker reports. */
  readonly declarations: NamedDeclaration[];
  readonly visibility: Visibility;
}

export interface ModuleText {
  /** The file as it was opened. */
  readonly file: SourceFile;
  /** Its text after directives. */
  readonly source: SourceFile;
  /** How it was first reached. */
  readonly trail: Step | null;
  /** Where its text starts in the offset space of the linked shader. */
  readonly base: number;
}

const NOTHING: ReadonlySet<Span> = new Set();

/** Tests written for WESL's `wgsl-test` import what is built in here. */
const TEST_PACKAGE = 'wgsl_test';
const isExpectation = (name: string): boolean => name.startsWith('expect');

function reachedBy(source: SourceFile, trail: Step | null): SourceFile {
  const from = { start: 0, end: source.text.length };
  return trail === null ? source : new JoinedSource([{ file: source, from, trail }], source.path);
}

export class Module {
  readonly file: SourceFile;
  /** Spans of `unit` are in this text. Its places say how the module was reached. */
  readonly source: SourceFile;
  readonly base: number;
  readonly isJoined: boolean;
  readonly unit: ast.TranslationUnit;
  /** `null` for the shader itself, whose address is looked for only if it has paths. */
  readonly address: Address | null;
  readonly items = new Map<string, Item>();
  readonly assertions: ast.ConstAssert[] = [];
  readonly directives: ast.Directive[] = [];
  readonly attributes: wesl.ModuleAttribute[] = [];
  /** The `diagnostic` directives about the linker's own rules. */
  readonly filters: ast.DiagnosticControl[] = [];
  readonly imports = new Map<string, Binding[]>();
  readonly wildcards: Binding[] = [];
  readonly removed: ReadonlySet<Span>;
  /** The blocks in functions that a condition has kept. */
  readonly conditionalBlocks: Span[] = [];
  /** Those of them that lose their braces. */
  readonly openBlocks = new Set<Span>();
  /** The built-in `expect` functions that it imports, by their names here. */
  private readonly expectations = new Map<string, string>();
  /** Whether it marks anything `public`. One that does not was written before WESL had the word. */
  statesWhatIsPublic = false;

  constructor(context: LinkContext, { file, source, trail, base }: ModuleText, address: Address | null) {
    this.file = file;
    this.source = reachedBy(source, trail);
    this.base = base;
    this.address = address;
    this.isJoined = source !== file;
    this.unit = context.parses.parse(this.source, this.isJoined, context.reporter, context.isLenient);
    const { wesl } = this.unit;
    const refuse = (at: Span): void =>
      context.reporter.error(
        'invalid-condition',
        this.place(at),
        'a condition is made of names, `true`, `false`, `!`, `&&`, `||` and brackets',
        [{ message: 'to compare numbers, write `#if` and `#endif` on lines of their own' }],
      );
    this.removed = wesl === undefined ? NOTHING : removedNodes(wesl, context.defines, refuse);
    for (const node of wesl?.prefixes.keys() ?? [])
      if ('statements' in node && !this.removed.has(node)) this.conditionalBlocks.push(node);
    this.collect();
  }

  /** All that stands at module scope, whatever its condition. */
  get contents(): readonly wesl.Item[] {
    const { wesl, directives, declarations } = this.unit;
    return wesl?.items ?? [...directives, ...declarations];
  }

  get isWildcardable(): boolean {
    return this.attributes.some(({ name }) => name.text === 'wildcardable');
  }

  /** How messages name it. */
  get title(): string {
    return this.file.path === undefined ? 'the shader' : `\`${this.file.path}\``;
  }

  place(span: Span): FileSpan {
    return this.source.originOf(span);
  }

  /** The built-in function that a name or path means by way of the test package, if it does. */
  expectationNamed(name: string): string | undefined {
    if (!name.startsWith(TEST_PACKAGE)) return this.expectations.get(name);
    const [first, second = ''] = name.split('::');
    return first === TEST_PACKAGE && isExpectation(second) ? second : undefined;
  }

  prefixOf(node: Span): wesl.Prefix | undefined {
    return this.unit.wesl?.prefixes.get(node);
  }

  private collect(): void {
    let removedUpTo = 0;
    for (const node of this.contents) {
      if (node.start < removedUpTo) continue;
      const keyword = this.prefixOf(node)?.visibility?.text as Visibility | undefined;
      if (keyword === 'public') this.statesWhatIsPublic = true;
      if (!this.removed.has(node)) this.add(node, keyword ?? 'package');
      else if (node.kind === 'group') removedUpTo = node.end;
    }
  }

  private add(node: wesl.Item, visibility: Visibility): void {
    switch (node.kind) {
      case 'group':
        break;
      case 'import':
        for (const binding of bindingsOf(node, visibility === 'public')) this.addBinding(binding);
        break;
      case 'module-attribute':
        this.attributes.push(node);
        break;
      case 'diagnostic':
        if (isLinkRule(node.control)) this.filters.push(node.control);
        else this.directives.push(node);
        break;
      case 'enable':
      case 'requires':
        this.directives.push(node);
        break;
      case 'const-assert':
        this.assertions.push(node);
        break;
      default:
        this.addDeclaration(node, visibility);
    }
  }

  private addBinding(binding: Binding): void {
    const { text } = binding.name;
    const [first, second] = binding.path;
    if (first.text === TEST_PACKAGE && (second === undefined || isExpectation(second.text))) {
      if (second !== undefined) this.expectations.set(text, second.text);
    } else if (binding.isWildcard) this.wildcards.push(binding);
    else if (this.imports.has(text)) this.imports.get(text)?.push(binding);
    else this.imports.set(text, [binding]);
  }

  private addDeclaration(declaration: NamedDeclaration, visibility: Visibility): void {
    const name = declaration.name.text;
    const item = this.items.get(name);
    if (item === undefined) this.items.set(name, { module: this, name, declarations: [declaration], visibility });
    else if (!this.isIncludedAgain(item.declarations[0], declaration)) item.declarations.push(declaration);
  }

  /** A file is read again when the macros have changed. What they leave the same is still one declaration. */
  private isIncludedAgain(first: Span, second: Span): boolean {
    const [one, other] = [this.place(first), this.place(second)];
    const textOf = ({ start, end }: Span): string => this.source.text.slice(start, end);
    return one.file.text === other.file.text && one.start === other.start && textOf(first) === textOf(second);
  }
}
