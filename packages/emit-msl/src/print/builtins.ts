/** Metal's spelling of the built-in functions that lowering leaves, and of its intrinsics. */
import { BINDING_SIZE, rayQueryStepOf } from '@wgslc/lowering';
import { type BuiltinCall, type IndexAccess, type Intrinsic, isWide } from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';
import type { Library } from './library.ts';
import { printTextureCall } from './textures.ts';

/** Any function that is in none of these tables has the same name in Metal. */
const RENAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    countLeadingZeros: 'clz',
    countOneBits: 'popcount',
    countTrailingZeros: 'ctz',
    dpdx: 'dfdx',
    dpdxCoarse: 'dfdx',
    dpdxFine: 'dfdx',
    dpdy: 'dfdy',
    dpdyCoarse: 'dfdy',
    dpdyFine: 'dfdy',
    extractBits: 'extract_bits',
    faceForward: 'faceforward',
    insertBits: 'insert_bits',
    inverseSqrt: 'rsqrt',
    pack2x16snorm: 'pack_float_to_snorm2x16',
    pack2x16unorm: 'pack_float_to_unorm2x16',
    pack4x8snorm: 'pack_float_to_snorm4x8',
    pack4x8unorm: 'pack_float_to_unorm4x8',
    reverseBits: 'reverse_bits',
    round: 'rint',
    subgroupAdd: 'simd_sum',
    subgroupAll: 'simd_all',
    subgroupAnd: 'simd_and',
    subgroupAny: 'simd_any',
    subgroupBroadcastFirst: 'simd_broadcast_first',
    subgroupElect: 'simd_is_first',
    subgroupExclusiveAdd: 'simd_prefix_exclusive_sum',
    subgroupExclusiveMul: 'simd_prefix_exclusive_product',
    subgroupInclusiveAdd: 'simd_prefix_inclusive_sum',
    subgroupInclusiveMul: 'simd_prefix_inclusive_product',
    subgroupMax: 'simd_max',
    subgroupMin: 'simd_min',
    subgroupMul: 'simd_product',
    subgroupOr: 'simd_or',
    subgroupXor: 'simd_xor',
    unpack4x8snorm: 'unpack_snorm4x8_to_float',
    unpack4x8unorm: 'unpack_unorm4x8_to_float',
  }),
);

type Spelling = (args: readonly string[], library: Library) => string;

function libraryCall(name: string): Spelling {
  return (args, library) => `${library.use(name)}(${args.join(', ')})`;
}

function atomic(operation: string): Spelling {
  const call = libraryCall(`atomic_${operation}_explicit`);
  return ([target, ...values], library) =>
    call([`&${target}`, ...values, library.use('memory_order_relaxed')], library);
}

function wideAtomic(operation: string): Spelling {
  return ([target, value], library) => atomic(operation)([target, `as_type<ulong>(${value})`], library);
}

function barrier(memory: string): Spelling {
  return (_, library) => `${library.use('threadgroup_barrier')}(${library.use('mem_flags')}::mem_${memory})`;
}

function fromLane(name: string, fixedLane?: number): Spelling {
  return ([value, lane], library) => `${library.use(name)}(${value}, ushort(${fixedLane ?? lane}))`;
}

const SPELLED: ReadonlyMap<string, Spelling> = new Map(
  Object.entries<Spelling>({
    tanh: ([value]) => `metal::precise::tanh(${value})`,
    atomicLoad: atomic('load'),
    atomicStore: atomic('store'),
    atomicExchange: atomic('exchange'),
    atomicAdd: atomic('fetch_add'),
    atomicSub: atomic('fetch_sub'),
    atomicMin: atomic('fetch_min'),
    atomicMax: atomic('fetch_max'),
    atomicAnd: atomic('fetch_and'),
    atomicOr: atomic('fetch_or'),
    atomicXor: atomic('fetch_xor'),
    atomicStoreMin: wideAtomic('min'),
    atomicStoreMax: wideAtomic('max'),
    workgroupBarrier: barrier('threadgroup'),
    subgroupBarrier: (_, library) =>
      `${library.use('simdgroup_barrier')}(${library.use('mem_flags')}::mem_threadgroup)`,
    storageBarrier: barrier('device'),
    textureBarrier: barrier('texture'),
    subgroupBroadcast: fromLane('simd_broadcast'),
    subgroupShuffle: fromLane('simd_shuffle'),
    subgroupShuffleUp: fromLane('simd_shuffle_up'),
    subgroupShuffleDown: fromLane('simd_shuffle_down'),
    subgroupShuffleXor: fromLane('simd_shuffle_xor'),
    quadBroadcast: fromLane('quad_broadcast'),
    quadSwapX: fromLane('quad_shuffle_xor', 1),
    quadSwapY: fromLane('quad_shuffle_xor', 2),
    quadSwapDiagonal: fromLane('quad_shuffle_xor', 3),
  }),
);

const INTRINSICS: Readonly<Record<string, Spelling>> = {
  modf: libraryCall('modf'),
  frexp: libraryCall('frexp'),
  compareExchange: ([target, found, value], library) =>
    atomic('compare_exchange_weak')([target, `&${found}`, value, 'memory_order_relaxed'], library),
  ballot: ([predicate], library) =>
    `as_type<uint2>(${library.use('simd_vote')}::vote_t(${library.use('simd_ballot')}(${predicate})))`,
  fence: ([texture]) => `${texture}.fence()`,
};

export function printBuiltinCall(printer: ExpressionPrinter, call: BuiltinCall): string {
  const { name } = call.overload.builtin;
  const { library } = printer.types;
  // Metal's two operations on 64 bits give no result, and have other names.
  const isWideAtomic = isWide(call.type) && name.startsWith('atomic');
  const spelling = isWideAtomic ? atomic(name === 'atomicMin' ? 'min' : 'max') : SPELLED.get(name);
  if (spelling !== undefined)
    return spelling(
      call.args.map((argument) => printer.print(argument)),
      library,
    );
  return name.startsWith('texture')
    ? printTextureCall(printer, call)
    : `${library.use(RENAMED.get(name) ?? name)}(${printer.list(call.args)})`;
}

export function printIntrinsic(printer: ExpressionPrinter, { name, args }: Intrinsic): string {
  if (name === BINDING_SIZE) return `${printer.element(args[0].args[0] as IndexAccess)}.size`;
  const step = rayQueryStepOf(name);
  if (step !== null)
    return printer.rayQueries.step(
      step,
      args.map((argument) => printer.print(argument)),
    );
  return INTRINSICS[name](
    args.map((argument) => printer.print(argument)),
    printer.types.library,
  );
}
