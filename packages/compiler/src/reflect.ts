import { type Reflection, reflectModule } from '@wgslc/pipeline';
import { Reporter } from '@wgslc/source';
import { checkFile, checkSettings, type FileChecker } from './check.ts';
import { CHECK_RULES, PIPELINE_RULES, recordOf } from './option-rules.ts';
import type { CheckOptions, Source } from './options.ts';
import type { CheckResult } from './results.ts';
import { Run } from './run.ts';

export interface ReflectOptions extends CheckOptions {
  /** The entry points to describe, and to make layouts for. Absent: all. */
  readonly entryPoint?: string | readonly string[];
  /** Values of overrides, by name or id, for the sizes that depend on them. */
  readonly constants?: Readonly<Record<string, number | boolean>>;
}

/** After an error, the lists are empty. */
export interface ReflectResult extends CheckResult, Reflection {}

const OPTIONS = recordOf({
  ...CHECK_RULES,
  entryPoint: PIPELINE_RULES.entryPoint,
  constants: PIPELINE_RULES.constants,
});

function emptyReflection(): Reflection {
  return {
    entryPoints: [],
    resources: [],
    immediates: [],
    overrides: [],
    structs: [],
    features: [],
    languageFeatures: [],
    bindGroupLayouts: null,
    immediateSize: 0,
  };
}

/** Checks a shader, and describes all of it that the host sees. */
export function reflect(source: Source, options: ReflectOptions = {}): ReflectResult {
  return reflectWith(checkFile, source, options);
}

export function reflectWith(checker: FileChecker, source: Source, options: ReflectOptions): ReflectResult {
  const run = new Run();
  const reflection = run.attempt(() => {
    const file = run.acceptsOptions(OPTIONS, options) ? run.open(source, options.path) : null;
    const module = file && checker(run, file, checkSettings(options, options.path), 0);
    if (module === null) return null;
    const request = { entryPoints: [options.entryPoint ?? []].flat(), constants: options.constants };
    const layoutReporter = new Reporter(null);
    const reflected = reflectModule(module, request, run.reporter(), layoutReporter);
    run.add(layoutReporter.diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'warning' })));
    return reflected;
  });
  return { ...run.result, ...(reflection ?? emptyReflection()) };
}
