import type { FileSpan, Reporter, SourceFile } from '@wgslc/source';
import { parse, TomlError } from 'smol-toml';
import { join } from '../files/paths.ts';
import { FatalLinkError } from '../limits.ts';

export type Dependency = { readonly path: string } | { readonly package: string };

/** What linking needs of a `wesl.toml`. Its paths start where the shader's do. */
export interface WeslToml {
  readonly file: SourceFile;
  readonly folder: string;
  readonly root: string;
  readonly namesRoot: boolean;
  readonly usesCargo: boolean;
  /** `null` if any installed package will do. */
  readonly dependencies: ReadonlyMap<string, Dependency> | null;
}

const EDITION = '2026_pre';
/** What the same language was called before it had an edition of that name. */
const EARLIER_EDITION = /^unstable_2025/;

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The parsed table has no positions, so a key is looked for at the start of a line. */
function placeOfKey(file: SourceFile, key: string): FileSpan {
  const line = file.lineStarts.find((start) =>
    file.text
      .slice(start, start + key.length + 80)
      .trimStart()
      .startsWith(key),
  );
  const start = line === undefined ? 0 : file.text.indexOf(key, line);
  return { file, start, end: line === undefined ? 0 : start + key.length };
}

function parseTable(file: SourceFile): Record<string, unknown> {
  try {
    return parse(file.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const start = Math.min((file.lineStarts[error.line - 1] ?? 0) + error.column - 1, file.text.length);
    const cause = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '');
    // Going on without the root and the dependencies would bury this among modules that are not found.
    throw new FatalLinkError(`this is not valid TOML: ${cause}`, { file, start, end: start }, 'invalid-package');
  }
}

export function readWeslToml(file: SourceFile, folder: string, reporter: Reporter): WeslToml {
  const table = parseTable(file);
  // The settings may also stand under `[package]`, as they do in a Cargo.toml.
  const settings = isTable(table.package) ? { ...table.package, ...table } : table;
  const { edition = EDITION, root = 'shaders', dependencies = 'auto', 'package-manager': manager } = settings;
  const refuse = (key: string, rule: string): void => reporter.error('invalid-package', placeOfKey(file, key), rule);
  if (typeof root !== 'string') refuse('root', '`root` must be a path in quotes');
  if (typeof edition !== 'string' || (edition !== EDITION && !EARLIER_EDITION.test(edition))) {
    const message = `wgslc knows only the edition "${EDITION}" of WESL, and reads the package as that`;
    reporter.report('warning', 'invalid-package', placeOfKey(file, 'edition'), message);
  }
  const isAutomatic = [dependencies].flat()[0] === 'auto';
  if (!isAutomatic && !isTable(dependencies)) refuse('dependencies', '`dependencies` must be a table or "auto"');

  const listed = new Map<string, Dependency>();
  for (const [name, entry] of Object.entries(isTable(dependencies) ? dependencies : {})) {
    const { path, package: published = name } = isTable(entry) ? entry : { path: null, package: null };
    if (typeof path === 'string') listed.set(name, { path: join(folder, path) });
    else if (path === undefined && typeof published === 'string') listed.set(name, { package: published });
    else refuse(name, `the dependency \`${name}\` must be \`{}\`, \`{ package = "…" }\` or \`{ path = "…" }\``);
  }
  return {
    file,
    folder,
    root: join(folder, typeof root === 'string' ? root : '.'),
    namesRoot: settings.root !== undefined,
    usesCargo: manager === 'cargo',
    dependencies: isAutomatic ? null : listed,
  };
}
