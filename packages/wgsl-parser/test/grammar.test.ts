import { describe, expect, test } from 'vitest';
import { SYNTAX_CODES } from '../../source/src/diagnostics/catalogue/syntax.ts';
import { WgslParser } from '../src/grammar/wgsl-parser.ts';
import { EVERY_CONSTRUCT, inFunction, read, show, statementsOf } from './support.ts';

test("the grammar passes Chevrotain's validations", () => {
  expect(() => new WgslParser('validate')).not.toThrow();
});

test.each(Object.entries(SYNTAX_CODES).filter(([, entry]) => entry.example))('the example of %s', (code, entry) => {
  expect(read(entry.example).codes).toEqual([code]);
});

describe('expressions', () => {
  test.each([
    ['a + b * c - d', '{{a + {b * c}} - d}'],
    ['a / b % c * d', '{{{a / b} % c} * d}'],
    ['a + b < c << d && e == f && g', '{{{{a + b} < {c << d}} && {e == f}} && g}'],
    ['a & b & c', '{{a & b} & c}'],
    ['-a.b[c].d * *p', '{{-a.b[c].d} * {*p}}'],
    ['!~&a', '{!{~{&a}}}'],
    ['a--b * c', '{a - {{-b} * c}}'],
    ['a * b--c', '{{a * b} - {-c}}'],
    ['--a', '{-{-a}}'],
    ['a---b', '{a - {-{-b}}}'],
    ['f(a, g(),).x', 'f(a, g()).x'],
    ['array<vec2<f32>, (4 >> 1),>(a)', 'array«vec2«f32», ({4 >> 1})»(a)'],
    ['a < b || c > d', '{{a < b} || {c > d}}'],
  ])('%s', (source, expected) => {
    const { unit, codes } = read(`const x = ${source};`);
    expect(codes).toEqual([]);
    expect(show(unit.declarations[0].initializer)).toBe(expected);
  });

  test('operators mix only where the grammar derives them', () => {
    const arithmetic = ['+', '-', '*', '/', '%'];
    const shifts = ['<<', '>>'];
    const comparisons = ['<', '>', '<=', '>=', '==', '!='];
    const logical = ['&&', '||'];
    const bitwise = ['&', '|', '^'];
    const holds = (outer, inner) =>
      (arithmetic.includes(outer) && arithmetic.includes(inner)) ||
      (comparisons.includes(outer) && [...arithmetic, ...shifts].includes(inner)) ||
      (logical.includes(outer) && [...arithmetic, ...shifts, ...comparisons, outer].includes(inner)) ||
      (bitwise.includes(outer) && inner === outer);
    const all = [...arithmetic, ...shifts, ...comparisons, ...logical, ...bitwise];
    for (const first of all) {
      for (const second of all) {
        const source = `const x = 1 ${first} 2 ${second} 3;`;
        expect(read(source).codes, source).toEqual(
          holds(first, second) || holds(second, first) ? [] : ['mixed-operators'],
        );
      }
    }
  });

  test.each(['a && b + c < d < e', 'a < b + c << d', 'a && b < c || d', 'a == b * c & d'])(
    '%s is refused',
    (source) => {
      expect(read(`const x = ${source};`).codes).toEqual(['mixed-operators']);
    },
  );
});

describe('the tree', () => {
  const { unit, codes } = read(EVERY_CONSTRUCT);
  const textOf = ({ start, end }) => EVERY_CONSTRUCT.slice(start, end);

  test('holds every construct', () => {
    expect(codes).toEqual([]);
    expect(unit.directives.map(textOf)).toEqual([
      'enable f16, subgroups',
      'requires pointer_composite_access',
      'diagnostic(off, vendor.rule)',
    ]);
    expect(unit.declarations.map(({ kind }) => kind).join(' ')).toBe(
      'alias const const-assert override var struct function function',
    );
    expect(unit.declarations[7].body.statements.map(({ kind }) => kind).join(' ')).toBe(
      'var let assignment if for while loop switch return',
    );
  });

  test('starts spans at attributes and ends them before `;`', () => {
    expect(textOf(unit.declarations[3])).toBe('@id(0) override scale: f32 = 1.5e0');
    expect(textOf(unit.declarations[5].members[0])).toBe('@align(16) @size(32) color: Color');
    expect(textOf(unit.declarations[4].type)).toBe('array<vec2<u32>>');
    expect(textOf(unit.declarations[6].body.statements[0].value)).toBe('-light.color.x * (light.power + 1) / 2');
  });

  test('keeps `continuing` and `break if` apart from the statements', () => {
    const { body, continuing } = unit.declarations[7].body.statements[6];
    expect([body.statements.length, continuing.body.statements.length]).toEqual([1, 0]);
    expect(textOf(continuing.breakIf)).toBe('break if total >= 1');
  });

  test('lists the identifiers that each declaration uses', () => {
    const source = 'const a = array<b, c>(d.e); fn position(@builtin(position) @location(f) p: g) { h = p; }';
    expect(read(source).unit.identifiers.map((uses) => uses.map(({ name }) => name).join(' '))).toEqual([
      'array b c d',
      'f g h p',
    ]);
  });

  test('flattens `else if`', () => {
    expect(statementsOf('if a {} else if b {} else if c {} else {}')).toMatchObject([
      { clauses: { length: 3 }, otherwise: { kind: 'block' } },
    ]);
  });
});

describe('statements', () => {
  test.each([
    ';;',
    'f().x = 1;',
    '*f<T>(a) += 1;',
    '(*&(a))[b + 1].c >>= 1;',
    'let v: vec2<i32>= a;',
    'for (;;) {}',
    'for (f(); ; _ = 1) {}',
    'switch a { case 1, default,: {} default: {} }',
    'switch a @diagnostic(off, b) { case 1, @diagnostic(off, b,) {} }',
    'loop @diagnostic(off, b) { continuing @diagnostic(off, b) {} }',
    '@diagnostic(off, b) {}',
    'return (a);',
  ])('%s is accepted', (source) => expect(read(inFunction(source)).codes).toEqual([]));

  test.each([
    ['(a + 1) = 2;', 'invalid-target'],
    ['1++;', 'invalid-target'],
    ['a<b> = 2;', 'invalid-target'],
    ['(f());', 'unexpected-token'],
    ['f().x;', 'unexpected-token'],
    ['_ += 1;', 'unexpected-token'],
    ['a = b = c;', 'unexpected-token'],
    ['f(,);', 'unexpected-token'],
    ['let a = b<>();', 'unexpected-token'],
    ['let<function> a = 1;', 'unexpected-token'],
    ['for (;; let a = 1) {}', 'unexpected-token'],
    ['for (const_assert true;;) {}', 'unexpected-token'],
    ['switch a {}', 'unexpected-token'],
    ['switch a { default, 1 {} }', 'unexpected-token'],
    ['switch a { default {}; }', 'unexpected-token'],
    ['if a {} else @diagnostic(off, b) if c {}', 'missing-braces'],
    ['continuing {}', 'misplaced-statement'],
    ['loop { { continuing {} } }', 'misplaced-statement'],
    ['loop { continuing {}; }', 'misplaced-statement'],
    ['loop { continuing {} continuing {} }', 'misplaced-statement'],
    ['loop { continuing { break if a; f(); } }', 'misplaced-statement'],
    ['loop { continuing { if a { break if a; } } }', 'misplaced-statement'],
    ['override a = 1;', 'misplaced-declaration'],
    ['@diagnostic(off, a) return;', 'stray-attribute'],
    ['@diagnostic(off, a) f();', 'stray-attribute'],
    ['@diagnostic(off, a);', 'stray-attribute'],
    ['loop { @diagnostic(off, a) continuing {} }', 'stray-attribute'],
    ['let a = b.class;', 'reserved-name'],
  ])('%s is refused', (source, code) => expect(read(inFunction(source)).codes).toEqual([code]));
});

test.each([
  ['; enable f16;', 'misplaced-directive'],
  ['enable;', 'unexpected-token'],
  ['diagnostic(off, a.b.c);', 'unexpected-token'],
  ['diagnostic(off, __a);', 'reserved-name'],
  ['@diagnostic fn f() {}', 'unexpected-token'],
  ['@id(0) alias A = f32;', 'stray-attribute'],
  ['@id(0)', 'stray-attribute'],
  ['fn f(,) {}', 'unexpected-token'],
  ['struct S { a: f32,, }', 'unexpected-token'],
  ['const a: f32;', 'unexpected-token'],
])('at module scope, %s is refused', (source, code) => expect(read(source).codes).toEqual([code]));
