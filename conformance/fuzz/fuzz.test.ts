import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { projectOf, SEEDS, tryProject } from './projects.ts';

test.each(SEEDS.map((files, index) => [index, files]))('seed project %i is valid', (_, files) => {
  expect(tryProject(files)).toEqual({ isValid: true, fault: null });
});

test('damaged projects get an answer', () => {
  for (let seed = 1; seed <= 2000; seed++) expect(tryProject(projectOf(seed)).fault, `seed ${seed}`).toBeNull();
});

test.each([
  { 'main.wesl': '@if(A);' },
  { 'main.wesl': 'fn f() { @if(A); for (@if(A);;) { break; } }' },
  { 'main.wesl': 'const a = package::b::c;', 'wesl.toml': '[root]' },
  { 'main.wesl': 'const a = package::b::c;', 'wesl.toml': '[edition]' },
])('%j is refused in good order', (files) => {
  expect(tryProject(files)).toEqual({ isValid: false, fault: null });
});

test('a crash is noticed, and so is linked text that is wrong', () => {
  const crashing = (source, options) => compile(source, { ...options, target: { name: 'x', emit: () => null.x } });
  const dropping = (source, options) => compile(options.files ? source : source.replace('fn at', 'fn gone'), options);
  expect(tryProject(SEEDS[1], crashing).fault).toContain('internal-error');
  expect(tryProject(SEEDS[1], dropping).fault).toContain('unknown-name');
});
