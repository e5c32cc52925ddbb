import type { Diagnostic } from '@wgslc/compiler';
import {
  buildProgram,
  CHECK_RULES,
  checkFile,
  openLayout,
  PIPELINE_RULES,
  Run,
  recordOf,
  STRING,
  settingsFor,
} from '@wgslc/compiler/internal';
import { type FileSpan, JoinedSource, SourceFile } from '@wgslc/source';
import type { Module } from '@wgslc/wgsl-ir';
import { Explorer, fileSystemOf, type ImportedName, joinPaths, LinkedSource } from '@wgslc/wgsl-linker';
import { type Tokenized, tokenize } from '@wgslc/wgsl-parser';
import type { Analysis, AnalyzeOptions, Place, Span } from '../types.ts';
import { withTexts } from './edited-files.ts';
import { Findings } from './findings.ts';
import { listOccurrences, type Occurrence } from './occurrences.ts';

const OPTIONS = recordOf({
  ...CHECK_RULES,
  layout: () => undefined,
  layoutPath: STRING,
  includedBy: STRING,
  entryPoint: PIPELINE_RULES.entryPoint,
  constants: PIPELINE_RULES.constants,
});

export function isSamePath(first: string | undefined, second: string | undefined): boolean {
  return (
    first === second || (first !== undefined && second !== undefined && joinPaths('', first) === joinPaths('', second))
  );
}

/**
 * One text after one run of the parser and checker. What only some requests need is worked out on first use. The
 * findings have offsets in `code`, which after linking holds other files too. Requests and answers have offsets in `text`.
 */
export class CheckedText implements Analysis {
  readonly text: string;
  readonly findings = new Findings();
  readonly options: AnalyzeOptions;
  /** `null` after an error, when the checker may not have heard of every name. */
  module: Module | null = null;

  private readonly run = new Run();
  private readonly root: SourceFile;
  private checkPipeline: (() => unknown) | null = null;
  private knownDiagnostics: readonly Diagnostic[] | null = null;
  private knownOccurrences: readonly Occurrence[] | null = null;
  private knownTokens: Tokenized | null = null;
  private knownImports: readonly ImportedName[] | null = null;

  /** `embedded` is the shader, if `text` is a script that holds it. */
  constructor(text: string, options: AnalyzeOptions, embedded?: SourceFile) {
    this.text = text;
    // A wrong option is reported, but does not take the services away.
    this.options = this.run.acceptsOptions(OPTIONS, options) ? options : {};
    this.root = embedded ?? new SourceFile(text, this.options.path);
    this.run.attempt(() => this.check());
  }

  get diagnostics(): readonly Diagnostic[] {
    if (this.knownDiagnostics === null) {
      if (this.checkPipeline !== null) this.run.attempt(this.checkPipeline);
      this.knownDiagnostics = this.run.result.diagnostics;
    }
    return this.knownDiagnostics;
  }

  get dependencies(): readonly string[] {
    return this.run.result.dependencies ?? [];
  }

  get isSound(): boolean {
    return this.module !== null;
  }

  get source(): SourceFile {
    return this.findings.source ?? this.root;
  }

  get code(): string {
    return this.source.text;
  }

  /** Where the code of imported modules begins. */
  get rootEnd(): number {
    return this.source instanceof LinkedSource ? this.source.modules[0].source.text.length : this.code.length;
  }

  /** `null` if there was nothing to link. */
  get explorer(): Explorer | null {
    // Exploring may load further modules, whose faults are not this shader's.
    void this.diagnostics;
    return this.source instanceof LinkedSource ? new Explorer(this.source) : null;
  }

  get imports(): readonly ImportedName[] {
    this.knownImports ??= this.explorer?.imports() ?? [];
    return this.knownImports;
  }

  /** Every name whose meaning is known, in source order. */
  get occurrences(): readonly Occurrence[] {
    this.knownOccurrences ??= listOccurrences(this.findings, this.code);
    return this.knownOccurrences;
  }

  get tokenized(): Tokenized {
    this.knownTokens ??= tokenize(this.code, this.source instanceof LinkedSource);
    return this.knownTokens;
  }

  /** The offset in `code` of one in `text`, or `null` if a directive has left that place out. */
  offsetInCode(offset: number): number | null {
    const { source } = this;
    if (!(source instanceof JoinedSource)) return offset;
    const own = source.parts.find((part) => this.isOwn(part));
    const found = own === undefined ? -1 : source.offsetOf(own, Math.max(0, Math.min(offset, this.text.length)));
    return found < 0 ? null : found;
  }

  isOwn(file: SourceFile): boolean {
    return isSamePath(file.path, this.options.path);
  }

  placeOf({ file, start, end }: FileSpan): Place {
    return this.isOwn(file) ? { start, end } : { start, end, path: file.path };
  }

  /** The span in `text` of one in `code`, or `null` if it lies in another file or comes from a macro. */
  spanInText(span: Span): Span | null {
    const origin = this.source.originOf(span);
    return this.isOwn(origin.file) && !origin.isRewritten ? { start: origin.start, end: origin.end } : null;
  }

  private check(): void {
    const { run, options } = this;
    const { path, includedBy } = options;
    const layout = options.layout === undefined ? null : openLayout(run, options.layout, options.layoutPath);
    const isFragment = includedBy !== undefined && path !== undefined;
    const files = isFragment ? withTexts(options.files, path, new Map([[path, this.text]])) : options.files;
    const shader = isFragment
      ? run.open(fileSystemOf(files, includedBy).read(joinPaths('', includedBy)), includedBy)
      : this.root;
    const settings = { ...settingsFor(layout, { ...options, files }, shader?.path), observer: this.findings };
    const module = shader && checkFile(run, shader, settings);
    this.module = module;
    if (module !== null && layout !== null)
      this.checkPipeline = () => buildProgram(run, { modules: [module], layout }, options, null);
  }
}

/** Checks a shader, however broken. Call it once for each version of the text, and pass the result to the services. */
export function analyze(text: string, options: AnalyzeOptions = {}): Analysis {
  if (typeof text !== 'string') throw new TypeError('`analyze` takes the text of a shader as a string');
  return new CheckedText(text, options);
}

export function checkedText(analysis: Analysis): CheckedText {
  if (analysis instanceof CheckedText) return analysis;
  throw new TypeError('the first argument must be a result of `analyze`');
}
