import type { FileReader } from '@wgslc/compiler';
import { joinedPaths } from '@wgslc/compiler/internal';
import { canonicalPath } from '@wgslc/node/project';
import type { Plan } from './plan.ts';
import type { Unit } from './unit.ts';

/** A file that shaders include, or have in their prelude, may lean on them. It is checked as a part of those. */
export function fragmentTest({ units }: Plan, files: FileReader): (unit: Unit) => boolean {
  let joined: Set<string> | null = null;
  const partsOf = ({ sources, project }: Unit): string[] =>
    sources.flatMap((path) => joinedPaths({ ...project, files, path }));
  return ({ isFound, isScript, sources }) => {
    if (!isFound || isScript) return false;
    joined ??= new Set(
      [...new Set(units.filter((unit) => !unit.isScript).flatMap(partsOf))].map((path) => canonicalPath(path)),
    );
    return joined.has(canonicalPath(sources[0]));
  };
}
