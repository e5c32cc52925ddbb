import type { Diagnostic } from '@wgslc/compiler';
import { reportUnused } from '@wgslc/compiler/internal';
import { Reporter } from '@wgslc/source';
import { checkedText } from '../analysis/analyze.ts';
import type { Analysis, Span } from '../types.ts';

/** The names that nothing uses, each with its fix. A text with errors has none, since an error may hide a use. */
export function unusedNames(analysis: Analysis): Diagnostic[] {
  // Looking at imports may load further modules, so the diagnostics are settled first.
  const { module, findings, options, diagnostics: _ } = checkedText(analysis);
  const reporter = new Reporter(null);
  if (module !== null) reportUnused(module, findings, options.path, reporter);
  return reporter.diagnostics.filter(({ code }) => code === 'unused-name');
}

/** The branches that the defines leave out, in source order. */
export function inactiveSpans(analysis: Analysis): Span[] {
  const checked = checkedText(analysis);
  const own = (checked.explorer?.inactive ?? []).filter(({ file }) => checked.isOwn(file));
  const spans: Span[] = [];
  for (const { start, end } of own.sort((first, second) => first.start - second.start || second.end - first.end)) {
    const text = checked.text.slice(start, end);
    if (start >= (spans.at(-1)?.end ?? 0) && text.trim() !== '')
      spans.push({ start, end: start + text.trimEnd().length });
  }
  return spans;
}

const CONDITION =
  /@\s*(?:el)?if\s*\(((?:[\w\s!&|]|\([\w\s!&|()]*\))*)\)|^[ \t]*#[ \t]*(?:if|ifdef|ifndef|elif)\b(.*)/gm;

/** The names that the text's conditions test, each where it stands. */
export function conditionNames({ text }: Analysis): (Span & { readonly name: string })[] {
  return [...text.matchAll(CONDITION)].flatMap(({ 0: whole, 1: inAttribute, 2: inDirective, index }) => {
    const test = inAttribute ?? inDirective.replace(/\/[/*].*/, '');
    const start = index + whole.lastIndexOf(test);
    const words = [...test.matchAll(/\b(?!(?:defined|true|false)\b)[_a-z]\w*/gi)];
    return words.map(({ 0: name, index: within }) => ({
      name,
      start: start + within,
      end: start + within + name.length,
    }));
  });
}
