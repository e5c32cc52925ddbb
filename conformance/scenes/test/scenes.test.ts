import { beforeAll, describe, expect, test } from 'vitest';
import { lackingDirect3D } from '../../d3d11/index.ts';
import { WINE_FAULTS } from '../../d3d11/wine-faults.ts';
import { compileWithDxc, dxcJobsOf, lackingDxc } from '../../dxc/index.ts';
import { checkMetal, lackingMetalChecker } from '../../metal/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingDriver } from '../../vulkan/index.ts';
import {
  compileCase,
  differencesFromDawn,
  lackingSceneTools,
  playOnDawn,
  playOnDirect3D,
  playOnVulkan,
  SCENE_CASES,
} from '../index.ts';
import { playNagaOnVulkan } from '../naga.ts';

const NUMBERED = SCENE_CASES.map(({ id }, index) => [id, index]);

describeRequiring('textures and drawing, beside Dawn', lackingSceneTools(), () => {
  let dawns = [];
  beforeAll(async () => {
    dawns = await playOnDawn(SCENE_CASES);
  });

  describe('as SPIR-V', () => {
    let ours = [];
    beforeAll(async () => {
      ours = await playOnVulkan(SCENE_CASES, 'swiftshader');
    });

    test.each(NUMBERED)('%s', (_, index) => {
      expect(differencesFromDawn(ours[index], dawns[index])).toEqual([]);
    });
  });

  describeRequiring('as SPIR-V on a current lavapipe', lackingDriver('current-lavapipe'), () => {
    // Drivers filter and rasterize differently, so each reference in turn gets the scenes that those before it left open.
    test("every scene gives the picture of Dawn, of Debian's lavapipe, or of naga's SPIR-V on this driver", async () => {
      const ours = await playOnVulkan(SCENE_CASES, 'current-lavapipe');
      let open = SCENE_CASES.map((each, index) => ({ each, outcome: ours[index] }));
      for (const playReference of [
        () => dawns,
        (cases) => playOnVulkan(cases, 'lavapipe'),
        (cases) => playNagaOnVulkan(cases, 'current-lavapipe'),
      ]) {
        const references = await playReference(open.map(({ each }) => each));
        open = open.filter(({ outcome }, index) => differencesFromDawn(outcome, references[index]).length > 0);
      }
      expect(open.map(({ each }) => each.id)).toEqual([]);
    });
  });

  describeRequiring("as FXC's code on Direct3D 11", lackingDirect3D(), () => {
    let ours = [];
    let onLavapipe = new Map();
    beforeAll(async () => {
      ours = await playOnDirect3D(SCENE_CASES);
      // Wine cannot run on SwiftShader, and two drivers need not filter and rasterize alike. Where they do not, our
      // SPIR-V stands in for Dawn on Wine's driver: the tests above hold it to Dawn.
      const open = SCENE_CASES.filter((_, index) => differencesFromDawn(ours[index], dawns[index]).length > 0);
      onLavapipe = new Map((await playOnVulkan(open, 'lavapipe')).map((outcome, index) => [open[index].id, outcome]));
    });

    test.each(NUMBERED)('%s', (id, index) => {
      const differences = differencesFromDawn(ours[index], onLavapipe.get(id) ?? dawns[index]);
      if (WINE_FAULTS.some(({ scenes }) => scenes.includes(id))) expect(differences).not.toEqual([]);
      else expect(differences).toEqual([]);
    });
  });

  test('a wrong offset and a scene that shows nothing are both noticed', async () => {
    const right = SCENE_CASES.find(({ id }) => id === 'textureSample+offset:texture_2d<f32>');
    const shifted = { ...right, wgsl: right.wgsl.replace('vec2i(3, -2)', 'vec2i(3, -1)'), reference: right.wgsl };
    const blank = { ...right, wgsl: right.wgsl.replace('return vec4<f32>', 'return 0 * vec4<f32>') };
    const ours = await playOnVulkan([shifted, blank], 'swiftshader', { processes: 1 });
    const theirs = await playOnDawn([shifted, blank], { processes: 1 });
    expect(ours.map((outcome, index) => differencesFromDawn(outcome, theirs[index]))).toEqual([
      [expect.stringContaining('values differ')],
      ['the scene shows nothing'],
    ]);
  });
});

test.each(['msl', 'hlsl', 'spirv'])(
  'every workaround suits a depth texture that is read as floats, in %s',
  (target) => {
    for (const each of SCENE_CASES.filter(({ id }) => id.startsWith('depth-as-float')))
      expect(compileCase({ ...each, options: { ...each.options, workarounds: 'all' } }, target).diagnostics).toEqual(
        [],
      );
  },
);

describeRequiring('textures and drawing, before DXC', lackingDxc(), () => {
  test('every stage of every scene is accepted', async () => {
    const verdicts = await compileWithDxc(SCENE_CASES.flatMap((each) => dxcJobsOf(compileCase(each, 'hlsl'))));
    expect(verdicts.filter(({ status }) => status !== 'accepted')).toEqual([]);
  });
});

describeRequiring('textures and drawing, before the Metal checker', lackingMetalChecker(), () => {
  test('every scene is accepted', async () => {
    const units = SCENE_CASES.map((each) => {
      const { code, entryPoints } = compileCase(each, 'msl');
      return { id: each.id, msl: code, version: entryPoints[0].languageVersion };
    });
    expect((await checkMetal(units)).filter(({ ok }) => !ok)).toEqual([]);
  });
});
