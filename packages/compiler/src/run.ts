import {
  type Diagnostic,
  decodeSource,
  isBytes,
  isStackOverflow,
  Reporter,
  SourceFile,
  STACK_LIMIT_MESSAGE,
} from '@wgslc/source';
import { flatMapList, LimitError, withOperationBudget } from '@wgslc/wgsl-ir';
import type { OptionRule } from './option-rules.ts';
import type { CheckResult } from './results.ts';

/** The diagnostics of one call of the library, in the order of its stages. */
export class Run {
  private readonly lists: (readonly Diagnostic[])[] = [];
  /** `null` until a source is read as part of a project. */
  private dependencies: Set<string> | null = null;

  get hasErrors(): boolean {
    return this.lists.some((list) => list.some(({ severity }) => severity === 'error'));
  }

  get result(): CheckResult {
    const result: CheckResult = { ok: !this.hasErrors, diagnostics: flatMapList(this.lists, (list) => list) };
    if (this.dependencies !== null) result.dependencies = [...this.dependencies];
    return result;
  }

  dependOn(paths: readonly string[]): void {
    this.dependencies = new Set([...(this.dependencies ?? []), ...paths]);
  }

  add(diagnostics: readonly Diagnostic[]): void {
    this.lists.push(diagnostics);
  }

  /** A reporter for the next stage. */
  reporter(file: SourceFile | null = null): Reporter {
    const reporter = new Reporter(file);
    this.add(reporter.diagnostics);
    return reporter;
  }

  acceptsOptions(rule: OptionRule, options: unknown): boolean {
    const reporter = this.reporter();
    rule(options, '', reporter);
    return reporter.errorCount === 0;
  }

  /** The text of a source given as a string or as bytes, or `null` after an error. */
  open(source: unknown, path: string | undefined, syntax: 'wgsl' | 'json' = 'wgsl'): SourceFile | null {
    if (typeof source === 'string') return new SourceFile(source, path);
    if (!isBytes(source)) {
      this.reporter().error(
        'invalid-option',
        null,
        `a source must be a string or a Uint8Array, not ${source === null ? 'null' : typeof source}`,
      );
      return null;
    }
    const decoded = decodeSource(source, { path, syntax });
    this.add(decoded.diagnostics);
    return decoded.ok ? new SourceFile(decoded.text, path) : null;
  }

  /** Runs the stages of a call. Unless a limit was passed, what they throw is reported as a fault of our own. */
  attempt<Outcome>(stages: () => Outcome | null): Outcome | null {
    try {
      return withOperationBudget(stages);
    } catch (error) {
      if (error instanceof LimitError || isStackOverflow(error)) {
        this.reporter().error(
          'limit-exceeded',
          null,
          error instanceof LimitError ? error.message : STACK_LIMIT_MESSAGE,
        );
        return null;
      }
      const detail = error instanceof Error ? error.message : String(error);
      this.reporter().error('internal-error', null, `internal error: ${detail}`, [
        { message: 'this is a fault in wgslc, not in the shader' },
      ]);
      return null;
    }
  }
}
