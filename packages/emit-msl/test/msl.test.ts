import { compile } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { compiled } from './compile.ts';

const BUFFERS = `
  @group(0) @binding(0) var<storage, read_write> ints: array<i32, 8>;
  @group(0) @binding(1) var<storage, read_write> floats: array<f32>;`;

function kernel(body, declarations = '', options = {}) {
  return compiled(`${BUFFERS} ${declarations} @compute @workgroup_size(4) fn run() { ${body} }`, options).code;
}

test.each([
  ['0.1', '0.1f'],
  ['-0.000123', '-0.000123f'],
  ['1.0 / 3.0', '0.33333334f'],
  ['99999.99', '99999.99f'],
  ['1e-5', '0.00001f'],
  ['3.4028234e38', '3.4028234663852886e+38f'],
  // Seven digits give this float by way of a double, but its neighbour when they are rounded only once.
  ['0x1.5c87fcp-84f', '7.0385313e-26f'],
])('the float %s is written %s', (source, literal) => {
  expect(kernel(`floats[0] = ${source};`)).toContain(`= ${literal};`);
});

describe('structures match WGSL byte for byte', () => {
  const membersOf = (members) =>
    /struct S \{\n(.*?)\n\};/s
      .exec(kernel('_ = &s;', `struct S { ${members} } @group(1) @binding(0) var<storage> s: S;`))[1]
      .split('\n')
      .map((line) => line.trim());

  test.each([
    ['a: vec3f, b: f32', ['packed_float3 a;', 'float b;']],
    ['a: vec3f, b: vec3f', ['float3 a;', 'float3 b;']],
    ['a: f32, b: vec3f, c: f32', ['float a;', 'array<char, 12> padding;', 'packed_float3 b;', 'float c;']],
    ['a: vec3f, b: f32, c: f32', ['packed_float3 a;', 'float b;', 'float c;', 'array<char, 12> padding;']],
    [
      '@size(8) a: f32, @align(32) b: u32',
      ['float a;', 'array<char, 28> padding;', 'uint b;', 'array<char, 28> padding_1;'],
    ],
    ['n: u32, rest: array<vec3f>', ['uint n;', 'float3 rest[1];']],
  ])('%s', (members, lines) => {
    expect(membersOf(members)).toEqual(lines);
  });

  test('a constructor skips the filler', () => {
    const code = kernel(
      's = S(floats[0], 2);',
      'struct S { @size(8) a: f32, b: u32 } @group(1) @binding(0) var<storage, read_write> s: S;',
    );
    expect(code).toContain('S{.a = floats[0], .b = 2u}');
  });
});

describe('guards', () => {
  test.each([
    ['bounds', 'ints[ints[0]] = 1;', 'min(uint(ints[0]), 7u)'],
    ['arithmetic', 'ints[0] /= ints[1];', 'wgsl_divide('],
    ['arithmetic', 'ints[0] = i32(floats[0]);', 'clamp(value, -2147483648.0f, 2147483520.0f)'],
    ['arithmetic', 'ints[0] >>= u32(ints[1]);', '& 31u'],
    ['loops', 'while ints[0] > 0 { ints[0] >>= 1; }', 'passes_left'],
    ['workgroupZeroing', 'ints[0] = scratch[1];', 'scratch[local_invocation_index] = 0;'],
  ])('%s: %s', (guard, body, text) => {
    const declarations = 'var<workgroup> scratch: array<i32, 4>;';
    expect(kernel(body, declarations)).toContain(text);
    expect(kernel(body, declarations, { guards: { [guard]: false } })).not.toContain(text);
  });

  test('are left out where they could never act', () => {
    const code = kernel('for (var i = 0; i < 4; i++) { ints[i * 2 + 1] = ints[ints[0] & 7] / 3; }');
    expect(code).toContain('for (int i = 0; i < 4; i++) {\n        ints[i * 2 + 1] = ints[ints[0] & 7] / 3;');
  });

  test.each([
    ['one past the end', 'for (var i = 0; i <= 8; i++) { ints[i] = 1; }'],
    ['a counter that the body changes', 'for (var i = 0; i < 8; i++) { i += ints[0]; ints[i] = 1; }'],
    ['a counter that a callee changes', 'for (var i = 0; i < 8; i++) { skip(&i); ints[i] = 1; }'],
    ['a negative remainder', 'let i = ints[0] % 8; ints[i] = 1;'],
    ['a counter that wraps', 'for (var i = 7u; i >= 0; i--) { ints[i] = 1; }'],
  ])('stay for %s', (_, body) => {
    expect(kernel(body, 'fn skip(p: ptr<function, i32>) { *p = 9; }')).toMatch(/ints\[min\((uint\(i\)|i), 7u\)\] = 1/);
  });

  test.each([
    ['after its loop', 'var i = 0; while i < 8 { i++; } ints[i] = 1;'],
    ['after its step', 'for (var i = 0; i < 8; ) { i++; ints[i] = 1; }'],
    ['before its test', 'for (var i = 0; ints[i] > 0 && i < 8; i++) { ints[0] = 1; }'],
  ])('stay for a counter that is read %s', (_, body) => {
    expect(kernel(body)).toContain('ints[min(uint(i), 7u)]');
  });

  test.each([
    'var i = 0; while i < ints[0] { ints[1] += i; i++; }',
    'var i = 9u; while floats[0] < 4 && i > 0 && floats[1] < 4 { i--; if ints[0] > 0 { continue; } floats[0] += 1; }',
    'var i: i32; for (i = ints[0]; i <= 100; i += 3) { if i == 7 { continue; } ints[1] += i; }',
    'for (var i = 0; i < 8 && ints[i] > 0; i++) { ints[1] += i; }',
  ])('a loop that plainly ends has no countdown: %s', (body) => {
    expect(kernel(body)).not.toContain('passes_left');
  });

  test.each([
    ['a step that `continue` skips', 'while i < 8 { if ints[0] > 0 { continue; } i++; }'],
    ['a step that a `switch` skips', 'while i < 8 { switch ints[0] { default { continue; } case 1 {} } i++; }'],
    ['a step in a branch', 'while i < 8 { if ints[0] > 0 { i++; } }'],
    ['a second store', 'while i < 8 { i++; if ints[0] > 0 { i = 0; } }'],
    ['a store through a pointer', 'let p = &i; while i < 8 { i++; *p = 0; }'],
    ['a store in a callee', 'while i < 8 { i++; _ = reset(&i); }'],
    ['a store in the condition', 'while i < 8 && reset(&i) { i++; }'],
    ['a test that is not needed to go on', 'while i < 8 || ints[0] > 0 { i++; }'],
    ['a step that may be zero', 'while i < 8 { i += ints[0] & 1; }'],
    ['a step away from the bound', 'while i < 8 { i--; }'],
    ['a step past the greatest value', 'while i < ints[0] { i += 2; }'],
    ['a bound that may be the greatest value', 'while i <= ints[0] { i++; }'],
    ['a counter that other functions can reach', 'while count < 8 { count++; restart(); }'],
  ])('a loop keeps its countdown with %s', (_, loop) => {
    const declarations = `
      var<private> count: i32;
      fn restart() { count = 0; }
      fn reset(p: ptr<function, i32>) -> bool { *p = 0; return true; }`;
    expect(kernel(`var i = 0; ${loop}`, declarations)).toContain('passes_left');
  });
});

describe('where C++ differs', () => {
  test.each([
    ['ints[0] = ints[1] * ints[2] + 1;', 'int(uint(ints[1]) * uint(ints[2]) + 1u)'],
    ['ints[0] = -2147483648;', 'int(-2147483647 - 1)'],
    ['floats[0] = - -floats[0];', '-(-floats[0])'],
    ['floats[0] %= 2;', 'fmod(floats[0], 2.0f)'],
    ['floats[0] = round(floats[0]);', 'rint('],
    ['floats[0] = floats[0] - (floats[0] - 1);', 'floats[0] - (floats[0] - 1.0f)'],
    ['var m = mat2x2f(); m *= m;', 'm = m * m;'],
    ['let thread = ints[0]; let MAXFLOAT = thread; let größe = MAXFLOAT;', 'const int gr_uf6_udf_e = MAXFLOAT_1;'],
  ])('%s', (body, text) => {
    expect(kernel(body)).toContain(text);
  });

  test('a table of matrices is not built at program scope', () => {
    const code = kernel('floats[0] = FLIPS[ints[0]][0].x;', 'const FLIPS = array(mat2x2f(0, 1, 1, 0), mat2x2f());');
    expect(code).toContain('array<float2x2, 2> FLIPS() {');
  });

  test('only points get a point size', () => {
    const source = '@vertex fn vs() -> @builtin(position) vec4f { return vec4f(); }';
    const codeFor = (topology) => compiled(source, { layout: { vertex: {}, primitive: { topology } } }).code;
    expect(codeFor('point-list')).toContain('[[point_size]]');
    expect(codeFor('triangle-list')).not.toContain('point_size');
  });
});

describe('slots', () => {
  const SOURCE = `
    @group(0) @binding(4) var<uniform> scale: f32;
    @group(1) @binding(0) var<storage> weights: array<f32>;
    @fragment fn main() -> @location(0) vec4f { return vec4f(f32(arrayLength(&weights)) * scale); }`;
  const slotsOf = ({ bindings }) => Object.fromEntries(bindings.map(({ name, slot }) => [name, slot]));

  test("follow the layout's entries that the stage can see, used or not", () => {
    const buffer = (binding, visibility, type) => ({ binding, visibility: [visibility], buffer: { type } });
    const entries = [
      buffer(4, 'fragment', 'uniform'),
      buffer(1, 'fragment', 'uniform'),
      buffer(0, 'vertex', 'uniform'),
    ];
    const layout = { bindGroupLayouts: [{ entries }, { entries: [buffer(0, 'fragment', 'read-only-storage')] }] };
    const result = compiled(SOURCE, { layout });
    expect(slotsOf(result)).toEqual({ scale: 1 });
    expect(result.entryPoints[0].hostValues).toMatchObject({
      slot: 3,
      values: [{ kind: 'buffer-size', offset: 0, group: 1, binding: 0 }],
    });
  });

  test('can be chosen, but not twice', () => {
    const bindings = [{ group: 0, binding: 4, slot: 9 }];
    expect(slotsOf(compiled(SOURCE, { bindings }))).toEqual({ scale: 9 });
    expect(compile(SOURCE, { target: 'msl', bindings, hostValuesSlot: { slot: 9 } }).diagnostics[0].code).toBe(
      'slot-conflict',
    );
  });

  test('run out after 16 samplers', () => {
    const withSamplers = (count) => {
      const numbers = Array.from({ length: count }, (_, index) => index);
      const declarations = numbers.map((index) => `@group(0) @binding(${index}) var s${index}: sampler;`).join('');
      return compile(`${declarations} @fragment fn main() { ${numbers.map((index) => `_ = s${index};`).join('')} }`, {
        target: 'msl',
      });
    };
    expect(withSamplers(16).ok).toBe(true);
    expect(withSamplers(17).diagnostics[0].code).toBe('out-of-slots');
  });

  test('an external texture takes two textures and a buffer', () => {
    const source =
      '@group(0) @binding(0) var video: texture_external; @fragment fn main() -> @location(0) vec4f { return textureLoad(video, vec2(0)); }';
    expect(compiled(source).bindings.map(({ part, kind, slot }) => [part, kind, slot])).toEqual([
      [undefined, 'texture', 0],
      ['second-plane', 'texture', 1],
      ['parameters', 'uniform-buffer', 0],
    ]);
  });
});

describe('a written depth', () => {
  test("is clamped to the viewport's range, which only that entry point asks the host for", () => {
    const { code, entryPoints } = compiled(`${BUFFERS}
      fn next() -> f32 { ints[0]++; return 2; }
      @fragment fn deep(@location(0) z: f32) -> @builtin(frag_depth) f32 { if z < 0 { return next(); } return z; }
      @fragment fn plain() -> @location(0) f32 { return floats[9]; }`);
    expect(code.match(/outputs\.\w+ = .*/g)).toEqual([
      'outputs.frag_depth = min(max(result, host_values.min_depth), host_values.max_depth);',
      'outputs.frag_depth = min(max(inputs.z, host_values.min_depth), host_values.max_depth);',
      expect.stringContaining('floats['),
    ]);
    expect(entryPoints.map(({ hostValues }) => hostValues.values)).toEqual([
      [
        { kind: 'min-depth', offset: 0 },
        { kind: 'max-depth', offset: 4 },
      ],
      [{ kind: 'buffer-size', offset: 8, group: 0, binding: 1 }],
    ]);
  });
});

test('a statement past the nesting that clang allows is refused', () => {
  const nested = (depth) =>
    `fn f(n: i32) { ${'switch n { default: {'.repeat(depth)}${'} }'.repeat(depth)} } @fragment fn main() { f(1); }`;
  expect(compile(nested(127), { target: 'msl' }).diagnostics).toEqual([]);
  expect(compile(nested(128), { target: 'msl' }).diagnostics).toMatchObject([{ code: 'limit-exceeded' }]);
});

test.each([
  [
    31,
    'vertex attributes',
    (n) => `@vertex fn main(@location(${n}) p: vec4f) -> @builtin(position) vec4f { return p; }`,
  ],
  [8, 'color attachments', (n) => `@fragment fn main(@location(40) x: f32) -> @location(${n}) f32 { return x; }`],
])('Metal has %i %s', (count, what, sourceWith) => {
  compiled(sourceWith(count - 1));
  expect(compile(sourceWith(count), { target: 'msl' }).diagnostics).toMatchObject([
    { code: 'unsupported-on-target', message: expect.stringContaining(`${count} ${what}`) },
  ]);
});
