/** No faulty driver is at hand, so this shows the other half: each remedy leaves the values as they are. */
import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { DRIVER_FAULTS } from '../../../packages/lowering/src/workarounds/faults.ts';
import { INPUT, WORKAROUND_CASES } from '../../../packages/lowering/test/workaround-cases.ts';
import { lackingDirect3D } from '../../d3d11/index.ts';
import { compareOutcomes } from '../../execution/index.ts';
import { lackingMetalPlayer, lackingMetalRunner, runMetal, runOnMetal } from '../../metal/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import {
  differencesFromDawn,
  lackingSceneTools,
  metalJobOf,
  playOnDawn,
  playOnDirect3D,
  playOnVulkan,
  SCENE_CASES,
  withExactCubeLevels,
} from '../index.ts';
import { bufferOf, storageBuffer } from './buffers.ts';

const CHOICES = ['none', 'all'];

function kernelsFor(target) {
  return Object.entries(WORKAROUND_CASES)
    .filter(([name, { isDrawn }]) => DRIVER_FAULTS[name].target === target && !isDrawn)
    .map(([name, { wgsl }]) => [name, wgsl]);
}

function expectSameWork([plain, remedied]) {
  expect(plain).not.toEqual([...INPUT]);
  expect(remedied).toEqual(plain);
}

async function valuesOn(play, id, wgsl) {
  const uniforms = wgsl.includes('<uniform>')
    ? [1, 2].map((binding) => ({ group: 0, binding, type: 'uniform', data: INPUT }))
    : [];
  const scene = { buffers: [storageBuffer(0, INPUT), ...uniforms], dispatch: [1, 1, 1] };
  const outcomes = await play(CHOICES.map((workarounds) => ({ id, wgsl, scene, options: { workarounds } })));
  return outcomes.map((outcome) => bufferOf(outcome, 0));
}

describeRequiring('workarounds in MSL', lackingMetalRunner(), () => {
  test.each(kernelsFor('msl'))('%s', async (id, wgsl) => {
    const jobs = CHOICES.map((workarounds) => ({
      id,
      msl: compile(wgsl, { target: 'msl', workarounds }).code,
      entryPoint: 'main_1',
      workgroupSize: [1, 1, 1],
      dispatch: [1, 1, 1],
      buffers: [{ slot: 0, data: new Uint8Array(INPUT.buffer) }],
    }));
    const runs = await runMetal(jobs);
    expect(runs.filter(({ ok }) => !ok)).toEqual([]);
    expectSameWork(runs.map(({ buffers }) => [...new Uint32Array(buffers[0].data.buffer)]));
  });
});

describeRequiring('workarounds for textures in MSL', lackingMetalPlayer(), () => {
  test.each([
    ['cube-gradients', /^textureSampleGrad.*cube/],
    ['depth-array-level', /^textureSampleCompareLevel:.*2d_array/],
  ])("%s gives Dawn's pictures", async (name, pattern) => {
    const cases = SCENE_CASES.filter(({ id }) => pattern.test(id));
    const jobs = cases.map((each) => metalJobOf(each, { workarounds: ['apple'] }));
    expect(cases.length).toBeGreaterThan(0);
    expect(JSON.stringify(jobs)).not.toMatch(WORKAROUND_CASES[name].faulty);
    const ours = await runOnMetal(jobs, 'optimized', { processes: 1 });
    const dawns = await playOnDawn(cases.map(withExactCubeLevels), { processes: 1 });
    expect(ours.flatMap((outcome, at) => differencesFromDawn(outcome, dawns[at]))).toEqual([]);
  });
});

describeRequiring('workarounds in SPIR-V', lackingSceneTools(), () => {
  const play = (cases) => playOnVulkan(cases, 'lavapipe', { processes: 1 });

  test.each(kernelsFor('spirv'))('%s', async (id, wgsl) => expectSameWork(await valuesOn(play, id, wgsl)));

  test('sample-compare and texture-argument', async () => {
    const isAffected = ({ id }) => /^textureSampleCompareLevel.*2d|BaseClampToEdge|parameter/.test(id);
    const cases = SCENE_CASES.filter(isAffected);
    const [plain, remedied] = await Promise.all(
      CHOICES.map((workarounds) => play(cases.map((each) => ({ ...each, options: { ...each.options, workarounds } })))),
    );
    expect(cases.length).toBeGreaterThan(4);
    // A sampler has eight bits for a filter's weights.
    const tolerance = { absolute: 1 / 128, relative: 0 };
    expect(cases.flatMap((_, at) => compareOutcomes(remedied[at], plain[at], tolerance))).toEqual([]);
  });
});

describeRequiring('workarounds for FXC', lackingDirect3D(), () => {
  test.each(kernelsFor('fxc'))('%s', async (id, wgsl) => expectSameWork(await valuesOn(playOnDirect3D, id, wgsl)));
});
