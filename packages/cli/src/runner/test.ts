/** `wgslc test`. */
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Diagnostic, decodeSource } from '@wgslc/compiler';
import { formatPrinted, RunError, type Shader, type Test } from '@wgslc/cpu';
import { Inspector } from '@wgslc/cpu/internal';
import { CallError, diskFiles, type InputFile, noticing, refuseClashes, stampOf } from '@wgslc/node/project';
import { EXIT_WRONG_SHADER } from '../exit.ts';
import { expandPath } from '../io/expand-path.ts';
import { readInput } from '../io/read-input.ts';
import { print, STDOUT } from '../io/streams.ts';
import { writeFiles } from '../io/write-files.ts';
import { ShaderSettings } from '../project-flags.ts';
import { report } from '../report.ts';
import { CoverageTotals } from './lcov.ts';
import { diagnosticsOf, optionsFor, type RunningFlags } from './options.ts';

export interface TestFlags extends RunningFlags {
  readonly filter?: string;
  readonly watch?: boolean;
  readonly coverage?: string;
}

const POLL_MILLISECONDS = 200;

/** One pass over all the tests. */
class Session {
  /** Each file that was looked for, as it was just before. */
  readonly stamps = new Map<string, string>();
  private readonly diagnostics: Diagnostic[] = [];
  private readonly files: InputFile[] = [];
  private readonly coverage = new CoverageTotals();
  /** A file that several others include brings its tests to each. */
  private readonly seen = new Set<string>();
  private readonly counts = { passed: 0, failed: 0, skipped: 0 };
  private brokenFiles = 0;

  constructor(private readonly flags: TestFlags) {}

  run(paths: readonly string[]): number {
    const { flags } = this;
    const settings = new ShaderSettings(flags);
    for (const path of paths) this.notice(path);
    for (const path of paths) this.runFile(path, settings);
    const code = report(this.diagnostics, this.files, flags);
    const { passed, failed } = this.counts;
    print(STDOUT, `${this.summary()}\n`);
    if (flags.coverage !== undefined) {
      refuseClashes([{ path: flags.coverage }], this.stamps.keys());
      writeFiles([{ path: flags.coverage, data: this.coverage.lcov }]);
    }
    return failed > 0 || passed === 0 ? Math.max(code, EXIT_WRONG_SHADER) : code;
  }

  private notice(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** For coverage, a file without tests is checked too, so that what no test reaches is listed. */
  private runFile(path: string, settings: ShaderSettings): void {
    const { flags } = this;
    const file = readInput(path);
    const hasTests = /@\s*test\b/.test(decodeSource(file.bytes).text);
    if (!hasTests && flags.coverage === undefined) return;
    const { shader } = new Inspector(file.bytes, {
      ...optionsFor(path, settings, flags),
      path: file.path,
      files: noticing(diskFiles(), (other) => this.notice(other)),
      coverage: flags.coverage !== undefined,
      onPrint: (printed) => print(STDOUT, `      ${formatPrinted(printed)}\n`),
    });
    if (hasTests) {
      this.files.push(file);
      this.diagnostics.push(...shader.diagnostics);
      if (!shader.ok) this.brokenFiles++;
      for (const test of shader.tests) this.runTest(shader, test);
    }
    if (shader.ok && flags.coverage !== undefined) this.coverage.add(shader.coverage());
  }

  private runTest(shader: Shader, { name, path = '', line }: Test): void {
    const { counts, flags } = this;
    const key = `${resolve(path)}:${line}:${name}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (!name.includes(flags.filter ?? '')) {
      counts.skipped++;
      return;
    }
    let outcome: 'passed' | 'failed' = 'passed';
    try {
      shader.test(name, { diagnose: flags.diagnose });
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      outcome = 'failed';
      const note = { message: `in the test \`${name}\`` };
      this.diagnostics.push(...diagnosticsOf(error).map((each) => ({ ...each, notes: [...each.notes, note] })));
    }
    counts[outcome]++;
    print(STDOUT, `${outcome === 'passed' ? 'pass' : 'FAIL'}  ${path}:${line}  ${name}\n`);
  }

  private summary(): string {
    const { counts, brokenFiles, flags } = this;
    const parts = Object.entries(counts).flatMap(([outcome, count]) => (count > 0 ? `${count} ${outcome}` : []));
    if (brokenFiles > 0) parts.push(`${brokenFiles} ${brokenFiles === 1 ? 'file has' : 'files have'} errors`);
    else if (counts.passed + counts.failed === 0)
      return counts.skipped > 0 ? `no test's name holds \`${flags.filter}\`` : 'no function is marked `@test`';
    return [parts.join(', '), ...(flags.coverage === undefined ? [] : [this.coverage.summary])].join('; ');
  }
}

function shadersAt(paths: readonly string[]): string[] {
  return [...new Set((paths.length > 0 ? paths : ['.']).flatMap((path) => expandPath(path)))];
}

/** It polls, as a build's `--watch` does. Settings are read at each poll, so a change to them counts too. */
async function watch(paths: readonly string[], flags: TestFlags): Promise<never> {
  let session = new Session(flags);
  let lastPlan = '';
  let lastFault = '';
  for (;;) {
    try {
      const shaders = shadersAt(paths);
      const settings = new ShaderSettings(flags);
      const plan = JSON.stringify(shaders.map((path) => [path, settings.of(path)]));
      if (plan !== lastPlan || [...session.stamps].some(([path, stamp]) => stampOf(path) !== stamp)) {
        if (lastPlan !== '') print(STDOUT, '\n');
        lastPlan = plan;
        session = new Session(flags);
        session.run(shaders);
      }
      lastFault = '';
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      if (error.message !== lastFault) report([error.diagnostic], error.files, flags);
      lastFault = error.message;
    }
    await sleep(POLL_MILLISECONDS);
  }
}

export function runTests(paths: readonly string[], flags: TestFlags): number | Promise<number> {
  return flags.watch ? watch(paths, flags) : new Session(flags).run(shadersAt(paths));
}
