/** Whoever can reach a development server can ask for any path, and Vite checks none that a plugin loads. */
import { isAbsolute, relative, sep } from 'node:path';
import type { ShaderRequest } from '@wgslc/node/project';

export interface ServedFiles {
  readonly folders: readonly string[];
  /** The files that served modules import, wherever they lie. Vite keeps this list from version 6 on. */
  readonly imported: ReadonlySet<string> | undefined;
}

function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep)[0] !== '..';
}

/** Why a browser may not have this, or `null`. A layout counts, since an error shows its lines. */
export function refusalOf(request: ShaderRequest, { folders, imported }: ServedFiles): string | null {
  const { path, layoutPath, defines = {} } = request;
  if (Object.values(defines).some((value) => /[#\n\r]/.test(String(value))))
    return 'a define in a query cannot hold a `#` or a line break';
  const isInFolders = (file: string): boolean => folders.some((folder) => isInside(folder, file));
  if (layoutPath !== undefined && !(/\.jsonc?$/.test(layoutPath) && isInFolders(layoutPath)))
    return `the layout \`${layoutPath}\` must be a JSON file within \`server.fs.allow\``;
  if (imported?.has(path) === false && !isInFolders(path))
    return `the shader \`${path}\` is not within \`server.fs.allow\`, and no module imports it`;
  return null;
}
