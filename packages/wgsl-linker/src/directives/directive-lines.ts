import { commentEnd, type DiagnosticCode, isBlank, isLineBreak, type Note, type Span } from '@wgslc/source';
import { continuationEnd } from './words.ts';

/** A line that starts with `#`, with the lines that continue it. */
export interface Directive extends Span {
  readonly name: string;
  /** All after the name, comments too. */
  readonly rest: string;
}

/** A fault in the directive or the use of a macro that is under way. */
export class DirectiveError extends Error {
  readonly code: DiagnosticCode;
  readonly notes: readonly Note[];

  constructor(message: string, notes: readonly Note[] = [], code: DiagnosticCode = 'invalid-directive') {
    super(message);
    this.notes = notes;
    this.code = code;
  }
}

/** A quick test, which a `#` that begins a line of a block comment passes too. */
export function hasDirectives(text: string): boolean {
  for (let offset = text.indexOf('#'); offset >= 0; offset = text.indexOf('#', offset + 1))
    if (indentationStart(text, offset) >= 0) return true;
  return false;
}

/** The start of the line, if only blanks come before the offset on it; otherwise -1. */
export function indentationStart(text: string, offset: number): number {
  let start = offset;
  for (; start > 0 && !isLineBreak(text.charCodeAt(start - 1)); start--)
    if (!isBlank(text.charCodeAt(start - 1))) return -1;
  return start;
}

const QUOTED_PATH = /#[ \t]*(?:include|import)[ \t]*(?:"[^"\r\n]*"|'[^'\r\n]*'|<[^>\r\n]*>)/y;

/** Where the directive that starts at a `#` ends, before its last line break. */
export function directiveEnd(text: string, start: number): number {
  QUOTED_PATH.lastIndex = start;
  let end = QUOTED_PATH.test(text) ? QUOTED_PATH.lastIndex : start;
  while (end < text.length && !isLineBreak(text.charCodeAt(end)))
    end = Math.max(end + 1, commentEnd(text, end), continuationEnd(text, end));
  return end;
}

export function readDirective(text: string, start: number): Directive {
  const end = directiveEnd(text, start);
  const line = text.slice(start, end);
  const [head, name] = /^#[ \t]*(\w*)/.exec(line) as RegExpExecArray;
  return { start, end, name, rest: line.slice(head.length) };
}

export function nagaOilError(what: string): DirectiveError {
  const advice =
    'WESL has taken its place: write `import package::module::name;`, `@if(NAME)` and `constants::NAME` instead';
  const message = `${what} belongs to naga_oil's module system, which wgslc does not read`;
  return new DirectiveError(message, [{ message: advice }], 'foreign-syntax');
}
