import type { Diagnostic } from '@wgslc/compiler';
import {
  buildProgram,
  CHECK_RULES,
  checkFile,
  openLayout,
  Run,
  recordOf,
  STRING,
  settingsFor,
} from '@wgslc/compiler/internal';
import { SourceFile } from '@wgslc/source';
import { type Tokenized, tokenize } from '@wgslc/wgsl-parser';
import type { Analysis, AnalyzeOptions } from '../types.ts';
import { Findings } from './findings.ts';
import { listOccurrences, type Occurrence } from './occurrences.ts';

const OPTIONS = recordOf({ ...CHECK_RULES, layout: () => undefined, layoutPath: STRING });

/** One text after one run of the parser and checker. What only some requests need is worked out on first use. */
export class CheckedText implements Analysis {
  readonly text: string;
  readonly findings = new Findings();
  /** Whether the shader itself has no error, so that the checker has heard of every name in it. */
  isSound = false;

  private readonly run = new Run();
  private checkPipeline: (() => unknown) | null = null;
  private knownDiagnostics: readonly Diagnostic[] | null = null;
  private knownOccurrences: readonly Occurrence[] | null = null;
  private knownTokens: Tokenized | null = null;

  constructor(text: string, options: AnalyzeOptions) {
    this.text = text;
    // A wrong option is reported, but does not take the services away.
    this.run.attempt(() => this.check(this.run.acceptsOptions(OPTIONS, options) ? options : {}));
  }

  get diagnostics(): readonly Diagnostic[] {
    if (this.knownDiagnostics === null) {
      if (this.checkPipeline !== null) this.run.attempt(this.checkPipeline);
      this.knownDiagnostics = this.run.result.diagnostics;
    }
    return this.knownDiagnostics;
  }

  /** Every name whose meaning is known, in source order. */
  get occurrences(): readonly Occurrence[] {
    this.knownOccurrences ??= listOccurrences(this.findings);
    return this.knownOccurrences;
  }

  get tokenized(): Tokenized {
    this.knownTokens ??= tokenize(this.text);
    return this.knownTokens;
  }

  private check(options: AnalyzeOptions): void {
    const { run } = this;
    const layout = options.layout === undefined ? null : openLayout(run, options.layout, options.layoutPath);
    const settings = { ...settingsFor(layout, options), observer: this.findings };
    const module = checkFile(run, new SourceFile(this.text, options.path), settings);
    this.isSound = module !== null;
    if (module !== null && layout !== null)
      this.checkPipeline = () => buildProgram(run, { modules: [module], layout }, {}, null);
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
