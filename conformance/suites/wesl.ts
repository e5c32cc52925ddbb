/** The WESL test suite. Many of its texts are not well typed, so it judges the linker without the checker. */
import { Reporter, SourceFile } from '@wgslc/source';
import { isPredeclared } from '@wgslc/wgsl-checker';
import { fileSystemOf, LinkedSource, link, ParseCache, standardText } from '@wgslc/wgsl-linker';
import { type ast, parse } from '@wgslc/wgsl-parser';
import { failed, PASSED, type Suite, type Verdict } from '../runner/suite.ts';
import { lackingCases, readCases } from '../support/cases.ts';
import { describeErrors } from './verdicts.ts';

type WeslCase = { readonly id: string } & (
  | { readonly files: Record<string, string>; readonly expectedWgsl: string }
  | { readonly wgsl: string; readonly valid: boolean }
);

const ROOT = './main.wgsl';

function parsed(text: string, wesl: boolean): { unit: ast.TranslationUnit; faults: string } {
  const file = new SourceFile(text);
  const reporter = new Reporter(file);
  const unit = parse(file, reporter, { wesl });
  return { unit, faults: describeErrors({ ok: false, diagnostics: reporter.diagnostics }) };
}

function nameOf(declaration: ast.Declaration): string {
  return declaration.kind === 'const-assert' ? '' : declaration.name.text;
}

/** The declarations in a form that order, punctuation and the names in `renamed` do not change. */
function outline(unit: ast.TranslationUnit, renamed: ReadonlyMap<string, string>): string {
  const shapeOf = (node: unknown): string =>
    JSON.stringify(node, (key, value) => {
      if (key === 'start' || key === 'end') return undefined;
      const isName = typeof value === 'string' && (key === 'text' || key === 'detail');
      return isName ? (renamed.get(value) ?? value) : value;
    });
  return [...unit.directives, ...unit.declarations].map(shapeOf).sort().join('\n');
}

function* orders<Item>(items: readonly Item[]): Iterable<Item[]> {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries())
    for (const rest of orders(items.toSpliced(index, 1))) yield [item, ...rest];
}

/** Only a name that no source file has, which a linker made up for a clash, may differ. */
function isSameProgram(ours: ast.TranslationUnit, expected: ast.TranslationUnit, sources: string): boolean {
  const words = new Set(sources.match(/\w+/g));
  const madeUp = ({ declarations }: ast.TranslationUnit): string[] =>
    declarations.map(nameOf).filter((name) => name !== '' && !words.has(name));
  const wanted = outline(expected, new Map());
  const candidates = expected.declarations.map(nameOf);
  const clashing = (unit: ast.TranslationUnit): string[] =>
    unit.declarations.map(nameOf).filter((name) => name !== '' && madeUp(unit).some((other) => other.startsWith(name)));
  if (outline(ours, new Map()) === wanted) return true;
  if (candidates.length !== ours.declarations.length || clashing(ours).length !== clashing(expected).length)
    return false;
  return [...orders(clashing(expected))].some(
    (names) => outline(ours, new Map(clashing(ours).map((name, index) => [name, names[index]]))) === wanted,
  );
}

function judgeLink(files: Record<string, string>, expectedWgsl: string): Verdict {
  const file = new SourceFile(files[ROOT], ROOT);
  const reporter = new Reporter(file);
  const settings = { project: {}, fileSystem: fileSystemOf(files, ROOT), parses: new ParseCache(), isPredeclared };
  const { tree } = link(file, settings, reporter);
  if (tree === null || reporter.errorCount > 0)
    return failed(describeErrors({ ok: false, diagnostics: reporter.diagnostics }));
  const code = tree.source instanceof LinkedSource ? standardText(tree.source).code : tree.source.text;
  const [ours, expected] = [parsed(code, false), parsed(expectedWgsl, false)];
  const isSame = ours.faults === expected.faults || ours.faults.split(' ')[1] === expected.faults.split(' ')[1];
  return isSame && isSameProgram(ours.unit, expected.unit, Object.values(files).join(' '))
    ? PASSED
    : failed(`linked to:\n${code}${ours.faults}\nexpected:\n${expectedWgsl}`);
}

function judge(weslCase: WeslCase): Verdict {
  if ('files' in weslCase) return judgeLink(weslCase.files, weslCase.expectedWgsl);
  const { faults } = parsed(weslCase.wgsl, true);
  return (faults === '') === weslCase.valid ? PASSED : failed(faults || 'accepted, but is invalid');
}

export const WESL_SUITE: Suite<WeslCase> = {
  name: 'wesl',
  lacking: () => lackingCases('wesl'),
  cases: () => readCases('wesl'),
  judge: async (cases) => cases.map(judge),
};
