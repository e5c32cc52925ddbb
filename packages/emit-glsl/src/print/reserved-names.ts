/** The names that any version of GLSL keeps: its keywords, its types and its built-in functions. */
import { lazily } from '@wgslc/wgsl-ir';

const KEYWORDS = `active asm atomic_uint attribute bool break buffer case cast centroid class coherent common const continue
default defined demote discard do double else enum extern external false filter fixed flat float for goto half highp if in inline
inout input int interface invariant layout long lowp main mediump namespace noinline noperspective out output packed partition
patch precise precision public readonly resource restrict return row_major sample shared short sizeof smooth static struct
subroutine superp switch template this true typedef uint uniform union unsigned using varying void volatile while writeonly
devicecoherent nonprivate queuefamilycoherent shadercallcoherent subgroupcoherent workgroupcoherent yuv yuvCscStandardEXT VULKAN`;

const FUNCTIONS = `abs acos acosh all allInvocations allInvocationsEqual any anyInvocation asin asinh atan atanh barrier bitCount
bitfieldExtract bitfieldInsert bitfieldReverse ceil clamp cos cosh cross degrees determinant distance dot equal exp exp2
faceforward findLSB findMSB floatBitsToInt floatBitsToUint floor fma fract frexp ftransform greaterThan greaterThanEqual
groupMemoryBarrier imulExtended intBitsToFloat inverse inversesqrt isinf isnan ldexp length lessThan lessThanEqual log log2
matrixCompMult max max3 mid3 min min3 mix mod modf normalize not notEqual outerProduct pow radians reflect refract round roundEven
sign sin sinh smoothstep sqrt step tan tanh transpose trunc uaddCarry uintBitsToFloat umulExtended usubBorrow average
averageRounded absoluteDifference addSaturate subtractSaturate countLeadingZeros countTrailingZeros multiply32x16
doubleBitsToInt64 doubleBitsToUint64 int64BitsToDouble uint64BitsToDouble EmitStreamVertex EmitVertex EndPrimitive EndStreamPrimitive`;

const words = lazily(() => new Set(`${KEYWORDS} ${FUNCTIONS}`.split(/\s+/)));

const FAMILY_PATTERNS = [
  '(gl|GL|webgl)_',
  '([bdfhiu]|[fiu](8|16|32|64))?(vec[234]|mat[234](x[234])?)$',
  '(float|u?int)(8|16|32|64)_t$',
  '([iu]|f16|[iu]64)?(sampler|image|texture|subpassInput)([123]D|Cube|Buffer|External|Shadow|MS|$)',
  'texture(Gather|Grad|Lod|Offset|Proj|Query|Samples|Size)|texelFetch|shadow[12]D|noise[1-4]$',
  'image(Atomic|Load|Samples|Size|Store)|atomic(Add|And|CompSwap|Counter|Exchange|Load|Max|Min|Or|Store|Xor)',
  'memoryBarrier|interpolateAt|(dFd[xy]|fwidth)(Coarse|Fine)?$|(un)?pack(Double|Float|Half|U?[Ii]nt|[SU]norm|8|16|32|64)',
];
const FAMILIES = new RegExp(`^(${FAMILY_PATTERNS.join('|')})`);

export function isReservedInGlsl(name: string): boolean {
  return words().has(name) || FAMILIES.test(name);
}
