/** What the services take and give. Offsets count UTF-16 units, and texts are plain, with code in backticks. */
import type { Diagnostic, LayoutInput, PipelineOptions, ProjectOptions } from '@wgslc/compiler';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in the analyzed text, or with a `path` in another file. */
export interface Place extends Span {
  readonly path?: string;
}

/** `entryPoint` and `constants` count only with a layout. */
export interface AnalyzeOptions extends ProjectOptions, Pick<PipelineOptions, 'entryPoint' | 'constants'> {
  /** Names the source in diagnostics, and says where its imports start. */
  readonly path?: string;
  /** The path of a shader that includes this text or has it in its prelude. The text is then checked as a part of that. */
  readonly includedBy?: string;
  /** Adds the diagnostics of making a pipeline with this layout. */
  readonly layout?: LayoutInput;
  /** Names the layout in diagnostics. */
  readonly layoutPath?: string;
  /** The device's WebGPU features. Absent: it has them all. */
  readonly features?: Iterable<string>;
  /** The browser's language extensions. Absent: it has them all. */
  readonly languageFeatures?: Iterable<string>;
}

/** One version of a shader, checked. Only `analyze` makes these. */
export interface Analysis {
  readonly text: string;
  /** Those of `check`, or with a layout those of `validatePipeline`. Their `fixes` are the quick fixes. */
  readonly diagnostics: readonly Diagnostic[];
  /** The paths of the other files that were read. */
  readonly dependencies: readonly string[];
}

/** Later releases may add kinds. */
export type NameKind =
  | 'const'
  | 'override'
  | 'var'
  | 'let'
  | 'parameter'
  | 'function'
  | 'struct'
  | 'type'
  | 'member'
  | 'attribute'
  | 'enumerant'
  | 'keyword'
  | 'module'
  | 'file'
  | 'folder';

export interface Hover extends Span {
  /** The declaration, as WGSL. A built-in function has a line for each overload. */
  readonly code: string;
  readonly paragraphs: readonly string[];
}

export interface Completion {
  readonly name: string;
  readonly kind: NameKind;
  /** Its type or signature. */
  readonly detail?: string;
  readonly documentation?: string;
}

/** The span is the word that an item would replace. The editor filters the items by it. */
export interface Completions extends Span {
  /** The most likely come first. */
  readonly items: readonly Completion[];
  /** Typing on may give other items, as in a swizzle. */
  readonly isIncomplete: boolean;
}

export interface Signature {
  readonly label: string;
  /** Spans of the label. */
  readonly parameters: readonly Span[];
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
  readonly documentation?: string;
}

export interface Reference extends Place {
  readonly role: 'declaration' | 'read' | 'write';
}

export interface TextEdit extends Place {
  readonly text: string;
}

export type RenameResult =
  { readonly ok: true; readonly edits: readonly TextEdit[] } | { readonly ok: false; readonly reason: string };

/** The span covers the whole declaration. */
export interface OutlineItem extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly kind: NameKind;
  readonly detail: string;
  readonly children: readonly OutlineItem[];
}

/** It covers several lines, and includes the brackets of a `block`. */
export interface FoldingRange extends Span {
  readonly kind: 'block' | 'comment';
}

export interface SemanticToken extends Span {
  readonly kind: NameKind;
  readonly isDeclaration: boolean;
  readonly isPredeclared: boolean;
}

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}
