/** What a build prints on standard error: diagnostics, progress and the summary. */

import type { Diagnostic } from '@wgslc/compiler';
import type { InputFile } from '@wgslc/node/project';
import { EXIT_DONE, exitCodeFor } from '../exit.ts';
import type { CompileFlags } from '../flags.ts';
import { isTerminal, print, STDERR } from '../io/streams.ts';
import { report } from '../report.ts';
import { hasError } from './compile-unit.ts';
import type { Plan } from './plan.ts';
import { describeUnit, type Unit } from './unit.ts';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const ERASE_LINE = '\r\x1b[K';

export class BuildLog {
  private readonly start = Date.now();
  private readonly isText: boolean;
  private readonly hasBar: boolean;
  /** An error in a shader is told once, however many targets and variants meet it. */
  private readonly told = new Set<string>();
  private readonly held: Diagnostic[] = [];
  private exitCode = EXIT_DONE;
  private finished = 0;
  private failed = 0;
  private written = 0;
  private drawnAt = 0;

  constructor(
    private readonly plan: Plan,
    private readonly flags: CompileFlags,
    /** In watch mode, the units that failed earlier and have not changed since. */
    private readonly stillFailing: number,
  ) {
    this.isText = flags.diagnostics !== 'json';
    this.hasBar = plan.isBulk && this.isText && process.env.TERM !== 'dumb' && isTerminal(STDERR);
  }

  get hasFailures(): boolean {
    return this.exitCode !== EXIT_DONE || this.stillFailing > 0;
  }

  unitDone(unit: Unit, diagnostics: readonly Diagnostic[], inputs: readonly InputFile[], hasOutput: boolean): void {
    this.finished++;
    if (hasError(diagnostics)) this.failed++;
    else if (hasOutput) this.written++;
    this.tell(this.plan.isBulk ? diagnostics.flatMap((each) => this.inContext(each, unit)) : diagnostics, inputs);
    if (this.hasBar && Date.now() - this.drawnAt >= REDRAW_MILLISECONDS) this.drawBar();
  }

  tell(diagnostics: readonly Diagnostic[], inputs: readonly InputFile[]): void {
    if (diagnostics.length === 0) return;
    this.exitCode = Math.max(this.exitCode, exitCodeFor(diagnostics));
    this.eraseBar();
    if (this.isText) report(diagnostics, inputs, this.flags);
    else this.held.push(...diagnostics);
  }

  /** Returns the exit code. */
  close(cacheHits: number): number {
    this.eraseBar();
    if (!this.isText) report(this.held, [], this.flags);
    else if (this.plan.isBulk || this.flags.watch) print(STDERR, `${this.summary(cacheHits)}\n`);
    return this.exitCode;
  }

  /** Says which unit is meant where the diagnostic's own place does not. */
  private inContext(diagnostic: Diagnostic, unit: Unit): Diagnostic[] {
    const isPlaceless = diagnostic.path === undefined && diagnostic.code !== 'file-error';
    const identity = JSON.stringify(
      isPlaceless
        ? [diagnostic, unit.sources]
        : [{ ...diagnostic, notes: diagnostic.notes.filter(({ line }) => !line) }],
    );
    if (this.told.has(identity)) return [];
    this.told.add(identity);
    if (!unit.variant && unit.sources.includes(diagnostic.path ?? '')) return [diagnostic];
    if (diagnostic.code === 'file-error') return [diagnostic];
    return [{ ...diagnostic, notes: [...diagnostic.notes, { message: `met in ${describeUnit(unit)}` }] }];
  }

  private summary(cacheHits: number): string {
    const checked = this.finished - this.failed - this.written;
    const builds = this.plan.units.some(({ target }) => target !== undefined);
    const done = builds
      ? `${this.written} built${checked > 0 ? `, ${checked} only checked` : ''}`
      : `${checked} checked`;
    const cached = cacheHits > 0 ? `, ${cacheHits} from the cache` : '';
    const seconds = ((Date.now() - this.start) / 1000).toFixed(1);
    return `${done}, ${this.failed + this.stillFailing} failed${cached}, in ${seconds} s`;
  }

  private drawBar(): void {
    const total = this.plan.units.length;
    const filled = '='.repeat(Math.floor((BAR_WIDTH * this.finished) / total));
    print(STDERR, `${ERASE_LINE}[${filled.padEnd(BAR_WIDTH)}] ${this.finished}/${total}`);
    this.drawnAt = Date.now();
  }

  private eraseBar(): void {
    if (this.drawnAt > 0) print(STDERR, ERASE_LINE);
    this.drawnAt = 0;
  }
}
