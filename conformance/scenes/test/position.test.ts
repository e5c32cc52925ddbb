/** Dawn on SwiftShader does not always give the centre, so it cannot be the judge. */
import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { lackingDirect3D } from '../../d3d11/index.ts';
import { lackingMesa, runOnMesa } from '../../opengl/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingSceneTools, playOnDirect3D, playOnVulkan } from '../index.ts';

/** The distance from the pixel's centre, at each sample. */
function perSample(id, member, parameter, used) {
  const wgsl = `
    struct Point { @builtin(position) position: vec4f, @location(0) ${member} ramp: f32 }
    @vertex fn cover(@builtin(vertex_index) index: u32) -> Point {
      return Point(vec4f(vec2f(f32(index & 1u), f32(index >> 1u)) * 4 - 1, 0.5, 1), f32(index));
    }
    @fragment fn shade(point: Point, ${parameter}) -> @location(0) vec4f {
      return vec4f(abs(fract(point.position.xy) - 0.5), step(0, ${used}), 1);
    }`;
  return { id, wgsl, scene: { draw: { size: [2, 2], sampleCount: 4, colors: [{ format: 'rgba16float' }] } } };
}

const CASES = [
  perSample('interpolated at the sample', '@interpolate(perspective, sample)', '', 'point.ramp'),
  perSample('with sample_index', '', '@builtin(sample_index) index: u32', 'f32(index) - 2 * point.ramp + 4'),
];

const playOnMesa = (cases) =>
  runOnMesa(
    cases.map(({ wgsl, scene }) => ({ scene, program: compile(wgsl, { target: 'glsl', glsl: { version: '430' } }) })),
  );

for (const [name, lacking, play] of [
  ['SPIR-V on lavapipe', lackingSceneTools(), (cases) => playOnVulkan(cases, 'lavapipe', { processes: 1 })],
  ['GLSL on llvmpipe', lackingMesa(), playOnMesa],
  ['HLSL on Direct3D 11', lackingDirect3D(), playOnDirect3D],
]) {
  describeRequiring(`a stage that runs for each sample, as ${name}`, lacking, () => {
    test("has the pixel's centre as its position", async () => {
      const images = (await play(CASES)).map(({ images, message }) =>
        images ? [...images[0].values].map(Math.abs) : message,
      );
      expect(images).toEqual(CASES.map(() => new Array(2 * 2 * 4).fill([0, 0, 1, 1]).flat()));
    });
  });
}
