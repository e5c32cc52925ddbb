import { BOOLEAN, isRecord, listOf, mustBe, oneOf, recordOf, STRING } from '@wgslc/compiler/internal';
import { bytesIn } from '../host/bytes.ts';
import { isSequence } from '../host/plain-values.ts';
import { isWhole, NUMBER, numbers, SAMPLE_COUNT, WHOLE, wholeNumbers } from '../option-checks.ts';
import { RUN_RULES } from '../option-rules.ts';
import { Format } from '../textures/formats.ts';
import { COMPARE_FUNCTION } from '../textures/sampler.ts';
import { TEXTURE_FORMAT } from '../textures/texture.ts';
import { BLEND_FACTORS, BLEND_OPERATIONS } from './blend.ts';

const TOPOLOGIES = ['triangle-list', 'triangle-strip', 'line-list', 'line-strip', 'point-list'] as const;

const BYTES = mustBe('a typed array', (value) => bytesIn(value) !== null);
const RECORD = mustBe('a plain object', isRecord);
const FACTOR = oneOf(Object.keys(BLEND_FACTORS));
const BLEND = recordOf({ operation: oneOf(Object.keys(BLEND_OPERATIONS)), srcFactor: FACTOR, dstFactor: FACTOR });
const COLOR_TARGET = recordOf({
  format: TEXTURE_FORMAT,
  clear: numbers(4),
  blend: recordOf({ color: BLEND, alpha: BLEND }),
  data: BYTES,
});
const ATTRIBUTE = recordOf(
  {
    shaderLocation: WHOLE,
    offset: WHOLE,
    format: mustBe('a vertex format, such as `float32x3`', (value) => Format.ofVertex(String(value)) !== null),
  },
  { required: ['shaderLocation', 'offset', 'format'] },
);
const VERTEX_BUFFER = recordOf(
  { data: BYTES, arrayStride: WHOLE, stepMode: oneOf(['vertex', 'instance']), attributes: listOf(ATTRIBUTE) },
  { required: ['data', 'arrayStride', 'attributes'] },
);
const LONGEST_SIDE = 16384;

export const DRAW_OPTIONS = recordOf(
  {
    ...RUN_RULES,
    size: mustBe(
      `a width and a height from 1 to ${LONGEST_SIDE}`,
      (value) => Array.isArray(value) && value.length === 2 && value.every((n) => isWhole(n, 1) && n <= LONGEST_SIDE),
    ),
    scissor: wholeNumbers(4, 4),
    targets: listOf((value, name, reporter) => value === null || COLOR_TARGET(value, name, reporter)),
    depth: recordOf({
      format: oneOf(['depth16unorm', 'depth24plus', 'depth32float']),
      clear: NUMBER,
      compare: COMPARE_FUNCTION,
      write: BOOLEAN,
      data: BYTES,
    }),
    vertex: STRING,
    inputs: RECORD,
    attributes: RECORD,
    vertexBuffers: listOf(VERTEX_BUFFER),
    indices: mustBe(
      'a list of whole numbers',
      (value) => isSequence(value) && Array.from(value).every((n) => isWhole(n)),
    ),
    vertexCount: WHOLE,
    instanceCount: WHOLE,
    firstVertex: WHOLE,
    firstInstance: WHOLE,
    topology: oneOf(TOPOLOGIES),
    frontFace: oneOf(['ccw', 'cw']),
    cullMode: oneOf(['none', 'front', 'back']),
    depthRange: numbers(2),
    sampleCount: SAMPLE_COUNT,
    sampleMask: WHOLE,
    alphaToCoverage: BOOLEAN,
    blendConstant: numbers(4),
    subpixelBits: mustBe('a whole number from 4 to 8', (value) => isWhole(value, 4) && value <= 8),
  },
  { required: ['size'] },
);
