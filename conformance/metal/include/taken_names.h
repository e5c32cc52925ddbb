// What Apple's headers declare and this library does not implement, as of macOS 14.2. The names are here so that a
// shader's own name clashes with them as it does on a Mac. The types are incomplete and the functions deleted, so a
// shader cannot use them.

struct __taken;

// Vectors are named at file scope, in several spellings and with sizes and scalars that are only reserved.
#define __METAL_WIDE(name) typedef __taken name##8, name##16;
#define __METAL_ALL_SIZES(name) typedef __taken name##2, name##3, name##4; __METAL_WIDE(name)
#define __METAL_SIMD_SPELLINGS(T) __METAL_ALL_SIZES(simd_##T) __METAL_ALL_SIZES(simd_packed_##T)
#define __METAL_C_SPELLINGS(T) __METAL_SIMD_SPELLINGS(T) __METAL_ALL_SIZES(vector_##T)
#define __METAL_OTHER_SPELLINGS(T) __METAL_WIDE(T) __METAL_WIDE(packed_##T) __METAL_C_SPELLINGS(T)
#define __METAL_NO_VECTORS(T) __METAL_ALL_SIZES(T) __METAL_ALL_SIZES(packed_##T)

__METAL_INTEGER_TYPES(__METAL_OTHER_SPELLINGS)
__METAL_FLOAT_TYPES(__METAL_OTHER_SPELLINGS)
__METAL_WIDE(bool) __METAL_ALL_SIZES(packed_bool) __METAL_C_SPELLINGS(bool)
__METAL_NO_VECTORS(double) __METAL_C_SPELLINGS(double)
__METAL_NO_VECTORS(quad) __METAL_C_SPELLINGS(quad)
__METAL_NO_VECTORS(bfloat) __METAL_SIMD_SPELLINGS(bfloat)
__METAL_NO_VECTORS(llong) __METAL_NO_VECTORS(ullong)
typedef __taken bfloat, llong, ullong;

// The structures that shaders share with the host.
#define __METAL_ARGUMENTS(command) MTL##command##IndirectArguments
typedef __taken __METAL_ARGUMENTS(DispatchThreadgroups), __METAL_ARGUMENTS(DispatchThreads),
    __METAL_ARGUMENTS(DrawPrimitives), __METAL_ARGUMENTS(DrawIndexedPrimitives), __METAL_ARGUMENTS(DrawPatch),
    MTLIndirectCommandBufferExecutionRange, MTLQuadTessellationFactorsHalf, MTLTriangleTessellationFactorsHalf,
    MTLPackedFloat3, MTLResourceID;

#define __METAL_INSTANCE(prefix, kind) MTL##prefix##AccelerationStructure##kind##InstanceDescriptor
typedef __taken __METAL_INSTANCE(, ), __METAL_INSTANCE(, Motion), __METAL_INSTANCE(, UserID),
    __METAL_INSTANCE(Indirect, ), __METAL_INSTANCE(Indirect, Motion);

typedef enum { MTLMotionBorderModeClamp, MTLMotionBorderModeVanish } MTLMotionBorderMode;
typedef enum {
  MTLAccelerationStructureInstanceDescriptorTypeIndirect = 3,
  MTLAccelerationStructureInstanceDescriptorTypeIndirectMotion,
} MTLAccelerationStructureInstanceDescriptorType;
typedef enum {
  MTLAccelerationStructureInstanceOptionNone = 0,
  MTLAccelerationStructureInstanceOptionDisableTriangleCulling = 1,
  MTLAccelerationStructureInstanceOptionTriangleFrontFacingWindingCounterClockwise = 2,
  MTLAccelerationStructureInstanceOptionOpaque = 4,
  MTLAccelerationStructureInstanceOptionNonOpaque = 8,
} MTLAccelerationStructureInstanceOptions;

namespace metal {

namespace interpolation {}

// Type traits and other parts of C++'s library.
#define __METAL_TRANSFORM(name) typedef __taken name, name##_t;
__METAL_TRANSFORM(conditional) __METAL_TRANSFORM(enable_if) __METAL_TRANSFORM(underlying_type)
__METAL_TRANSFORM(make_scalar) __METAL_TRANSFORM(make_signed) __METAL_TRANSFORM(make_unsigned)
__METAL_TRANSFORM(remove_const) __METAL_TRANSFORM(remove_volatile) __METAL_TRANSFORM(remove_cv)
__METAL_TRANSFORM(remove_reference) __METAL_TRANSFORM(remove_uniform) __METAL_TRANSFORM(imageblock_layout)

#define __METAL_PREDICATE(name)                                                                                        \
  typedef __taken is_##name;                                                                                           \
  extern __taken is_##name##_v;
#define __METAL_IMAGEBLOCK_LAYOUT(kind)                                                                                \
  typedef __taken imageblock_layout_##kind;                                                                            \
  __METAL_PREDICATE(kind##_layout_imageblock_struct) __METAL_PREDICATE(kind##_layout_imageblock_slice_storage)
__METAL_PREDICATE(uniform) __METAL_PREDICATE(pixel_data)
__METAL_IMAGEBLOCK_LAYOUT(explicit) __METAL_IMAGEBLOCK_LAYOUT(implicit)

typedef __taken integral_constant, bool_constant, true_type, false_type, nullptr_t, initializer_list, array_ref, uniform;
typedef __taken is_arithmetic, is_integral, is_floating_point, is_signed, is_unsigned, is_scalar, is_vector, is_pointer,
    is_convertible, vec_elements, is_metal_buffer_pointee, is_simdgroup_matrix_element;
typedef __taken is_color_texture_channel, is_color_texture_atomic_channel, is_depth_texture_channel,
    is_color_texture_imageblock_slice_storage_valid;
typedef __taken plus, minus, multiplies, divides, numeric_limits;

enum float_denorm_style { denorm_indeterminate = -1, denorm_absent, denorm_present };
enum float_round_style {
  round_indeterminate = -1,
  round_toward_zero,
  round_to_nearest,
  round_toward_infinity,
  round_toward_neg_infinity,
};

// Packed pixels, and the states of samplers.
#define __METAL_PIXELS(channels) typedef __taken channels##8unorm, channels##8snorm, channels##16unorm, channels##16snorm;
__METAL_PIXELS(r) __METAL_PIXELS(rg) __METAL_PIXELS(rgba)
typedef __taken srgba8unorm, rgb10a2, rg11b10f, rgb9e5, sparse_color;
typedef __taken s_address, t_address, r_address, border_color, lod_clamp, max_anisotropy, reduction;

// Commands that shaders encode, and the stages and features that WGSL lacks.
typedef __taken command_buffer, compute_command, render_command, compute_pipeline_state, render_pipeline_state,
    primitive_type, topology, patch_control_point, visible_function_table, interpolant;
typedef __taken imageblock, imageblock_slice, imageblock_data_rate, rasterization_rate_map_data,
    rasterization_rate_map_decoder;
typedef __taken atomic_bool, simdgroup_matrix, simdgroup_half8x8, simdgroup_float8x8, simdgroup_bfloat8x8;

#define __METAL_DELETED(name) template <class... Arguments> void name(Arguments...) = delete;
__METAL_DELETED(move) __METAL_DELETED(nextafter) __METAL_DELETED(make_array_ref) __METAL_DELETED(make_uniform)
__METAL_DELETED(is_null_texture) __METAL_DELETED(is_null_visible_function_table)
__METAL_DELETED(make_filled_matrix) __METAL_DELETED(make_filled_simdgroup_matrix)
__METAL_DELETED(simdgroup_load) __METAL_DELETED(simdgroup_store)
__METAL_DELETED(simdgroup_multiply) __METAL_DELETED(simdgroup_multiply_accumulate)

#define __METAL_OTHER_PACKINGS(T)                                                                                      \
  __METAL_DELETED(pack_##T##_to_srgb_unorm4x8) __METAL_DELETED(unpack_unorm4x8_srgb_to_##T)                            \
  __METAL_DELETED(pack_##T##_to_unorm10a2) __METAL_DELETED(unpack_unorm10a2_to_##T)                                    \
  __METAL_DELETED(pack_##T##_to_unorm565) __METAL_DELETED(unpack_unorm565_to_##T)
__METAL_FLOAT_TYPES(__METAL_OTHER_PACKINGS)

} // namespace metal
