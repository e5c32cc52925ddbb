import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { CallError } from './call-error.ts';
import { fileError } from './file-error.ts';
import { statsOf } from './file-identity.ts';

/** macOS keeps a file's attributes in such a twin on disks that have no room for them. */
const ATTRIBUTE_TWIN = /^\._/;

export function isShaderPath(path: string): boolean {
  return /\.w[eg]sl$/i.test(path);
}

export function isScriptPath(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) && !/\.d\.(?:\w+\.)?[cm]?ts$/.test(path);
}

class Walk {
  /** The real paths of the folders that were entered by name or by a link. No link leads into one a second time. */
  private readonly roots: string[] = [];

  constructor(
    private readonly accepts: (path: string) => boolean,
    private readonly takesLinks: boolean,
  ) {}

  fromRoot(folder: string): string[] {
    const real = join(realpathSync.native(folder), sep);
    if (this.roots.some((root) => real.startsWith(root) || root.startsWith(real))) return [];
    this.roots.push(real);
    return this.inFolder(folder);
  }

  private inFolder(folder: string): string[] {
    return readdirSync(folder, { withFileTypes: true })
      .sort((first, second) => (first.name < second.name ? -1 : 1))
      .flatMap((entry) => this.at(join(folder, entry.name), entry));
  }

  private at(path: string, entry: Dirent): string[] {
    const { name } = entry;
    if (entry.isFile()) return this.accepts(path) && !ATTRIBUTE_TWIN.test(name) ? [path] : [];
    if (name.startsWith('.') || name === 'node_modules') return [];
    if (entry.isDirectory()) return this.inFolder(path);
    if (!entry.isSymbolicLink() || !this.takesLinks) return [];
    if (statsOf(path)?.isDirectory()) return this.fromRoot(path);
    return this.accepts(path) ? [path] : [];
  }
}

/** Leaves out hidden folders and `node_modules`. A command that rewrites files takes no links, which may lead out. */
export function filesUnder(folder: string, accepts: (path: string) => boolean, { takesLinks = true } = {}): string[] {
  try {
    return new Walk(accepts, takesLinks).fromRoot(folder);
  } catch (error) {
    throw fileError(`read \`${(error as NodeJS.ErrnoException).path ?? folder}\``, error);
  }
}

export function shadersUnder(folder: string, { takesLinks = true } = {}): string[] {
  const found = filesUnder(folder, isShaderPath, { takesLinks });
  if (found.length === 0)
    throw new CallError('file-error', `there is no \`.wgsl\` file in \`${folder}\`, nor a \`.wesl\` one`);
  return found;
}
