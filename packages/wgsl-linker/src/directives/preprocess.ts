/** Works out which text a module is made of, so that the parser reads it once, with every place known. */
import {
  type FileSpan,
  JoinedSource,
  LIMITS,
  type Note,
  quote,
  type SourceFile,
  type Step,
  type Stretch,
} from '@wgslc/source';
import { mentionsAny } from '../defines.ts';
import { normalize } from '../files/paths.ts';
import { FatalLinkError } from '../limits.ts';
import type { LinkContext } from '../project.ts';
import { type Directive, DirectiveError, hasDirectives } from './directive-lines.ts';
import { Expander } from './expansion.ts';
import { type Assembly, FilePass } from './file-pass.ts';
import { findIncluded, includedPath } from './include-paths.ts';
import { MacroTable } from './macros.ts';

interface OpenFile {
  readonly file: SourceFile;
  /** The version of the macros when it was entered. */
  readonly version: number;
}

/** An include costs more than a word of a macro. */
const STEPS_PER_INCLUDE = 16;

function nameOf({ path }: SourceFile): string {
  return path === undefined ? 'the shader' : `\`${path}\``;
}

class Preprocessor implements Assembly {
  readonly context: LinkContext;
  readonly macros: MacroTable;
  readonly expander: Expander;
  readonly stretches: Stretch[] = [];
  nesting = 0;
  private readonly open: OpenFile[] = [];
  private readonly once = new Set<SourceFile>();
  /** For each file that was read outside all brackets, the version of the macros when it was last entered. */
  private readonly entered = new Map<SourceFile, number>();
  private length = 0;

  constructor(context: LinkContext) {
    this.context = context;
    this.macros = new MacroTable(context.defines);
    this.expander = new Expander(this.macros, context.budget);
  }

  add(stretch: Stretch): void {
    const { file, from, replacement, trail } = stretch;
    this.length += replacement?.length ?? from.end - from.start;
    if (this.length > LIMITS.sourceLength)
      throw new FatalLinkError(`the module expands to more than ${LIMITS.sourceLength} characters`, {
        file,
        ...from,
        trail,
      });
    this.stretches.push(stretch);
  }

  markOnce(file: SourceFile): void {
    this.once.add(file);
  }

  include(directive: Directive, includer: SourceFile, at: FileSpan): void {
    const file = findIncluded(this.context, includedPath(directive), includer, at);
    this.context.includes.push({ at, file });
    if (this.once.has(file)) return;
    const isImport = directive.name === 'import';
    // With other macros than before, an include guard may yet end the cycle.
    const isTooDeep = this.open.length >= LIMITS.includeDepth;
    const cycleStart = this.open.findLastIndex(
      (open) => open.file === file && (open.version === this.macros.version || isImport || isTooDeep),
    );
    if (cycleStart >= 0) this.refuseCycle(this.open.slice(cycleStart), at, isTooDeep);
    if (isTooDeep) throw new FatalLinkError(`files include one another more than ${LIMITS.includeDepth} deep`, at);
    const versionBefore = this.nesting === 0 ? this.entered.get(file) : undefined;
    if (versionBefore === this.macros.version || (isImport && versionBefore !== undefined)) return;
    this.enter(file, { message: `${nameOf(file)} is included here`, at, outer: at.trail ?? null });
  }

  /** A file that is joined to others ends its line, and with it any line comment. */
  enter(file: SourceFile, trail: Step | null): void {
    const { version } = this.macros;
    const end = { start: file.text.length, end: file.text.length };
    this.context.budget.spend(STEPS_PER_INCLUDE, file.text.length, () => trail?.at ?? null);
    if (this.nesting === 0) this.entered.set(file, version);
    this.open.push({ file, version });
    new FilePass(this, file, trail).run();
    this.open.pop();
    if (trail !== null && !file.text.endsWith('\n')) this.add({ file, from: end, replacement: '\n', trail });
  }

  joinPrelude(paths: readonly string[], shader: SourceFile): void {
    const { files, reporter } = this.context;
    for (const path of paths) {
      const file = files.open(normalize(path), null);
      // A file of the prelude is checked after those that come before it.
      if (file === shader) return;
      if (file === null) reporter.error('missing-file', null, `cannot find ${quote(path)}, which is in the prelude`);
      else if (!this.entered.has(file))
        this.enter(file, { message: `${nameOf(file)} is in the prelude of ${nameOf(shader)}`, at: null, outer: null });
    }
  }

  private refuseCycle(cycle: readonly OpenFile[], at: FileSpan, isEndless: boolean): never {
    const files = [...cycle, cycle[0]].map(({ file }) => nameOf(file));
    const message = `files include one another in a cycle: ${files.join(' → ')}`;
    if (isEndless) throw new FatalLinkError(message, at);
    const notes: Note[] = [{ message: 'remove one of these lines, or begin the files with `#pragma once`' }];
    throw new DirectiveError(message, notes, 'include-cycle');
  }
}

/** As in C, a macro's own name stays as it is in its expansion. That is only of use if something else has the name. */
function refuseEndlessMacros({ expander, context }: Preprocessor, text: string): void {
  if (expander.selfReferences.size === 0) return;
  const declarations = /(?:\b(?:fn|const|let|var|struct|alias|override|as)\s|[>.]|::)\s*([^\s(){}:;=,<>.]+)|(\w+)\s*:/g;
  const declared = new Set(Array.from(text.matchAll(declarations), (match) => match[1] ?? match[2]));
  for (const [name, at] of expander.selfReferences) {
    if (!declared.has(name) && !context.isPredeclared(name))
      context.reporter.error('limit-exceeded', at, `the macro \`${name}\` expands to itself without end`);
  }
}

/** The file itself, if nothing in it changes. */
export function preprocess(context: LinkContext, file: SourceFile, prelude: readonly string[] = []): SourceFile {
  const { text } = file;
  if (prelude.length === 0 && !hasDirectives(text) && !mentionsAny(text, context.defines.macros)) return file;
  const preprocessor = new Preprocessor(context);
  preprocessor.joinPrelude(prelude, file);
  preprocessor.enter(file, null);
  const { stretches } = preprocessor;
  const [first] = stretches;
  if (stretches.length === 1 && first.file === file && first.replacement === undefined)
    if (first.from.end - first.from.start === text.length) return file;
  if (first === undefined) stretches.push({ file, from: { start: 0, end: 0 }, trail: null });
  const joined = new JoinedSource(stretches, file.path);
  refuseEndlessMacros(preprocessor, joined.text);
  return joined;
}
