import type { SourceFile } from '@wgslc/source';
import type { CheckSettings } from '@wgslc/wgsl-checker';
import { minifyModule, Resolutions } from '@wgslc/wgsl-printer';
import { checkFile, checkSettings } from './check.ts';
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

/** Checks and minifies one file. `null` after an error. */
export function minifyFile(
  run: Run,
  file: SourceFile,
  settings: CheckSettings,
): { code: string; mappings: NamedMapping[] } | null {
  const resolutions = new Resolutions();
  const module = checkFile(run, file, { ...settings, observer: resolutions });
  if (module === null) return null;
  const { code, origins } = minifyModule(module, resolutions);
  const mappings = origins.map(({ column, start, end, name }) => ({
    line: 0,
    column,
    source: { file, start, end },
    name,
  }));
  return { code, mappings };
}

/** Checks a shader, and writes it without unused code and with short names. It means the same to the host. */
export function minify(source: Source, options: MinifyOptions = {}): MinifyResult {
  const run = new Run();
  const output = run.attempt(() => {
    const file = run.acceptsOptions(OPTIONS, options) ? run.open(source, options.path) : null;
    const minified = file && minifyFile(run, file, checkSettings(options));
    if (file === null || minified === null) return null;
    const { code, mappings } = minified;
    return options.sourceMap ? { code, sourceMap: buildSourceMap(mappings, [file]) } : { code };
  });
  const { ok, diagnostics } = run.result;
  return ok && output !== null ? { ok, diagnostics, ...output } : { ok: false, diagnostics, code: undefined };
}
