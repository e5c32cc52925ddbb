/** Where a value stands in a layout, for diagnostics. */
import { type DiagnosticCode, type FileSpan, inFile, type Note, type Reporter } from '@wgslc/source';
import type { JsonDocument, JsonNode } from './json-text.ts';

/** In JSON text a place has a span. In an object it has only its path. */
export class Place {
  private readonly document: JsonDocument | null;
  private readonly parent: Place | null;
  private readonly key: string | number;

  constructor(key: string | number, document: JsonDocument | null, parent: Place | null = null) {
    this.key = key;
    this.document = document;
    this.parent = parent;
  }

  child(key: string | number): Place {
    return new Place(key, this.document, this);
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

  /** The key in the text, or this place where there is none. */
  get keyOrigin(): Origin {
    const key = this.node?.key;
    return this.document !== null && key ? inFile(this.document.file, key) : this;
  }

  private get node(): JsonNode | undefined {
    return this.parent === null ? this.document?.root : this.parent.node?.children?.get(this.key);
  }
}

/** What a diagnostic points at: part of a layout, part of a shader, or nothing. */
export type Origin = Place | FileSpan | null;

export function spanOf(origin: Origin): FileSpan | null {
  return origin instanceof Place ? origin.span : origin;
}

export function noteAt(origin: Origin, message: string): Note & { at: FileSpan | null } {
  const at = spanOf(origin);
  return { at, message: at === null && origin instanceof Place ? `${origin.path}: ${message}` : message };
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
