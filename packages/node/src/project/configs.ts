/** Finds the `wgslc.json` of a shader, and what it says about that shader. */
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { FileReader, ProjectOptions } from '@wgslc/compiler';
import { didYouMean } from '@wgslc/compiler/internal';
import { CallError } from './call-error.ts';
import { diskFiles } from './disk-files.ts';
import { entryFor } from './entries.ts';
import { fileError } from './file-error.ts';
import { type Manifest, readManifest } from './manifest.ts';
import { NO_SETTINGS, type Settings, type Variant } from './settings.ts';

export const CONFIG_NAME = 'wgslc.json';

export interface ShaderConfig {
  /** `null` if there is no `wgslc.json`. */
  readonly manifest: Manifest | null;
  readonly settings: Settings;
  readonly variants: readonly Variant[];
  /** Its entry says so: it is plain text to the plugin, and folder builds and the editor leave it alone. */
  readonly isUnchecked?: boolean;
  /** Where a `wgslc.json` was looked for, up to the one that was found. */
  readonly searched: readonly string[];
}

type Search = Pick<ShaderConfig, 'manifest' | 'searched'>;

export const NO_CONFIG: ShaderConfig = { manifest: null, settings: NO_SETTINGS, variants: [], searched: [] };

/** Remembers what it has read, so make one for each build. Its methods throw a `CallError` for a faulty file. */
export class Configs {
  private readonly searches = new Map<string, Search>();

  constructor(private readonly files: FileReader = diskFiles()) {}

  /** Paths in the result are absolute if `folder` is. */
  inFolder(folder: string): Search {
    let search = this.searches.get(folder);
    if (search === undefined) {
      search = this.search(folder);
      this.searches.set(folder, search);
    }
    return search;
  }

  forShader(path: string): ShaderConfig {
    const { manifest, searched } = this.inFolder(dirname(path));
    if (manifest === null) return { ...NO_CONFIG, searched };
    const entry = entryFor(manifest, path);
    if (entry === undefined) return { manifest, searched, settings: manifest.settings, variants: [] };
    const { isUnchecked } = entry;
    const variants = entry.variants ?? [];
    if (entry.sources.length === 1) return { manifest, searched, isUnchecked, settings: entry.settings, variants };
    // A layout for several modules says nothing of one by itself.
    const alone = ({ project, options }: Settings): Settings => ({ project, options });
    const variantsAlone = variants.map(({ name, settings }) => ({ name, settings: alone(settings) }));
    return { manifest, searched, isUnchecked, settings: alone(entry.settings), variants: variantsAlone };
  }

  private search(folder: string): Search {
    const path = join(folder, CONFIG_NAME);
    const content = this.read(path);
    if (content !== undefined) {
      const bytes = typeof content === 'string' ? Buffer.from(content) : content;
      return { manifest: readManifest({ path, bytes }, { needsShaders: false }), searched: [path] };
    }
    const parent = dirname(resolve(folder));
    if (parent === resolve(folder)) return { manifest: null, searched: [path] };
    const { manifest, searched } = this.inFolder(isAbsolute(folder) ? parent : relative('.', parent) || '.');
    return { manifest, searched: [path, ...searched] };
  }

  private read(path: string): ReturnType<FileReader> {
    try {
      return this.files(path);
    } catch (error) {
      throw fileError(`read \`${path}\``, error);
    }
  }
}

/** The settings of one variant, or with no name those of the shader itself. */
export function settingsOfVariant(
  { settings, variants }: ShaderConfig,
  path: string,
  name: string | undefined,
): Settings {
  if (name === undefined) return settings;
  const variant = variants.find((each) => each.name === name);
  if (variant !== undefined) return variant.settings;
  const names = variants.map((each) => each.name).filter((each) => each !== '');
  const listing =
    names.length === 0 ? `no \`${CONFIG_NAME}\` gives it any` : `its variants are ${names.slice(0, 20).join(', ')}`;
  const hints = didYouMean(name, names).map(({ message }) => message);
  throw new CallError('invalid-option', `\`${path}\` has no variant \`${name}\``, ...hints, listing);
}

/**
 * The options with which the command would read a shader on the disk: those of its `wgslc.json`, and `files`. It throws
 * if that file is faulty.
 */
export function projectOptions(path: string, variant?: string): ProjectOptions & { readonly path: string } {
  if (typeof path !== 'string' || (variant !== undefined && typeof variant !== 'string'))
    throw new TypeError("projectOptions takes a shader's path, and optionally a variant's name");
  const { project } = settingsOfVariant(new Configs().forShader(path), path, variant);
  return { ...project, path, files: diskFiles() };
}
