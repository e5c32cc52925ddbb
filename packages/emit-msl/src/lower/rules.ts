/** The rewrites that only Metal needs. */
import {
  ANGLE_CONVERSIONS,
  BINDING_SIZE,
  CLAMPED_BIT_FIELDS,
  clampByMinAndMax,
  FIRST_BITS_FROM_COUNTS,
  FWIDTH_VARIANTS,
  integerAbs,
  integerDot,
  integerSign,
  onUnsigned,
  PACKED_BYTES,
  type Rule,
  type RuleBuilder,
  SAMPLING_RULES,
  SCALAR_REDUCTIONS,
  smoothstepByFormula,
  splatLastArgument,
  uniformLoadByBarriers,
  unpackNormalized,
} from '@wgslc/lowering';
import {
  BOOL,
  type BuiltinCall,
  type Expression,
  F16,
  F32,
  I32,
  READS_LOCAL,
  READS_OUTER,
  rootOf,
  type StructType,
  type TextureType,
  U32,
  VOID,
  vectorOf,
  WRITES_LOCAL,
  WRITES_OUTER,
} from '@wgslc/wgsl-ir';

/** Metal's `modf` and `frexp` return the fraction, and put the other part in a reference. */
function splitFloat(call: BuiltinCall, b: RuleBuilder): Expression {
  const { name } = call.overload.builtin;
  const type = call.type as StructType;
  return b.helper(name, { value: call.args[0] }, (value) => {
    const other = b.var(type.members[1].name, type.members[1].type);
    const fraction = b.let('fraction', b.intrinsic(value.type, name, [value, b.address(other)], WRITES_LOCAL));
    return b.construct(type, fraction, b.value(other));
  });
}

/** Metal returns the flag, and overwrites the expected value with the one that it found. */
function compareExchange({ type, args: [atomic, comparand, value] }: BuiltinCall, b: RuleBuilder): Expression {
  return b.helper('compare_exchange', { target: atomic, comparand, value }, (target, expected, desired) => {
    const found = b.var('found', expected.type, expected);
    const traits = READS_LOCAL | READS_OUTER | WRITES_LOCAL | WRITES_OUTER;
    const exchanged = b.let(
      'exchanged',
      b.intrinsic(BOOL, 'compareExchange', [b.address(target), b.address(found), desired], traits),
    );
    return b.construct(type, b.value(found), exchanged);
  });
}

/** Bits past the width of the SIMD-group are undefined, and no Apple GPU is wider than 64. */
function ballot({ args: [predicate], type }: BuiltinCall, b: RuleBuilder): Expression {
  const halves = b.intrinsic(vectorOf(U32, 2), 'ballot', [predicate], READS_OUTER);
  const width = b.program.subgroupSizes?.[1] ?? 32;
  const masks = [width, width - 32].map((bits) => 2 ** Math.min(Math.max(bits, 0), 32) - 1);
  return b.construct(type, b.binary(halves, '&', b.vector(U32, masks)), b.u32(0), b.u32(0));
}

/** An invocation sees its own write to a texture only after a fence: https://github.com/WebKit/WebKit/pull/30715. */
function fenceAfterStore(call: BuiltinCall, b: RuleBuilder): Expression | null {
  const [texture] = call.args;
  if ((texture.type as TextureType).access === 'write') return null;
  b.evaluate(call);
  return b.intrinsic(VOID, 'fence', [texture], WRITES_OUTER);
}

export const METAL_BUILTINS: Rule = {
  builtins: {
    ...SCALAR_REDUCTIONS,
    ...ANGLE_CONVERSIONS,
    ...FWIDTH_VARIANTS,
    ...FIRST_BITS_FROM_COUNTS,
    ...CLAMPED_BIT_FIELDS,
    ...PACKED_BYTES,
    mix: splatLastArgument,
    select: splatLastArgument,
    dot: integerDot,
    sign: integerSign,
    abs: integerAbs,
    clamp: clampByMinAndMax,
    smoothstep: smoothstepByFormula,
    modf: splitFloat,
    frexp: splitFloat,
    // Only the precise form stays at 1 for large arguments, and it exists only for float. The fast form gives
    // NaN: https://github.com/gpuweb/gpuweb/issues/4458.
    tanh: (call, b) =>
      call.type.scalar === F16 ? b.convert(b.builtin('tanh', b.convert(call.args[0], F32)), F16) : null,
    quantizeToF16: ({ args }, b) => b.convert(b.convert(args[0], F16), F32),
    pack2x16float: ({ args }, b) => b.bitcast(b.convert(args[0], F16), U32),
    unpack2x16float: ({ args }, b) => b.convert(b.bitcast(args[0], vectorOf(F16, 2)), F32),
    // Metal's own two give wrong values on M3 and later, depending on where their argument was loaded from:
    // https://github.com/gfx-rs/wgpu/issues/8474.
    unpack2x16snorm: unpackNormalized(2, I32),
    unpack2x16unorm: unpackNormalized(2, U32),
    atomicCompareExchangeWeak: compareExchange,
    workgroupUniformLoad: uniformLoadByBarriers,
    textureStore: fenceAfterStore,
    subgroupBallot: ballot,
    // Sums and products over a SIMD-group must wrap too.
    subgroupAdd: onUnsigned,
    subgroupMul: onUnsigned,
    subgroupExclusiveAdd: onUnsigned,
    subgroupInclusiveAdd: onUnsigned,
    subgroupExclusiveMul: onUnsigned,
    subgroupInclusiveMul: onUnsigned,
  },
};

export const METAL_SAMPLING: Rule = { builtins: SAMPLING_RULES };

/** A Metal buffer does not know its own size. One in a binding array has that beside its address. */
export const BINDING_SIZES: Rule = {
  expressions: {
    intrinsic: ({ name, args }, b) =>
      name === BINDING_SIZE && args[0].args[0].kind === 'variable' ? b.hostValue(rootOf(args[0])) : null,
  },
};
