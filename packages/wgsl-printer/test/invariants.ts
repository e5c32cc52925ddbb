import { Reporter, SourceFile } from '@wgslc/source';
import { parse, tokenize } from '@wgslc/wgsl-parser';
import { type FormatOptions, format } from '../src/index.ts';

function shape(text: string): string {
  const file = new SourceFile(text);
  const reporter = new Reporter(file);
  const { directives, declarations } = parse(file, reporter);
  const withoutSpans = (key: string, value: unknown) => (key === 'start' || key === 'end' ? undefined : value);
  return JSON.stringify([reporter.errorCount, directives, declarations], withoutSpans);
}

function comments(text: string): string {
  return JSON.stringify(tokenize(text).comments.map(({ start, end }) => text.slice(start, end)));
}

/** Which of the formatter's promises it breaks on this valid source, if any. */
export function brokenPromise(source: string, options?: FormatOptions): string | null {
  const { ok, code, diagnostics } = format(source, options);
  if (!ok) return `it fails: ${diagnostics[0].message}`;
  if (shape(code) !== shape(source)) return 'the syntax tree changes';
  if (comments(code) !== comments(source)) return 'the comments change';
  return format(code, options).code === code ? null : 'it is not idempotent';
}
