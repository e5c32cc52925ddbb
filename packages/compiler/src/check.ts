import type { Diagnostic, SourceFile } from '@wgslc/source';
import { type CheckSettings, checkModule } from '@wgslc/wgsl-checker';
import type { Module } from '@wgslc/wgsl-ir';
import { parse } from '@wgslc/wgsl-parser';
import { CHECK_RULES, recordOf } from './option-rules.ts';
import type { CheckOptions, Source } from './options.ts';
import type { CheckResult } from './results.ts';
import { Run } from './run.ts';

const OPTIONS = recordOf(CHECK_RULES);

export function checkSettings({ features, languageFeatures }: Omit<CheckOptions, 'path'>): CheckSettings {
  return { features: features && new Set(features), languageFeatures: languageFeatures && new Set(languageFeatures) };
}

/** The notice that diagnostics were dropped stays last. */
function sourceOrder(first: Diagnostic, second: Diagnostic): number {
  return (
    Number(first.code === 'too-many-diagnostics') - Number(second.code === 'too-many-diagnostics') ||
    first.offset - second.offset
  );
}

/** Parses and checks one file. `null` after an error. */
export function checkFile(run: Run, file: SourceFile, settings: CheckSettings): Module | null {
  const reporter = run.reporter(file);
  const module = checkModule(file, parse(file, reporter), reporter, settings);
  reporter.diagnostics.sort(sourceOrder);
  return module;
}

/** `checkFile`, or a stand-in that remembers its results. */
export type FileChecker = typeof checkFile;

/** Gives the verdict that `createShaderModule` would. */
export function check(source: Source, options: CheckOptions = {}): CheckResult {
  return checkWith(checkFile, source, options);
}

export function checkWith(checker: FileChecker, source: Source, options: CheckOptions): CheckResult {
  const run = new Run();
  run.attempt(() => {
    const file = run.acceptsOptions(OPTIONS, options) ? run.open(source, options.path) : null;
    return file && checker(run, file, checkSettings(options));
  });
  return run.result;
}
