/** Paths with `/`, which may be relative, absolute or URLs. The current folder is the empty path. */

const ANCHOR = /^(?:[a-zA-Z][\w+.-]+:\/\/[^/]*\/?|[a-zA-Z]:\/|\/\/(?=[^/])|\/)/;

export function isAbsolute(path: string): boolean {
  return ANCHOR.test(path);
}

/** Without `.`, a trailing `/`, or any `..` that can be resolved. */
export function normalize(written: string): string {
  const path = written.replaceAll('\\', '/');
  const anchor = ANCHOR.exec(path)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of path.slice(anchor.length).split('/')) {
    if (part === '' || part === '.') continue;
    if (part !== '..') parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (anchor === '') parts.push(part);
  }
  return anchor + parts.join('/');
}

export function join(folder: string, path: string): string {
  if (folder === '' || isAbsolute(path)) return normalize(path);
  return normalize(folder.endsWith('/') ? folder + path : `${folder}/${path}`);
}

export function folderOf(path: string): string {
  return join(normalize(path), '..');
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function withoutExtension(path: string): string {
  return path.replace(/\.[^./]*$/, '');
}

/** The rest of a normalized path after the folder, or `null` if it lies elsewhere. */
export function within(folder: string, path: string): string | null {
  if (folder === '') return isAbsolute(path) || path.startsWith('../') ? null : path;
  const start = folder.endsWith('/') ? folder : `${folder}/`;
  return path.startsWith(start) ? path.slice(start.length) : null;
}
