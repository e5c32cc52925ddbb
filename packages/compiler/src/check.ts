import type { Diagnostic, SourceFile } from '@wgslc/source';
import { type CheckSettings, checkModule } from '@wgslc/wgsl-checker';
import type { Module } from '@wgslc/wgsl-ir';
import { parse } from '@wgslc/wgsl-parser';
import { CHECK_RULES, recordOf } from './option-rules.ts';
import type { CheckOptions, Source } from './options.ts';
import { dialectOf, linkFile, type ProjectSettings, projectSettings } from './project.ts';
import type { CheckResult } from './results.ts';
import { Run } from './run.ts';
import { reportUnused, UseCollector } from './unused.ts';

const OPTIONS = recordOf(CHECK_RULES);

export interface FileSettings extends CheckSettings {
  /** Absent in the standard dialect. */
  readonly project?: ProjectSettings;
  readonly reportsUnused?: boolean;
}

export function checkSettings(options: Omit<CheckOptions, 'path'>, path: string | undefined): FileSettings {
  const { features, languageFeatures } = options;
  const dialect = dialectOf(options, path);
  return {
    features: features && new Set(features),
    languageFeatures: languageFeatures && new Set(languageFeatures),
    dialect,
    reportsUnused: options.unused,
    project: dialect === 'standard' ? undefined : projectSettings(options),
  };
}

/** File by file, in the order given. The notice that diagnostics were dropped stays last. */
function sortByPlace(diagnostics: Diagnostic[], files: readonly SourceFile[]): void {
  if (diagnostics.length < 2) return;
  const ranks = new Map(files.map(({ path }, index) => [path, index]));
  const rankOf = ({ code, path }: Diagnostic): number =>
    code === 'too-many-diagnostics' ? files.length + 1 : (ranks.get(path) ?? files.length);
  diagnostics.sort((first, second) => rankOf(first) - rankOf(second) || first.offset - second.offset);
}

function checkProject(run: Run, file: SourceFile, project: ProjectSettings, settings: CheckSettings): Module | null {
  const reporter = run.reporter(file);
  const { tree, dependencies } = linkFile(file, project, reporter);
  run.dependOn(dependencies.map(({ path }) => path as string));
  reporter.file = tree?.source ?? file;
  const module = tree && checkModule(tree.source, tree.unit, reporter, settings);
  sortByPlace(reporter.diagnostics, [file, ...dependencies]);
  return module;
}

/** Parses, links and checks one shader. `null` after an error. */
export function checkFile(run: Run, file: SourceFile, settings: FileSettings): Module | null {
  if (settings.reportsUnused && settings.observer === undefined) {
    const observer = new UseCollector();
    const module = checkFile(run, file, { ...settings, observer });
    if (module !== null) reportUnused(module, observer, file.path, run.reporter());
    return module;
  }
  if (settings.project !== undefined) return checkProject(run, file, settings.project, settings);
  const reporter = run.reporter(file);
  const module = checkModule(
    file,
    parse(file, reporter, { isLenient: settings.dialect === 'wgpu' }),
    reporter,
    settings,
  );
  sortByPlace(reporter.diagnostics, [file]);
  return module;
}

/** `checkFile`, or a stand-in that remembers its results. `position` is that of the file among a call's sources. */
export type FileChecker = (run: Run, file: SourceFile, settings: FileSettings, position: number) => Module | null;

/** Checks a shader. In the standard dialect, the verdict is the one that `createShaderModule` would give. */
export function check(source: Source, options: CheckOptions = {}): CheckResult {
  return checkWith(checkFile, source, options);
}

export function checkWith(checker: FileChecker, source: Source, options: CheckOptions): CheckResult {
  const run = new Run();
  run.attempt(() => {
    const file = run.acceptsOptions(OPTIONS, options) ? run.open(source, options.path) : null;
    return file && checker(run, file, checkSettings(options, file.path), 0);
  });
  return run.result;
}
