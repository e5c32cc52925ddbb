import { check, compile, minify, reflect } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { call, checked, codes, faults, linked, linkedLine, notesOf } from './support.ts';

const LIBRARY = { 'a/b.wesl': 'const one = 1; const two = 2;', 'a/c.wgsl': 'const three = 3;' };

test.each([
  'import package::a::b::one; const_assert one == 1;',
  'import package::a::b::{one, two as other}; const_assert one + other == 3;',
  'import package::a::{b::one, c}; const_assert one + c::three == 4;',
  'import package::a; const_assert a::b::two == 2;',
  'import package::a::b as m; const_assert m::two == 2;',
  'import super::a::b::*; const_assert one + two == 3;',
  'import package::a::b::{one as first, *}; const_assert first + two == 3;',
  'const_assert package::a::c::three == super :: a :: b :: one + 2;',
  'alias Pair = array<u32, package::a::b::two>; const_assert Pair(1, 5)[1] == 5;',
  'import package::nowhere::unused; import nothing; const_assert true;',
])('resolves %s', (main) => {
  linked({ 'main.wesl': main, ...LIBRARY });
  expect(
    codes({
      'main.wesl': main.replace(/== \d|true|\+ 2/, (found) => (found === 'true' ? 'false' : `${found}0`)),
      ...LIBRARY,
    }),
  ).toEqual(['assertion-failed']);
});

test('`super` starts at the importing module, and cannot leave the package', () => {
  const files = {
    'a/main.wesl': 'const x = super::b::one + super::super::top::ten;',
    ...LIBRARY,
    'top.wesl': 'const ten = 10;',
  };
  expect(linkedLine(files, { root: '.' })).toBe('const x = one + ten; const one = 1; const ten = 10;');
  expect(faults(files)).toEqual(['a/main.wesl:1:27 missing-module']);
});

test('a `.wesl` file wins over a `.wgsl` one, and `package.wesl` is the top module', () => {
  const files = {
    'main.wesl': 'const x = package::m::v + package::top;',
    'm.wgsl': 'const v = 1;',
    'm.wesl': 'const v = 2;',
    'package.wesl': 'const top = 3;',
  };
  expect(linkedLine(files)).toBe('const x = v + top; const v = 2; const top = 3;');
  expect(checked(files).dependencies).toEqual(['m.wesl', 'package.wesl']);
});

test('modules may import each other, but declarations may not form a cycle', () => {
  const main = 'import package::m::b; const a = 1; const c = b;';
  expect(linkedLine({ 'main.wesl': main, 'm.wesl': 'const b = package::main::a;' })).toBe(
    'const a = 1; const c = b; const b = a;',
  );
  expect(codes({ 'main.wesl': main, 'm.wesl': 'const b = package::main::c;' })).toEqual(['recursive-declaration']);
});

test('only what is used is linked, with the assertions and extensions of its module', () => {
  const files = {
    'main.wesl': 'import package::{m::half, idle::x};\nconst y = half;',
    'm.wesl': 'enable f16;\nconst_assert 1 < 2;\n// A half.\nconst half = 0.5h; // exactly\nfn broken() { nope(); }',
    'idle.wesl': 'const_assert false; const x = 1;',
  };
  expect(linked(files)).toBe(
    'enable f16;\n\nconst y = half;\n\n// From package::m\n\nconst_assert 1 < 2;\n// A half.\nconst half = 0.5h; // exactly\n',
  );
});

test("a library's `diagnostic` directive holds for its own functions alone", () => {
  const sampling = (name) => `fn ${name}(x: f32) -> f32 { if x > 0 { return dpdx(x); } return 0; }`;
  const entry = (body) => `@fragment fn main(@location(0) x: f32) { _ = ${body}; }`;
  const library = { 'm.wesl': `diagnostic(off, derivative_uniformity); ${sampling('slope')}` };
  expect(linked({ 'main.wesl': entry('package::m::slope(x)'), ...library })).toContain(
    '@diagnostic(off, derivative_uniformity)\nfn slope',
  );
  expect(codes({ 'main.wesl': entry('package::m::slope(x) + own(x)') + sampling('own'), ...library })).toEqual([
    'derivative-uniformity',
  ]);
});

describe('names', () => {
  test('survive unless two clash', () => {
    const files = {
      'main.wesl': 'const size = 1; const x = package::m::big;',
      'm.wesl': 'const size = 2; const big = size;',
    };
    expect(linkedLine(files)).toBe('const size = 1; const x = big; const size_m = 2; const big = size_m;');
  });

  test('an import that is named like a built-in hides it in no other module', () => {
    const files = {
      'main.wesl': 'import package::m::max; const_assert max == 7; const_assert package::n::larger == 2;',
      'm.wesl': 'const max = 7;',
      'n.wesl': 'const larger = max(1, 2);',
    };
    expect(linkedLine(files)).toContain('const max_m = 7; const larger = max(1, 2);');
  });

  test('a local does not capture a path or an alias', () => {
    const files = {
      'main.wesl': 'fn f(v: i32) { const v2 = 0; { const one = 5; const_assert one + package::a::b::one == 6; } }',
      ...LIBRARY,
    };
    expect(linkedLine(files)).toContain('const one_1 = 5; const_assert one_1 + one == 6;');
  });

  test('a module sees nothing that it does not import', () => {
    const files = { 'main.wesl': 'const secret = 1; const x = package::m::y;', 'm.wesl': 'const y = secret;' };
    expect(faults(files)).toEqual(['m.wesl:1:11 unknown-name']);
    expect(notesOf(files)).toEqual([
      'another module declares it, but this one does not import it',
      '`m.wesl` is imported here',
    ]);
  });

  test('the host keeps its names', () => {
    const files = {
      'main.wesl': `import package::m::{data as out, gain as g, use_data}; public import package::m::run as main;
        fn data() { out = g; } const gain = 1;`,
      'm.wesl': `@group(0) @binding(0) var<storage, read_write> data: f32; override gain = 2.0;
        @compute @workgroup_size(1) public fn run() { data = gain; }`,
    };
    const { entryPoints, resources, overrides } = reflect(...call(files));
    expect([entryPoints, resources, overrides].map((list) => list.map(({ name }) => name))).toEqual([
      ['main'],
      ['data'],
      ['gain'],
    ]);
    expect(reflect(linked(files)).overrides).toEqual(overrides);
  });

  test('a resource may be named like a built-in that another module uses', () => {
    const files = {
      'main.wesl': '@group(0) @binding(0) var<uniform> step: f32; @fragment fn main() { _ = package::m::edge(step); }',
      'm.wesl': 'fn edge(x: f32) -> f32 { return step(0.5, x); }',
    };
    const [source, options] = call(files);
    expect(compile(source, { ...options, target: 'msl' }).bindings[0].name).toBe('step');
    expect(linked(files)).toContain('var<uniform> step_resource');
    expect(check(minify(source, options).code).diagnostics).toEqual([]);
    const withOverride = source.replace('@group(0) @binding(0) var<uniform>', 'override');
    expect(minify(withOverride, options).diagnostics).toMatchObject([{ code: 'name-clash' }]);
  });

  test('the words of `@builtin` are not names', () => {
    const files = {
      'main.wesl':
        'import package::m::one as position; @fragment fn main(@builtin(position) p: vec4f) { _ = position; }',
      'm.wesl': 'const one = 1;',
    };
    expect(linked(files)).toContain('@builtin(position)');
  });
});

describe('visibility', () => {
  const library = {
    'lib/api.wesl':
      'public import super::deep::far as near; public const open = inner; const inner = 1; private const own = 2;',
    'lib/deep.wesl': 'public const far = 3; const shy = 4; struct Hidden { x: u32 }',
    'lib/old.wesl': 'const any = 5;',
  };
  const using = (main, more = {}) => codes({ 'main.wesl': main, ...library, ...more }, { packages: { lib: 'lib' } });

  test.each([
    ['const x = lib::api::open + lib::api::near + lib::old::any;', []],
    ['const x = lib::api::inner;', ['not-visible']],
    ['const x = lib::api::own;', ['not-visible']],
    ['const x = lib::api::far;', ['unknown-name']],
    ['@compute @workgroup_size(1) private fn main() {}', ['not-visible']],
    ['@group(0) @binding(0) private var<uniform> u: f32;', ['not-visible']],
    ['struct S { x: u32 } public alias A = S;', ['not-visible']],
    ['struct S { x: u32 } public alias A = array<S, 2>; fn private_() { var private_ = 1; }', []],
    ['public import lib::old::any;', ['not-visible']],
  ])('%s gives %j', (main, expected) => expect(using(main)).toEqual(expected));

  test('a re-export cannot widen, nor go round in a circle', () => {
    expect(using('const x = lib::more::shy;', { 'lib/more.wesl': 'public import super::deep::shy;' })).toEqual([
      'not-visible',
    ]);
    const circle = { 'lib/p.wesl': 'public import super::q::x;', 'lib/q.wesl': 'public import super::p::x;' };
    expect(using('const y = lib::p::x;', circle)).toEqual(['unknown-name']);
  });
});

describe('wildcards and conflicts', () => {
  const modules = {
    'p.wesl': 'const zap = 1; const p_only = 2; private const mine = 0;',
    'q.wesl': 'const zap = 3; const mine = 4;',
    'lib/open.wesl': '@!wildcardable; public const w = 1; const kept = 2;',
    'lib/closed.wesl': 'public const c = 1;',
    'lib/chain.wesl': 'import other::open::*; public const d = w;',
  };

  test.each([
    ['import package::{p::*, q::*}; const_assert p_only + mine == 6;', []],
    ['import package::{p::*, q::*}; const x = zap;', ['import-conflict']],
    ['import package::p::*; const zap = 9;', ['wildcard-import']],
    ['import package::p::*; @diagnostic(off, wildcard_shadow) const zap = 9; const_assert zap == 9;', []],
    ['import package::p::*; diagnostic(off, wildcard_shadow); const zap = 9;', []],
    ['import lib::open::*; const x = w;', []],
    ['import lib::open::*; const x = kept;', ['unknown-name']],
    ['import lib::closed::*; const x = c;', ['wildcard-import']],
    ['@diagnostic(off, unsupported_wildcard) import lib::closed::*; const x = c;', []],
    ['const x = lib::chain::d;', ['wildcard-import']],
    ['@!wildcardable; const clamp = 1;', ['wildcard-import']],
    ['import package::gone::*; const x = anything;', ['missing-module']],
    ['import package::{p::zap, q::zap};', ['import-conflict']],
    ['import package::p::zap; import super::p::zap; const x = zap;', []],
    ['import package::p; const p = p::zap;', []],
  ])('%s gives %j', (main, expected) => {
    const files = { 'main.wesl': main, ...modules, 'other/open.wesl': modules['lib/open.wesl'] };
    expect(codes(files, { packages: { lib: 'lib', other: 'other' } })).toEqual(expected);
  });
});

describe('errors', () => {
  test('a missing module lists the paths tried, and a fix gives the nearest name', () => {
    const files = {
      'main.wesl': 'import package::a::bb::one;\nconst x = one + one;',
      'a/bbb.wesl': '',
      'a/bB.wesl': 'const one = 1;',
    };
    const [diagnostic, ...others] = checked(files).diagnostics;
    expect(others).toEqual([]);
    expect(diagnostic.notes.map(({ message }) => message)).toEqual([
      'tried `a/bb.wesl`, `a/bb.wgsl`',
      'did you mean `bB`?',
    ]);
    expect(diagnostic.fixes).toMatchObject([{ offset: 19, length: 2, text: 'bB' }]);
  });

  test('an error in an import points into it, and says how it was reached', () => {
    const files = {
      'main.wesl': '\nconst x = package::m::y;',
      'm.wesl': 'const y = package::n::z;',
      'n.wesl': '\n\nconst z: u32 = 1.5f;',
    };
    expect(checked(files).diagnostics).toMatchObject([
      {
        path: 'n.wesl',
        line: 3,
        column: 16,
        offset: 17,
        notes: expect.arrayContaining([
          expect.objectContaining({ path: 'm.wesl', line: 1 }),
          expect.objectContaining({ path: 'main.wesl', line: 2 }),
        ]),
      },
    ]);
  });

  test('the standard dialect refuses imports, and reads no file', () => {
    const files = () => expect.unreachable();
    expect(check('import package::m::x;', { files, dialect: 'standard' }).ok).toBe(false);
    expect(check('@if(true) const x = 1;').ok).toBe(false);
    expect(check('@if(true) const x = 1;', { path: 'a.wesl' }).ok).toBe(true);
  });

  test('a reader that throws, or gives the wrong thing, is an error of that file', () => {
    const using = (files) => check('#include "m.wgsl"', { files }).diagnostics;
    expect(using(() => Promise.resolve(''))).toMatchObject([{ code: 'file-error', line: 1 }]);
    const locked = () => {
      throw new Error('locked');
    };
    expect(using(locked)).toMatchObject([{ code: 'file-error', message: expect.stringContaining('locked') }]);
  });
});

test('an imported override with a default gives up an id that another has', () => {
  const project = (own, other) => ({
    'main.wesl': `${own} @compute @workgroup_size(a, package::m::b) fn main() {}`,
    'm.wesl': other,
  });
  const files = project('@id(7) override a = 1;', '@id(0x7u) override b = 2;');
  expect(faults(files)).toEqual(['m.wesl:1:1 name-clash']);
  const [source, options] = call(files, { constants: { 7: 4 } });
  expect(compile(source, { ...options, target: 'msl' }).entryPoints[0].workgroupSize).toEqual([4, 2, 1]);
  expect(compile(source, { ...options, target: 'wgsl', constants: {} }).code.match(/@id/g)).toHaveLength(1);
  expect(codes(project('@id(7) override a = 1;', '@id(7) override b: i32;'))).toEqual(['invalid-attribute']);
});

test('a module cannot be re-exported', () => {
  const [{ message }] = checked({ 'main.wesl': 'public import package::m;', 'm.wesl': '' }).diagnostics;
  expect(message).toBe('`package::m` is a module, and only declarations can be re-exported');
});
