/** A WESL library from npm. Its modules are in one bundle, or in one for each subpath that `package.json` exports. */
import { type FileSpan, SourceFile } from '@wgslc/source';
import { join, normalize, within, withoutExtension } from '../files/paths.ts';
import type { LinkContext } from '../project.ts';
import { bundledModules } from './bundle-text.ts';
import { moduleFileNames, type Package } from './package.ts';

/** The script among the conditions of an export. */
function scriptOf(target: unknown): string | null {
  if (typeof target === 'string') return /\.[cm]?js$/.test(target) ? target : null;
  if (typeof target !== 'object' || target === null) return null;
  const { wesl, import: esm, default: fallback } = target as Record<string, unknown>;
  return scriptOf(wesl ?? esm ?? fallback);
}

function exportsOf(context: LinkContext, file: SourceFile): [subpath: string, script: string][] {
  try {
    const { exports, module, main } = JSON.parse(file.text);
    const hasSubpaths = typeof exports === 'object' && Object.keys(exports ?? {})[0]?.startsWith('.');
    const targets = Object.entries(hasSubpaths ? exports : { '.': exports ?? module ?? main ?? 'dist/weslBundle.js' });
    return targets.flatMap(([subpath, target]): [string, string][] => {
      const script = scriptOf(target);
      return script === null ? [] : [[subpath, script]];
    });
  } catch {
    context.reporter.error('invalid-package', { file, start: 0, end: 0 }, 'this is not a valid `package.json`');
    return [];
  }
}

/** `loose` holds the shader files that the package ships as they are. They come first, as they can be shown and opened. */
export function npmPackage(context: LinkContext, folder: string, description: SourceFile, loose: Package): Package {
  const { files, reporter } = context;
  const exported = exportsOf(context, description);
  const bundled = new Map<string, SourceFile>();
  const unreadable: SourceFile[] = [];
  const seen = new Set<SourceFile>();

  function scriptsFor(segments: readonly string[]): string[] {
    const subpaths = segments.map((_, index) => segments.slice(0, segments.length - index).join('/'));
    return [...subpaths, ''].flatMap((subpath) =>
      exported.flatMap(([key, script]) => {
        if (key === './*' && subpath !== '') return join(folder, script.replaceAll('*', subpath));
        return normalize(key) === subpath ? join(folder, script) : [];
      }),
    );
  }

  function readBundle(script: SourceFile): void {
    seen.add(script);
    const modules = bundledModules(script.text);
    if (modules === null) unreadable.push(script);
    for (const [path, text] of modules ?? []) {
      const key = normalize(path);
      if (!bundled.has(key)) bundled.set(key, new SourceFile(text, `${script.path}/${key}`));
    }
  }

  function openBundled(segments: readonly string[], at: FileSpan): SourceFile | null {
    const known = (): SourceFile | undefined => moduleFileNames(segments).flatMap((name) => bundled.get(name) ?? [])[0];
    for (const path of scriptsFor(segments)) {
      const script = known() === undefined ? files.open(path, at) : null;
      if (script !== null && !seen.has(script)) readBundle(script);
    }
    const file = known() ?? null;
    for (const { path } of file === null ? unreadable.splice(0) : []) {
      reporter.error('invalid-package', at, `\`${path}\` is not a WESL bundle whose modules are plain strings`, [
        { message: 'wgslc reads a library as data, and never runs its JavaScript' },
      ]);
    }
    return file;
  }

  return {
    name: loose.name,
    // pnpm keeps a package's dependencies beside its real folder.
    folder: files.identityOf(folder),
    manifest: loose.manifest,
    open: (segments, at) => loose.open(segments, at) ?? openBundled(segments, at),
    pathsOf: (segments) => [...loose.pathsOf(segments), ...scriptsFor(segments)],
    namesUnder: (segments) => [
      ...loose.namesUnder(segments),
      ...[...bundled.keys()].flatMap((key) => within(segments.join('/'), withoutExtension(key))?.split('/')[0] ?? []),
    ],
  };
}
