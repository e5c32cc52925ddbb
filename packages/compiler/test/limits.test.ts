import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SHAPES } from '../../../bench/shapes.ts';
import { check, compile, validatePipeline } from '../src/index.ts';

const TARGETS = ['msl', 'hlsl', 'spirv'];

const repeat = (count, part, separator = '\n') =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);

const kernel = (declarations, body) => `@group(0) @binding(0) var<storage, read_write> data: array<i32>;
  ${declarations} @compute @workgroup_size(1) fn main() { ${body} }`;

const NEXT = 'fn next() -> bool { data[0]++; return data[0] > 3; }';

const LARGE = {
  ...Object.fromEntries(
    Object.entries(SHAPES).flatMap(([name, shape]) => (name === 'many errors' ? [] : [[name, shape(10_000)]])),
  ),
  'a diamond of calls 60 deep': kernel(
    `fn level60(p: ptr<storage, array<i32>, read_write>) { p[0] = 1; }
     ${repeat(60, (n) => `fn level${n}(p: ptr<storage, array<i32>, read_write>) { level${n + 1}(p); level${n + 1}(p); }`)}`,
    'level0(&data);',
  ),
  'a sum of overrides': kernel(`override a = 1; override b = ${repeat(10_000, () => 'a', ' + ')};`, 'data[0] = b;'),
  'a chain of overrides': kernel(
    `override a0 = 1; ${repeat(10_000, (n) => `override a${n + 1} = a${n} + 1;`)}`,
    'data[0] = a10000;',
  ),
  'else-ifs that write': kernel(
    NEXT,
    repeat(2000, (n) => `if next() { data[1] = ${n}; }`, ' else '),
  ),
  'conjunctions that write': kernel(NEXT, `if ${repeat(2000, () => 'next()', ' && ')} { data[1] = 1; }`),
  'loops 127 deep': kernel(
    '',
    repeat(126, () => 'loop { if data[0] > 1 { continue; } if data[1] > 1 { break; }') +
      repeat(126, () => 'continuing { data[0]++; } }'),
  ),
  'indices 200 deep': kernel('', `data[0] = ${'data['.repeat(200)}0${']'.repeat(200)};`),
};

describe.each(TARGETS)('%s takes', (target) => {
  test.each(Object.keys(LARGE))('%s', (name) => {
    expect(compile(LARGE[name], { target }).diagnostics).toEqual([]);
  });
});

describe('a limit is named for', () => {
  const doubling = `struct S0 { a: f32 } ${repeat(28, (n) => `struct S${n + 1} { a: S${n}, b: S${n} }`)}`;
  const chain = (count, part) =>
    repeat(count, (n) => `${part(n)} fn step${n}() { data[0] += g${n}; ${n + 1 < count ? `step${n + 1}();` : ''} }`);
  const inputs = {
    'open brackets': `const a = ${'('.repeat(100_000)}`,
    'a vast type': 'const a = array<array<f32, 65535>, 65535>();',
    'a vast constant': 'const a = array<array<f32, 65535>, 1000>();',
    'constants that double': `const c0 = array(1, 1); ${repeat(60, (n) => `const c${n + 1} = array(c${n}, c${n});`)}`,
    'many large constants': kernel(
      '',
      repeat(100, () => 'data[0] = array<i32, 1000000>()[1];'),
    ),
    'workgroup structures that double': kernel(`${doubling} var<workgroup> w: S28;`, '_ = &w;'),
    'entry points that share a long chain': kernel(
      chain(1000, (n) => `const g${n} = 1; @compute @workgroup_size(1) fn entry${n}() { step0(); }`),
      '',
    ),
    'globals passed down a long chain': kernel(
      chain(2000, (n) => `var<workgroup> g${n}: i32;`),
      'step0();',
    ),
    'a long source': ' '.repeat(5_000_000),
  };

  test.each(Object.keys(inputs))('%s', (name) => {
    expect(compile(inputs[name], { target: 'msl' }).diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
  });

  test('many errors', () => {
    const { diagnostics } = check(SHAPES['many errors'](1000));
    expect(diagnostics).toHaveLength(101);
    expect(diagnostics[100].code).toBe('too-many-diagnostics');
  });
});

describe('any input gives diagnostics, and no internal error', () => {
  const settings = { seed: 1, numRuns: 400 };
  const isHandled = ({ ok, diagnostics }) =>
    diagnostics.every(({ code }) => code !== 'internal-error') &&
    ok === diagnostics.every(({ severity }) => severity !== 'error');
  const VALID = kernel(
    `${NEXT} struct S { a: vec3f, b: array<u32, 2> } override n = 2; var<workgroup> w: array<S, n>;`,
    'for (var i = 0; next(); i++) { w[i].a.xy += vec2f(1); }',
  );

  test('bytes as a shader or a layout', () => {
    fc.assert(
      fc.property(
        fc.uint8Array({ maxLength: 200 }),
        (bytes) => isHandled(check(bytes)) && isHandled(validatePipeline(VALID, bytes)),
      ),
      settings,
    );
  });

  test('any JSON as a layout', () => {
    fc.assert(
      fc.property(fc.constantFrom('device', 'compute', 'vertex', 'bindGroupLayouts'), fc.jsonValue(), (key, value) =>
        isHandled(validatePipeline(VALID, { [key]: value })),
      ),
      settings,
    );
  });

  test('a valid shader with words swapped, on every target', () => {
    const words = VALID.split(/\b/);
    const position = fc.nat(words.length - 1);
    fc.assert(
      fc.property(position, position, (to, from) => {
        const text = words.with(to, words[from]).join('');
        return TARGETS.every((target) => isHandled(compile(text, { target, validateIR: true })));
      }),
      settings,
    );
  });
});

test.each([
  '@a import package::a;',
  '@a @if(A) { const z = 1; }',
  '@a @if(!A) fn f() {}',
  '@a struct S { x: u32 }',
  'fn f() { @a @if(A) let x = 1; @a @if(A) for (;;) {} @a return; }',
  'fn f() { switch 1 { @a default {} } loop { @a continuing { @a break if true; } } }',
])('the last error allowed may lie anywhere in `%s`', (ending) => {
  for (let earlier = 96; earlier <= 100; earlier++) {
    const faults = Array.from({ length: earlier }, (_, index) => `const c${index} = 07;\n`).join('');
    const { diagnostics } = check(faults + ending, { dialect: 'project' });
    expect(diagnostics.length).toBeGreaterThan(earlier);
    expect(diagnostics.map(({ code }) => code)).not.toContain('internal-error');
  }
});
