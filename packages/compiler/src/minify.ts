import { inFile, type SourceFile } from '@wgslc/source';
import { checkModule } from '@wgslc/wgsl-checker';
import type { Dialect, Module } from '@wgslc/wgsl-ir';
import { LinkedSource } from '@wgslc/wgsl-linker';
import { minifyModule, Resolutions } from '@wgslc/wgsl-printer';
import { checkFile, checkSettings } from './check.ts';
import { isWritable } from './linked-text.ts';
import { BOOLEAN, CHECK_RULES, recordOf } from './option-rules.ts';
import type { CheckOptions, Source } from './options.ts';
import type { CheckResult, SourceMap } from './results.ts';
import { Run } from './run.ts';
import { buildSourceMap, type NamedMapping } from './source-map.ts';

export interface MinifyOptions extends CheckOptions {
  /** Adds a source map to the result. */
  readonly sourceMap?: boolean;
}

export type MinifyResult = CheckResult &
  ({ ok: true; code: string; sourceMap?: SourceMap } | { ok: false; code: undefined; sourceMap?: undefined });

const OPTIONS = recordOf({ ...CHECK_RULES, sourceMap: BOOLEAN });

interface Minified {
  readonly code: string;
  readonly mappings: NamedMapping[];
}

function minified(module: Module, resolutions: Resolutions): Minified {
  const { code, origins } = minifyModule(module, resolutions);
  const mappings = origins.map(({ column, name, ...span }) => ({
    line: 0,
    column,
    source: inFile(module.file, span),
    name,
  }));
  return { code, mappings };
}

/** A checked module keeps no syntax tree, so it is checked again. Its diagnostics have been reported already. */
export function minifyChecked(file: SourceFile, dialect: Dialect): Minified {
  const run = new Run();
  const settings = { dialect, observer: new Resolutions() };
  const module =
    file instanceof LinkedSource
      ? checkModule(file, file.unit, run.reporter(file), settings)
      : checkFile(run, file, settings);
  if (module === null) throw new Error('a valid module failed its second check');
  return minified(module, settings.observer);
}

/** Checks a shader, and writes it without unused code and with short names. It means the same to the host. */
export function minify(source: Source, options: MinifyOptions = {}): MinifyResult {
  const run = new Run();
  const output = run.attempt(() => {
    const file = run.acceptsOptions(OPTIONS, options) ? run.open(source, options.path) : null;
    const observer = new Resolutions();
    const module = file && checkFile(run, file, { ...checkSettings(options, file.path), observer });
    if (module === null || !isWritable(module.file, run.reporter())) return null;
    const { code, mappings } = minified(module, observer);
    return options.sourceMap ? { code, sourceMap: buildSourceMap(mappings, [module.file]) } : { code };
  });
  const { result } = run;
  return result.ok && output !== null ? { ...result, ok: true, ...output } : { ...result, ok: false, code: undefined };
}
