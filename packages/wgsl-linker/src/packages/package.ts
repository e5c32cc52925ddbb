import type { FileSpan, SourceFile } from '@wgslc/source';
import { join, withoutExtension } from '../files/paths.ts';
import type { ProjectFiles } from '../files/project-files.ts';
import type { WeslToml } from './wesl-toml.ts';

/** A tree of modules. A module is named by the segments of its path after the package's name. */
export interface Package {
  /** What paths call it. The shader's own is `package`. */
  readonly name: string;
  /** Where the search for its npm dependencies begins. */
  readonly folder: string;
  readonly manifest: WeslToml | null;
  open(segments: readonly string[], at: FileSpan): SourceFile | null;
  /** The paths that `open` tries. */
  pathsOf(segments: readonly string[]): string[];
  /** The names that can follow the segments. */
  namesUnder(segments: readonly string[]): string[];
}

/** The files that may hold a module, best first. Libraries from before WESL's 2026 edition call their top module `lib`. */
export function moduleFileNames(segments: readonly string[]): string[] {
  const namesOf = (stem: string): string[] => [`${stem}.wesl`, `${stem}.wgsl`];
  return segments.length === 0 ? [...namesOf('package'), ...namesOf('lib')] : namesOf(segments.join('/'));
}

export function folderPackage(files: ProjectFiles, name: string, root: string, manifest: WeslToml | null): Package {
  const pathsOf = (segments: readonly string[]): string[] => moduleFileNames(segments).map((file) => join(root, file));
  return {
    name,
    folder: root,
    manifest,
    open: (segments, at) => files.openFirst(pathsOf(segments), at),
    pathsOf,
    namesUnder: (segments) =>
      files
        .list(join(root, segments.join('/')))
        .filter((name) => /^[^.]+(\.w[eg]sl)?$/.test(name))
        .map(withoutExtension),
  };
}
