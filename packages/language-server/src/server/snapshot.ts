import { parse } from '@babel/parser';
import type { Diagnostic, FileReader, TargetName } from '@wgslc/compiler';
import { type CompileSettings, Configs, isScriptPath, noticing, optionsFor } from '@wgslc/node/project';
import { checkTemplates, findTemplates, Scripts, type TemplateShader } from '@wgslc/script-shaders';
import type { Location, Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze, CheckedText } from '../analysis/analyze.ts';
import type { Analysis, AnalyzeOptions, Place, Span } from '../types.ts';
import { findLayout, type LayoutFile } from './layout-files.ts';
import type { Configured, Project } from './project.ts';
import { pathOf, withSlashes } from './project-files.ts';

/** One version of a shader or a script. Requests keep theirs while later edits arrive, and all share its one analysis. */
export class Snapshot {
  /** The protocol has fewer kinds of line break than WGSL, so positions come from here and never from the compiler. */
  readonly document: TextDocument;
  /** Without a byte order mark, which the command leaves out of a file too. Offsets count in this text. */
  readonly text: string;
  /** Its name in diagnostics: its path, or else its URI. */
  readonly path: string;
  readonly isScript: boolean;
  /** Each path that was read or tried for it. */
  readonly consulted = new Set<string>();
  private readonly markLength: number;
  private readonly files: FileReader;
  private readonly others = new Map<string, Snapshot | null>();
  private knownSetup: (Configured & { readonly host: string | undefined; readonly layout: LayoutFile | null }) | null =
    null;
  private knownAnalysis: Analysis | null = null;
  private knownTemplates: TemplateShader[] | null = null;

  constructor(
    live: TextDocument,
    readonly project: Project,
  ) {
    this.document = TextDocument.create(live.uri, live.languageId, live.version, live.getText());
    this.markLength = live.getText().startsWith('\ufeff') ? 1 : 0;
    this.text = live.getText().slice(this.markLength);
    this.path = pathOf(live.uri) ?? live.uri;
    this.isScript =
      /^(java|type)script/.test(live.languageId) || (!/^w[eg]sl$/.test(live.languageId) && isScriptPath(this.path));
    this.files = noticing(project.files.reader, (path) => this.consulted.add(withSlashes(path)));
  }

  /** `null` if the file cannot be read. */
  static ofFile(path: string, project: Project): Snapshot | null {
    const text = project.files.textOf(path);
    return text === null
      ? null
      : new Snapshot(TextDocument.create(project.files.uriOf(path), 'wgsl', 0, text), project);
  }

  get options(): AnalyzeOptions {
    const { features, languageFeatures } = this.project.settings;
    const { settings, host, layout } = this.setup;
    const isFile = pathOf(this.document.uri) !== null;
    return {
      ...settings.project,
      ...(this.isScript && { prelude: undefined }),
      files: isFile ? this.files : undefined,
      path: this.path,
      includedBy: host,
      layout: layout?.bytes ?? (typeof settings.layout === 'object' && !this.isScript ? settings.layout : undefined),
      layoutPath: layout?.path,
      entryPoint: settings.entryPoint,
      constants: settings.constants,
      features,
      languageFeatures,
    };
  }

  /** What `wgslc.json` sets for a target. */
  optionsOf(target: TargetName): CompileSettings {
    return optionsFor(target, this.setup.settings.options);
  }

  get isUnchecked(): boolean {
    return this.setup.isUnchecked === true;
  }

  get isAnalyzed(): boolean {
    return this.knownAnalysis !== null || this.knownTemplates !== null;
  }

  get analysis(): Analysis {
    this.knownAnalysis ??= analyze(this.text, this.options);
    return this.knownAnalysis;
  }

  /** In a script, that of the template around the offset, or `null` outside all. */
  analysisAt(offset: number): Analysis | null {
    if (!this.isScript) return this.analysis;
    const template = this.templates.find((each) => each.offsetOf(offset) >= 0);
    return template === undefined ? null : new CheckedText(this.text, this.options, template.source);
  }

  /** A fragment shows those that have to do with it, and leaves the rest to the shader that it is checked in. */
  get diagnostics(): readonly Diagnostic[] {
    if (this.isScript) {
      const { layout, layoutPath, includedBy, entryPoint, constants, ...options } = this.options;
      return checkTemplates(this.templates, options);
    }
    if (this.isUnchecked) return [];
    const { diagnostics } = this.analysis;
    return this.setup.host === undefined
      ? diagnostics
      : diagnostics.filter((each) =>
          [each, ...each.notes.filter(({ message }) => /included|imported/.test(message))].some(
            ({ path }) => path === this.path,
          ),
        );
  }

  /** Tells of settings or a layout that cannot be read, which the compiler never gets to see. */
  get fileFaults(): Diagnostic[] {
    const { layout, faults } = this.setup;
    if (layout === null || layout.bytes !== null) return [...faults];
    const message = `cannot read the layout \`${layout.path}\`: ${layout.fault}`;
    return [
      ...faults,
      { severity: 'error', code: 'file-error', message, line: 0, column: 0, offset: 0, length: 0, notes: [] },
    ];
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.markLength);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset + this.markLength);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** `null` for a place in a file that cannot be read, such as a module inside a library's bundle. */
  locationOf({ path = this.path, ...span }: Place): Location | null {
    if (path !== this.path && !this.others.has(path)) this.others.set(path, Snapshot.ofFile(path, this.project));
    const file = path === this.path ? this : this.others.get(path);
    return file ? { uri: file.document.uri, range: file.rangeOf(span) } : null;
  }

  private get templates(): TemplateShader[] {
    this.knownTemplates ??= findTemplates(new Scripts(parse, this.files), this.text, this.path);
    return this.knownTemplates;
  }

  private get setup(): NonNullable<Snapshot['knownSetup']> {
    if (this.knownSetup === null) {
      const { project, files, isScript } = this;
      const path = pathOf(this.document.uri);
      const host = path === null || isScript ? undefined : project.hostOf(path, this.text);
      const configured = project.configure(host ?? path, new Configs(files));
      const layout = isScript ? null : findLayout(host ?? path, configured.settings, project, files);
      this.knownSetup = { ...configured, host, layout };
    }
    return this.knownSetup;
  }
}
