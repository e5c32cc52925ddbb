/** What a draw takes and gives. The names and defaults are WebGPU's, where it has them. */
import type { RunOptions } from './options.ts';
import type { CompareFunction, TextureData } from './textures.ts';

type BlendTerm = 'src' | 'src-alpha' | 'dst' | 'dst-alpha' | 'constant' | 'src1' | 'src1-alpha';
export type BlendFactor = 'zero' | 'one' | 'src-alpha-saturated' | BlendTerm | `one-minus-${BlendTerm}`;
export type BlendOperation = 'add' | 'subtract' | 'reverse-subtract' | 'min' | 'max';

/** A target after a draw. It can be the texture of another run. */
export interface Picture extends TextureData {
  readonly height: number;
  readonly format: string;
  readonly data: ArrayBufferView & ArrayLike<number>;
}

export interface BlendComponent {
  readonly operation?: BlendOperation;
  readonly srcFactor?: BlendFactor;
  readonly dstFactor?: BlendFactor;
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
  readonly topology?: 'triangle-list' | 'triangle-strip' | 'line-list' | 'line-strip' | 'point-list';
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
