import { decodeSource, type FileSpan, isBytes, LIMITS, type Note, type Reporter, SourceFile } from '@wgslc/source';
import { FatalLinkError } from '../limits.ts';
import type { FileSystem } from './file-system.ts';
import { folderOf, join, normalize } from './paths.ts';

/** What a reader that is built on a real disk throws where there is no file. */
const ABSENCE_CODES: readonly unknown[] = ['ENOENT', 'ENOTDIR', 'EISDIR'];
const MOST_PATHS_SHOWN = 12;

/** The files of one link. Each is read once, and has one `SourceFile` however it is reached. */
export class ProjectFiles {
  /** All that was read but the shader itself, in order. */
  readonly dependencies: SourceFile[] = [];
  private readonly fileSystem: FileSystem;
  private readonly reporter: Reporter;
  private readonly shader: SourceFile;
  private readonly byPath = new Map<string, SourceFile | null>();
  private readonly byRealPath = new Map<string, SourceFile>();

  constructor(fileSystem: FileSystem, shader: SourceFile, reporter: Reporter) {
    this.fileSystem = fileSystem;
    this.shader = shader;
    this.reporter = reporter;
  }

  /** `null` if there is no such file. One that cannot be read is reported at `at`, and is empty. */
  open(path: string, at: FileSpan | null): SourceFile | null {
    if (this.byPath.size === 0 && this.shader.path !== undefined) {
      const shaderPath = normalize(this.shader.path);
      this.byPath.set(shaderPath, this.shader);
      this.byRealPath.set(this.identityOf(shaderPath), this.shader);
    }
    let file = this.byPath.get(path);
    if (file === undefined) {
      file = this.load(path, at);
      this.byPath.set(path, file);
    }
    return file;
  }

  /** The first of the paths that is a file. */
  openFirst(paths: readonly string[], at: FileSpan | null): SourceFile | null {
    for (const path of paths) {
      const file = this.open(path, at);
      if (file !== null) return file;
    }
    return null;
  }

  /** Equal for two paths of one file or folder. */
  identityOf(path: string): string {
    return normalize(this.fileSystem.realPath(path) ?? path);
  }

  /** The folder and those above it, nearest first. */
  *ancestors(start: string): Iterable<string> {
    for (let folder = start; ; ) {
      yield folder;
      const parent = join(folder, '..');
      const leavesWhatIsWritten = parent === '..' || parent.endsWith('/..');
      if (parent === folder) return;
      if (leavesWhatIsWritten && this.fileSystem.realPath(folder) === this.fileSystem.realPath(parent)) {
        if (folder.endsWith('..') || folder === '') return;
      }
      folder = parent;
    }
  }

  folderOf({ path }: SourceFile): string {
    return path === undefined ? '' : folderOf(path);
  }

  list(folder: string): readonly string[] {
    return this.fileSystem.list(folder);
  }

  triedNote(paths: readonly string[]): Note {
    const shown = [...new Set(paths)].map((path) => `\`${this.fileSystem.spell(path)}\``);
    const more = shown.splice(MOST_PATHS_SHOWN).length;
    return { message: `tried ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}` };
  }

  private load(path: string, at: FileSpan | null): SourceFile | null {
    const text = this.read(path, at);
    if (text === null) return null;
    const identity = this.identityOf(path);
    const known = this.byRealPath.get(identity);
    if (known !== undefined) return known;
    const file = new SourceFile(text, this.fileSystem.spell(path));
    this.byRealPath.set(identity, file);
    if (this.dependencies.push(file) > LIMITS.linkedFiles)
      throw new FatalLinkError(`the shader reads more than ${LIMITS.linkedFiles} files`, at);
    return file;
  }

  private read(path: string, at: FileSpan | null): string | null {
    let content: unknown;
    try {
      content = this.fileSystem.read(path);
    } catch (error) {
      if (ABSENCE_CODES.includes((error as { code?: unknown } | null)?.code)) return null;
      return this.refuse(path, at, error instanceof Error ? error.message : String(error));
    }
    if (content === undefined || content === null) return null;
    if (typeof content === 'string') return content.replace(/^\ufeff/, '');
    if (!isBytes(content)) {
      const given = content instanceof Promise ? 'a promise' : `a value of type ${typeof content}`;
      return this.refuse(path, at, `\`files\` must give a string or a Uint8Array, not ${given}`);
    }
    const { ok, diagnostics, text } = decodeSource(content, { path: this.fileSystem.spell(path) });
    this.reporter.adopt(diagnostics);
    return ok ? text : '';
  }

  private refuse(path: string, at: FileSpan | null, cause: string): string {
    this.reporter.error('file-error', at, `cannot read \`${this.fileSystem.spell(path)}\`: ${cause}`);
    return '';
  }
}
