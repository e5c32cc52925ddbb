/**
 * The names that the author's may not take: keywords, macros, what Apple declares outside any namespace, and what the
 * output may import from `metal`. Entry points go by this list too, so a name that leaves it breaks hosts.
 */
import { lazily } from '@wgslc/wgsl-ir';

const CPP = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
compl concept const const_cast consteval constexpr constinit continue decltype default defined delete do double
dynamic_cast else enum explicit export extern false final float for friend goto if inline int long main mutable namespace
new noexcept not not_eq nullptr operator or or_eq override private protected public register reinterpret_cast requires
restrict return short signed sizeof static static_assert static_cast std struct switch template this thread_local throw
true try typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq`;

const KEYWORDS_AND_MACROS = `constant device fragment kernel mesh object_data ray_data stage_in thread threadgroup
threadgroup_imageblock vertex visible intersection metal assert offsetof as_type complex imaginary quad vec
NULL NAN INFINITY MAXFLOAT MAXHALF MAXBFLOAT HUGE_VAL HUGE_VALF HUGE_VALH HUGE_VALBF CHAR_BIT
size_t ptrdiff_t intptr_t uintptr_t nullptr_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t`;

const LIBRARY_TYPES = `access address array array_ref atomic bias border_color coherent command_buffer compare_func
component compute_command compute_pipeline_state coord cull_mode depth_clip_mode depth_stencil_state fast filter
function_groups imageblock imageblock_slice interpolant interpolation level lod_clamp mag_filter matrix max_anisotropy
mem_flags memory_coherence memory_order memory_scope min_filter min_lod_clamp mip_filter numeric_limits packed_vec
patch_control_point precise primitive_type r_address raytracing reduction render_command render_pipeline_state s_address
sampler simd sparse_color t_address tensor thread_scope topology triangle_fill_mode uniform vertex_value
visible_function_table winding gradient2d gradient3d gradientcube
add_const add_pointer conditional conjunction decay declval disjunction enable_if extent false_type integral_constant
make_signed make_unsigned make_uniform negation rank remove_const remove_cv remove_pointer remove_reference true_type
is_arithmetic is_array is_class is_const is_convertible is_empty is_enum is_floating_point is_function
is_function_constant_defined is_integral is_pointer is_reference is_same is_scalar is_signed is_unsigned is_void`;

const LIBRARY_FUNCTIONS = `abs absdiff acos acosh addsat all any asin asinh atan atan2 atanh ceil clamp clz copysign cos
cosh cospi cross ctz determinant dfdx dfdy discard_fragment distance distance_squared divide dot exp exp10 exp2
extract_bits fabs faceforward fdim floor fma fmax fmax3 fmedian3 fmin fmin3 fmod fract frexp fwidth get_num_samples
get_sample_position hadd ilogb insert_bits is_null_texture isfinite isinf isnan isnormal isordered isunordered ldexp
length length_squared log log10 log2 mad24 madhi madsat max max3 median3 min min3 mix modf mul24 mulhi nextafter
normalize popcount pow powr reflect refract reverse_bits rhadd rint rotate round rsqrt saturate select sign signbit sin
sincos sinh sinpi smoothstep sqrt step subsat tan tanh tanpi threadgroup_barrier transpose trunc`;

const words = lazily(() => new Set(`${CPP} ${KEYWORDS_AND_MACROS} ${LIBRARY_TYPES} ${LIBRARY_FUNCTIONS}`.split(/\s+/)));

const NUMERIC_TYPE = '(packed_)?(bool|u?char|u?short|u?int|u?long|u?llong|half|float|bfloat|double)(\\d+(x\\d)?)?$';
const LIBRARY_FAMILY = `(texture|depth)(\\dd|cube|_buffer)(_ms)?(_array)?$|atomic_|memory_order_|simd(group)?_|quad_|pack_(float|half)_to_|unpack_[su]norm`;
const MACRO_FAMILY = `(M|FLT|HALF|DBL|BFLT|FP|METAL|ATOMIC)_[A-Z\\d_]+$|[US]?(CHAR|SHRT|INT|LONG|LLONG)\\d*_(MIN|MAX)$`;
const GLOBAL_FAMILY =
  'MTL[A-Z][a-z]|(packed_quad|quad|vector_(bool|u?(char|short|int|long)|half|float|double|quad))\\d+$';
const FAMILIES = new RegExp(`^(${NUMERIC_TYPE}|${GLOBAL_FAMILY}|${LIBRARY_FAMILY}|${MACRO_FAMILY})`);

export function isReservedInMetal(name: string): boolean {
  return words().has(name) || FAMILIES.test(name);
}
