/** Texture functions. Their many overloads follow from the shape of each texture type. */

import {
  coordinateWidth,
  extentWidth,
  hasMipLevels,
  isArrayed,
  isCube,
  TEXTURE_SHAPES,
  type TextureShape,
} from '../../types/handles.ts';
import type { ScalarType } from '../../types/type.ts';
import { componentsOf } from '../../values/value.ts';
import type { BuiltinDefinition, Signature } from '../builtin.ts';
import { CHANNELS } from '../pattern.ts';
import { TAKES_DERIVATIVES } from './collective.ts';
import { badArgument, type Definitions } from './define.ts';

type Filter = (shape: TextureShape) => boolean;

function vector(width: number, element: string): string {
  return width === 1 ? element : `vec${width}<${element}>`;
}

function textureParameter({ generator, textureClass }: TextureShape, channel = 'T', access = 'AM'): string {
  if (textureClass === 'sampled') return `t: ${generator}<${channel}>`;
  return textureClass === 'storage' ? `t: ${generator}<F, ${access}>` : `t: ${generator}`;
}

function signature(parameters: readonly string[], result: string | null): Signature {
  return [`(${parameters.join(', ')})${result === null ? '' : ` -> ${result}`}`, CHANNELS];
}

function forShapes(filter: Filter, signaturesOf: (shape: TextureShape) => Signature[]): () => Signature[] {
  return () => TEXTURE_SHAPES.filter(filter).flatMap(signaturesOf);
}

function address(shape: TextureShape, element: string): string[] {
  return [`coords: ${vector(coordinateWidth(shape), element)}`, ...(isArrayed(shape) ? ['array_index: I'] : [])];
}

/** The overload without an offset and, where the texture allows one, the overload with it. */
function withOptionalOffset(shape: TextureShape, parameters: string[], result: string): Signature[] {
  const plain = signature(parameters, result);
  if (isCube(shape) || shape.dimension === '1d') return [plain];
  return [plain, signature([...parameters, `offset: ${vector(coordinateWidth(shape), 'i32')}`], result)];
}

const CONSTANT_RANGES: Readonly<Record<string, readonly [number, number]>> = { offset: [-8, 7], component: [0, 3] };

const CONSTANT_RULES: Partial<BuiltinDefinition> = {
  constantParameters: Object.keys(CONSTANT_RANGES),
  checkArguments: (known, call) => {
    for (const [position, { name }] of call.overload.parameters.entries()) {
      const value = known[position];
      if (value === null || !Object.hasOwn(CONSTANT_RANGES, name)) continue;
      const [low, high] = CONSTANT_RANGES[name];
      const stray = componentsOf(value).find((component) => Number(component) < low || Number(component) > high);
      if (stray !== undefined) badArgument(`\`${name}\` must be from ${low} to ${high}, but ${stray} is given`);
    }
  },
};

const isDepth: Filter = (shape) => shape.textureClass === 'depth';
const hasGradients: Filter = (shape) => hasMipLevels(shape) && !isDepth(shape) && shape.dimension !== '1d';

function sampling(filter: Filter, extraParameters: (shape: TextureShape) => string[]): BuiltinDefinition {
  return {
    ...CONSTANT_RULES,
    signatures: forShapes(filter, (shape) => {
      const parameters = [
        textureParameter(shape, 'f32'),
        's: sampler',
        ...address(shape, 'f32'),
        ...extraParameters(shape),
      ];
      return withOptionalOffset(shape, parameters, isDepth(shape) ? 'f32' : 'vec4<f32>');
    }),
  };
}

function comparing(result: string): BuiltinDefinition {
  return {
    ...CONSTANT_RULES,
    signatures: forShapes(
      (shape) => isDepth(shape) && hasMipLevels(shape),
      (shape) => {
        const parameters = [
          textureParameter(shape),
          's: sampler_comparison',
          ...address(shape, 'f32'),
          'depth_ref: f32',
        ];
        return withOptionalOffset(shape, parameters, result);
      },
    ),
  };
}

function counting(filter: Filter): BuiltinDefinition {
  return { signatures: forShapes(filter, (shape) => [signature([textureParameter(shape)], 'u32')]) };
}

function dimensionSignatures(shape: TextureShape): Signature[] {
  const result = vector(extentWidth(shape), 'u32');
  const whole = signature([textureParameter(shape)], result);
  return hasMipLevels(shape) ? [whole, signature([textureParameter(shape), 'level: I'], result)] : [whole];
}

function loadSignatures(shape: TextureShape): Signature[] {
  const parameters = [textureParameter(shape, 'T', 'readable'), ...address(shape, 'I')];
  if (hasMipLevels(shape)) parameters.push('level: I');
  if (shape.isMultisampled) parameters.push('sample_index: I');
  if (isDepth(shape)) return [signature(parameters, 'f32')];
  return [signature(parameters, shape.textureClass === 'external' ? 'vec4<f32>' : 'vec4<T>')];
}

function gatherSignatures(shape: TextureShape): Signature[] {
  const parameters = [textureParameter(shape), 's: sampler', ...address(shape, 'f32')];
  if (isDepth(shape)) return withOptionalOffset(shape, parameters, 'vec4<f32>');
  return withOptionalOffset(shape, ['component: I', ...parameters], 'vec4<T>');
}

/** The overloads of one of wgpu's `textureAtomic` functions. */
export function textureAtomicSignatures(scalars: readonly ScalarType[]): Signature[] {
  return TEXTURE_SHAPES.filter((shape) => shape.textureClass === 'storage').map((shape) => [
    `(${[textureParameter(shape, 'T', 'atomic'), ...address(shape, 'I'), 'value: T'].join(', ')})`,
    scalars,
  ]);
}

export const TEXTURE_FUNCTIONS: Definitions = {
  textureDimensions: { signatures: forShapes(() => true, dimensionSignatures) },
  textureNumLayers: counting(isArrayed),
  textureNumLevels: counting(hasMipLevels),
  textureNumSamples: counting((shape) => shape.isMultisampled),

  textureLoad: { signatures: forShapes((shape) => !isCube(shape), loadSignatures), memory: 'reads' },
  textureStore: {
    signatures: forShapes(
      (shape) => shape.textureClass === 'storage',
      (shape) => [
        signature([textureParameter(shape, 'T', 'writable'), ...address(shape, 'I'), 'value: vec4<T>'], null),
      ],
    ),
    memory: 'writes',
  },

  textureSample: { ...sampling(hasMipLevels, () => []), ...TAKES_DERIVATIVES },
  textureSampleBias: { ...sampling(hasGradients, () => ['bias: f32']), ...TAKES_DERIVATIVES },
  textureSampleLevel: sampling(hasMipLevels, (shape) => [isDepth(shape) ? 'level: I' : 'level: f32']),
  textureSampleGrad: sampling(hasGradients, (shape) =>
    ['ddx', 'ddy'].map((name) => `${name}: ${vector(coordinateWidth(shape), 'f32')}`),
  ),
  textureSampleBaseClampToEdge: {
    signatures: ['texture_2d<f32>', 'texture_external'].map((texture) =>
      signature([`t: ${texture}`, 's: sampler', 'coords: vec2<f32>'], 'vec4<f32>'),
    ),
  },
  textureSampleCompare: { ...comparing('f32'), ...TAKES_DERIVATIVES },
  textureSampleCompareLevel: comparing('f32'),

  textureGather: {
    ...CONSTANT_RULES,
    signatures: forShapes((shape) => hasMipLevels(shape) && extentWidth(shape) === 2, gatherSignatures),
  },
  textureGatherCompare: comparing('vec4<f32>'),
};
