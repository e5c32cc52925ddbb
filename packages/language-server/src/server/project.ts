/** What the settings files and the other shaders of the workspace say about one file. */
import type { Defines, Diagnostic, FileReader } from '@wgslc/compiler';
import { joinedPaths } from '@wgslc/compiler/internal';
import { CallError, Configs, overriddenProject, type Settings as ShaderSettings } from '@wgslc/node/project';
import { type ProjectFiles, withSlashes } from './project-files.ts';
import type { Settings } from './settings.ts';

const STAGE = /@\s*(?:vertex|fragment|compute)\b/;

export interface Configured {
  readonly settings: ShaderSettings;
  readonly isUnchecked?: boolean;
  /** Those of a `wgslc.json` that cannot be read. */
  readonly faults: readonly Diagnostic[];
}

export class Project {
  /** Set from a quick fix, for as long as the server runs. */
  switchedDefines: Defines = {};
  /** By path, the shader that a fragment is checked in. */
  private knownHosts: Map<string, string> | null = null;

  constructor(
    readonly files: ProjectFiles,
    public settings: Settings,
  ) {}

  /** A shader with variants is checked as its first. The editor's own defines go over the file's. */
  configure(path: string | null, configs: Configs): Configured {
    const defines = { ...this.settings.defines, ...this.switchedDefines };
    try {
      const config = path === null ? null : configs.forShader(path);
      const settings = config?.variants[0]?.settings ?? config?.settings ?? { project: {} };
      const project = overriddenProject(settings.project, { defines });
      return { settings: { ...settings, project }, isUnchecked: config?.isUnchecked, faults: [] };
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      return { settings: { project: { defines } }, faults: [error.diagnostic] };
    }
  }

  /** The shader that includes a file with no entry point, or has it in its prelude. One with an entry point is preferred. */
  hostOf(path: string, text: string): string | undefined {
    if (STAGE.test(text)) return undefined;
    this.knownHosts ??= this.findHosts(this.files.reader);
    return this.knownHosts.get(path);
  }

  /** Includes or settings may have changed. */
  forgetHosts(): void {
    this.knownHosts = null;
  }

  private findHosts(files: FileReader): Map<string, string> {
    const configs = new Configs(files);
    const users = this.files.shaders.map((path) => {
      const text = this.files.textOf(path) ?? '';
      const { project } = this.configure(path, configs).settings;
      const parts = text.includes('#') || project.prelude?.length ? joinedPaths({ ...project, files, path }) : [];
      return { path, parts: parts.map(withSlashes), hasEntryPoint: STAGE.test(text) };
    });
    users.sort(
      (first, second) =>
        Number(second.hasEntryPoint) - Number(first.hasEntryPoint) || second.parts.length - first.parts.length,
    );
    const hosts = new Map<string, string>();
    for (const { path, parts } of users) for (const part of parts) if (!hosts.has(part)) hosts.set(part, path);
    return hosts;
  }
}
