/** The step from a shader's text to its syntax tree, alone or with the files of its project. */
import { Reporter, SourceFile } from '@wgslc/source';
import { describeWgpuName, isPredeclared } from '@wgslc/wgsl-checker';
import type { Dialect } from '@wgslc/wgsl-ir';
import {
  type FileReader,
  type FileSystem,
  fileSystemOf,
  joinedFiles,
  type Linked,
  type LinkSettings,
  link,
  modulePathTo,
  ParseCache,
  type Project,
} from '@wgslc/wgsl-linker';
import type { ProjectOptions } from './options.ts';
import { Run } from './run.ts';

export interface ProjectSettings extends Project {
  /** By the path of the shader, which decides how other paths are written. */
  fileSystemFor(path: string | undefined): FileSystem;
  readonly parses: ParseCache | null;
  readonly isForWgpu: boolean;
}

/** Calls that pass the same `files` share their syntax trees, for as long as the caller keeps that object. */
const PARSES_BY_FILES = new WeakMap<object, ParseCache>();

export function parseCacheOf(files: object): ParseCache {
  const parses = PARSES_BY_FILES.get(files) ?? new ParseCache();
  PARSES_BY_FILES.set(files, parses);
  return parses;
}

/** For a function that only wraps another `files`. */
export function shareParses(wrapper: object, files: object): void {
  PARSES_BY_FILES.set(wrapper, parseCacheOf(files));
}

export function dialectOf(options: ProjectOptions, path: string | undefined): Dialect {
  const { dialect, files, root, packages, includeDirs, prelude, defines } = options;
  if (dialect !== undefined) return dialect;
  const hasProject = (files ?? root ?? packages ?? includeDirs ?? prelude ?? defines) !== undefined;
  return hasProject || path?.endsWith('.wesl') ? 'project' : 'standard';
}

export function projectSettings({
  files,
  root,
  packages,
  includeDirs,
  prelude,
  defines,
  dialect,
}: ProjectOptions): ProjectSettings {
  return {
    root,
    packages,
    includeDirs,
    prelude,
    defines,
    fileSystemFor: (path) => fileSystemOf(files, path),
    parses: files === undefined ? null : parseCacheOf(files),
    isForWgpu: dialect === 'wgpu',
  };
}

function linkSettings(project: ProjectSettings, { path }: SourceFile): LinkSettings {
  return {
    project,
    fileSystem: project.fileSystemFor(path),
    parses: project.parses ?? new ParseCache(),
    isPredeclared: project.isForWgpu ? (name) => isPredeclared(name) || describeWgpuName(name) !== null : isPredeclared,
    isLenient: project.isForWgpu,
  };
}

export function linkFile(file: SourceFile, project: ProjectSettings, reporter: Reporter): Linked {
  return link(file, linkSettings(project, file), reporter);
}

/** The files that the shader at `path` includes or has in its prelude, as far as they can be read. */
export function joinedPaths(options: ProjectOptions & { readonly path: string; readonly files: FileReader }): string[] {
  const { path, files, dialect } = options;
  const run = new Run();
  const file = dialect === 'standard' ? null : run.attempt(() => run.open(files(path), path));
  const joined = file && joinedFiles(file, linkSettings(projectSettings(options), file), new Reporter(file));
  return joined?.map((each) => each.path as string) ?? [];
}

/** How the shader at `options.path` would name the module in the file at `path`. */
export function modulePath(path: string, options: ProjectOptions & { readonly path?: string }): string | null {
  const shader = new SourceFile('', options.path);
  return modulePathTo(path, shader, linkSettings(projectSettings(options), shader), new Reporter(null));
}
