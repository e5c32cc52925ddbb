/** The workspace's files as the editor has them: an open file's unsaved text, and any other from the disk. */
import { sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeSource, type FileReader } from '@wgslc/compiler';
import { CallError, diskFiles, filesUnder, isShaderPath, stampOf } from '@wgslc/node/project';
import type { TextDocument } from 'vscode-languageserver-textdocument';

export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** `null` for a document that is no file, such as one that has never been saved. */
export function pathOf(uri: string): string | null {
  try {
    return withSlashes(fileURLToPath(uri));
  } catch {
    return null;
  }
}

interface Kept {
  readonly stamp: string;
  readonly content: ReturnType<FileReader>;
}

export class ProjectFiles {
  folders: readonly string[] = [];
  readonly reader: FileReader;
  private readonly disk = diskFiles();
  private readonly open = new Map<string, TextDocument>();
  private readonly kept = new Map<string, Kept>();
  private knownShaders: string[] | null = null;

  constructor() {
    const read = (path: string): Kept['content'] => this.open.get(withSlashes(path))?.getText() ?? this.fromDisk(path);
    this.reader = Object.assign(read, { list: this.disk.list, realPath: this.disk.realPath });
  }

  opened(document: TextDocument): void {
    const path = pathOf(document.uri);
    if (path !== null) this.open.set(path, document);
  }

  closed({ uri }: TextDocument): void {
    this.open.delete(pathOf(uri) ?? '');
  }

  /** As the editor spells it, if the file is open. */
  uriOf(path: string): string {
    return this.open.get(withSlashes(path))?.uri ?? pathToFileURL(path).href;
  }

  /** `null` if it cannot be read. An open file may start with a byte order mark. */
  textOf(path: string): string | null {
    try {
      const content = this.reader(path);
      return content instanceof Uint8Array
        ? decodeSource(content, { syntax: isShaderPath(path) ? 'wgsl' : 'json' }).text
        : (content ?? null);
    } catch {
      return null;
    }
  }

  /** Every shader in the workspace's folders, and those that are open. */
  get shaders(): string[] {
    this.knownShaders ??= this.folders.flatMap((folder) => this.shadersUnder(folder));
    return [...new Set([...this.knownShaders, ...[...this.open.keys()].filter(isShaderPath)])];
  }

  /** Files may have come or gone. */
  forgetList(): void {
    this.knownShaders = null;
  }

  private shadersUnder(folder: string): string[] {
    try {
      return filesUnder(folder, isShaderPath).map(withSlashes);
    } catch (error) {
      if (error instanceof CallError) return [];
      throw error;
    }
  }

  /** An unchanged file gives the same string again, which the linker then need neither decode nor compare. */
  private fromDisk(path: string): Kept['content'] {
    const stamp = stampOf(path);
    let kept = this.kept.get(path);
    if (kept?.stamp !== stamp) {
      const bytes = this.disk(path);
      const decoded = bytes instanceof Uint8Array ? decodeSource(bytes) : null;
      kept = { stamp, content: decoded?.ok && decoded.diagnostics.length === 0 ? decoded.text : bytes };
      this.kept.set(path, kept);
    }
    return kept.content;
  }
}
