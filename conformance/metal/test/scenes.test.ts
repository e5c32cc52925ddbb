import { beforeAll, expect, test } from 'vitest';
import { differencesFromDawn, metalJobOf, playOnDawn, SCENE_CASES } from '../../scenes/index.ts';
import { shadingCase } from '../../scenes/scene-case.ts';
import { bufferOf } from '../../scenes/test/buffers.ts';
import { declare, LINEAR, SHAPES, textureOf } from '../../scenes/texture-shapes.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingMetalPlayer, runOnMetal } from '../index.ts';

const RED = shadingCase('red', declare('texture_2d<f32>', LINEAR), 'f32', 'textureSample(t, s, uv).x', {
  textures: [textureOf(SHAPES[1], 'rgba8unorm')],
  samplers: [LINEAR],
});

const DIFFERS = /values differ/;
const DEPTH_AS_FLOAT = 'depth-as-float:textureSampleLevel:texture_2d<f32>';
const STORAGE = 'textureBarrier:texture_storage_2d<r32uint, read_write>';
const INTERPOLATION = 'interpolate:linear,centroid:samples=4';

/** A name, a scene, what is replaced in its MSL and by what, and how that must show. */
const FAULTS = [
  [
    'swapped arguments',
    STORAGE,
    /uint2\(t\.get_width\(\), t\.get_height\(\)\), 0u/,
    'uint2(t.get_height(), t.get_width()), 0u',
    DIFFERS,
  ],
  ['a wrong level', DEPTH_AS_FLOAT, /level\(/, 'level(1.0f + ', DIFFERS],
  ['a depth in every channel', DEPTH_AS_FLOAT, /, 0\.0f, 0\.0f, 1\.0f\)/, ')', DIFFERS],
  ['a missing .x', RED.id, /(\.sample\(.*\))\.x/, '$1', DIFFERS],
  ['interpolation in perspective', INTERPOLATION, /centroid_no_perspective/, 'centroid_perspective', DIFFERS],
  ['interpolation at the centre', INTERPOLATION, /centroid_no_perspective/, 'center_no_perspective', DIFFERS],
  ['a location that no output has', INTERPOLATION, /locn3\), /, 'locn4), ', /gives no float3/],
  ['a derivative along the other axis', 'dpdxFine', /dfdx/g, 'dfdy', DIFFERS],
  ['a depth texture declared as one of colours', 'measures:texture_depth_2d', /depth2d/g, 'texture2d', /does not suit/],
  ['a missing fence', STORAGE, /\w+\.fence\(\);/, '', /no fence/],
  ['a read outside the texture', STORAGE, / - uint2\(1u\)\)/, ' - uint2(1u)) + 9u', /outside the texture/],
  ['points without a size', 'topology:point-list', /\[\[point_size\]\]/, '', /point_size/],
  ['a missing discard', 'discard:plain:spirv=1.3', /discard_fragment\(\);/, '', DIFFERS],
];

/** It covers the pixels at (0, 0), (1, 0) and (0, 1), so the fourth lane of the quad is a helper. */
const COUNTING = `#include <metal_stdlib>
  using namespace metal;
  vertex float4 place(uint index [[vertex_id]]) { return float4(index == 1 ? 1.5f : -1, index == 2 ? -1.5f : 1, 0, 1); }
  fragment float shade(float4 position [[position]], device uint* writes [[buffer(0)]],
                       texture2d<uint, access::read_write> total [[texture(0)]]) {
    uint pixel = uint(position.x) + 2 * uint(position.y);
    writes[pixel] += 1;
    if (pixel == 1) { discard_fragment(); }
    writes[pixel] += 10;
    total.atomic_fetch_add(uint2(0), 1u << pixel);
    return dfdx(float(pixel * pixel));
  }`;

describeRequiring('a fragment function', lackingMetalPlayer(), () => {
  test('writes nothing as a helper or after a discard, but still serves derivatives', async () => {
    const bindings = [0, 1].map((binding) => ({ group: 0, binding, slot: 0 }));
    const program = { msl: COUNTING, stages: ['place', 'shade'].map((nativeName) => ({ nativeName, bindings })) };
    const scene = {
      buffers: [{ group: 0, binding: 0, type: 'storage', data: new Uint32Array(4) }],
      textures: [{ group: 0, binding: 1, format: 'r32uint', size: [1], access: 'read-write' }],
      draw: { size: [2, 2], colors: [{ format: 'r32float' }] },
    };
    const [outcome] = await runOnMetal([{ program, scene }], 'optimized', { processes: 1 });
    expect(bufferOf(outcome, 0)).toEqual([11, 1, 11, 0]);
    expect(outcome.images.map(({ values }) => values)).toEqual([[0b101], [1, 0, 5, 0]]);
  });
});

describeRequiring('scenes as MSL', lackingMetalPlayer(), () => {
  const cases = [...SCENE_CASES, RED].filter(({ id }) => FAULTS.some((fault) => fault[1] === id));
  const indexOf = (id) => cases.findIndex((each) => each.id === id);
  let dawns = [];
  let outcomes = [];

  beforeAll(async () => {
    const jobs = cases.map((each) => metalJobOf(each));
    const planted = FAULTS.map(([, id, pattern, replacement]) => {
      const { program, scene } = jobs[indexOf(id)];
      return { program: { ...program, msl: program.msl.replace(pattern, replacement) }, scene };
    });
    dawns = await playOnDawn(cases, { processes: 1 });
    outcomes = await runOnMetal([...planted, ...jobs], 'optimized', { processes: 1 });
  });

  test.each(FAULTS.map(([name, id, , , sign], index) => [name, id, sign, index]))('show %s', (_, id, sign, index) => {
    const dawn = dawns[indexOf(id)];
    expect(differencesFromDawn(outcomes[FAULTS.length + indexOf(id)], dawn)).toEqual([]);
    expect(differencesFromDawn(outcomes[index], dawn).join()).toMatch(sign);
  });
});
