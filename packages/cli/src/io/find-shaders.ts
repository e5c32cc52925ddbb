import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CallError } from '../exit.ts';
import { fileError } from './file-error.ts';
import { statsOf } from './file-identity.ts';
import { STANDARD_INPUT } from './read-input.ts';

export function isExistingFolder(path: string): boolean {
  return path !== STANDARD_INPUT && statsOf(path)?.isDirectory() === true;
}

/** Leaves out hidden folders and `node_modules`, and follows no link to a folder, which might form a loop. */
function shadersIn(folder: string, takesLinks: boolean): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .sort((first, second) => (first.name < second.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory())
        return entry.name.startsWith('.') || entry.name === 'node_modules' ? [] : shadersIn(path, takesLinks);
      const isFile = entry.isFile() || (takesLinks && entry.isSymbolicLink() && !entry.name.startsWith('.'));
      return isFile && /\.wgsl$/i.test(entry.name) ? path : [];
    });
}

/** The shaders in a folder, or else the path itself. A command that rewrites files takes no links, which may lead out. */
export function expandPath(path: string, { takesLinks = true } = {}): string[] {
  let found: string[];
  try {
    found = path !== STANDARD_INPUT && statSync(path).isDirectory() ? shadersIn(path, takesLinks) : [path];
  } catch (error) {
    throw fileError(`read \`${(error as NodeJS.ErrnoException).path ?? path}\``, error);
  }
  if (found.length === 0) throw new CallError('file-error', `there is no \`.wgsl\` file in \`${path}\``);
  return found;
}
