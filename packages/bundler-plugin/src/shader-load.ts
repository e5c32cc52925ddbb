/** One import, from its file to its module. */
import { resolve } from 'node:path';
import {
  type Diagnostic,
  decodeSource,
  type FileReader,
  minify,
  renderDiagnostics,
  type Source,
} from '@wgslc/compiler';
import { textForHost } from '@wgslc/compiler/internal';
import {
  compiledDeclarations,
  compiledModule,
  declarationsOf,
  literal,
  shaderModule,
  TEXT_DECLARATIONS,
} from '@wgslc/host-code';
import {
  asksForPipeline,
  CallError,
  Configs,
  fileError,
  ImportedShader,
  NO_CONFIG,
  noticing,
  type ShaderRequest,
  statsOf,
} from '@wgslc/node/project';
import { checkOnDevice, checkPipelineOnDevice } from './device-check.ts';
import { producedText } from './earlier-plugins.ts';
import type { Settings } from './options.ts';

export interface Problem {
  /** As the command prints it, with the lines of the source. */
  readonly message: string;
  /** The line counts from 1, and the column from 0, as in Rollup and esbuild. */
  readonly loc?: { readonly file: string; readonly line: number; readonly column: number };
}

interface Generated {
  /** `runtime` is what the module imports its helpers from. */
  code(runtime: string): string;
  declarations(): string;
}

export class ShaderLoad {
  /** `null` if there are errors. */
  readonly generated: Generated | null = null;
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  /** The files that were read, and the paths at which a new file would change the module. */
  readonly found = new Set<string>();
  readonly absent = new Set<string>();
  private readonly files: FileReader;
  /** Each stage checks the shader anew, so the same warning comes more than once. */
  private readonly diagnostics = new Map<string, Diagnostic>();
  private source: Source = '';

  /** `incoming` is what the bundler has of the file so far, if it reads files itself. */
  constructor(
    private readonly request: ShaderRequest,
    private readonly settings: Settings,
    disk: FileReader,
    incoming: string | null,
  ) {
    this.files = noticing(disk, (path) => (statsOf(path)?.isFile() ? this.found : this.absent).add(resolve(path)));
    for (const message of request.faults) this.errors.push({ message });
    try {
      this.source = this.read(incoming);
      if (this.errors.length === 0) this.generated = this.generate();
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      this.accepts([error.diagnostic]);
    }
    const sources = [{ path: request.path, text: this.text }];
    for (const diagnostic of this.diagnostics.values()) {
      const { path: file, line, column, severity } = diagnostic;
      const message = renderDiagnostics([diagnostic], { sources, files: disk }).trimEnd();
      const loc = file !== undefined && line > 0 ? { file, line, column: column - 1 } : undefined;
      (severity === 'error' ? this.errors : this.warnings).push({ message, loc });
    }
  }

  private get text(): string {
    return typeof this.source === 'string' ? this.source : decodeSource(this.source).text;
  }

  private read(incoming: string | null): Source {
    const { path } = this.request;
    let content: Source | undefined;
    try {
      content = this.files(path);
    } catch (error) {
      throw fileError(`read \`${path}\``, error);
    }
    const source = incoming === null ? content : producedText(incoming, content, path);
    if (source === undefined) throw new CallError('file-error', `cannot read \`${path}\`: there is no such file`);
    return source;
  }

  private generate(): Generated | null {
    const { request, settings, files, source } = this;
    const ignoresConfig = request.isUnchecked || settings.config === false;
    const config = ignoresConfig ? NO_CONFIG : new Configs(files).forShader(request.path);
    // Only a checked shader can be compiled.
    if (request.isUnchecked || (config.isUnchecked && !asksForPipeline(request))) {
      if (typeof source !== 'string' && !this.accepts(decodeSource(source, { path: request.path }).diagnostics))
        return null;
      return { code: () => `export default ${literal(this.text)};\n`, declarations: () => TEXT_DECLARATIONS };
    }
    const shader = new ImportedShader(source, request, config, { ...settings.project, files });
    const view = shader.view();
    // Entry points that share no layout are no fault, and the module says so by exporting `null`.
    if (!this.accepts(view.diagnostics.filter(({ code }) => code !== 'binding-mismatch'))) return null;
    const misfits = settings.device === undefined ? [] : checkOnDevice(source, shader.options, view, settings.device);
    // The warnings are of defaults and derived layouts, and a pipeline has its own.
    if (!this.accepts(misfits.filter(({ severity }) => !shader.isPipeline || severity === 'error'))) return null;
    if (shader.isPipeline) return this.pipeline(shader);
    if (shader.layout !== undefined && view.entryPoints.length > 0 && !this.accepts(shader.compiled().diagnostics))
      return null;
    const code = this.wgslOf(shader);
    return code === null
      ? null
      : { code: (runtime) => shaderModule(code, view, runtime), declarations: () => declarationsOf(view) };
  }

  private pipeline(shader: ImportedShader): Generated | null {
    const { device, minify: isMinified } = this.settings;
    const result = shader.compiled(undefined, this.settings.targetOptions);
    if (!this.accepts(result.diagnostics) || !result.ok) return null;
    if (device !== undefined && !this.accepts(checkPipelineOnDevice(shader, device))) return null;
    const code = isMinified && (this.request.target ?? 'wgsl') === 'wgsl' ? this.minified(shader) : result.code;
    return code === null
      ? null
      : { code: () => compiledModule({ ...result, code }), declarations: () => compiledDeclarations(result) };
  }

  /** A prelude is the host's to join, and minifying would part the shader's names from it. */
  private wgslOf(shader: ImportedShader): string | null {
    if (this.settings.minify && !shader.options.prelude?.length) return this.minified(shader);
    const { diagnostics, code } = textForHost(this.text, shader.options);
    return this.accepts(diagnostics) ? code : null;
  }

  private minified({ source, options }: ImportedShader): string | null {
    const result = minify(source, options);
    return this.accepts(result.diagnostics) && result.ok ? result.code : null;
  }

  private accepts(diagnostics: readonly Diagnostic[]): boolean {
    for (const diagnostic of diagnostics) this.diagnostics.set(JSON.stringify(diagnostic), diagnostic);
    return diagnostics.every(({ severity }) => severity !== 'error');
  }
}
