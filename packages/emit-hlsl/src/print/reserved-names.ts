/** The names that HLSL keeps: its keywords and those of C++, its types, and its intrinsic functions. */
import { lazily } from '@wgslc/wgsl-ir';

const CPP = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t class compl
const const_cast constexpr continue decltype default defined delete do double dynamic_cast else enum explicit export
extern false final float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or
or_eq override private protected public register reinterpret_cast return short signed sizeof static static_assert
static_cast std struct switch template this thread_local throw true try typedef typeid typename typeof union unsigned
using virtual void volatile wchar_t while xor xor_eq NULL`;

const KEYWORDS = `asm_fragment attributes cbuffer center centroid column_major compile compile_fragment discard dx
fxgroup globallycoherent groupshared hlsl in indices inout interface line lineadj linear matrix nointerpolation
noperspective out packoffset pass payload pixelfragment point precise primitives reordercoherent row_major sample
sampler sampler1D sampler2D sampler3D samplerCUBE sampler_state shared snorm stateblock stateblock_state string tbuffer
Pass Technique technique technique10 technique11 texture triangle triangleadj uniform unorm vector vertexfragment vertices vk
int8_t4_packed uint8_t4_packed ext_result_id ext_type`;

const OBJECTS = `BlendState BuiltInTriangleIntersectionAttributes BuiltInTrianglePositions CLUSTER_ID_INVALID
ComputeShader DepthStencilState DepthStencilView
DomainShader GeometryShader HullShader InputPatch LineStream OutputPatch PixelShader PointStream RasterizerState RayDesc
RayQuery RaytracingAccelerationStructure RenderTargetView ResourceDescriptorHeap SamplerComparisonState
SamplerDescriptorHeap SamplerState SubpassInput SubpassInputMS TriangleStream VertexShader CompileShader pixelshader
vertexshader GlobalRootSignature LocalRootSignature StateObjectConfig SubobjectToExportsAssociation
RaytracingShaderConfig RaytracingPipelineConfig RaytracingPipelineConfig1 TriangleHitGroup ProceduralPrimitiveHitGroup`;

const FUNCTIONS = `abort abs acos all any asdouble asfloat asfloat16 asin asint asint16 asuint asuint16 atan atan2 ceil
clamp clip cos cosh countbits cross ddx ddx_coarse ddx_fine ddy ddy_coarse ddy_fine degrees determinant distance dot
dot2add dot4add_i8packed dot4add_u8packed dst errorf exp exp2 f16tof32 f32tof16 faceforward firstbithigh firstbitlow
floor fma fmod frac frexp fwidth isfinite isinf isnan isnormal ldexp length lerp lit log log10 log2 mad max min modf msad4
mul noise normalize pow printf radians rcp reflect refract reversebits round rsqrt saturate select sign sin sincos sinh
smoothstep source_mark sqrt step tan tanh transpose trunc
AcceptHitAndEndSearch AddUint64 AllocateRayQuery Barrier CallShader CheckAccessFullyMapped CreateResourceFromHeap
D3DCOLORtoUBYTE4 DebugBreak DispatchMesh DispatchRaysDimensions DispatchRaysIndex EvaluateAttributeAtSample
EvaluateAttributeCentroid EvaluateAttributeSnapped GeometryIndex GetAttributeAtVertex GetGroupWaveCount GetGroupWaveIndex
GetRemainingRecursionLevels GetRenderTargetSampleCount GetRenderTargetSamplePosition HitKind IgnoreHit InstanceID
InstanceIndex IsHelperLane NonUniformResourceIndex ObjectRayDirection ObjectRayOrigin PrimitiveIndex RayFlags RayTCurrent
RayTMin ReportHit SetMeshOutputCounts TraceRay WorldRayDirection WorldRayOrigin`;

const words = lazily(() => new Set(`${CPP} ${KEYWORDS} ${OBJECTS} ${FUNCTIONS}`.split(/\s+/)));

const LOWER_CASE_A = 0x61;

const FAMILY_PATTERNS = [
  '(bool|u?int|dword|half|float|double|min1[026](float|u?int)|(float|u?int)(8|16|32|64)_t)([1-4](x[1-4])?)?$',
  '(RW|RasterizerOrdered|Feedback)?[Tt]exture([123]D|Cube|CUBE)(MS)?(Array)?$',
  '(RW|RasterizerOrdered|Append|Consume)?(ByteAddress|Structured|Constant|Texture)?Buffer$',
  '(RW)?(Dispatch|Group|Thread|Empty)?Node(In|Out)put(Records?|Array)?$',
  '(All|Device|Group)MemoryBarrier|Interlocked[A-Z]|Wave(Active|Get|Is|Match|Multi|Prefix|Read)|Quad(Read|Any$|All$)',
  '(ObjectToWorld|WorldToObject)(3x4|4x3)?$|Process\\w+TessFactors|tex([123]D|CUBE)(bias|grad|lod|proj)?$',
  '(un)?pack_(clamp_)?[su]8',
  '(RAY_FLAG|RAYQUERY_FLAG|COMMITTED|CANDIDATE|HIT_KIND|SAMPLER_FEEDBACK|STATE_OBJECT_FLAGS?|RAYTRACING_PIPELINE_FLAG)(_|$)',
  '(UAV|GROUP_SHARED|NODE_INPUT|NODE_OUTPUT|ALL)_MEMORY$|GROUP_SYNC$|(GROUP|DEVICE|REORDER)_SCOPE$',
  '(MEMORY_TYPE|BARRIER_SEMANTIC)_FLAG$',
];
const FAMILIES = new RegExp(`^(${FAMILY_PATTERNS.join('|')})`);
/** FXC keeps these words of its effects language however they are capitalized. */
const IN_ANY_CASE =
  /^(asm|decl|pass|technique|texture|sampler|vector|matrix|string|dword|float|pixelshader|vertexshader)$/i;
/** FXC has no such types, but fails on their names with "out of memory while parsing". */
const UNFINISHED_TYPES = /^u?(char|short|long)([1-4](x[1-4])?)?$/;

/** How the families in lower case begin. Most names can be told from them without the pattern. */
const LOWER_CASE_STARTS = new Set('bo do dw fl ha in mi pa te ui un'.split(' ').map(firstTwoLetters));

function firstTwoLetters(name: string): number {
  return name.length < 2 ? 0 : (name.charCodeAt(0) << 8) | name.charCodeAt(1);
}

export function isReservedInHlsl(name: string): boolean {
  const mayBeInFamily = name.charCodeAt(0) < LOWER_CASE_A || LOWER_CASE_STARTS.has(firstTwoLetters(name));
  return words().has(name) || (mayBeInFamily && FAMILIES.test(name));
}

export function isReservedByFxc(name: string): boolean {
  return isReservedInHlsl(name) || IN_ANY_CASE.test(name) || UNFINISHED_TYPES.test(name);
}
