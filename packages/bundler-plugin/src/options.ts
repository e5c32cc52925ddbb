import { resolve } from 'node:path';
import { createFilter, type FilterPattern } from '@rollup/pluginutils';
import {
  type CompileOptions,
  check,
  type DeviceDescriptor,
  type ProjectOptions,
  renderDiagnostics,
  resolveLimits,
} from '@wgslc/compiler';
import { COMPILE_RULES, didYouMean, Run } from '@wgslc/compiler/internal';
import type { ProjectSettings } from '@wgslc/node/project';

type Patterns = string | RegExp | readonly (string | RegExp)[];

/** For imports with a `target`. They go over those in `wgslc.json`. */
type TargetOptions = Pick<CompileOptions, 'workarounds' | 'msl'>;

/** The options of a project go over those in `wgslc.json`. Their paths start at the current folder. */
export interface PluginOptions extends Omit<ProjectOptions, 'files'>, TargetOptions {
  /** The weakest device that the application supports. Every entry point must fit it. */
  readonly device?: DeviceDescriptor;
  /** Shortens the WGSL and its names. Only for shaders whose text the application neither joins nor edits. */
  readonly minify?: boolean;
  /** Writes declarations beside each shader. The default is to do so below a `tsconfig.json`. */
  readonly types?: boolean;
  /** Globs or patterns for the shaders to handle. The default is all. */
  readonly include?: Patterns;
  /** Those to leave to other plugins. */
  readonly exclude?: Patterns;
  /** `false` ignores `wgslc.json`. */
  readonly config?: boolean;
}

export interface Settings extends Pick<PluginOptions, 'device' | 'minify' | 'types' | 'config'> {
  readonly project: ProjectSettings;
  readonly targetOptions: TargetOptions;
  handles(path: string): boolean;
}

const NAMES = [
  'device',
  'minify',
  'types',
  'include',
  'exclude',
  'config',
  'root',
  'packages',
  'includeDirs',
  'prelude',
  'defines',
  'dialect',
  'workarounds',
  'msl',
];

function refuse(message: string): never {
  throw new TypeError(`wgslc: ${message}`);
}

function checkedDevice(device: DeviceDescriptor): DeviceDescriptor {
  // An iterator can be read only once, and the device is read for every shader.
  const isIterator = typeof device?.features === 'object' && device.features !== null && 'next' in device.features;
  const lasting = isIterator ? { ...device, features: [...(device.features ?? [])] } : device;
  const { ok, diagnostics } = resolveLimits(lasting);
  return ok ? lasting : refuse(`the option \`device\` is wrong\n${renderDiagnostics(diagnostics)}`);
}

function checkedProject(project: ProjectSettings): ProjectSettings {
  const wrong = check('', project).diagnostics.find(({ code }) => code === 'invalid-option');
  if (wrong !== undefined) refuse(wrong.message);
  const { root, packages, includeDirs, prelude } = project;
  return {
    ...project,
    root: root && resolve(root),
    packages: packages && Object.fromEntries(Object.entries(packages).map(([name, folder]) => [name, resolve(folder)])),
    includeDirs: includeDirs?.map((folder) => resolve(folder)),
    prelude: prelude?.map((path) => resolve(path)),
  };
}

function checkedTargetOptions(options: TargetOptions): TargetOptions {
  const reporter = new Run().reporter();
  for (const [name, value] of Object.entries(options))
    if (value !== undefined) COMPILE_RULES[name](value, name, reporter);
  const [wrong] = reporter.diagnostics;
  return wrong === undefined ? options : refuse([wrong, ...wrong.notes].map(({ message }) => message).join('; '));
}

/** A wrong option stops the bundler as it reads its configuration. */
export function settingsOf(options: PluginOptions = {}): Settings {
  for (const name of Object.keys(options).filter((key) => !NAMES.includes(key)))
    refuse(
      `unknown option \`${name}\`; ${didYouMean(name, NAMES)[0]?.message ?? `the options are ${NAMES.join(', ')}`}`,
    );
  const { device, minify, types, config, include, exclude, workarounds, msl, ...project } = options;
  for (const [name, value] of Object.entries({ minify, types, config }))
    if (value !== undefined && typeof value !== 'boolean') refuse(`\`${name}\` must be \`true\` or \`false\``);
  for (const [name, value = []] of Object.entries({ include, exclude }))
    if (![value].flat().every((each) => typeof each === 'string' || each instanceof RegExp))
      refuse(`\`${name}\` must be a glob, a regular expression, or a list of them`);
  return {
    device: device === undefined ? undefined : checkedDevice(device),
    minify,
    types,
    config,
    project: checkedProject(project),
    targetOptions: checkedTargetOptions({ workarounds, msl }),
    handles: createFilter(include as FilterPattern, exclude as FilterPattern),
  };
}
