/** Inputs that a careless pass would multiply. The built package compiles each in a heap of 512 MB. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { check, decodeSource, renderDiagnostics } from '../src/index.ts';

const MAIN = '@compute @workgroup_size(1) fn';
const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join('\n');

const PROGRAM = `
  import { readFileSync } from 'node:fs';
  import { compile } from ${JSON.stringify(new URL('../../../dist/index.js', import.meta.url).href)};
  const { ok, code, diagnostics: [first] } = compile(readFileSync(0, 'utf8'), { target: process.argv[1] });
  console.log(JSON.stringify(ok ? code.length : first.code + ': ' + first.message));`;

function answerTo(input, target = 'hlsl') {
  const args = ['--max-old-space-size=512', '--input-type=module', '-e', PROGRAM, target];
  const { status, stdout } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

const pointers = (calls, statements) => `${repeat(calls, (n) => `var<workgroup> w${n}: i32;`)}
  fn f(p: ptr<workgroup, i32>) { ${repeat(statements, (n) => `*p += *p * ${n};`)} }
  ${MAIN} main() { ${repeat(calls, (n) => `f(&w${n});`)} }`;

const LONG_NAME = 'S'.repeat(100_000);

test.each([
  ['copies of functions', pointers(1500, 1500)],
  ['names, keywords and operators', `${MAIN} main() { var a = 1; ${'a = a;'.repeat(500_000)} }`],
  ['operations to translate', `${MAIN} main() { var a = 1; var v = vec4i(); ${'v[a]++;'.repeat(220_000)} }`],
  [
    'characters',
    `struct ${LONG_NAME} { a: i32 } alias T = ${LONG_NAME}; ${MAIN} main() { ${repeat(8000, (n) => `var v${n}: T;`)} }`,
  ],
  [
    'inputs and outputs',
    `struct S { ${repeat(15, (n) => `@location(${n}) a${n}: f32,`)} } ${repeat(9000, (n) => `@fragment fn main${n}(s: S) {}`)}`,
  ],
])('too many %s are refused', (what, source) => {
  expect(answerTo(source)).toMatch(new RegExp(`^limit-exceeded: .*${what}`));
});

test('many small copies are no fault', () => {
  expect(answerTo(pointers(5000, 1))).toBeGreaterThan(100_000);
});

test.each(['msl', 'hlsl', 'spirv'])('entry points share the zeroing of a large structure, in %s', (target) => {
  const source = `struct S { ${repeat(800, (n) => `a${n}: atomic<u32>,`)} } var<workgroup> w: S;
    ${repeat(800, (n) => `${MAIN} main${n}() { atomicAdd(&w.a${n}, 1); }`)}`;
  expect(answerTo(source, target)).toBeLessThan(10 * source.length);
});

test('a result can be rendered and a text decoded, and anything else is named as wrong', () => {
  const result = check('const a = b;');
  expect(renderDiagnostics(result)).toBe(renderDiagnostics(result.diagnostics));
  expect(decodeSource('\ufeffé')).toMatchObject({ ok: true, text: 'é' });
  expect(() => renderDiagnostics('text')).toThrow('takes a result');
  expect(() => decodeSource(5)).toThrow('takes the bytes');
});
