/** What a draw takes and gives. The names and defaults are WebGPU's, where it has them. */
import { BOOLEAN, isRecord, listOf, mustBe, oneOf, recordOf, STRING } from '@wgslc/compiler/internal';
import { bytesIn } from '../host/bytes.ts';
import { isSequence } from '../host/plain-values.ts';
import { isWhole, NUMBER, numbers, SAMPLE_COUNT, WHOLE, wholeNumbers } from '../option-checks.ts';
import { RUN_RULES, type RunOptions } from '../options.ts';
import { Format } from '../textures/formats.ts';
import { COMPARE_FUNCTION, type CompareFunction } from '../textures/sampler.ts';
import { TEXTURE_FORMAT, type TextureData } from '../textures/texture.ts';
import { BLEND_FACTORS, BLEND_OPERATIONS } from './blend.ts';

const TOPOLOGIES = ['triangle-list', 'triangle-strip', 'line-list', 'line-strip', 'point-list'] as const;

/** A target after a draw. It can be the texture of another run. */
export interface Picture extends TextureData {
  readonly height: number;
  readonly format: string;
  readonly data: ArrayBufferView & ArrayLike<number>;
}

export interface BlendComponent {
  readonly operation?: keyof typeof BLEND_OPERATIONS;
  readonly srcFactor?: keyof typeof BLEND_FACTORS;
  readonly dstFactor?: keyof typeof BLEND_FACTORS;
}

export interface ColorTarget {
  /** Default: `rgba8unorm`, or 32-bit RGBA for an output of integers. */
  readonly format?: string;
  readonly clear?: readonly number[];
  readonly blend?: { readonly color?: BlendComponent; readonly alpha?: BlendComponent };
  /** The `data` of an earlier picture, to draw over in place of a clear. */
  readonly data?: ArrayBufferView;
}

export interface DepthTarget {
  /** Default: `depth32float`. */
  readonly format?: string;
  /** Default: 1. */
  readonly clear?: number;
  /** Default: `less`. */
  readonly compare?: CompareFunction;
  /** Default: `true`. */
  readonly write?: boolean;
  readonly data?: ArrayBufferView;
}

export interface VertexBuffer {
  readonly data: ArrayBufferView | ArrayBuffer;
  readonly arrayStride: number;
  readonly stepMode?: 'vertex' | 'instance';
  readonly attributes: readonly { readonly shaderLocation: number; readonly offset: number; readonly format: string }[];
}

export interface DrawOptions extends RunOptions {
  /** Width and height. */
  readonly size: readonly number[];
  /** Only this part is drawn: x, y, width and height. */
  readonly scissor?: readonly number[];
  /** By location. Default: one for each output. */
  readonly targets?: readonly (ColorTarget | null)[];
  /** Turns on the depth test. */
  readonly depth?: DepthTarget;
  /** Without it the picture is covered, and each float input is `(u, v, 0, 1)`, from 0 to 1 rightwards and down. */
  readonly vertex?: string;
  /** Without `vertex`: other values for the fragment function's inputs, by name. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** The vertex function's inputs by name: a list with a value for each vertex, or all their components in a row. */
  readonly attributes?: Readonly<Record<string, ArrayLike<unknown>>>;
  readonly vertexBuffers?: readonly VertexBuffer[];
  readonly indices?: ArrayLike<number>;
  /** Default: as many as the indices or attributes give, or else 3. */
  readonly vertexCount?: number;
  readonly instanceCount?: number;
  /** With `indices`, it is added to each. */
  readonly firstVertex?: number;
  readonly firstInstance?: number;
  readonly topology?: (typeof TOPOLOGIES)[number];
  readonly frontFace?: 'ccw' | 'cw';
  readonly cullMode?: 'none' | 'front' | 'back';
  /** The viewport's least and greatest depth. */
  readonly depthRange?: readonly number[];
  readonly sampleCount?: 1 | 4;
  readonly sampleMask?: number;
  readonly alphaToCoverage?: boolean;
  readonly blendConstant?: readonly number[];
  /** How finely vertices are placed within a pixel, from 4 to 8 bits. Default: 8, as on most GPUs. */
  readonly subpixelBits?: number;
}

export interface Drawn {
  /** The first of `colors`, or else the depth. */
  image: Picture;
  /** By location. */
  colors: (Picture | null)[];
  depth: Picture | null;
}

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
