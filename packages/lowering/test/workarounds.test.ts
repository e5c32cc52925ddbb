import { readFileSync } from 'node:fs';
import { compile } from '@wgslc/compiler';
import { GPU_FAMILIES } from '@wgslc/wgsl-ir';
import { describe, expect, test } from 'vitest';
import { disassemble } from '../../emit-spirv/src/text/index.ts';
import { DRIVER_FAULTS } from '../src/workarounds/faults.ts';
import { kernel, optionsFor, WORKAROUND_CASES } from './workaround-cases.ts';

function textOf(wgsl, options) {
  const { code, diagnostics } = compile(wgsl, { validateIR: true, ...options });
  expect(diagnostics).toEqual([]);
  return typeof code === 'string' ? code : disassemble(code);
}

const FAULTS = Object.entries(DRIVER_FAULTS);

describe.each(FAULTS.filter(([, { on }]) => on !== 'always'))('%s', (name, fault) => {
  const { wgsl, faulty } = WORKAROUND_CASES[name];
  const isRemedied = (workarounds) => !faulty.test(textOf(wgsl, { ...optionsFor(fault), workarounds }));
  const isDefault = fault.on === 'by default';

  test('is remedied as the table says', () => {
    expect([undefined, 'none', 'all'].map(isRemedied)).toEqual([isDefault, false, true]);
    expect(GPU_FAMILIES.filter((family) => isRemedied([family]))).toEqual(
      GPU_FAMILIES.filter((family) => isDefault || fault.families.includes(family)),
    );
  });
});

test.each(['msl', 'hlsl', 'spirv', 'glsl', 'wgsl'])('%s stays as it is where no fault can arise', (target) => {
  const wgsl = kernel(
    'var flags: vec2<bool>; flags[1] = a > b; switch b { case 1, 900 { shared_count = max(a, 3); } default {} } data[2] = shared_count / 8;',
    'var<workgroup> shared_count: u32;',
  ).replace('enable f16;', '');
  expect(textOf(wgsl, { target, workarounds: 'all' })).toBe(textOf(wgsl, { target, workarounds: 'none' }));
});

test.each([
  ['spirv', 'fn f(p: ptr<function, u32>, i: i32) { switch i { case -1, 1 { data[2] = 1; } default {} } }', 'u32'],
  ['msl', 'fn f(p: ptr<function, vec2<bool>>, i: i32) { (*p)[i] = true; }', 'vec2<bool>'],
  ['msl', 'var<private> flags: vec2<bool>; fn f(p: ptr<function, u32>, i: i32) { flags[i] = true; }', 'u32'],
])('a remedy in %s leaves valid IR in %s', (target, declarations, type) => {
  const wgsl = kernel(`var v: ${type}; f(&v, i32(b));`, declarations);
  expect(textOf(wgsl, { target, workarounds: 'all' })).not.toBe(textOf(wgsl, { target, workarounds: 'none' }));
});

describe('an unsigned division', () => {
  const isHidden = (body) =>
    textOf(
      kernel(
        body,
        'fn spoil(p: ptr<function, u32>) { *p *= *p; } @group(0) @binding(1) var<storage> given: array<u32>;',
      ),
      {
        target: 'msl',
      },
    ).includes('volatile');

  test.each([
    'data[2] = a / 16 + a % 2;',
    'data[2] = u32(i32(a) / 3);',
    'let row = thread_number * 5 + 1; data[2] = row / 3 % b;',
    'for (var i = 0u; i < 100; i++) { data[i % 7] = i / 10; }',
    'data[2] = min(given[0], 99) % 7;',
    'data[2] = arrayLength(&given);',
  ])('is left alone in %s', (body) => expect(isHidden(body)).toBe(false));

  test.each([
    'let hash = (a * a) >> 16; data[2] = hash % 3;',
    'let hash = a * a; if hash < 100 { data[2] = hash % 3; }',
    'data[2] = ((given[0] * given[1]) >> 24) % 3;',
    'var i = 1u; i *= a; i >>= 16; data[2] = i % 3;',
    'var i = 9u; spoil(&i); data[2] = (i >> 16) % 3;',
    'data[2] = (u32(i32(thread_number) - 1) >> 16) % 3;',
    'data[2] = given[0] / 3;',
    'data[2] = 4294967294 % b;',
  ])('is hidden in %s', (body) => expect(isHidden(body)).toBe(true));

  test('keeps its range, so it brings no guard back', () => {
    expect(textOf(kernel('data[(a >> 24) / 17] = 1;'), { target: 'msl' })).toMatch(
      /data\[\(\(a >> 24u\) \+ \w+\) \/ 17u\] =/,
    );
  });
});

test.each([
  [['mail'], 'did you mean `mali`?'],
  ['nome', 'did you mean `none`?'],
  ['mali', undefined],
  [true, undefined],
])('%j is refused', (workarounds, hint) => {
  const [{ code, notes }] = compile('', { target: 'msl', workarounds }).diagnostics;
  expect([code, notes[0]?.message]).toEqual(['invalid-option', hint]);
});

test("the manual's table has these faults, each with a source and a cost", () => {
  const manual = readFileSync(new URL('../../../docs/workarounds.md', import.meta.url), 'utf8');
  const rows = (manual.split('## The faults')[1].match(/^\| `[a-z].*/gm) ?? []).map((line) =>
    line.split(' | ').map((cell) => cell.replace(/^\| | \|$|`/g, '')),
  );
  const targets = { msl: 'MSL', spirv: 'SPIR-V', fxc: 'HLSL for FXC' };
  expect(rows).toEqual(
    FAULTS.map(([name, { families, target, on }]) => [
      name,
      families.join(', '),
      targets[target],
      on,
      expect.stringContaining('](https://'),
      expect.stringMatching(/\w/),
    ]),
  );
});
