import { type Choices, DEFAULT_CHOICES, DEFINES, LAYOUT, type Work } from '../state/work.ts';
import depth from './depth.wgsl';
import palette from './palette.wesl';
import prefixSum from './prefix-sum.wgsl';
import race from './race.wgsl';
import rings from './rings.wesl';
import shapes from './shapes.wesl';
import sunset from './sunset.wgsl';

const NO_LAYOUT = '// A pipeline layout, in the terms of WebGPU. With none, it is derived from the shader.\n';
const NO_DEFINES = '// One NAME or NAME = VALUE on each line.\n';

const DEPTH_LAYOUT = `{
  "bindGroupLayouts": [{
    "entries": [
      { "binding": 0, "visibility": ["fragment"], "buffer": {} },
      { "binding": 1, "visibility": ["fragment"],
        // Change "depth" to "float", and watch the texture's type in the output.
        "texture": { "sampleType": "depth" } },
      { "binding": 2, "visibility": ["fragment"], "sampler": { "type": "non-filtering" } }
    ]
  }]
}
`;

function example(
  shaders: Record<string, string>,
  choices: Partial<Choices>,
  layout = NO_LAYOUT,
  defines = NO_DEFINES,
): Work {
  const files = Object.entries({ ...shaders, [LAYOUT]: layout, [DEFINES]: defines }).map(([name, text]) => ({
    name,
    text,
  }));
  return { ...DEFAULT_CHOICES, file: files[0].name, ...choices, files };
}

const FOG_INPUTS = '{ "fog": { "near": 1, "colour": [0.7, 0.8, 1], "far": 30, "density": 0.25 } }';

export const FIRST_EXAMPLE = example({ 'fog.wgsl': depth }, { inputs: FOG_INPUTS }, DEPTH_LAYOUT);

export const EXAMPLES: Readonly<Record<string, Work>> = {
  'The layout decides': FIRST_EXAMPLE,
  'A live picture, with prints': example({ 'sunset.wgsl': sunset }, { view: 'Run' }),
  'Imports and conditions': example(
    { 'rings.wesl': rings, 'shapes.wesl': shapes, 'palette.wesl': palette },
    { target: 'wgsl' },
    NO_LAYOUT,
    `${NO_DEFINES}WARM\n// SQUARE\nRINGS = 14\n`,
  ),
  Subgroups: example({ 'prefix-sum.wgsl': prefixSum }, { target: 'hlsl' }),
  'A data race': example({ 'race.wgsl': race }, { view: 'Run' }),
};
