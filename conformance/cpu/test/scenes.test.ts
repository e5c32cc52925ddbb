import { beforeAll, expect, test } from 'vitest';
import { compareOutcomes } from '../../execution/index.ts';
import { differencesFromDawn, lackingSceneTools, playOnDawn, playOnVulkan, SCENE_CASES } from '../../scenes/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingDriver } from '../../vulkan/index.ts';
import { playOnCpu } from '../play.ts';

/** SwiftShader places vertices with 4 bits, and lavapipe with 8. */
const playLikeSwiftShader = (sceneCase) => playOnCpu({ ...sceneCase, subpixelBits: 4 });

/** Drivers estimate the logarithm that gives the level of detail, so two levels are blended in other shares. */
const ESTIMATES_LEVEL =
  /^(textureSample(Bias|Grad)?:texture_(2d|2d_array|3d)<|textureSampleLevel:texture_cube|discard:then-sample)/;

/**
 * Where SwiftShader is no judge, so lavapipe is. With an offset, it filters other texels than it does for the same level
 * asked for in another way. On a cube, its level of detail is a coarse guess. The last two differ in one pixel at a
 * clipped edge, and in the point at which a multisampled position's depth is taken.
 */
const JUDGED_BY_LAVAPIPE = [
  /^textureSample(Level|Bias|Grad)?\+offset:texture_(2d|2d_array|3d)</,
  /^textureSampleCompare\+offset/,
  /(^|:)textureSample(Bias|Grad|Compare)?:texture_(depth_)?cube/,
  /^clip_distances:8$/,
  /^position:multisampled$/,
];

/**
 * Which samples an alpha covers is the device's choice. And when they shade by sample, the drivers move an input that asks
 * for the pixel's centre, or give a sample another value than the centroid that lies at the same point.
 */
const LEFT_OPEN = [
  'alpha-to-coverage',
  'interpolate:perspective,sample:samples=4',
  'interpolate:linear,sample:samples=4',
];

const isLavapipes = ({ id }) =>
  JUDGED_BY_LAVAPIPE.some((pattern) => pattern.test(id)) && !/^depth-as-float:textureSample(Bias|Grad)/.test(id);
const FOR_DAWN = SCENE_CASES.filter((each) => !isLavapipes(each) && !LEFT_OPEN.includes(each.id));
const FOR_LAVAPIPE = SCENE_CASES.filter(isLavapipes);

test('no pattern sets more scenes apart than it is meant to', () => {
  expect(SCENE_CASES.length - FOR_DAWN.length).toBe(31);
});

/** A normalized texel may be one bit off, as a driver multiplies where we divide. */
function withFloatBuffers(outcome) {
  return { ...outcome, buffers: outcome.buffers.map((buffer) => ({ ...buffer, compareAs: 'f32' })) };
}

describeRequiring('textures and drawing on the CPU, beside Dawn', lackingSceneTools(), () => {
  let dawns = [];
  beforeAll(async () => {
    dawns = await playOnDawn(FOR_DAWN);
  });

  test.each(FOR_DAWN.map(({ id }, index) => [id, index]))('%s', (id, index) => {
    const ours = playLikeSwiftShader(FOR_DAWN[index]);
    const dawn = /^textureLoad:texture_storage.*norm/.test(id) ? withFloatBuffers(dawns[index]) : dawns[index];
    const differences = ESTIMATES_LEVEL.test(id)
      ? compareOutcomes(ours, dawn, { absolute: 0.02 })
      : differencesFromDawn(ours, dawn);
    expect(differences).toEqual([]);
  });
});

describeRequiring(
  'textures and drawing on the CPU, beside lavapipe',
  lackingSceneTools() ?? lackingDriver('lavapipe'),
  () => {
    let lavapipes = [];
    beforeAll(async () => {
      lavapipes = await playOnVulkan(FOR_LAVAPIPE, 'lavapipe');
    });

    test.each(FOR_LAVAPIPE.map(({ id }, index) => [id, index]))('%s', (id, index) => {
      const absolute = /Bias|Grad|cube|3d/.test(id) && !id.includes('Level') ? 0.07 : 0.001;
      expect(compareOutcomes(playOnCpu(FOR_LAVAPIPE[index]), lavapipes[index], { absolute })).toEqual([]);
    });
  },
);
