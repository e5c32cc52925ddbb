/** The flags that say where a shader's other files are, and which variant of it is wanted. */
import type { Defines, Dialect, ProjectOptions } from '@wgslc/compiler';
import { DIALECTS, isDefineName } from '@wgslc/compiler/internal';
import {
  CallError,
  Configs,
  diskFiles,
  NO_CONFIG,
  overridden,
  type ProjectSettings,
  readDefine,
  type Settings,
  type ShaderConfig,
  settingsOfVariant,
} from '@wgslc/node/project';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { isExistingFolder } from './io/expand-path.ts';

export interface ProjectFlags {
  readonly root?: string;
  readonly package?: Readonly<Record<string, string>>;
  readonly includeDir?: readonly string[];
  readonly prelude?: readonly string[];
  readonly define?: Defines;
  readonly dialect?: Dialect;
  readonly variant?: string;
  /** `false` after `--no-config`. */
  readonly config?: boolean;
}

function addPath(path: string, earlier: readonly string[] = []): string[] {
  return [...earlier, path];
}

function addPackage(text: string, earlier: ProjectFlags['package'] = {}): ProjectFlags['package'] {
  const [, name, folder] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || !isDefineName(name))
    throw new InvalidArgumentError('Write it as NAME=FOLDER, with the name as an import spells it.');
  return { ...earlier, [name]: folder };
}

function addDefine(text: string, earlier: Defines = {}): Defines {
  const [name, value] = readDefine(text);
  if (!isDefineName(name)) throw new InvalidArgumentError('Write it as NAME or NAME=VALUE.');
  return { ...earlier, [name]: value };
}

export function addProjectFlags(command: Command): Command {
  return command
    .option('-D, --define <name[=value]>', 'set a condition, constant or macro; may be repeated', addDefine)
    .option('-I, --include-dir <folder>', 'where #include looks; may be repeated', addPath)
    .option('--prelude <file>', 'a file that is joined before each shader; may be repeated', addPath)
    .option('--root <folder>', 'what package:: means')
    .option('--package <name=folder>', 'where a WESL package is; may be repeated', addPackage)
    .addOption(new Option('--dialect <name>', 'the language to accept; the default is project').choices(DIALECTS))
    .option('--variant <name>', 'take the settings of this variant in wgslc.json')
    .option('--no-config', 'ignore wgslc.json');
}

export function projectOfFlags({
  root,
  package: packages,
  includeDir,
  prelude,
  define,
  dialect,
}: ProjectFlags): ProjectSettings {
  const folders = [root ?? [], Object.values(packages ?? {})].flat();
  const absent = folders.find((folder) => !isExistingFolder(folder));
  if (absent !== undefined) throw new CallError('file-error', `there is no folder \`${absent}\``);
  return { root, packages, includeDirs: includeDir, prelude, defines: define, dialect };
}

/** The settings of the shaders that one run names. */
export class ShaderSettings {
  readonly ofFlags: ProjectSettings;
  readonly configs = new Configs();

  constructor(private readonly flags: ProjectFlags) {
    this.ofFlags = projectOfFlags(flags);
  }

  configOf(path: string): ShaderConfig {
    return this.flags.config === false ? NO_CONFIG : this.configs.forShader(path);
  }

  /** What `wgslc.json` says, with the flags over it. */
  of(path: string): Settings {
    return overridden(settingsOfVariant(this.configOf(path), path, this.flags.variant), { project: this.ofFlags });
  }
}

/** For a subcommand that calls the library itself. */
export function projectReader(flags: ProjectFlags): (path: string) => ProjectOptions {
  const settings = new ShaderSettings(flags);
  const files = diskFiles();
  return (path) => ({ ...settings.of(path).project, files });
}
