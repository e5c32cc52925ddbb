import { expect, test } from 'vitest';
import { dawnJobOfCase, judgeOnDawn, lackingDawnOnSwiftShader, runOnDawn } from '../../dawn/index.ts';
import { checkOutcome } from '../../execution/index.ts';
import { judgeRunsAsSpirv } from '../../suites/spirv.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { DAWN_FAULTS } from '../dawn-faults.ts';
import { generateOptimizerProgram, generateProgram } from '../index.ts';

const programs = Array.from({ length: 300 }, (_, seed) => generateProgram(seed));

test('a seed fixes its program, and seeds differ', () => {
  expect(generateProgram(7)).toEqual(programs[7]);
  expect(new Set(programs.map(({ wgsl }) => wgsl)).size).toBe(programs.length);
});

test.each([
  ['break if', /break if /],
  ['continue', /continue;/],
  ['a shared default', /case .*, default/],
  ['an early return', /^ {4,}return/m],
  ...['function', 'private', 'workgroup', 'uniform', 'storage'].map((space) => [
    `a ${space} pointer parameter`,
    new RegExp(`ptr<${space}`),
  ]),
  ['a pointer to an element', /fn_\d+\(&[\w.]+\[/],
  ['@size and @align', /@align\(\d+\) @size/],
  ['a side effect in an index', /\[(note|fn_\d+)\(/],
  ['a side effect in a compound assignment', /[-+*/%&|^]= (note|fn_\d+)\(/],
  ['a side effect after a short circuit', /(&&|\|\|) \(?(note|fn_\d+)\(/],
  ['division and shifts', / \/ .*\n[\s\S]* << /],
  ['bit fields', /insertBits/],
])('the programs hold %s', (_, pattern) => {
  expect(programs.filter(({ wgsl }) => pattern.test(wgsl)).length).toBeGreaterThanOrEqual(5);
});

const optimizerPrograms = Array.from({ length: 60 }, (_, seed) => generateOptimizerProgram(seed));

test.each([
  ['a copy of a structure', /let kept_\d+ = own_\d+;/],
  ['an argument whose source the callee writes', /\(old: .*own_\d+.* return old;/],
  ['a matrix', /mat\dx\d<f32>/],
  ['a sum over a counter', /\+= k_\d+;/],
  ['a value that folds to infinity', / y = -?1 \/ x;/],
])('the programs for optimizers hold %s', (_, pattern) => {
  expect(optimizerPrograms.filter(({ wgsl }) => pattern.test(wgsl)).length).toBeGreaterThanOrEqual(2);
});

describeRequiring('random programs on Dawn', lackingDawnOnSwiftShader(), () => {
  test('all are valid', async () => {
    const verdicts = await judgeOnDawn([...programs, ...optimizerPrograms].map(({ wgsl }) => wgsl));
    expect(verdicts.filter(({ status }) => status !== 'accepted')).toEqual([]);
  });

  test('they leave the bytes that the generator foresees, and a changed one does not', async () => {
    const sample = programs.slice(0, 15);
    const changed = { ...sample[0], wgsl: sample[0].wgsl.replace('+ 1u;', '+ 2u;') };
    const [wrong, ...outcomes] = await runOnDawn([changed, ...sample].map(dawnJobOfCase));
    expect(outcomes.flatMap((outcome, index) => checkOutcome(sample[index], outcome))).toEqual([]);
    expect(checkOutcome(changed, wrong)[0]).toContain('values differ');
  });

  test.each(DAWN_FAULTS)('$explanation', async ({ reproduction, avoid }) => {
    const bytes = (...words) => Buffer.from(Uint32Array.from(words).buffer).toString('base64');
    const small = {
      id: 'reproduction',
      wgsl: `@group(0) @binding(0) var<storage, read_write> data: array<vec2u, 2>;
        var<private> zero: u32;
        @compute @workgroup_size(1) fn main() { ${reproduction} }`,
      entryPoint: 'main',
      dispatch: [1, 1, 1],
      buffers: [{ group: 0, binding: 0, type: 'storage', size: 16, data: bytes(7, 9, 1, 1) }],
      expect: [{ group: 0, binding: 0, data: bytes(7, 9, 7, 9) }],
    };
    const [met, avoided] = await runOnDawn([small, { ...small, wgsl: avoid(small.wgsl) }].map(dawnJobOfCase));
    expect(checkOutcome(small, met)[0]).toContain('values differ');
    expect(checkOutcome(small, avoided)).toEqual([]);
    expect(await judgeRunsAsSpirv([small], 'swiftshader')).toEqual([{ status: 'passed' }]);
  });
});
