import { check, compile, minify, reflect } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { formatPrinted, instantiate } from '../src/index.ts';
import { IDS, open } from './support.ts';

const PROJECT = { dialect: 'project' };

function listen(source, options = {}) {
  const lines = [];
  return { lines, shader: open(source, { ...options, onPrint: (printed) => lines.push(formatPrinted(printed)) }) };
}

describe('print', () => {
  test('shows any values, with their text, line and invocation', () => {
    const { shader, lines } = listen(`struct S { a: array<i32, 2>, m: mat2x2f }
      @compute @workgroup_size(2) fn main(${IDS}) {
        print(7, id.xy, f32(id.x) / 10, id.x > 2, S(array(1, -2), mat2x2f()));
      }`);
    shader.dispatch('main', { workgroups: 2, only: [3] });
    const struct = 'S(array(1, -2), mat2x2f()) = { a: [1, -2], m: [(0.0, 0.0), (0.0, 0.0)] }';
    expect(lines).toEqual([
      `line 3, invocation (3, 0, 0): 7, id.xy = (3, 0), f32(id.x) / 10 = 0.3, id.x > 2 = true, ${struct}`,
    ]);
  });

  test('runs once for each call, in order, and names the imported file', () => {
    const files = { 'lib.wesl': 'fn loud(n: i32) -> i32 {\n print(n);\n return n; }' };
    const source = 'import package::lib::loud;\nfn f() { var a = array(1, 2); a[loud(1)] += loud(5); print(a); }';
    const { shader, lines } = listen(source, { path: 'main.wesl', files });
    shader.call('f');
    expect(lines).toEqual(['lib.wesl:2: n = 1', 'lib.wesl:2: n = 5', 'main.wesl:2: a = [1, 7]']);
    expect(shader.dependencies).toEqual(['lib.wesl']);
  });

  test('is silent in the helpers of a quad', () => {
    const { shader, lines } = listen('@fragment fn main(@builtin(position) p: vec4f) { print(dpdx(p.x)); }');
    shader.draw('main', { size: [1, 1] });
    expect(lines).toEqual(['line 1, pixel (0, 0): dpdx(p.x) = 1.0']);
  });

  test("the author's own function of that name wins", () => {
    const source = 'fn print(n: i32) -> i32 { return n + 1; } fn f() -> i32 { print(0); return print(1); }';
    const { shader, lines } = listen(source);
    expect([shader.call('f'), lines]).toEqual([2, []]);
    expect(compile(source, { ...PROJECT, target: 'wgsl' }).code).toBe(source);
  });

  test('a callback may run the shader again', () => {
    const shader = open('fn f(n: i32) -> vec2i { var a = array(n, 2); print(n); return vec2(a[0], a[n % 2]); }');
    const inner = [];
    const onPrint = () => inner.push(shader.call('f', [5], { onPrint() {} }));
    expect([shader.call('f', [4], { onPrint }), inner]).toEqual([[4, 4], [[5, 2]]]);
  });
});

describe('other targets', () => {
  const shaderWith = (debugging, tests) => `@group(0) @binding(0) var<storage, read_write> out: i32;
fn half(n: i32) -> i32 {
${debugging}  return n / 2;
}
${tests}@compute @workgroup_size(1) fn main() { out = half(out); }
`;
  const plain = shaderWith('', '');
  const debugged = shaderWith(
    '  print(n,\n    n * 2);\n  expect(n > 0);\n',
    '@test fn halves() { expectEq(half(4), 2); }\n@test @workgroup_size(2) fn group() { print(1); }\n',
  );

  test.each(['msl', 'hlsl', 'spirv', 'wgsl'])('%s is the same as without prints and tests', (target) => {
    expect(compile(debugged, { ...PROJECT, target }).code).toEqual(compile(plain, { target }).code);
  });

  test('so are the minified text and the reflection', () => {
    expect(minify(debugged, PROJECT).code).toBe(minify(plain).code);
    expect(reflect(debugged, PROJECT).entryPoints.map(({ name }) => name)).toEqual(['main']);
  });

  test.each([false, true])('effects and uses of resources stay, with minify: %s', (minified) => {
    const files = { 'lib.wesl': 'var<private> n = 0; fn next() -> i32 { print(0); n++; return n; }' };
    const source = `import package::lib::next as step; import wgsl_test::expectEq;
      @group(0) @binding(0) var<storage, read_write> out: i32;
      @group(0) @binding(1) var<uniform> seen: i32;
      // About the test.
      @test fn first() { expectEq(step(), 1); }
      @compute @workgroup_size(1) fn main() { print(1, step(), seen, 2, package::lib::next()); out = step(); }`;
    const { code } = compile(source, { target: 'wgsl', minify: minified, path: 'main.wesl', files });
    expect(code).not.toMatch(/print|test|expect/);
    expect(reflect(code).bindGroupLayouts[0].entries).toHaveLength(2);
    const resources = { out: 0, seen: 0 };
    open(code, { dialect: 'standard' }).dispatch('main', { resources });
    expect(resources.out).toBe(3);
  });

  test.each([
    ['fn f() { print(1); }', {}, 'unknown-name'],
    ['@test fn f() {}', {}, 'unknown-attribute'],
    ['fn f() { print(x); }', PROJECT, 'unknown-name'],
    ['fn f() { let x = print(1); }', PROJECT, 'invalid-call'],
    ['fn f() { for (; false; print(1)) {} }', PROJECT, 'invalid-call'],
    ['fn f() { var x = 1; print(&x); }', PROJECT, 'type-mismatch'],
    ['fn f() { expectEq(1u, 1i); }', PROJECT, 'type-mismatch'],
    ['fn f() { expectNear(1u, 1u); }', PROJECT, 'type-mismatch'],
    ['fn f() { expectUlp(1.0, 1.0); }', PROJECT, 'invalid-call'],
    ['@test fn f(n: i32) {}', PROJECT, 'invalid-declaration'],
    ['@test fn f() {} fn g() { f(); }', PROJECT, 'invalid-call'],
  ])('%s is refused', (source, options, code) => {
    expect(check(source, options).diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
  });
});

describe('tests', () => {
  const run = (body) => open(`@test fn t() { let one = 1.0f; ${body}; }`).test('t');

  test.each([
    'expect(one < 2)',
    'expectEq(array(vec2(one), vec2(2)), array(vec2(1.0), vec2(2.0)))',
    'expectNear(one * 1000, 1000.9)',
    'expectNear(1, 1)',
    'expectNearVec2(vec2(one, 0), vec2(1, 9e-7))',
    'expectWithin(one, 1.4, 0, 0.5)',
    'expectUlp(one, 1.0000002, 2)',
    'wgsl_test::expectUlp(one * 1e-45, -1e-45, 2)',
  ])('%s holds', (body) => {
    expect(() => run(body)).not.toThrow();
  });

  test.each([
    ['expect(one + 1 < one)', '`one + 1 < one` is false\n  one + 1 = 2.0\n  one = 1.0'],
    ['expectEq(vec2(one, 3), vec2(1, 2))', '`vec2(one, 3)` is (1.0, 3.0), but should be equal to (1.0, 2.0)'],
    ['expectNear(one * 1000, 1001.1)', 'is 1000.0, but should be within 0.001 (relative)'],
    ['expectNear(one / (one - 1), 3e38)', 'is Infinity'],
    ['expectNear(sqrt(-one), 0)', 'is NaN'],
    ['expectWithin(one, 1.6, 0, 0.5)', 'or 0.5 (absolute) of 1.6'],
    ['expectUlp(one, 1.0000002, 1)', 'within 1 ULP of 1.0000002'],
  ])('%s fails', (body, message) => {
    expect(() => run(body)).toThrow(message);
  });

  test('a test may be a workgroup, and its buffers hold zeros', () => {
    const shader = open(`import wgsl_test::{expectEq as same};
      @group(0) @binding(0) var<storage, read_write> marks: array<u32, 4>;
      @test @workgroup_size(4) fn group(${IDS}) { marks[lane] += lane; storageBarrier(); same(marks[3 - lane], 3 - lane); }
      @test(a_description) @workgroup_size(4) fn wrong(${IDS}) { same(lane / 3, 0); }`);
    expect([shader.tests.map(({ name }) => name), shader.entryPoints]).toEqual([['group', 'wrong'], []]);
    shader.test('group', { diagnose: true });
    expect(() => shader.test('wrong')).toThrow('in invocation (3, 0, 0)');
  });

  test('coverage counts lines, also of functions that never ran', () => {
    const source = `fn sign(n: i32) -> i32 {
        if n < 0 {
          return -1;
        }
        return 1;
      }
      fn unused() {
        print(0);
      }`;
    const shader = instantiate(source, { coverage: true });
    for (const n of [1, 2]) shader.call('sign', [n]);
    const [{ lines, functions }] = shader.coverage();
    expect(lines.map(({ line, count }) => `${line}:${count}`)).toEqual(['2:2', '3:0', '5:2', '8:0']);
    expect(functions.map(({ name, count }) => `${name}:${count}`)).toEqual(['sign:2', 'unused:0']);
  });
});
