import { expect, test } from 'vitest';
import { inFile, Reporter, renderDiagnostics, SourceFile } from '../src/index.ts';

/** The lines of the code frame for the span between `«` and `»`. */
function frame(marked) {
  const file = new SourceFile(marked.replace(/[«»]/g, ''));
  const reporter = new Reporter(file);
  reporter.error('unexpected-token', { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 }, 'wrong');
  return renderDiagnostics(reporter.diagnostics, { sources: [file] })
    .split('\n')
    .slice(3, -1);
}

function twoFiles() {
  const shader = new SourceFile('var t: sampler;\n', 'a.wgsl');
  const layout = new SourceFile(`${'\n'.repeat(9)}{ "binding": 0 }`, 'layout.json');
  const reporter = new Reporter(shader);
  reporter.error('unexpected-token', { start: 4, end: 5 }, 'wrong', [
    { message: 'see this', at: inFile(layout, { start: 11, end: 20 }) },
    { message: 'two\nlines' },
    { message: 'write `s`', fix: { at: { start: 4, end: 5 }, text: 's' } },
  ]);
  reporter.report('warning', 'invalid-option', null, 'nowhere');
  return { diagnostics: reporter.diagnostics, sources: [shader, layout] };
}

test('notes have frames of their own, in any file', () => {
  const { diagnostics, sources } = twoFiles();
  expect(renderDiagnostics(diagnostics, { sources })).toBe(`error[unexpected-token]: wrong
  --> a.wgsl:1:5
   |
 1 | var t: sampler;
   |     ^
note: see this
  --> layout.json:10:3
   |
10 | { "binding": 0 }
   |   ---------
   = note: two
           lines
   = help: write \`s\`

warning[invalid-option]: nowhere
`);
});

test('colour adds only escape codes', () => {
  const { diagnostics, sources } = twoFiles();
  const coloured = renderDiagnostics(diagnostics, { sources, color: true });
  expect(coloured).toContain('\u001b[1;31merror');
  expect(coloured.replace(/\p{Cc}\[[\d;]+m/gu, '')).toBe(renderDiagnostics(diagnostics, { sources }));
});

test('without the source there is still the place', () => {
  expect(renderDiagnostics(twoFiles().diagnostics)).toContain('wrong\n --> a.wgsl:1:5\nnote: see this');
});

test.each([
  ['tabs', '\ta\t«b»', ['1 |     a    b', '  |          ^']],
  ['wide characters', '朝😀 «焼け»', ['1 | 朝😀 焼け', '  |      ^^^^']],
  ['combining marks', 'e\u0301 «e\u0301»', ['1 | e\u0301 e\u0301', '  |   ^']],
  ['controls', '\u001b[2J\u202e«\0»', ['1 | <U+001B>[2J<U+202E><U+0000>', `  | ${' '.repeat(19)}^^^^^^^^`]],
  ['the end of a line', 'ab«»\r\nc', ['1 | ab', '  |   ^']],
  ['the end of the file', 'a\n«»', ['2 |', '  | ^']],
  ['several lines', 'a «b\n\n  c» d', ['1 | a b', '  |   ^', '2 |', '3 |   c d', '  |   ^']],
  ['many lines', '«a\nb\nc\nd\ne\nf»', ['1 | a', '  | ^', '2 | b', '  | ^', '...', '6 | f', '  | ^']],
])('the underline is right for %s', (_, marked, expected) => expect(frame(marked)).toEqual(expected));

test.each(['\n', '\v', '\f', '\r', '\r\n', '\u0085', '\u2028', '\u2029'])('%j ends a line', (lineBreak) => {
  expect(frame(`a${lineBreak}«b»${lineBreak}c`)).toEqual(['2 | b', '  | ^']);
});

test('a very long line is cut around the span', () => {
  const [line, marks] = frame(`${'a'.repeat(100_000)}«XY»${'b'.repeat(100_000)}`);
  expect(line).toMatch(/^1 \| …a{40}XYb{40}…$/);
  expect(marks.indexOf('^^')).toBe(line.indexOf('XY'));
  expect(frame(`«${'a'.repeat(100_000)}»`)[0]).toMatch(/^1 \| a{20}…a{20}$/);
});
