import { LIMITS, type Reporter, type SourceFile } from '@wgslc/source';
import type { TranslationUnit } from './ast.ts';
import { type ParseOptions, WgslParser } from './grammar/wgsl-parser.ts';
import { scan } from './lexer/scanner.ts';

/** Building the parser costs far more than a parse. It keeps nothing from one text to the next. */
let parser: WgslParser | null = null;

/** V8 and JavaScriptCore throw a `RangeError`, SpiderMonkey an `InternalError`. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|recursion/i.test(error.message);
}

/** Reads a module. Whatever the text, the result is a tree; its faults go to the reporter. */
export function parse(file: SourceFile, reporter: Reporter, options: ParseOptions = {}): TranslationUnit {
  const { text } = file;
  const refuse = (message: string): TranslationUnit => {
    reporter.error('limit-exceeded', { start: 0, end: 0 }, message);
    return { directives: [], declarations: [], identifiers: [], skippedNames: new Set() };
  };
  if (text.length > LIMITS.sourceLength) {
    return refuse(`the source has ${text.length} characters, and the limit is ${LIMITS.sourceLength}`);
  }

  parser ??= new WgslParser();
  try {
    return parser.parse(text, scan(text, options.wesl), reporter, options);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return refuse('the source nests too deeply for the stack that is left to this thread');
  }
}
