/** Goes through one file once: keeps its active text, expands its macros and carries out its directives. */
import {
  commentEnd,
  didYouMean,
  type FileSpan,
  type SourceFile,
  type Span,
  type Step,
  type Stretch,
} from '@wgslc/source';
import { isTruthy } from '../defines.ts';
import type { LinkContext } from '../project.ts';
import { BRANCH_DIRECTIVES, Branches, onlyName } from './branches.ts';
import { type Directive, DirectiveError, indentationStart, nagaOilError, readDirective } from './directive-lines.ts';
import type { Expander } from './expansion.ts';
import { evaluateIf } from './if-expression.ts';
import { type Macro, type MacroTable, readMacro } from './macros.ts';
import { renumber } from './renumbered-file.ts';
import { NAME_OR_NUMBER, skipSpace, textOf, WordReader, wordsOf, wouldFuse } from './words.ts';

const OTHER_DIRECTIVES = ['include', 'import', 'define', 'undef', 'error', 'warning', 'pragma', 'line'];
const LANDMARK = new RegExp(`\\/[/*]|[#{}();]|::|@\\s*(?:el)?if\\b|${NAME_OR_NUMBER}`, 'g');

/** What the files of one module share. */
export interface Assembly {
  readonly context: LinkContext;
  readonly macros: MacroTable;
  readonly expander: Expander;
  /** How many brackets are open in the text so far. */
  nesting: number;
  add(stretch: Stretch): void;
  include(directive: Directive, includer: SourceFile, at: FileSpan): void;
  markOnce(file: SourceFile): void;
}

export class FilePass {
  private readonly assembly: Assembly;
  private readonly file: SourceFile;
  private readonly trail: Step | null;
  private readonly branches: Branches;
  /** The file as `#line` names and numbers it. */
  private shown: SourceFile;
  /** The text before this offset has been kept or dropped. */
  private handled = 0;
  /** The nesting outside the `@if(…)` under way. Names there are conditions, and not text to expand. */
  private conditionNesting: number | null = null;
  private isInImport = false;
  private isAfterSeparator = false;

  constructor(assembly: Assembly, file: SourceFile, trail: Step | null) {
    this.assembly = assembly;
    this.file = file;
    this.shown = file;
    this.trail = trail;
    this.branches = new Branches(assembly.macros, (directive) =>
      evaluateIf(directive.rest, assembly.macros, (words) =>
        assembly.expander.expand(words, null, () => this.at(directive)),
      ),
    );
  }

  run(): void {
    const { text } = this.file;
    const { reporter } = this.assembly.context;
    for (let offset = 0; !reporter.isFull; ) {
      LANDMARK.lastIndex = offset;
      const found = LANDMARK.exec(text);
      if (found === null) break;
      offset = this.visit(found[0], found.index);
    }
    this.keepUpTo(text.length);
    const { unclosed } = this.branches;
    if (unclosed)
      reporter.error('invalid-directive', this.at(unclosed), `this \`#${unclosed.name}\` has no \`#endif\``);
  }

  /** Returns where to go on. */
  private visit(landmark: string, start: number): number {
    const end = start + landmark.length;
    if (landmark[0] === '/') return commentEnd(this.file.text, start);
    if (landmark === '#') return indentationStart(this.file.text, start) < 0 ? end : this.directiveLine(start);
    if (!this.branches.isActive) return end;
    const { isAfterSeparator, assembly } = this;
    this.isAfterSeparator = landmark === '::';
    if (landmark === '{' || landmark === '(') assembly.nesting++;
    else if (landmark === '}' || landmark === ')') {
      if (--assembly.nesting === this.conditionNesting) this.conditionNesting = null;
    } else if (landmark[0] === '@') this.conditionNesting = assembly.nesting;
    else if (landmark === ';' || landmark === 'import') this.isInImport = landmark === 'import';
    else if (this.conditionNesting !== null) this.condition(landmark, { start, end });
    else if (!isAfterSeparator && !this.isInImport) {
      const macro = assembly.macros.get(landmark);
      if (macro !== undefined) return this.macroUse(macro, { start, end });
    }
    return end;
  }

  /** Lets `@if` see what `#define` and `#undef` have done. */
  private condition(name: string, at: Span): void {
    const { macros } = this.assembly;
    const macro = macros.get(name);
    if (macro?.at) this.replace(at, String(isTruthy(textOf(macro.body))), this.trail);
    else if (macros.wasUndefined(name)) this.replace(at, 'false', this.trail);
  }

  private macroUse({ name, parameters, at: definition }: Macro, { start, end }: Span): number {
    const { text } = this.file;
    const following = skipSpace(text, end);
    if (text.startsWith('::', following) || (parameters !== null && text[following] !== '(')) return end;
    const reader = new WordReader(text, end);
    this.attempt({ start, end }, () => {
      const words = this.assembly.expander.expand(wordsOf(name), reader, () => this.at({ start, end }));
      const expansion = textOf(words);
      const before = wouldFuse(text[start - 1] ?? ' ', expansion[0] ?? text[reader.offset] ?? ' ') ? ' ' : '';
      const after = wouldFuse(expansion.at(-1) ?? ' ', text[reader.offset] ?? ' ') ? ' ' : '';
      const origin = definition === null ? `the define \`${name}\`` : `the macro \`${name}\`, defined here`;
      const step = { message: `this text comes from ${origin}`, at: definition, outer: this.trail };
      this.replace({ start, end: reader.offset }, before + expansion + after, step);
      for (const word of words)
        this.assembly.nesting += Number('({'.includes(word.text)) - Number(')}'.includes(word.text));
    });
    return reader.offset;
  }

  private directiveLine(start: number): number {
    const { text } = this.file;
    const directive = readDirective(text, start);
    this.keepUpTo(indentationStart(text, start));
    this.handled = Math.min(directive.end + (text.startsWith('\r\n', directive.end) ? 2 : 1), text.length);
    this.assembly.context.budget.spend(1, 0, () => this.at(directive));
    this.attempt(directive, () => {
      if (BRANCH_DIRECTIVES.includes(directive.name)) this.branches.follow(directive);
      else if (this.branches.isActive) this.carryOut(directive);
    });
    return directive.end;
  }

  private carryOut(directive: Directive): void {
    const { assembly } = this;
    const { name, rest } = directive;
    const { reporter } = assembly.context;
    const at = this.at(directive);
    switch (name) {
      case 'include':
      case 'import':
        assembly.include(directive, this.file, at);
        break;
      case 'define': {
        const earlier = assembly.macros.define(readMacro(rest, at));
        if (earlier === undefined) break;
        const message = `the macro \`${earlier.name}\` is defined again, with another text`;
        reporter.report('warning', 'invalid-directive', at, message, [
          { message: 'it was defined here', at: earlier.at },
        ]);
        break;
      }
      case 'undef':
        assembly.macros.undefine(onlyName(directive));
        break;
      case 'error':
      case 'warning':
        reporter.report(
          name,
          'error-directive',
          at,
          rest.trim().replace(/^"(.*)"$/s, '$1') || `\`#${name}\` is reached`,
        );
        break;
      case 'pragma':
        if (wordsOf(rest)[0]?.text === 'once') assembly.markOnce(this.file);
        else reporter.report('warning', 'invalid-directive', at, 'this is ignored: the only pragma is `#pragma once`');
        break;
      case 'line':
        this.shown = renumber(this.file, this.shown.path, directive);
        break;
      default:
        throw unknownDirective(directive);
    }
  }

  private attempt(at: Span, step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof DirectiveError)) throw error;
      this.assembly.context.reporter.error(error.code, this.at(at), error.message, error.notes);
    }
  }

  private keepUpTo(end: number): void {
    if (end > this.handled && this.branches.isActive)
      this.assembly.add({ file: this.shown, from: { start: this.handled, end }, trail: this.trail });
    else if (end > this.handled) this.assembly.context.skipped.push(this.at({ start: this.handled, end }));
    this.handled = Math.max(this.handled, end);
  }

  private replace(from: Span, replacement: string, trail: Step | null): void {
    this.keepUpTo(from.start);
    this.assembly.add({ file: this.shown, from, replacement, trail });
    this.handled = from.end;
  }

  private at({ start, end }: Span): FileSpan {
    return { file: this.shown, start, end, trail: this.trail };
  }
}

function unknownDirective({ name, rest }: Directive): DirectiveError {
  if (name === 'define_import_path') return nagaOilError('`#define_import_path`');
  if (name === '' && rest.startsWith('{')) return nagaOilError('`#{…}`');
  if (name === 'version' || name === 'extension')
    return new DirectiveError(
      `\`#${name}\` is not valid in WGSL`,
      [{ message: 'this looks like GLSL' }],
      'foreign-syntax',
    );
  const known = [...BRANCH_DIRECTIVES, ...OTHER_DIRECTIVES].map((each) => `#${each}`);
  return new DirectiveError(`unknown directive \`#${name}\``, didYouMean(`#${name}`, known));
}
