import { type FileSpan, LIMITS } from '@wgslc/source';
import { type EmitOptions, LimitError, type LineMapping } from '@wgslc/wgsl-ir';

const INDENT = '    ';

/** A path as a C string. Anything unusual is escaped, so that a file name can never end the directive. */
function quotePath(path: string): string {
  const escapeByte = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  return `"${path.replace(/[^\w ./:+@-]/gu, (character) => [...new TextEncoder().encode(character)].map(escapeByte).join(''))}"`;
}

export interface WriterOptions extends Pick<EmitOptions, 'sourceMap' | 'lineDirectives'> {
  /** For a language whose `#line` takes no file name. */
  readonly omitsPaths?: boolean;
}

/** Collects indented lines, and where in the WGSL each came from. */
export class CodeWriter {
  /** Whether anyone wants to know the source of a line. */
  readonly tracksSources: boolean;
  text = '';
  readonly mappings: LineMapping[] = [];
  private readonly lineDirectives: boolean;
  private readonly omitsPaths: boolean;
  private indentation = '';
  private lineCount = 0;

  constructor({ sourceMap, lineDirectives, omitsPaths = false }: WriterOptions) {
    this.omitsPaths = omitsPaths;
    this.tracksSources = sourceMap || lineDirectives;
    this.lineDirectives = lineDirectives;
  }

  /** Says where the next line comes from. */
  mark(source: FileSpan): void {
    if (this.lineDirectives) {
      const { file, start } = source;
      this.text += `#line ${file.positionAt(start).line}${file.path === undefined || this.omitsPaths ? '' : ` ${quotePath(file.path)}`}\n`;
      this.lineCount++;
    }
    this.mappings.push({ line: this.lineCount, column: this.indentation.length, source });
  }

  /** The text must hold no line break. */
  line(text: string): void {
    this.text += text === '' ? '\n' : `${this.indentation}${text}\n`;
    this.lineCount++;
    if (this.text.length > LIMITS.outputLength)
      throw new LimitError(`the code would have more than ${LIMITS.outputLength} characters, which is the limit`);
  }

  lines(texts: readonly string[]): void {
    for (const text of texts) this.line(text);
  }

  /** How many levels the next line is indented. */
  get depth(): number {
    return this.indentation.length / INDENT.length;
  }

  indent(): void {
    this.indentation += INDENT;
  }

  outdent(): void {
    this.indentation = this.indentation.slice(INDENT.length);
  }

  /** Writes `header {`, the lines that `writeBody` adds, and the closing brace. */
  braced(header: string, writeBody: () => void, closer = '}'): void {
    this.line(header === '' ? '{' : `${header} {`);
    this.indent();
    writeBody();
    this.outdent();
    this.line(closer);
  }

  append(other: CodeWriter): void {
    for (const mapping of other.mappings) this.mappings.push({ ...mapping, line: mapping.line + this.lineCount });
    this.text += other.text;
    this.lineCount += other.lineCount;
  }
}
