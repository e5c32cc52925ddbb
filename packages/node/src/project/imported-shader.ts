/** What an import of a shader gives. The plugin makes a module of it, and `wgslc types` its declarations. */

import {
  type CompileResult,
  compile,
  type FileReader,
  type LayoutInput,
  type ProjectOptions,
  type Source,
  type TargetName,
} from '@wgslc/compiler';
import { type HostView, hostView } from '@wgslc/compiler/internal';
import { CallError } from './call-error.ts';
import { type CompileSettings, optionsFor } from './compile-settings.ts';
import { type ShaderConfig, settingsOfVariant } from './configs.ts';
import { fileError } from './file-error.ts';
import { asksForPipeline, type ShaderRequest } from './import-query.ts';
import { overriddenProject, type ProjectSettings } from './settings.ts';

/** Its members throw a `CallError` for a variant or a layout that is not there. */
export class ImportedShader {
  readonly options: ProjectOptions & { readonly path: string; readonly files: FileReader };
  readonly isPipeline: boolean;
  readonly layoutPath: string | undefined;
  private readonly settings: ReturnType<typeof settingsOfVariant>;

  /** `overrides` go over what `wgslc.json` says of the project, and the query over them. */
  constructor(
    readonly source: Source,
    readonly request: ShaderRequest,
    config: ShaderConfig,
    overrides: ProjectSettings & { readonly files: FileReader },
  ) {
    const { path, variant, defines, layoutPath } = request;
    this.settings = settingsOfVariant(config, path, variant);
    const project = overriddenProject(overriddenProject(this.settings.project, overrides), { defines });
    this.options = { ...project, path, files: overrides.files };
    this.isPipeline = asksForPipeline(request);
    this.layoutPath = layoutPath ?? (typeof this.settings.layout === 'string' ? this.settings.layout : undefined);
  }

  get layout(): LayoutInput | undefined {
    const { layoutPath } = this;
    if (layoutPath === undefined) return this.settings.layout;
    let layout: Source | undefined;
    try {
      layout = this.options.files(layoutPath);
    } catch (error) {
      throw fileError(`read \`${layoutPath}\``, error);
    }
    if (layout === undefined) throw new CallError('file-error', `cannot read \`${layoutPath}\`: there is no such file`);
    return layout;
  }

  get pipelineOptions(): ImportedShader['options'] & Pick<ImportedShader['settings'], 'entryPoint' | 'constants'> {
    const { entryPoint, constants } = this.settings;
    return { ...this.options, entryPoint: this.request.entryPoint ?? entryPoint, constants };
  }

  view(): ReturnType<typeof hostView> & HostView {
    return hostView(this.source, { ...this.options, entryPoint: this.request.entryPoint });
  }

  /** The targets that `wgslc.json` names. */
  get targets(): readonly TargetName[] {
    return this.settings.targets ?? [];
  }

  compiled(target: TargetName = this.request.target ?? 'wgsl', overrides?: CompileSettings): CompileResult {
    const { layout, layoutPath } = this;
    const options = optionsFor(target, this.settings.options, overrides);
    return compile(this.source, { ...options, ...this.pipelineOptions, layout, layoutPath });
  }
}
