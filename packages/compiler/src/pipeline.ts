/** The stages from sources and a layout to one specialized program. */
import { createProgram, deviceFeatures, type Layout, readLayout } from '@wgslc/pipeline';
import { isBytes } from '@wgslc/source';
import { type Emitter, type Module, mapList, type Program } from '@wgslc/wgsl-ir';
import { asArray } from './as-array.ts';
import { checkFile, checkSettings, type FileChecker, type FileSettings } from './check.ts';
import { PIPELINE_RULES, recordOf } from './option-rules.ts';
import type { LayoutInput, PipelineOptions, Source } from './options.ts';
import type { CheckResult } from './results.ts';
import { Run } from './run.ts';

const OPTIONS = recordOf(PIPELINE_RULES);

export function openLayout(run: Run, input: unknown, path: string | undefined): Layout | null {
  if (input === 'auto') return readLayout(undefined, run.reporter());
  if (typeof input !== 'string' && !isBytes(input)) return readLayout(input, run.reporter());
  const file = run.open(input, path, 'json');
  return file && readLayout(file, run.reporter(file));
}

/** A feature counts if neither the options nor the layout's device rule it out. */
export function settingsFor(layout: Layout | null, options: PipelineOptions, path?: string): FileSettings {
  const settings = checkSettings(options, path);
  const ofDevice = layout === null ? undefined : deviceFeatures(layout);
  if (ofDevice === undefined) return settings;
  return { ...settings, features: new Set([...ofDevice].filter((feature) => settings.features?.has(feature) ?? true)) };
}

export interface Inputs {
  readonly modules: readonly Module[];
  readonly layout: Layout;
}

/** Reads the layout and checks every source, so that one run tells of the errors in all of them. */
export function openInputs(
  run: Run,
  sources: Source | readonly Source[],
  layoutInput: unknown,
  options: PipelineOptions,
  checker: FileChecker = checkFile,
): Inputs | null {
  const layout = openLayout(run, layoutInput, options.layoutPath);
  // A list of features may be an iterator, which can be read only once.
  const { features, languageFeatures } = options;
  const listed =
    (features ?? languageFeatures) === undefined
      ? options
      : {
          ...options,
          features: features && [...features],
          languageFeatures: languageFeatures && [...languageFeatures],
        };
  const paths = asArray(options.path);
  const modules = mapList(asArray(sources), (source, index) => {
    const file = run.open(source, paths[index]);
    return file && checker(run, file, settingsFor(layout, listed, file.path), index);
  });
  return layout === null || modules.includes(null) ? null : { modules: modules as Module[], layout };
}

export function buildProgram(
  run: Run,
  { modules, layout }: Inputs,
  options: PipelineOptions,
  emitter: Emitter | null,
): Program | null {
  const { entryPoint, constants } = options;
  const request = {
    entryPoints: entryPoint === undefined ? undefined : [entryPoint].flat(),
    constants,
    defaultSubgroupSize: emitter?.defaultSubgroupSize,
    warnsOfDepthAsFloat: emitter?.isForWebGpu === true,
  };
  return createProgram(modules, layout, request, run.reporter());
}

/** Gives the verdict that creating the layouts and the pipeline would. With no sources, it checks the layout alone. */
export function validatePipeline(
  sources: Source | readonly Source[],
  layout?: LayoutInput,
  options: PipelineOptions = {},
): CheckResult {
  return validateWith(checkFile, sources, layout, options);
}

export function validateWith(
  checker: FileChecker,
  sources: Source | readonly Source[],
  layout: LayoutInput | undefined,
  options: PipelineOptions,
): CheckResult {
  const run = new Run();
  run.attempt(() => {
    const inputs = run.acceptsOptions(OPTIONS, options) ? openInputs(run, sources, layout, options, checker) : null;
    return inputs && buildProgram(run, inputs, options, null);
  });
  return run.result;
}
