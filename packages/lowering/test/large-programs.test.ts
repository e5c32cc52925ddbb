/** What passes do only to large programs. */
import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { loweringOnly } from '../../../conformance/interpreter/index.ts';
import * as lowering from '../src/index.ts';

const repeated = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');
const kernel = (name, body, size = 1) => `@compute @workgroup_size(${size}) fn ${name}() { ${body} }`;

function lowered(source, ...passes) {
  let text = '';
  const { diagnostics } = compile(source, {
    target: loweringOnly((program, context) => lowering.runPasses(passes, program, context)),
    validateIR: true,
    dumpIR: (_, dump) => {
      text = dump;
    },
  });
  expect(diagnostics).toEqual([]);
  return text;
}

/** It has 256 private variables. */
const withFunctions = (count) => `
  var<private> one = 1; var<private> two = 2u; var<private> shared_alone: u32; var<private> own: f32; var<private> too: f32;
  var<workgroup> tile: u32;
  ${repeated(251, (index) => `var<private> v${index}: u32;`)}
  ${repeated(count - 2, (index) => `fn step${index}() {}`)}
  ${kernel(
    'main',
    `tile = shared_alone + two + u32(one);
    ${repeated(251, (index) => `_ = &v${index};`)} v1 = v0; ${repeated(count - 2, (index) => `step${index}();`)}`,
  )}
  ${kernel('other', 'own = too + f32(shared_alone);')}`;

test('private variables stay apart up to 65,536 pairs of a variable and a function', () => {
  expect(lowered(withFunctions(256), lowering.GATHER_PRIVATE_VARIABLES)).not.toContain('privates');
});

test('past that they are gathered, by who uses them and by whether they have a value', () => {
  const lines = lowered(withFunctions(257), lowering.GATHER_PRIVATE_VARIABLES).split('\n');
  expect(lines.filter((line) => /^var| = /.test(line)).map((line) => line.trim())).toEqual([
    'var<private, read_write> privates: wgsl_Privates = wgsl_Privates(1i, 2u);',
    'var<private, read_write> shared_alone: u32;',
    'var<workgroup, read_write> tile: u32;',
    'var<private, read_write> privates#1: wgsl_Privates;',
    'var<private, read_write> privates#2: wgsl_Privates;',
    'tile = ((load(shared_alone) + load(privates.two)) + u32(load(privates.one)));',
    'privates#1.v1 = load(privates#1.v0);',
    'privates#2.own = (load(privates#2.too) + f32(load(shared_alone)));',
  ]);
});

const ZEROING = [lowering.FLATTEN_ENTRY_POINTS, lowering.ZERO_WORKGROUP_MEMORY];
const withMembers = (count) => `struct S { ${repeated(count, (index) => `m${index}: u32,`)} } var<workgroup> w: S;`;
const zeroingHelpers = (source) => lowered(source, ...ZEROING).match(/^fn wgsl_zero_\w+/gm)?.length ?? 0;

test.each([
  [64, '_ = &w;', 1, 0],
  [65, '_ = &w;', 1, 1],
  [65, '', 1, 0],
  [65, '_ = &w;', 2, 2],
])('%i members, and a second entry point `%s` of size %i, are zeroed by %i helpers', (members, body, size, helpers) => {
  expect(zeroingHelpers(withMembers(members) + kernel('first', '_ = &w;') + kernel('second', body, size))).toBe(
    helpers,
  );
});

test('a workgroup may have 131,072 members to zero', () => {
  const rows = `struct Rows { ${repeated(256, (index) => `r${index}: S,`)} }`;
  const source = `${withMembers(512)} ${rows} var<workgroup> rows: Rows; ${kernel('main', '_ = &rows;')}`;
  const target = loweringOnly((program, context) => lowering.runPasses(ZEROING, program, context));
  expect(compile(source, { target }).diagnostics).toEqual([]);
});

test('each entry point calls the shared zeroing once, ahead of the barrier', () => {
  const source = `${withMembers(65)} var<workgroup> small: u32;
    ${kernel('first', '_ = &w; _ = &small;')} ${kernel('second', '_ = &w;')}`;
  const text = lowered(source, ...ZEROING);
  expect(text.match(/w\.m\d+ = 0u;/g)).toHaveLength(65);
  expect(text.match(/wgsl_zero_w\(.*|small = 0u|workgroupBarrier/g)).toEqual([
    'wgsl_zero_w(invocation: u32) {',
    'small = 0u',
    'wgsl_zero_w(local_invocation_index);',
    'workgroupBarrier',
    'wgsl_zero_w(local_invocation_index#1);',
    'workgroupBarrier',
  ]);
});

test('copies of functions are limited', () => {
  const step = (level) =>
    `fn step${level}(p: ptr<private, S${level}>) { step${level - 1}(&p.a); step${level - 1}(&p.b); }`;
  const source = `struct S0 { n: u32 } fn step0(p: ptr<private, S0>) { ${repeated(500, () => 'p.n = 1;')} }
    ${repeated(12, (index) => `struct S${index + 1} { a: S${index}, b: S${index} } ${step(index + 1)}`)}
    var<private> s: S12; ${kernel('main', 'step12(&s);')}`;
  const passes = [lowering.inlineArguments('inline-all', () => true)];
  const target = loweringOnly((program, context) => lowering.runPasses(passes, program, context));
  expect(compile(source, { target }).diagnostics).toMatchObject([
    { code: 'limit-exceeded', message: expect.stringContaining('are passed in so many ways that the copies') },
  ]);
});
