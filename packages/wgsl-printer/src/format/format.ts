import {
  type Diagnostic,
  didYouMean,
  isStackOverflow,
  Reporter,
  SourceFile,
  type Span,
  STACK_LIMIT_MESSAGE,
} from '@wgslc/source';
import { parse, tokenize } from '@wgslc/wgsl-parser';
import { writeModule } from './declarations.ts';
import { blankedOut, findDirectives, meaningOf, reindented } from './directives.ts';
import { Document } from './document.ts';
import type { PageStyle } from './page.ts';
import { TokenWriter } from './token-writer.ts';

export interface FormatOptions {
  /** The column at which lines wrap where they can. The default is 100. */
  readonly lineWidth?: number;
  /** Columns for each level. The default is 2. */
  readonly indentWidth?: number;
  /** Indent with tabs, each of which counts as `indentWidth` columns. */
  readonly useTabs?: boolean;
  /** The file's name, for diagnostics. */
  readonly path?: string;
}

export interface FormatResult {
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
  /** The source itself, unchanged, if it could not be formatted. */
  readonly code: string;
}

const OPTION_NAMES = ['lineWidth', 'indentWidth', 'useTabs', 'path'];

function checkRange(reporter: Reporter, name: string, value: number, highest: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= highest) return;
  reporter.error(
    'invalid-option',
    null,
    `\`${name}\` must be a whole number from 1 to ${highest}, not ${String(value)}`,
  );
}

/** A caller in JavaScript has no types to stop a slip. */
function faultsOfCall(source: unknown, options: unknown): Diagnostic[] {
  const reporter = new Reporter(null);
  if (typeof source !== 'string') {
    const notes = [{ message: '`decodeSource` turns the bytes of a file into one' }];
    reporter.error('invalid-option', null, 'the source to format must be a string', notes);
  }
  if (typeof options !== 'object' || options === null) {
    reporter.error('invalid-option', null, 'the options must be an object');
  } else {
    for (const name of Object.keys(options).filter((key) => !OPTION_NAMES.includes(key)))
      reporter.error('invalid-option', null, `unknown option \`${name}\``, didYouMean(name, OPTION_NAMES));
  }
  return reporter.diagnostics;
}

/** `null` after a syntax error. Directives keep their places among the tokens, as comments do. */
function laidOut(source: string, directives: readonly Span[], style: PageStyle, reporter: Reporter): string | null {
  const code = blankedOut(source, directives);
  const unit = parse(new SourceFile(code), reporter, { wesl: true, isJoined: directives.length > 0 });
  if (reporter.errorCount > 0) return null;
  const document = new Document();
  const comments = [...tokenize(code, true).comments, ...directives].sort(
    (first, second) => first.start - second.start,
  );
  writeModule(
    new TokenWriter({ text: source, comments, wesl: unit.wesl, hasDirectives: directives.length > 0 }, document),
    unit,
  );
  return document.print(style);
}

/**
 * Lays a module out afresh. Its comments, single blank lines and line ending are kept. A file whose `#if` branches or
 * macros do not parse as they stand is only indented.
 */
export function format(source: string, options: FormatOptions = {}): FormatResult {
  const faults = faultsOfCall(source, options);
  if (faults.length > 0) return { ok: false, diagnostics: faults, code: source };
  const { lineWidth = 100, indentWidth = 2, useTabs = false, path } = options;
  const file = new SourceFile(source, path);
  const reporter = new Reporter(file);
  const { diagnostics } = reporter;
  checkRange(reporter, 'lineWidth', lineWidth, 10_000);
  checkRange(reporter, 'indentWidth', indentWidth, 16);
  if (reporter.errorCount > 0) return { ok: false, diagnostics, code: source };

  const indentation = useTabs ? '\t' : ' '.repeat(indentWidth);
  const lineEnding = /\r\n|[\r\n]/.exec(source)?.[0] ?? '\n';
  const style = { lineWidth, indentWidth, indentation, lineEnding };
  try {
    const directives = findDirectives(source);
    const code = laidOut(source, directives, style, reporter);
    if (directives.length === 0) return { ok: code !== null, diagnostics, code: code ?? source };
    const meaning = meaningOf(source);
    const safe = code !== null && meaningOf(code) === meaning ? code : reindented(source, directives, style);
    if (safe !== null && meaningOf(safe) === meaning) return { ok: true, diagnostics: [], code: safe };
    return { ok: reporter.errorCount === 0, diagnostics, code: source };
  } catch (error) {
    if (isStackOverflow(error)) reporter.error('limit-exceeded', null, STACK_LIMIT_MESSAGE);
    else
      reporter.error('internal-error', null, `the formatter failed: ${error instanceof Error ? error.message : error}`);
    return { ok: false, diagnostics, code: source };
  }
}
