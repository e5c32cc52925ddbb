import { expect, test } from 'vitest';
import { parseCacheOf } from '../../compiler/src/project.ts';
import { checked, codes, linked, linkedLine } from './support.ts';

const under = (main, defines = {}) => linkedLine({ 'main.wesl': main }, { defines });

test.each([
  [{}, 3],
  [{ A: true }, 1],
  [{ A: true, B: true }, 1],
  [{ B: true }, 2],
  [{ B: true, C: true }, 3],
  [{ A: false, B: 1 }, 2],
  [{ A: 0 }, 3],
])('under %j the chain takes branch %i', (defines, branch) => {
  const main = '@if(A) const x = 1; @elif(B && !(C || false)) const x = 2; @else const x = 3;';
  expect(under(main, defines)).toBe(`const x = ${branch};`);
});

test.each([
  ['@if(A) enable f16; const x = 1;', 'enable f16; const x = 1;', 'const x = 1;'],
  ['struct S { @if(A) a: u32, b: u32 }', 'struct S { a: u32, b: u32 }', 'struct S { b: u32 }'],
  ['fn f(a: u32, @if(A) b: u32) {}', 'fn f(a: u32, b: u32) {}', 'fn f(a: u32, ) {}'],
  ['fn f() { @if(A) { discard; } @else return; }', 'fn f() { { discard; } }', 'fn f() { return; }'],
  [
    '@must_use @if(A) fn f() -> u32 { return 1; } const x = 1;',
    '@must_use fn f() -> u32 { return 1; } const x = 1;',
    'const x = 1;',
  ],
  [
    'fn f() { switch 1 { @if(A) case 1 {} default {} } }',
    'fn f() { switch 1 { case 1 {} default {} } }',
    'fn f() { switch 1 { default {} } }',
  ],
  [
    'fn f() { loop { break; @if(A) continuing {} } }',
    'fn f() { loop { break; continuing {} } }',
    'fn f() { loop { break; } }',
  ],
  [
    'fn f() { loop { continuing { @if(A) break if true; @else break if 1 > 0; } } }',
    'fn f() { loop { continuing { break if true; } } }',
    'fn f() { loop { continuing { break if 1 > 0; } } }',
  ],
  [
    'fn f() { var i = 0; for (@if(A) i = 1; i < 2; @if(A) i++) {} }',
    'fn f() { var i = 0; for (i = 1; i < 2; i++) {} }',
    'fn f() { var i = 0; for (; i < 2; ) {} }',
  ],
  [
    '@if(A) { const x = 1; @if(!A) const y = 1; } @else { const x = 2; const y = 2; }',
    'const x = 1;',
    'const x = 2; const y = 2;',
  ],
])('%s', (main, withA, without) => {
  expect([under(main, { A: true }), under(main)]).toEqual([withA, without]);
});

test('a conditional block keeps its scope, unless a later name needs what it declares', () => {
  const body = (statements) => under(`const g = 1; fn f() { ${statements} }`, { A: true }).slice(22, -2);
  expect(body('@if(A) { const g = 2; const t = 2; } const t = 1; const_assert g == t;')).toBe(
    '{ const g = 2; const t = 2; } const t = 1; const_assert g == t;',
  );
  expect(body('@if(A) { @if(A) { const v = 2; } } @else { const v = 3; } { const_assert v == 2; }')).toBe(
    'const v = 2; { const_assert v == 2; }',
  );
  expect(codes({ 'main.wesl': 'fn f() { { @if(true) { let v = 2; } } _ = v; }' })).toEqual(['unknown-name']);
});

test('a conditional block does not hide what a wildcard or a define gives a later name', () => {
  const body = 'fn f() { @if(true) { const k = 1; } const_assert k == 2; }';
  expect(codes({ 'main.wesl': `import package::a::*; ${body}`, 'a.wesl': 'const k = 2;' })).toEqual([]);
  expect(codes({ 'main.wesl': body }, { defines: { k: 2 } })).toEqual([]);
});

test('a removed line leaves no gap, and a condition does not see declarations', () => {
  const main = 'const A = true;\nfn f() {\n  @if(A)\n  discard;\n  @else\n  return;\n}\n';
  expect(linked({ 'main.wesl': main })).toBe('const A = true;\n\nfn f() {\n  return;\n}\n');
});

test.each([
  ['@else const x = 1;', 'invalid-condition'],
  ['@if(A) const x = 1; const y = 1; @else const x = 2;', 'invalid-condition'],
  ['@if(A) @if(B) const x = 1;', 'invalid-condition'],
  ['@if(true || f(1)) const x = 1;', 'invalid-condition'],
  ['fn f() -> @if(A) u32 { return 1; }', 'invalid-condition'],
  ['struct S { @if(A) a: u32 }', 'empty-struct'],
  ['fn f() { loop { break; @if(true) continuing {} let a = 1; } }', 'misplaced-statement'],
  ['const x = constants::UNSET;', 'unknown-name'],
])('refuses %s', (main, code) => expect(codes({ 'main.wesl': main })).toContain(code));

test('a define is a constant, by its path or where nothing else has its name', () => {
  const defines = { N: -2, F: 0.5, V: 'vec2u(1, 2)', x: 9, max: 1, ON: true };
  const main =
    'import constants::F; const_assert 1-N + constants::N == 1 && F == 0.5 && constants::V.y == 2 && ON; fn f(x: i32) -> i32 { return max(x, 1); }';
  expect(under(main, defines)).toContain('1-(-2) + N == 1');
  expect(under(main, defines)).toContain('return max(x, 1);');
});

test('variants that share their `files` parse each module once', () => {
  const files = { 'main.wesl': 'const x = package::m::y;', 'm.wesl': '@if(A) const y = N; @else const y = 0;' };
  for (let N = 0; N < 20; N++) expect(checked(files, { defines: { N, A: N % 2 === 0 } }).ok).toBe(true);
  expect(parseCacheOf(files).parses).toBe(2);
});
