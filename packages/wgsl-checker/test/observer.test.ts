import { expect, test } from 'vitest';
import { checkText } from './support.ts';

/** What an observer hears, by the kind of event. */
function heardIn(text, dialect) {
  const heard = { started: [], declared: [], resolved: [], members: [], types: [], checked: [] };
  const textOf = ({ start, end }) => text.slice(start, end);
  const observer = {
    started: (_unit, _file, used) => heard.started.push(used),
    declared: ({ kind, name }, scope) =>
      heard.declared.push(`${kind} ${name.text}${scope ? ` in ${textOf(scope)}` : ''}`),
    resolved: ({ name }, symbol) => heard.resolved.push(`${name}: ${symbol?.kind ?? 'predeclared'}`),
    resolvedMember: (name, struct) => heard.members.push(`${struct.name}.${name.text}`),
    resolvedType: (specifier, type) => heard.types.push(`${textOf(specifier)}: ${type.name}`),
    checked: (source, { type }) => heard.checked.push(`${textOf(source)}: ${type.name}`),
  };
  const { diagnostics } = checkText(text, { observer, dialect });
  return { ...heard, codes: diagnostics.map(({ code }) => code) };
}

test('every declaration, name, type and expression is told once', () => {
  expect(heardIn('struct S { a: u32 } fn g() {} fn f(s: S) { let b = s.a + 1 - 2; g(); }')).toEqual({
    started: ['standard'],
    declared: [
      'struct S',
      'function g',
      'function f',
      'parameter s in { let b = s.a + 1 - 2; g(); }',
      'let b in ; g(); }',
    ],
    resolved: ['u32: predeclared', 'S: struct', 's: parameter', 'g: function'],
    members: ['S.a'],
    types: ['u32: u32', 'S: S'],
    checked: [
      's: S',
      's.a: u32',
      '1: abstract-int',
      's.a + 1: u32',
      '2: abstract-int',
      's.a + 1 - 2: u32',
      'g(): void',
    ],
    codes: [],
  });
});

test('the flag of a ray query is a predeclared name', () => {
  expect(heardIn('alias Q = ray_query<vertex_return>;', 'wgpu').resolved).toEqual([
    'ray_query: predeclared',
    'vertex_return: predeclared',
  ]);
});

test.each(['v.', 'v.x + nothing', 'let a = v.', 'min(v, 1h'])(
  'what is left of `%s` is told, and adds no error',
  (broken) => {
    const text = `fn f(v: vec2f) { ${broken}; }`;
    const { checked, codes } = heardIn(text);
    expect(checked).toContain('v: vec2<f32>');
    expect(codes).toEqual(checkText(text).diagnostics.map(({ code }) => code));
  },
);

test('a broken statement does not use up the one error for a name or an extension', () => {
  const { codes } = heardIn('fn f() { g(nothing, 1h).x; _ = nothing; _ = 1h; }');
  expect(codes.slice(1)).toEqual(['unknown-name', 'missing-enable']);
});
