import { expect, test } from 'vitest';
import { lackingMetalPlayer, runOnMetal } from '../../metal/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingSceneTools, metalJobOf, playOnVulkan } from '../index.ts';
import { bufferOf, storageBuffer } from './buffers.ts';

const WGSL = `
@group(0) @binding(0) var video: texture_external;
@group(0) @binding(1) var s: sampler;
@group(0) @binding(2) var<storage, read_write> results: array<vec4f>;
fn load(frame: texture_external, at: vec2i) -> vec4f { return textureLoad(frame, at); }
@compute @workgroup_size(1) fn main() {
  results[0] = vec4f(vec2f(textureDimensions(video)), 0, 0);
  results[1] = load(video, vec2i(1, 0));
  results[2] = textureLoad(video, vec2u(9, 9));
  results[3] = textureSampleBaseClampToEdge(video, s, vec2f(0.5, 0.25));
  results[4] = textureSampleBaseClampToEdge(video, s, vec2f(-3, 7));
}`;

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0];
const NO_CURVE = [1, 1, 0, 0, 0, 0, 0, 0];

function parameters({ size, planes = 1, crop = [0, 0, 1, 1], transform = IDENTITY, yuv = [], gamut = null }) {
  const floats = new Float32Array(64);
  new Uint32Array(floats.buffer).set([...size, planes, gamut ? 1 : 0]);
  floats.set([...crop, ...transform], 4);
  floats.set(yuv, 16);
  floats.set([...(gamut?.toLinear ?? NO_CURVE), ...(gamut?.fromLinear ?? NO_CURVE), ...(gamut?.matrix ?? [])], 28);
  return floats;
}

/** The first plane is 4 by 2 and the second 2 by 1. Their extra slots follow the group's last binding. */
const firstTexel = (x, y) => [(x + 4 * y + 1) / 16, x / 4, y / 2, 1 - x / 8];
const secondTexel = (x) => [0.25 + x / 2, 0.5 - x / 8];

const PART_BINDINGS = { 'second-plane': 3, parameters: 4 };

function playOnMetal(sceneCase) {
  const { program, scene } = metalJobOf(sceneCase);
  const [stage] = program.stages;
  const bindings = stage.bindings.map((row) => ({ ...row, binding: PART_BINDINGS[row.part] ?? row.binding }));
  return runOnMetal([{ program: { ...program, stages: [{ ...stage, bindings }] }, scene }]);
}

async function playWith(player, given) {
  const first = [0, 1].flatMap((y) => [0, 1, 2, 3].flatMap((x) => firstTexel(x, y)));
  const scene = {
    textures: [
      { group: 0, binding: 0, format: 'rgba32float', size: [4, 2], contents: first },
      { group: 0, binding: 3, format: 'rg32float', size: [2, 1], contents: [0, 1].flatMap(secondTexel) },
    ],
    samplers: [{ group: 0, binding: 1, magFilter: 'linear', minFilter: 'linear', addressModeU: 'repeat' }],
    buffers: [
      storageBuffer(2, new Float32Array(20)),
      { group: 0, binding: 4, type: 'uniform', data: parameters(given) },
    ],
    dispatch: [1, 1, 1],
  };
  const [outcome] = await player({ id: 'external', wgsl: WGSL, scene });
  return bufferOf(outcome, 2, Float32Array);
}

const mean = (first, second) => first.map((value, index) => (value + second[index]) / 2);
const near = (rows) => rows.flat().map((value) => expect.closeTo(value, 3));

describeRequiring('external textures as SPIR-V', lackingSceneTools(), () =>
  testWith((sceneCase) => playOnVulkan([sceneCase], 'swiftshader')),
);
describeRequiring('external textures as MSL', lackingMetalPlayer(), () => testWith(playOnMetal));

function testWith(player) {
  const play = (given) => playWith(player, given);

  test('one plane is read as it is, and never past its edge', async () => {
    expect(await play({ size: [4, 2] })).toEqual(
      near([
        [4, 2, 0, 0],
        firstTexel(1, 0),
        firstTexel(3, 1),
        mean(firstTexel(1, 0), firstTexel(2, 0)),
        firstTexel(0, 1),
      ]),
    );
  });

  test('the right half is shown, mirrored', async () => {
    const given = { size: [2, 2], crop: [0.5, 0, 1, 1], transform: [-0.5, 0, 0, 1, 0, 1, 0, 0] };
    expect(await play(given)).toEqual(
      near([
        [2, 2, 0, 0],
        firstTexel(2, 0),
        firstTexel(2, 1),
        mean(firstTexel(2, 0), firstTexel(3, 0)),
        firstTexel(3, 1),
      ]),
    );
  });

  test('two planes become RGB, and pass through the curves and the gamut matrix', async () => {
    const toLinear = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045, 0, 0, 0];
    const fromLinear = [0.5, 1, 0, 2, 0.25, 0.125, 0.0625, 0];
    const given = {
      size: [4, 2],
      planes: 2,
      yuv: [1, 0, 1.5, -0.75, 1, -0.25, -0.5, 0.375, 1, 1.75, 0, -0.875],
      gamut: { toLinear, fromLinear, matrix: [0.75, 0.125, 0, 0, 0.25, 0.875, 0.5, 0, 0, 0, 0.5, 0] },
    };
    const decode = (x) =>
      Math.sign(x) * (Math.abs(x) < 0.04045 ? Math.abs(x) / 12.92 : ((Math.abs(x) + 0.055) / 1.055) ** 2.4);
    const encode = (x) =>
      Math.sign(x) * (Math.abs(x) < 0.25 ? 2 * Math.abs(x) + 0.0625 : Math.sqrt(Math.abs(x)) + 0.125);
    const color = ([y], [u, v]) => {
      const [r, g, b] = [y + 1.5 * (v - 0.5), y - 0.25 * (u - 0.5) - 0.5 * (v - 0.5), y + 1.75 * (u - 0.5)].map(decode);
      return [...[0.75 * r + 0.25 * g, 0.125 * r + 0.875 * g, 0.5 * g + 0.5 * b].map(encode), 1];
    };
    expect(await play(given)).toEqual(
      near([
        [4, 2, 0, 0],
        color(firstTexel(1, 0), secondTexel(0)),
        color(firstTexel(3, 1), secondTexel(1)),
        color(mean(firstTexel(1, 0), firstTexel(2, 0)), mean(secondTexel(0), secondTexel(1))),
        color(firstTexel(0, 1), secondTexel(0)),
      ]),
    );
  });
}
