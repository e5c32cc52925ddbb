/** What a level of a manifest says about its shaders. */
import type { CompileOptions, PipelineLayout, ProjectOptions, TargetName } from '@wgslc/compiler';
import type { OptionLayer } from './compile-settings.ts';

export type ProjectSettings = Omit<ProjectOptions, 'files'>;

export interface Settings extends Pick<CompileOptions, 'entryPoint' | 'constants'> {
  /** With none, a shader is only checked. */
  readonly targets?: readonly TargetName[];
  /** A path, or the layout itself. */
  readonly layout?: string | PipelineLayout;
  readonly project: ProjectSettings;
  /** From the outermost level inward. */
  readonly options?: readonly OptionLayer[];
}

export interface Variant {
  /** Empty for the one combination of a matrix in which nothing is set. */
  readonly name: string;
  readonly settings: Settings;
}

export const NO_SETTINGS: Settings = { project: {} };

type Table<Value> = Readonly<Record<string, Value>>;

function merged<Value>(outer?: Table<Value>, inner?: Table<Value>): Table<Value> | undefined {
  return outer && inner ? { ...outer, ...inner } : (inner ?? outer);
}

/** Tables are merged, and the inner include folders are searched first. Anything else is replaced. */
export function overriddenProject(outer: ProjectSettings, inner: ProjectSettings): ProjectSettings {
  const includeDirs = [...(inner.includeDirs ?? []), ...(outer.includeDirs ?? [])];
  return {
    root: inner.root ?? outer.root,
    packages: merged(outer.packages, inner.packages),
    includeDirs: includeDirs.length > 0 ? includeDirs : undefined,
    prelude: inner.prelude ?? outer.prelude,
    defines: merged(outer.defines, inner.defines),
    dialect: inner.dialect ?? outer.dialect,
  };
}

export function overridden(outer: Settings, inner: Settings): Settings {
  return {
    targets: inner.targets ?? outer.targets,
    layout: inner.layout ?? outer.layout,
    entryPoint: inner.entryPoint ?? outer.entryPoint,
    constants: merged(outer.constants, inner.constants),
    project: overriddenProject(outer.project, inner.project),
    options: outer.options && inner.options ? [...outer.options, ...inner.options] : (inner.options ?? outer.options),
  };
}
