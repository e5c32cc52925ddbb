/** WGSL's texture functions as calls of HLSL's texture methods. */

import {
  argumentNamed,
  type BuiltinCall,
  type Constant,
  type Expression,
  F32,
  I32,
  mapList,
  type ScalarType,
  scalarOrVector,
  type TextureType,
  U32,
} from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';
import { hasScalarTexels } from './types.ts';

const SAMPLING_METHODS: Readonly<Record<string, string>> = {
  textureSample: 'Sample',
  textureSampleBias: 'SampleBias',
  textureSampleLevel: 'SampleLevel',
  textureSampleGrad: 'SampleGrad',
  textureSampleCompare: 'SampleCmp',
  textureSampleCompareLevel: 'SampleCmpLevelZero',
  textureGather: 'Gather',
  textureGatherCompare: 'GatherCmp',
};

const CHANNELS = ['Red', 'Green', 'Blue', 'Alpha'];

/** The arguments of these names that the call has, as one scalar or vector. `null` if it has none. */
function joined(printer: ExpressionPrinter, call: BuiltinCall, scalar: ScalarType, ...names: string[]): string | null {
  const parts = mapList(names, (name) => argumentNamed(call, name)).filter((part) => part !== null);
  if (parts.length === 0) return null;
  if (parts.length === 1 && parts[0].type.scalar === scalar) return printer.print(parts[0]);
  const width = parts.reduce((total, part) => total + part.type.width, 0);
  return `${printer.types.name(scalarOrVector(scalar, width))}(${printer.list(parts)})`;
}

function present(args: readonly (string | null)[]): string {
  return args.filter((argument) => argument !== null).join(', ');
}

/** A load, a store or an atomic operation on one texel of a storage texture. */
function printTexelAccess(printer: ExpressionPrinter, call: BuiltinCall, texel: string): string {
  const { name } = call.overload.builtin;
  const isScalar = hasScalarTexels(call.args[0].type as TextureType);
  const value = call.args[call.args.length - 1];
  if (name === 'textureLoad') return isScalar ? `${printer.types.name(call.type)}(${texel}, 0, 0, 1)` : texel;
  if (name === 'textureStore') return `${texel} = ${isScalar ? `${printer.tight(value)}.x` : printer.print(value)}`;
  return `${name.replace('textureAtomic', 'Interlocked')}(${texel}, ${printer.typed(value)})`;
}

export function printTextureCall(printer: ExpressionPrinter, call: BuiltinCall): string {
  const { name } = call.overload.builtin;
  const handle = argumentNamed(call, 't') as Expression;
  const texture = printer.print(handle);
  const argument = (scalar: ScalarType, ...names: string[]): string | null => joined(printer, call, scalar, ...names);

  if ((handle.type as TextureType).textureClass === 'storage')
    return printTexelAccess(printer, call, `${texture}[${argument(U32, 'coords', 'array_index')}]`);
  if (name === 'textureLoad') {
    return `${texture}.Load(${present([argument(I32, 'coords', 'array_index', 'level'), argument(I32, 'sample_index')])})`;
  }

  const component = argumentNamed(call, 'component') as Constant | null;
  const method = `${SAMPLING_METHODS[name]}${component === null ? '' : CHANNELS[component.value as number]}`;
  const args = [
    printer.print(argumentNamed(call, 's') as Expression),
    argument(F32, 'coords', 'array_index'),
    ...['depth_ref', 'bias', 'level', 'ddx', 'ddy'].map((option) => argument(F32, option)),
    argument(I32, 'offset'),
  ];
  return `${texture}.${method}(${present(args)})`;
}
