/** Where a value stands in a layout, for diagnostics. */
import { type DiagnosticCode, type FileSpan, inFile, type Note, type Reporter } from '@wgslc/source';
import type { JsonDocument, JsonNode } from './json-text.ts';

/** The keys that lead to a value. In JSON text they also give a span. */
export class JsonPath {
  private readonly document: JsonDocument | null;
  private readonly parent: JsonPath | null;
  private readonly key: string | number;

  constructor(key: string | number, document: JsonDocument | null, parent: JsonPath | null = null) {
    this.key = key;
    this.document = document;
    this.parent = parent;
  }

  child(key: string | number): JsonPath {
    return new JsonPath(key, this.document, this);
  }

  /** Such as `layout.bindGroupLayouts[0].entries`. */
  get path(): string {
    const { parent, key } = this;
    if (parent === null) return String(key);
    return /^[A-Za-z_$][\w$]*$/.test(String(key)) ? `${parent.path}.${key}` : `${parent.path}[${JSON.stringify(key)}]`;
  }

  /** How a message names the value: by its key, with any index after it. */
  get name(): string {
    return typeof this.key === 'number' ? `${this.parent?.name}[${this.key}]` : this.key;
  }

  /** The span of the value or, for one that was left out, of what holds it. */
  get span(): FileSpan | null {
    const node = this.node;
    return this.document !== null && node !== undefined
      ? inFile(this.document.file, node)
      : (this.parent?.span ?? null);
  }

  /** The key in the text, or this path where there is none. */
  get keyOrigin(): Origin {
    const key = this.node?.key;
    return this.document !== null && key ? inFile(this.document.file, key) : this;
  }

  private get node(): JsonNode | undefined {
    return this.parent === null ? this.document?.root : this.parent.node?.children?.get(this.key);
  }
}

/** What a diagnostic points at: part of a layout, part of a shader, or nothing. */
export type Origin = JsonPath | FileSpan | null;

export function spanOf(origin: Origin): FileSpan | null {
  return origin instanceof JsonPath ? origin.span : origin;
}

export function noteAt(origin: Origin, message: string): Note & { at: FileSpan | null } {
  const at = spanOf(origin);
  return { at, message: at === null && origin instanceof JsonPath ? `${origin.path}: ${message}` : message };
}

export function reportAt(
  reporter: Reporter,
  code: DiagnosticCode,
  origin: Origin,
  message: string,
  notes: readonly Note[] = [],
): void {
  const located = noteAt(origin, message);
  reporter.error(code, located.at, located.message, notes);
}
