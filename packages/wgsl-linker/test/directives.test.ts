import { compile } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { call, checked, codes, faults, linkedLine, notesOf } from './support.ts';

const of = (main, defines = {}) => linkedLine({ 'main.wgsl': main }, { defines });

describe('includes', () => {
  const files = {
    'src/near.wgsl': 'const x = 1;',
    'shared/near.wgsl': 'const x = 2;',
    'shared/far.wgsl': 'const x = 3;',
  };

  test.each([
    ['#include "near.wgsl"', 1],
    ['#include <./near.wgsl> // why', 1],
    ['  #  include near;', 1],
    ["#include '../shared/near'", 2],
    ['#include /shared/near.wgsl', 2],
    ['#import <far.wgsl>', 3],
    ['#import far', 3],
  ])('%s', (line, value) => {
    expect(linkedLine({ 'src/main.wgsl': line, ...files }, { includeDirs: ['shared'] })).toBe(`const x = ${value};`);
  });

  test('a file that is included twice adds its declarations once, even if macros change between', () => {
    const main = '#include "a.wgsl"\n#define OTHER 1\n#include "b.wgsl"';
    const all = {
      'main.wgsl': main,
      'a.wgsl': 'enable f16;\nconst a = 1; // no line break',
      'b.wgsl': '#include "./a.wgsl"\nconst b = a;',
    };
    expect(linkedLine(all)).toBe('enable f16; const a = 1; const b = a;');
  });

  test('a file serves as a template when its macros change, and as a snippet inside a function', () => {
    const main =
      '#define NAME a\n#include "t.wgsl"\n#undef NAME\n#define NAME b\n#include "t.wgsl"\nfn f() { var n = 0;\n#include "s.wgsl"\n#include "s.wgsl"\n}';
    expect(linkedLine({ 'main.wgsl': main, 't.wgsl': 'const NAME = 1;', 's.wgsl': 'n++;' })).toBe(
      'const a = 1; const b = 1; fn f() { var n = 0; n++; n++; }',
    );
  });

  test('a cycle is shown, unless a guard or `#pragma once` ends it', () => {
    const around = (head, tail = '') => ({
      'main.wgsl': '#include "a.wgsl"',
      'a.wgsl': `${head}\n#include "b.wgsl"\nconst a = 1;\n${tail}`,
      'b.wgsl': '#include "a.wgsl"',
    });
    expect(checked(around('')).diagnostics).toMatchObject([
      { code: 'include-cycle', message: expect.stringContaining('`a.wgsl` → `b.wgsl` → `a.wgsl`') },
    ]);
    expect(linkedLine(around('#pragma once'))).toBe('const a = 1;');
    expect(linkedLine(around('#ifndef A\n#define A', '#endif'))).toBe('const a = 1;');
  });

  test('a prelude comes first, and its own files see those before them', () => {
    const all = { 'main.wgsl': 'const c = b;', 'a.wgsl': 'const a = 1;', 'b.wgsl': 'const b = a;' };
    const prelude = ['a.wgsl', 'b.wgsl'];
    expect(linkedLine(all, { prelude })).toBe('const a = 1; const b = a; const c = b;');
    expect(linkedLine({ 'b.wgsl': all['b.wgsl'], ...all }, { prelude })).toBe('const a = 1; const b = a;');
    expect(codes(all, { prelude: ['gone.wgsl'] })).toEqual(['missing-file']);
  });
});

test.each([
  ['#define N 4\nconst x = N; const NN = 1; // N', 'const x = 4; const NN = 1;'],
  [
    '#define SQ(v) ((v) * (v))\nconst x = SQ(SQ(1 + 1),);',
    'const x = ((((1 + 1) * (1 + 1))) * (((1 + 1) * (1 + 1))));',
  ],
  ['#define JOIN(a, b) a##b\nconst JOIN(x, 1) = JOIN(2, u);', 'const x1 = 2u;'],
  ['#define T \\\n  vec2<\\\n f32>\nalias A = T;', 'alias A = vec2< f32>;'],
  ['#define M -1\nconst x = 1-M;', 'const x = 1- -1;'],
  ['#define A 1\n#undef A\nconst A = 2;', 'const A = 2;'],
  ['#if 1 + 2 * 3 == 7 && !defined(X) && (1 << 4) > 15\nconst x = 1;\n#else\nconst x = 2;\n#endif', 'const x = 1;'],
  [
    '#ifdef X\n#error no\n#bogus\n#if (\n#endif\n#elif UNSET\nconst x = 1;\n#else\nconst x = 2;\n#endif',
    'const x = 2;',
  ],
  ['/*\n#error in a comment\n*/\nconst x = 1;', '/* #error in a comment */ const x = 1;'],
  ['#define ON\n@if(ON) const x = 1;', 'const x = 1;'],
  ['#ifdef X\r\nconst x = 1;\r\n#else\r\nconst x = 2;\r\n#endif\r\n', 'const x = 2;'],
])('%j', (main, expected) => expect(of(main)).toBe(expected));

test("a define of the options wins over the file's default, and may be any text", () => {
  const main = '#define N 1\n#if N > 2\nalias A = array<T, N>;\n#endif';
  expect(of(main, { N: 3, T: 'vec4<f32>' })).toBe('alias A = array<vec4<f32>, 3>;');
});

test.each([
  ['#endif', '1:1 invalid-directive'],
  ['\n#if 1', '2:1 invalid-directive'],
  ['#if 1\n#else\n#else\n#endif', '3:1 invalid-directive'],
  ['#if 1 / 0\n#endif', '1:1 invalid-directive'],
  ['#inclde "a"', '1:1 invalid-directive'],
  ['#define F(a) a\nconst x = F(1, 2);', '2:11 invalid-directive'],
  ['#error "stop"', '1:1 error-directive'],
  ['#define BAD (1.5f + 1u)\n\nconst x = BAD;', '3:11 no-such-operator'],
  ['#line 40\n\nconst x = y;', '41:11 unknown-name'],
])('%j is an error at %s', (main, fault) => expect(faults({ 'main.wgsl': main })).toEqual([`main.wgsl:${fault}`]));

test.each(['#define_import_path a::b', '#import a::b::{c}', '#import a as b', 'const x = #{N};'])(
  '%s is refused by name',
  (main) => {
    expect(checked({ 'main.wgsl': main }).diagnostics[0].message).toContain('naga_oil');
  },
);

test('an error in a macro leads to its definition, and offers no fix that would not fit', () => {
  const files = { 'main.wgsl': '#include "m.wgsl"\nconst size = 1; const x = WRONG;', 'm.wgsl': '#define WRONG sise' };
  const [{ notes, fixes }] = checked(files).diagnostics;
  expect(notes).toContainEqual(expect.objectContaining({ path: 'm.wgsl', line: 1 }));
  expect(fixes).toBeUndefined();
  expect(notesOf({ 'main.wgsl': '#include "m.wgsl"', 'm.wgsl': 'const x = nope;' })).toEqual([
    '`m.wgsl` is included here',
  ]);
});

test('source maps, `#line` and SPIR-V name the files that the user wrote', () => {
  const [source, options] = call({
    'main.wesl': '#include "body.wgsl"\n@fragment fn main() {\n  near();\n}',
    'body.wgsl': '\nfn near() {\n  package::m::far();\n}',
    'm.wesl': '\n\n\nfn far() {\n  discard;\n}',
  });
  const msl = compile(source, { ...options, target: 'msl', sourceMap: true, lineDirectives: true });
  expect(msl.sourceMap.sources.toSorted()).toEqual(['body.wgsl', 'm.wesl', 'main.wesl']);
  expect(msl.sourceMap.sourcesContent).toContain(source);
  expect(msl.code).toMatch(/#line [45] "m.wesl"/);
  const { code } = compile(source, { ...options, target: 'spirv', spirv: { debugLines: true } });
  for (const text of ['m.wesl', 'body.wgsl', '#include "body.wgsl"'])
    expect(Buffer.from(code.buffer).toString('latin1')).toContain(text);
});

describe('expansion is bounded', () => {
  const chain = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, i) => [`f${i}.wgsl`, `#include "f${i + 1}.wgsl"\n`.repeat(2)]),
  );

  test.each([
    [
      'macros that double',
      { 'main.wgsl': `#define M0 1\n${chain(60, (i) => `#define M${i + 1} M${i}+M${i}`)}\nconst x = M60;` },
    ],
    ['arguments that double', { 'main.wgsl': `#define D(x) x x\nconst x = ${'D('.repeat(60)}1${')'.repeat(60)};` }],
    [
      'names that double',
      { 'main.wgsl': `#define P(x) x##x\n#define D(x) P(x)\nconst x = ${'D('.repeat(60)}a${')'.repeat(60)};` },
    ],
    ['a macro that names itself', { 'main.wgsl': '#define A B\n#define B A\nconst x = A;' }],
    ['includes that double', { 'main.wgsl': 'fn f() {\n#include "f0.wgsl"\n}', ...doubling, 'f40.wgsl': ';' }],
    ['a cycle that changes a macro', { 'main.wgsl': '#undef A\n#define A\n#include "main.wgsl"' }],
  ])('%s', (_, files) => expect(codes(files)).toEqual(['limit-exceeded']));

  test('files without end', () => {
    const next = (path) => Number(/\d+/.exec(path)?.[0]) + 1;
    const files = (path) => (path.endsWith('.wesl') ? `const v = package::m${next(path)}::v;` : undefined);
    expect(codes({ 'm0.wesl': files('m0.wesl') }, { files })).toEqual(['limit-exceeded']);
  });
});
