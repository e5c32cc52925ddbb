import { compile } from '@wgslc/compiler';
import { translate } from 'naga-wasm';
import { beforeAll, expect, test } from 'vitest';
import { compileWithDxc, dxcJobsOf, lackingDxc } from '../../dxc/index.ts';
import { asBuffer } from '../../execution/mismatches.ts';
import { bufferOf } from '../../scenes/test/buffers.ts';
import { hlslExecuted } from '../../suites/hlsl.ts';
import { judgeRunsAsMsl, mslAccepted } from '../../suites/msl.ts';
import { WIDE_SET } from '../../suites/shader-sets.ts';
import { describeRequiring } from '../../support/requirements.ts';
import {
  lackingCurrentSpirvVal,
  lackingDriver,
  programOf,
  runOnVulkan,
  validateWithSpirvVal,
} from '../../vulkan/index.ts';
import { CASES, NUMBER_CASES, STAGE_SHADERS, sceneOf } from './cases.ts';

const ALL = [...CASES, ...STAGE_SHADERS.map((wgsl, index) => ({ id: `stage ${index}`, wgsl }))];
const base64 = (data) => asBuffer(data).toString('base64');
const unpassed = (verdicts, cases) =>
  verdicts.flatMap(({ status, reason }, index) => (status === 'passed' ? [] : `${cases[index].id}: ${reason}`));

function compiled({ wgsl }, target) {
  const result = compile(wgsl, { target, dialect: 'wgpu', validateIR: true });
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return result;
}

function runCaseOf(each) {
  const buffers = sceneOf(each).buffers.map(({ data, ...rest }) => ({
    ...rest,
    size: data.byteLength,
    data: base64(data),
  }));
  const expected = [{ group: 0, binding: 0, data: base64(each.expected) }];
  return {
    id: each.id,
    wgsl: each.wgsl,
    entryPoint: 'main',
    dialect: 'wgpu',
    dispatch: [1, 1, 1],
    buffers,
    expect: expected,
  };
}

const fromNaga = ({ wgsl }) => ({
  compute: { code: translate({ from: 'wgsl', to: 'spirv', source: wgsl }), entryPoint: 'main' },
});

for (const [whose, cases, programFor] of [
  ['our', CASES, (each) => programOf(compiled(each, 'spirv'))],
  ["naga's", CASES.filter(({ isOursOnly }) => !isOursOnly), fromNaga],
]) {
  describeRequiring(`${whose} SPIR-V on a current lavapipe`, lackingDriver('current-lavapipe'), () => {
    let outcomes = [];
    beforeAll(async () => {
      const jobs = cases.map((each) => ({
        program: programFor(each),
        scene: sceneOf(each),
        rayScenes: each.rayScenes,
      }));
      outcomes = await runOnVulkan(jobs, { driver: 'current-lavapipe', processes: 1 });
    });

    test.for(cases.map((each, index) => ({ ...each, index })))('$id', ({ index, expected, texels }) => {
      expect(bufferOf(outcomes[index], 0, expected.constructor)).toEqual([...expected]);
      expect(outcomes[index].images[0]?.values).toEqual(texels);
    });
  });
}

describeRequiring('a current spirv-val', lackingCurrentSpirvVal(), () => {
  test('accepts them all', async () => {
    const modules = ALL.map((each) => compiled(each, 'spirv').code);
    expect((await validateWithSpirvVal(modules, { isCurrent: true })).filter(Boolean)).toEqual([]);
  });
});

describeRequiring('as HLSL', lackingDxc(), () => {
  test('DXC accepts them all', async () => {
    const verdicts = await compileWithDxc(ALL.flatMap((each) => dxcJobsOf(compiled(each, 'hlsl'))));
    expect(verdicts.filter(({ status }) => status !== 'accepted')).toEqual([]);
  });

  test('the numbers are right', async () => {
    const verdicts = await hlslExecuted(WIDE_SET, 'dxil').judge(NUMBER_CASES.map(runCaseOf));
    expect(unpassed(verdicts, NUMBER_CASES)).toEqual([]);
  });
});

const METAL_CHECKER = mslAccepted(WIDE_SET);

describeRequiring('as MSL', METAL_CHECKER.lacking(), () => {
  test('the checker accepts all but what Metal lacks, which is refused', async () => {
    const verdicts = await METAL_CHECKER.judge(ALL.map((each) => ({ ...each, dialect: 'wgpu' })));
    expect(verdicts.flatMap(({ status, reason }) => (status === 'failed' ? reason : []))).toEqual([]);
    expect(verdicts.map(({ status }) => status)).toEqual(ALL.map((each) => (each.isNotOnMetal ? 'apart' : 'passed')));
  });

  test('the numbers are right', async () => {
    const cases = NUMBER_CASES.filter(({ isNotOnMetal }) => !isNotOnMetal);
    expect(unpassed(await judgeRunsAsMsl(cases.map(runCaseOf)), cases)).toEqual([]);
  });
});
