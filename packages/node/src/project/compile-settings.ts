/** The options of `compile` that a manifest sets, for all targets or for one. */
import type { CompileOptions, TargetName } from '@wgslc/compiler';
import { CHECK_RULES, COMPILE_RULES, isRecord, TARGET_NAMES } from '@wgslc/compiler/internal';

export type CompileSettings = Omit<CompileOptions, 'target'>;

/** What one level of a manifest says. */
export interface OptionLayer {
  /** Absent: every target. */
  readonly target?: TargetName;
  readonly options: CompileSettings;
}

/** These have keys of their own, or make sense only in a call. */
const OTHERS = [
  ...Object.keys(CHECK_RULES),
  ...TARGET_NAMES,
  'target',
  'layout',
  'layoutPath',
  'entryPoint',
  'constants',
  'dumpIR',
  'validateIR',
];

/** The options that mean something to more than one target. */
export const SHARED_OPTIONS: readonly string[] = Object.keys(COMPILE_RULES).filter((name) => !OTHERS.includes(name));

/** An option that holds options is merged. Any other is replaced, unless the inner one is absent. */
export function mergedOptions<Options extends object>(outer: Options, inner: Options): Options {
  const merged = { ...outer } as Record<string, unknown>;
  for (const [name, value] of Object.entries(inner)) {
    const earlier = merged[name];
    if (value !== undefined)
      merged[name] = isRecord(earlier) && isRecord(value) ? mergedOptions(earlier, value) : value;
  }
  return merged as Options;
}

/** `layers` go from the outermost level inward, and `overrides` over them all. */
export function optionsFor(
  target: TargetName,
  layers: readonly OptionLayer[] = [],
  overrides: CompileSettings = {},
): CompileOptions {
  const own = layers.filter((layer) => (layer.target ?? target) === target).map(({ options }) => options);
  const { minify, ...options } = [...own, overrides].reduce<CompileSettings>(mergedOptions, {});
  return { ...options, minify: target === 'wgsl' ? minify : undefined, target };
}
