import { LIMITS } from '@wgslc/source';
import { describe, expect, test } from 'vitest';
import { inFunction, read } from './support.ts';

const nest = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);

describe('expressions', () => {
  const shapes = {
    parentheses: (depth) => nest('(', '1', ')', depth),
    polynomials: (depth) => nest('(1.0 + x * ', 'x', ')', depth),
    'every level of operator': (depth) => nest('f(a || b < c + d * ', 'x', ')', depth),
    calls: (depth) => nest('f(0, ', '1', ')', depth),
    templates: (depth) => nest('array<', 'f32', '>', depth),
    indices: (depth) => nest('a[', '1', ']', depth),
    prefixes: (depth) => nest('-', '1', '', depth),
    members: (depth) => nest('', 'a', '.b', depth),
    'members of brackets': (depth) => `${nest('(', 'a', ').b', 100)}${'.c'.repeat(depth - 200)}`,
  };
  test.each(Object.entries(shapes))('%s nest up to the limit', (_, shape) => {
    const codes = (depth) => read(`const a = ${shape(depth)};\nconst b = 1;`).codes;
    expect(codes(LIMITS.expressionDepth)).toEqual([]);
    expect(codes(LIMITS.expressionDepth + 1)).toEqual(['limit-exceeded']);
    expect(codes(100_000)).toEqual(['limit-exceeded']);
  });

  test('what is too deep is not in the tree', () => {
    const { unit } = read(`const a = b${'.c'.repeat(1000)};`);
    expect(unit).toMatchObject({ declarations: [{ initializer: { kind: 'missing' } }], identifiers: [[]] });
  });

  test('a chain may have any length', () => {
    expect(read(`const a = 1${' + 2 * 3'.repeat(50_000)};`).codes).toEqual([]);
  });
});

describe('statements', () => {
  const shapes = [
    ['{', '}'],
    ['if a {', '}'],
    ['if a {} else {', '}'],
    ['for (;;) {', '}'],
    ['loop {', '}'],
    ['switch a { default {', '}}'],
  ];
  test.each(shapes)('%s nests up to the limit, around the deepest expression', (open, close) => {
    const deepest = `_ = ${nest('f(0, ', '1', ')', LIMITS.expressionDepth)};`;
    const diagnostics = (depth) => read(inFunction(nest(open, deepest, close, depth - 1))).diagnostics;
    const refusal = [{ code: 'limit-exceeded', message: expect.stringContaining('statements nest') }];
    expect(diagnostics(LIMITS.statementDepth)).toEqual([]);
    expect(diagnostics(LIMITS.statementDepth + 1)).toMatchObject(refusal);
    expect(diagnostics(20_000)).toMatchObject(refusal);
  });

  test('an `else if` chain may have any length', () => {
    expect(read(inFunction(`if a {}${' else if a {}'.repeat(20_000)}`)).codes).toEqual([]);
  });
});

test.each([
  ['fn f() ', '{'],
  ['const a = ', '('],
  ['const a = ', 'b['],
])('%j and 100,000 times %j is one error', (start, bracket) => {
  expect(read(start + bracket.repeat(100_000)).codes).toEqual(['limit-exceeded']);
});

test('a source that is too long is refused', () => {
  expect(read(' '.repeat(LIMITS.sourceLength + 1)).codes).toEqual(['limit-exceeded']);
});

test.each(['const a = ;\n', '\u00a0 ', '#if\n'])('errors stop at the limit: %j', (line) => {
  const { codes } = read(line.repeat(10_000));
  expect([codes.length, codes.at(-1)]).toEqual([LIMITS.diagnostics + 1, 'too-many-diagnostics']);
});
