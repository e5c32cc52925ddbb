/** Finds and reads the layout that goes with a shader. */
import { existsSync } from 'node:fs';
import { dirname, extname, isAbsolute, resolve } from 'node:path';
import type { FileReader, Source } from '@wgslc/compiler';
import type { Settings as ShaderSettings } from '@wgslc/node/project';
import type { Project } from './project.ts';
import { withSlashes } from './project-files.ts';

export type LayoutFile =
  | { readonly path: string; readonly bytes: Source }
  | { readonly path: string; readonly bytes: null; readonly fault: string };

/** `null` if nothing is there. */
function read(path: string, files: FileReader): LayoutFile | null {
  try {
    const bytes = files(path);
    if (bytes !== undefined) return { path, bytes };
    return existsSync(path) ? { path, bytes: null, fault: 'it is not a file' } : null;
  } catch (error) {
    return { path, bytes: null, fault: (error as Error).message };
  }
}

function ofEditor(shader: string | null, { settings: { layout }, files: { folders } }: Project): string | null {
  if (layout === undefined) return null;
  const holders = folders.filter((folder) => shader?.startsWith(folder.endsWith('/') ? folder : `${folder}/`));
  const innermost = holders.sort((first, second) => second.length - first.length)[0];
  const base = innermost ?? folders[0] ?? (shader && dirname(shader));
  return base || isAbsolute(layout) ? resolve(base ?? '', layout) : null;
}

/** The more particular wins: the one that `wgslc.json` names, then the file beside the shader, then the editor's setting. */
export function findLayout(
  shader: string | null,
  { layout }: ShaderSettings,
  project: Project,
  files: FileReader,
): LayoutFile | null {
  if (typeof layout === 'object') return null;
  const beside =
    layout === undefined &&
    shader &&
    read(`${shader.slice(0, shader.length - extname(shader).length)}.layout.json`, files);
  const named = layout ?? ofEditor(shader, project);
  if (beside || named === null) return beside || null;
  const path = withSlashes(named);
  return read(path, files) ?? { path, bytes: null, fault: 'there is no such file' };
}
