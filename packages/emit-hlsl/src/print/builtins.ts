/** HLSL's spelling of the built-in functions that lowering leaves, and of its intrinsics. */
import { rayQueryStepOf } from '@wgslc/lowering';
import { type BuiltinCall, type Expression, F16, type Intrinsic } from '@wgslc/wgsl-ir';
import { PLAIN_STORE } from '../fxc/atomics.ts';
import type { ExpressionPrinter } from './expressions.ts';
import { printTextureCall } from './textures.ts';

/** Any function that is not here has the same name in HLSL. */
const RENAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    atomicAnd: 'InterlockedAnd',
    atomicOr: 'InterlockedOr',
    countOneBits: 'countbits',
    dpdx: 'ddx',
    dpdxCoarse: 'ddx_coarse',
    dpdxFine: 'ddx_fine',
    dpdy: 'ddy',
    dpdyCoarse: 'ddy_coarse',
    dpdyFine: 'ddy_fine',
    faceForward: 'faceforward',
    firstLeadingBit: 'firstbithigh',
    firstTrailingBit: 'firstbitlow',
    fma: 'mad',
    fract: 'frac',
    inverseSqrt: 'rsqrt',
    mix: 'lerp',
    quadBroadcast: 'QuadReadLaneAt',
    quadSwapDiagonal: 'QuadReadAcrossDiagonal',
    quadSwapX: 'QuadReadAcrossX',
    quadSwapY: 'QuadReadAcrossY',
    reverseBits: 'reversebits',
    storageBarrier: 'DeviceMemoryBarrierWithGroupSync',
    subgroupAdd: 'WaveActiveSum',
    subgroupAll: 'WaveActiveAllTrue',
    subgroupAnd: 'WaveActiveBitAnd',
    subgroupAny: 'WaveActiveAnyTrue',
    subgroupBallot: 'WaveActiveBallot',
    subgroupBarrier: 'GroupMemoryBarrier',
    subgroupBroadcast: 'WaveReadLaneAt',
    subgroupBroadcastFirst: 'WaveReadLaneFirst',
    subgroupElect: 'WaveIsFirstLane',
    subgroupExclusiveAdd: 'WavePrefixSum',
    subgroupExclusiveMul: 'WavePrefixProduct',
    subgroupMax: 'WaveActiveMax',
    subgroupMin: 'WaveActiveMin',
    subgroupMul: 'WaveActiveProduct',
    subgroupOr: 'WaveActiveBitOr',
    subgroupShuffle: 'WaveReadLaneAt',
    subgroupXor: 'WaveActiveBitXor',
    textureBarrier: 'DeviceMemoryBarrierWithGroupSync',
    workgroupBarrier: 'GroupMemoryBarrierWithGroupSync',
  }),
);

/** The arguments choose among overloads, so each must have its type. */
function printCall(printer: ExpressionPrinter, name: string, args: readonly Expression[]): string {
  let list = '';
  for (const argument of args) list += list === '' ? printer.typed(argument) : `, ${printer.typed(argument)}`;
  return `${RENAMED.get(name) ?? name}(${list})`;
}

export function printBuiltinCall(printer: ExpressionPrinter, call: BuiltinCall): string {
  const { name } = call.overload.builtin;
  const { args } = call;
  if (name === 'select' && printer.types.forFxc)
    return `(${printer.tight(args[2])} ? ${printer.typed(args[1])} : ${printer.typed(args[0])})`;
  // Unlike `?:` in HLSL 2021, it takes vectors, and never puts an operand's derivatives under a branch.
  if (name === 'select') return printCall(printer, name, [args[2], args[1], args[0]]);
  return name.startsWith('texture') && args.length > 0
    ? printTextureCall(printer, call)
    : printCall(printer, name, args);
}

export function printIntrinsic(printer: ExpressionPrinter, { name, type, args }: Intrinsic): string {
  if (type.scalar === F16) printer.types.uses16BitTypes = true;
  if (name === 'joinWords') return `(uint64_t(${printer.print(args[0])}.y) << 32u) | ${printer.print(args[0])}.x`;
  if (name === PLAIN_STORE) return `${printer.print(args[0])} = ${printer.print(args[1])}`;
  const step = rayQueryStepOf(name);
  if (step !== null)
    return printer.rayQueries.step(
      step,
      args.map((argument) => printer.print(argument)),
    );
  if (!name.startsWith('.')) return printCall(printer, name, args);
  return `${printer.print(args[0])}${printCall(printer, name, args.slice(1))}`;
}
