/** Sampling, reading, writing and measuring textures. */

import {
  argumentNamed,
  type BuiltinCall,
  type Expression,
  extentWidth,
  F32,
  hasMipLevels,
  I32,
  isArrayed,
  isWide,
  type ScalarType,
  scalarOrVector,
  type TextureType,
  U32,
  vectorOf,
} from '@wgslc/wgsl-ir';
import { Capability, ImageOperands, Scope, StorageClass } from '../../binary/enumerants.ts';
import { NO_TYPE } from '../../binary/module.ts';
import { Op } from '../../binary/opcodes.ts';
import { loadHandle, markChoice, writeResourcePointer } from '../binding-arrays.ts';
import { writeAs } from '../conversions.ts';
import type { FunctionWriter } from '../function-writer.ts';
import { lacksFormat } from '../image-types.ts';
import { type BuiltinWriter, type BuiltinWriters, NO_RESULT } from './builtin-writer.ts';

function argument(call: Expression, name: string): Expression | null {
  return argumentNamed(call as BuiltinCall, name);
}

/** The coordinates, with the layer as one more component. */
function writeCoordinates(w: FunctionWriter, call: Expression): number {
  const coords = argument(call, 'coords') as Expression;
  const layer = argument(call, 'array_index');
  if (layer === null) return w.value(coords);
  const scalar = coords.type.scalar as ScalarType;
  return w.binary(
    Op.CompositeConstruct,
    vectorOf(scalar, coords.type.width + 1),
    w.value(coords),
    writeAs(w, layer, scalar),
  );
}

/** Appends the mask of the optional operands, and then those in the order of their bits. */
function appendSamplingOperands(w: FunctionWriter, call: Expression, operands: number[], isLevelZero: boolean): void {
  const maskAt = operands.push(0) - 1;
  const append = (bit: number, id: number): void => {
    operands[maskAt] |= bit;
    operands.push(id);
  };
  if (isLevelZero) append(ImageOperands.Lod, w.constants.zero(F32));
  for (const [position, { name }] of (call as BuiltinCall).overload.parameters.entries()) {
    const given = call.args[position];
    if (name === 'bias') append(ImageOperands.Bias, w.value(given));
    else if (name === 'level') append(ImageOperands.Lod, writeAs(w, given, F32));
    else if (name === 'ddx' || name === 'ddy') append(ImageOperands.Grad, w.value(given));
    else if (name === 'offset') append(ImageOperands.ConstOffset, w.value(given));
  }
  if (operands[maskAt] === 0) operands.pop();
}

/** These instructions always give four channels, of which a depth texture's result is the first. */
function readTexel(w: FunctionWriter, opcode: number, { type }: Expression, operands: readonly number[]): number {
  if (type.kind === 'vector') return w.instruction(opcode, type, operands);
  return w.binary(Op.CompositeExtract, type, w.instruction(opcode, vectorOf(F32, 4), operands), 0);
}

function sampling(opcode: number): BuiltinWriter {
  return (w, call) => {
    const texture = argument(call, 't') as Expression;
    const reference = argument(call, 'depth_ref');
    const coordinates = writeCoordinates(w, call);
    // The sampled image is known only later: it must be made in the block that uses it.
    const operands = [0, coordinates];
    if (reference !== null) operands.push(w.value(reference));
    if (opcode === Op.ImageGather) {
      const component = argument(call, 'component');
      operands.push(component === null ? w.constants.u32(0) : writeAs(w, component, U32));
    }
    appendSamplingOperands(w, call, operands, opcode === Op.ImageSampleDrefExplicitLod);
    const combinedType = w.module.declareOnce(Op.TypeSampledImage, NO_TYPE, [w.types.id(texture.type)]);
    const sampler = argument(call, 's') as Expression;
    const handles = [loadHandle(w, texture), loadHandle(w, sampler)];
    operands[0] = markChoice(w, w.typedInstruction(Op.SampledImage, combinedType, handles), texture, sampler);
    return reference === null ? readTexel(w, opcode, call, operands) : w.instruction(opcode, call.type, operands);
  };
}

const textureLoad: BuiltinWriter = (w, call) => {
  const [texture] = call.args;
  const type = texture.type as TextureType;
  const operands = [0, writeCoordinates(w, call)];
  if (type.textureClass !== 'storage')
    operands.push(
      type.isMultisampled ? ImageOperands.Sample : ImageOperands.Lod,
      w.value(call.args[call.args.length - 1]),
    );
  if (lacksFormat(type)) w.module.require(Capability.StorageImageReadWithoutFormat);
  operands[0] = loadHandle(w, texture);
  return readTexel(w, type.textureClass === 'storage' ? Op.ImageRead : Op.ImageFetch, call, operands);
};

const textureStore: BuiltinWriter = (w, call) => {
  const [texture] = call.args;
  const coordinates = writeCoordinates(w, call);
  const texel = w.value(argument(call, 'value') as Expression);
  if (lacksFormat(texture.type as TextureType)) w.module.require(Capability.StorageImageWriteWithoutFormat);
  w.body.op3(Op.ImageWrite, loadHandle(w, texture), coordinates, texel);
  return NO_RESULT;
};

function texelAtomic(unsigned: number, signed = unsigned): BuiltinWriter {
  return (w, call) => {
    const [texture] = call.args;
    const value = argument(call, 'value') as Expression;
    const { type } = value;
    const zero = w.constants.u32(0);
    if (isWide(type)) w.module.require(Capability.Int64Atomics);
    const address = [writeResourcePointer(w, texture), writeCoordinates(w, call), zero];
    const texel = w.typedInstruction(
      Op.ImageTexelPointer,
      w.types.pointerId(StorageClass.Image, w.types.id(type)),
      address,
    );
    const operands = [markChoice(w, texel, texture), w.constants.u32(Scope.Device), zero, w.value(value)];
    w.instruction(type.family === 'sint' ? signed : unsigned, type, operands);
    return NO_RESULT;
  };
}

/** The extent of a level, and then the number of layers if there are any. */
function querySize(w: FunctionWriter, [texture, level]: readonly Expression[]): number {
  const type = texture.type as TextureType;
  const sizeType = scalarOrVector(U32, extentWidth(type) + Number(isArrayed(type)));
  w.module.require(Capability.ImageQuery);
  if (!hasMipLevels(type)) return w.unary(Op.ImageQuerySize, sizeType, loadHandle(w, texture));
  const levelId = level === undefined ? w.constants.zero(I32) : w.value(level);
  return w.binary(Op.ImageQuerySizeLod, sizeType, loadHandle(w, texture), levelId);
}

function queryCount(opcode: number): BuiltinWriter {
  return (w, { type, args: [texture] }) => {
    w.module.require(Capability.ImageQuery);
    return w.unary(opcode, type, loadHandle(w, texture));
  };
}

export const TEXTURE_WRITERS: BuiltinWriters = {
  textureDimensions: (w, { type, args }) => {
    const size = querySize(w, args);
    return isArrayed(args[0].type as TextureType) ? w.instruction(Op.VectorShuffle, type, [size, size, 0, 1]) : size;
  },
  textureNumLayers: (w, { type, args }) => w.binary(Op.CompositeExtract, type, querySize(w, args), 2),
  textureNumLevels: queryCount(Op.ImageQueryLevels),
  textureNumSamples: queryCount(Op.ImageQuerySamples),

  textureLoad,
  textureStore,
  textureAtomicMin: texelAtomic(Op.AtomicUMin, Op.AtomicSMin),
  textureAtomicMax: texelAtomic(Op.AtomicUMax, Op.AtomicSMax),
  textureAtomicAdd: texelAtomic(Op.AtomicIAdd),
  textureAtomicAnd: texelAtomic(Op.AtomicAnd),
  textureAtomicOr: texelAtomic(Op.AtomicOr),
  textureAtomicXor: texelAtomic(Op.AtomicXor),

  textureSample: sampling(Op.ImageSampleImplicitLod),
  textureSampleBias: sampling(Op.ImageSampleImplicitLod),
  textureSampleLevel: sampling(Op.ImageSampleExplicitLod),
  textureSampleGrad: sampling(Op.ImageSampleExplicitLod),
  textureSampleCompare: sampling(Op.ImageSampleDrefImplicitLod),
  textureSampleCompareLevel: sampling(Op.ImageSampleDrefExplicitLod),
  textureGather: sampling(Op.ImageGather),
  textureGatherCompare: sampling(Op.ImageDrefGather),
};
