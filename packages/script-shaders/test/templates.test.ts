import { parse } from '@babel/parser';
import { expect, test } from 'vitest';
import { checkTemplates, exportedString, findTemplates, Scripts } from '../src/index.ts';

/** In these scripts `«…»` is a template and `‹…›` a hole, to keep them apart from this file's own. */
const script = (text) => text.replace(/[«»]/g, '`').replaceAll('‹', '\u0024{').replaceAll('›', '}');

function diagnosticsOf(main, others = {}) {
  const files = (path) => (path in others ? script(others[path]) : undefined);
  return checkTemplates(findTemplates(new Scripts(parse, files), script(main), 'src/main.ts'), { files });
}

const faults = (main, others) =>
  diagnosticsOf(main, others).map(({ path, line, column, code }) => `${path}:${line}:${column} ${code}`);
const kernel = (body, before = '') =>
  `export const s = (p: any) => /* wgsl */ «${before}\n@compute @workgroup_size(1) fn main() {\n${body}\n}»;`;

test.each([
  'const s = /* wgsl */ «\n@fragment fn f() { _ = nope; }»;',
  'const s = wgsl«\n@fragment fn f() { _ = nope; }»;',
  'device.createShaderModule({ label: "x", code: «\n@fragment fn f() { _ = nope; }» });',
  'const code = «const nopf = 1;\n@fragment fn f() { _ = nope; }»;',
])('finds the error at its true place in %j', (main) =>
  expect(faults(main)).toEqual(['src/main.ts:2:24 unknown-name']),
);

test.each([
  'const s = «fn f( {»;',
  'const s = html«@fragment fn f( {»;',
  'const s = /* wgsl */ «case 1: { x = 2; }»;',
  'const = /* wgsl */ «',
])('says nothing of %j', (main) => expect(faults(main)).toEqual([]));

test.each([
  ['const N = 2 * 3;', 'N'],
  ["import { N } from './values.js';", 'N'],
  ["import * as all from './again';", 'all.TABLE.six'],
  ['enum E { A = 5, B }', 'E.B'],
  ['class C { static n = Math.max(1, 6); }', 'C.n'],
  ['const { a: { b = 6 } } = { a: { b: undefined } } as const;', 'b'],
  ["function pick(kind) { if (kind === 'big') return «‹6›u»; return '0'; }", "pick('big')"],
  ['const n = 5.96;', 'n.toFixed(1)'],
])('resolves a hole after `%s`', (declarations, hole) => {
  const others = {
    'src/values.ts': 'export const N = 6, TABLE = { six: N };',
    'src/again/index.js': "export * from '../values.ts';",
  };
  const asserting = (value) => faults(`${declarations}\n${kernel(`const_assert ‹${hole}› == ${value};`)}`, others);
  expect([asserting(6), asserting(7).length]).toEqual([[], 1]);
});

test('an error in a snippet points into its own file, and back at the hole', () => {
  const others = {
    'src/part.ts': 'export const part = (n) => /* wgsl */ «\nconst x: u32 = ‹n› + 0.5f;»;',
    'src/a.wgsl': 'const y = oops;',
  };
  const main = `import { part } from './part'; import a from './a.wgsl?raw';\n${kernel('', '‹part(1)›‹a›')}`;
  expect(diagnosticsOf(main, others)).toMatchObject([
    {
      path: 'src/part.ts',
      line: 2,
      notes: expect.arrayContaining([expect.objectContaining({ path: 'src/main.ts', line: 2 })]),
    },
    { path: 'src/a.wgsl', line: 1, column: 11 },
  ]);
});

test.each([
  ['let a = ‹p.x› + 1; let b: vec‹p.n›f = vec2f(); let c = ‹p.n›u + ‹p.n›.5;', ''],
  ['let a = 1 ‹p.operator› 2; _ = a;', ''],
  ['_ = clamp(‹p.args›); _ = vec2f().‹p.member›;', ''],
  ['‹p.statements›\n_ = declared_there;', ''],
  ['let ‹p.name› = 1; _ = maybe;', ''],
  ['_ = from_outside(1h);', '‹p.declarations›\n'],
  ['_ = S().any;', 'struct S {\n‹p.members›\n}'],
  ['_ = u;', '‹p.attributes›\nvar<uniform> u: f32;'],
  ['_ = f(1, 2);', 'fn f(‹p.parameters›) -> f32 { return a; }'],
  ['_ = f();', 'fn f() -> f32 {\n‹p.body›\n}'],
  ['#if ‹p.a›\nlet x = 1;\n#endif\n#if ‹!p.a›\nlet x = 2;\n#endif', ''],
])('a hole explains %j after %j', (body, before) => expect(faults(kernel(body, before))).toEqual([]));

test('holes excuse no error that they cannot explain', () => {
  expect(faults(kernel('let a = ‹p.x›; // ‹p.y›\n_ = nope;'))).toEqual(['src/main.ts:4:5 unknown-name']);
  expect(faults(kernel('let a: u32 = 1f;\n‹p.statements›', '‹p.declarations›'))).toEqual([
    'src/main.ts:3:14 type-mismatch',
  ]);
  expect(faults(kernel('#if ‹p.a›\n#endif\n_ = nope;'))).toEqual(['src/main.ts:5:5 unknown-name']);
});

test('a value that may change is a hole', () => {
  expect(
    faults(
      `let n = 0; n++; const o = { m: 0 }; o.m = 4;\n${kernel('var a: array<f32, ‹n›>; var b: array<f32, ‹o.m›>;')}`,
    ),
  ).toEqual([]);
});

test('parts that are joined are checked together', () => {
  const parts = 'const common = /* wgsl */ «const k = 1;»;\nconst fs = /* wgsl */ «@fragment fn f() { _ = k; }»;\n';
  expect(faults(parts)).toEqual(['src/main.ts:2:47 unknown-name']);
  expect(faults(`${parts}device.createShaderModule({ code: common + fs });`)).toEqual([]);
  expect(faults(`${parts}device.createShaderModule({ code: [common, fs].join('\\n') });`)).toEqual([]);
});

test('endless and doubling scripts end', () => {
  const doubling = Array.from({ length: 60 }, (_, index) => `const t${index + 1} = «‹t${index}›‹t${index}›»;`).join('');
  expect(faults(`const f = (n) => f(n + 1); const t0 = ' '; ${doubling}\n${kernel('_ = ‹f(0)›;\n‹t60›')}`)).toEqual([]);
});

test.each([
  ['export default "a\\n\\u0062";', 'a\nb'],
  ['var text = `a`;\nexport { text as default };', 'a'],
  ['module.exports = "a";', 'a'],
  ['export default make();', null],
  ['// export default\nfn f() {}', undefined],
])('%j exports %j', (text, expected) => expect(exportedString(parse, text)).toBe(expected));
