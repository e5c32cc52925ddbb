// Samplers, and the options of a sampling call.

namespace metal {

enum class coord { normalized, pixel };
enum class address { repeat, mirrored_repeat, clamp_to_edge, clamp_to_zero, clamp_to_border };
enum class filter { nearest, linear };
enum class mag_filter { nearest, linear };
enum class min_filter { nearest, linear };
enum class mip_filter { none, nearest, linear };
enum class compare_func { never, less, less_equal, greater, greater_equal, equal, not_equal, always };

// Only a sampler that the host binds has a handle, so one that a shader makes cannot be run.
struct sampler {
  const void* __handle = nullptr;

  constexpr sampler() {}
  template <class... States, __only_if<(__is_enum(States) && ...)> = 0> constexpr explicit sampler(States...) {}
};

enum class component { x, y, z, w };

#define __METAL_NUMBER_OPTION(name)                                                                                    \
  struct name {                                                                                                        \
    float __value;                                                                                                     \
    name(float value) : __value(value) {}                                                                              \
  };
__METAL_NUMBER_OPTION(bias)
__METAL_NUMBER_OPTION(level)
__METAL_NUMBER_OPTION(min_lod_clamp)

#define __METAL_GRADIENT_OPTION(name, Vector)                                                                          \
  struct name {                                                                                                        \
    Vector __along_x, __along_y;                                                                                       \
    name(Vector dPdx, Vector dPdy) : __along_x(dPdx), __along_y(dPdy) {}                                               \
  };
__METAL_GRADIENT_OPTION(gradient2d, float2)
__METAL_GRADIENT_OPTION(gradient3d, float3)
__METAL_GRADIENT_OPTION(gradientcube, float3)

} // namespace metal
