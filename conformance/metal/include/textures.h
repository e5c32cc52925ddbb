// Texture and depth types. Each is a handle of 8 bytes, which is also its size in an argument buffer.

namespace metal {

template <class T>
constexpr bool __is_color = __is_same(T, float) || __is_same(T, half) || __is_same(T, int) || __is_same(T, uint) ||
                            __is_same(T, short) || __is_same(T, ushort) ||
                            (__is_same(T, ulong) && __METAL_VERSION__ >= 310);

#define __METAL_TEXTURE(shape, kind)                                                                                   \
  const void* __handle;                                                                                                \
  __metal_texture_use __use() const { return {__handle, __metal_##shape, kind, unsigned(A)}; }

#define __METAL_COLOR_TEXTURE(shape)                                                                                   \
  static_assert(__is_color<T>, "invalid color type for a texture");                                                    \
  static_assert(sizeof(T) < 8 || A != access::sample, "a texture of ulong cannot be sampled");                         \
  using __texel = vec<T, 4>;                                                                                           \
  __METAL_TEXTURE(shape, __texel_kind<T>)                                                                              \
  void fence() __METAL_REQUIRE(A == access::read_write, "fence needs access::read_write")                              \
      __METAL_BODY(__metal_fence(__use()))

#define __METAL_DEPTH_TEXTURE(shape)                                                                                   \
  static_assert(__is_same(T, float), "a depth texture holds float");                                                   \
  static_assert(A == access::sample || A == access::read, "a depth texture cannot be written");                        \
  using __texel = T;                                                                                                   \
  __METAL_TEXTURE(shape, __metal_depth)

#define __METAL_MEASURE(what, lod) __METAL_BODY(__metal_measure(__use(), __metal_##what, lod))
#define __METAL_LAYERED uint get_array_size() const __METAL_MEASURE(layers, 0)

#define __METAL_MULTISAMPLED                                                                                           \
  static_assert(A == access::read, "a multisampled texture must have access::read");                                   \
  uint get_width() const __METAL_MEASURE(width, 0)                                                                     \
  uint get_height() const __METAL_MEASURE(height, 0)                                                                   \
  uint get_num_samples() const __METAL_MEASURE(samples, 0)

#define __METAL_MIPMAPPED                                                                                              \
  uint get_width(uint lod = 0) const __METAL_MEASURE(width, lod)                                                       \
  uint get_height(uint lod = 0) const __METAL_MEASURE(height, lod)                                                     \
  uint get_num_mip_levels() const __METAL_MEASURE(levels, 0)

#define __METAL_ONE_ROW                                                                                                \
  uint get_width(uint lod = 0) const __METAL_LEVEL_ZERO __METAL_MEASURE(width, lod)                                    \
  uint get_num_mip_levels() const __METAL_MEASURE(levels, 0)

#define __METAL_SAMPLES const __METAL_REQUIRE(A == access::sample, "sampling needs access::sample")
#define __METAL_READS const __METAL_REQUIRE(A != access::write, "the texture cannot be read")
#define __METAL_WRITES const __METAL_REQUIRE(A == access::write || A == access::read_write, "the texture cannot be written")
#define __METAL_LEVEL_ZERO __METAL_REQUIRE(lod == 0, "the level of a 1D texture must be a constant 0")

// Lists of parameters and of arguments travel in parentheses.
#define __METAL_LIST(...) __VA_ARGS__
#define __METAL_SAMPLED(Result, ...) __METAL_SAMPLES __METAL_BODY(__sample<Result>(__use(), s, __VA_ARGS__))

// A sampling method with each of its level options, between the parameters that lead and those that trail.
#define __METAL_WITH_OPTIONS(name, leading, options, trailing, ...)                                                    \
  __texel name(sampler s, __METAL_LIST leading __METAL_LIST options __METAL_LIST trailing)                             \
      __METAL_SAMPLED(__texel, __VA_ARGS__)

#define __METAL_SAMPLING(name, Gradient, leading, trailing, ...)                                                       \
  __METAL_WITH_OPTIONS(name, leading, (), trailing, __VA_ARGS__)                                                       \
  __METAL_WITH_OPTIONS(name, leading, (, bias option), trailing, __VA_ARGS__, option)                                  \
  __METAL_WITH_OPTIONS(name, leading, (, level option), trailing, __VA_ARGS__, option)                                 \
  __METAL_WITH_OPTIONS(name, leading, (, Gradient option), trailing, __VA_ARGS__, option)                              \
  __METAL_WITH_OPTIONS(name, leading, (, min_lod_clamp least), trailing, __VA_ARGS__, least)                           \
  __METAL_WITH_OPTIONS(name, leading, (, bias option, min_lod_clamp least), trailing, __VA_ARGS__, option, least)      \
  __METAL_WITH_OPTIONS(name, leading, (, Gradient option, min_lod_clamp least), trailing, __VA_ARGS__, option, least)

// The last arguments name the parameters that lead and trail.
#define __METAL_COLOR_SAMPLING(Gradient, leading, trailing, ...)                                                       \
  __METAL_SAMPLING(sample, Gradient, leading, trailing, __VA_ARGS__)                                                   \
  vec<T, 4> gather(sampler s, __METAL_LIST leading __METAL_LIST trailing, component c = component::x)                  \
      __METAL_SAMPLED(__vec4<T>, __VA_ARGS__, c)

#define __METAL_DEPTH_SAMPLING(Gradient, leading, trailing, ...)                                                       \
  __METAL_SAMPLING(sample, Gradient, leading, trailing, __VA_ARGS__)                                                   \
  __METAL_SAMPLING(sample_compare, Gradient, (__METAL_LIST leading, float compare_value), trailing, __VA_ARGS__,       \
                   __reference{compare_value})                                                                         \
  vec<T, 4> gather(sampler s, __METAL_LIST leading __METAL_LIST trailing)                                              \
      __METAL_SAMPLED(__vec4<T>, __VA_ARGS__, component::x)                                                            \
  vec<T, 4> gather_compare(sampler s, __METAL_LIST leading, float compare_value __METAL_LIST trailing)                 \
      __METAL_SAMPLED(__vec4<T>, __VA_ARGS__, component::x, __reference{compare_value})

#define __METAL_OFFSET_2D (, int2 offset = int2(0))

// Texel addresses, for `I` of uint and of ushort.
#define __METAL_AT_1D(I) I coord
#define __METAL_AT_1D_ARRAY(I) I coord, I array
#define __METAL_AT_2D(I) I##2 coord
#define __METAL_AT_2D_ARRAY(I) I##2 coord, I array
#define __METAL_AT_3D(I) I##3 coord
#define __METAL_AT_CUBE(I) I##2 coord, I face
#define __METAL_AT_CUBE_ARRAY(I) I##2 coord, I face, I array

// The same as a column, a row, and a slice or layer.
#define __METAL_AT_1D_PLACE coord, 0, 0
#define __METAL_AT_1D_ARRAY_PLACE coord, 0, array
#define __METAL_AT_2D_PLACE coord.x, coord.y, 0
#define __METAL_AT_2D_ARRAY_PLACE coord.x, coord.y, array
#define __METAL_AT_3D_PLACE coord.x, coord.y, coord.z
#define __METAL_AT_CUBE_PLACE coord.x, coord.y, face
#define __METAL_AT_CUBE_ARRAY_PLACE coord.x, coord.y, array * 6u + face

#define __METAL_EACH_INDEX(F, ...) F(uint, __VA_ARGS__) F(ushort, __VA_ARGS__)

#define __METAL_READ_BY(I, At, ...)                                                                                    \
  __texel read(At(I), I lod = 0) __METAL_READS __VA_ARGS__ __METAL_BODY(__read<__texel>(__use(), {At##_PLACE, lod}))
#define __METAL_WRITE_BY(I, At, ...)                                                                                   \
  void write(__texel color, At(I), I lod = 0) __METAL_WRITES __VA_ARGS__                                               \
      __METAL_BODY(__write(__use(), {At##_PLACE, lod}, color))
#define __METAL_READ_SAMPLE_BY(I, At)                                                                                  \
  __texel read(At(I), I sample) __METAL_READS __METAL_BODY(__read<__texel>(__use(), {At##_PLACE, 0, sample}))

#define __METAL_READ(At, ...) __METAL_EACH_INDEX(__METAL_READ_BY, At, __VA_ARGS__)
#define __METAL_READ_SAMPLE(At) __METAL_EACH_INDEX(__METAL_READ_SAMPLE_BY, At)
#define __METAL_READ_WRITE(At, ...) __METAL_READ(At, __VA_ARGS__) __METAL_EACH_INDEX(__METAL_WRITE_BY, At, __VA_ARGS__)

// Atomic methods take and give whole texels, of which only the first component counts.
#define __METAL_ATOMIC_ON(condition, message)                                                                          \
  const __METAL_REQUIRE(A == access::read_write, "an atomic method needs access::read_write")                          \
      __METAL_REQUIRE(condition, message)
#define __METAL_WORD_ATOMIC __METAL_ATOMIC_ON(__is_integral(T) && sizeof(T) == 4, "the texture must hold int or uint")
#define __METAL_WIDE_ATOMIC __METAL_ATOMIC_ON(sizeof(T) == 8, "the texture must hold ulong")
#define __METAL_ATOMIC_TEXEL(At) __atomic_texel<T>(__use(), {At##_PLACE})

#define __METAL_TEXEL_FETCH(I, At, operation)                                                                          \
  __texel atomic_fetch_##operation(At(I), __texel operand) __METAL_WORD_ATOMIC                                         \
      __METAL_BODY(__first_only(__atomic_fetch_##operation(__METAL_ATOMIC_TEXEL(At), operand.x, __ATOMIC_RELAXED)))
#define __METAL_TEXEL_BOUND(I, At, operation)                                                                          \
  __METAL_TEXEL_FETCH(I, At, operation)                                                                                \
  void atomic_##operation(At(I), __texel operand) __METAL_WIDE_ATOMIC                                                  \
      __METAL_BODY(void(__atomic_fetch_##operation(__METAL_ATOMIC_TEXEL(At), operand.x, __ATOMIC_RELAXED)))

#define __METAL_ATOMICS_BY(I, At)                                                                                      \
  __texel atomic_load(At(I)) __METAL_WORD_ATOMIC __METAL_BODY(__first_only(*__METAL_ATOMIC_TEXEL(At)))                 \
  void atomic_store(At(I), __texel color) __METAL_WORD_ATOMIC __METAL_BODY(void(*__METAL_ATOMIC_TEXEL(At) = color.x))  \
  __texel atomic_exchange(At(I), __texel color) __METAL_WORD_ATOMIC                                                    \
      __METAL_BODY(__first_only(__atomic_exchange_n(__METAL_ATOMIC_TEXEL(At), color.x, __ATOMIC_RELAXED)))             \
  bool atomic_compare_exchange_weak(At(I), thread __texel* expected, __texel desired) __METAL_WORD_ATOMIC              \
      __METAL_BODY(__atomic_compare_exchange_n(__METAL_ATOMIC_TEXEL(At), &expected->x, desired.x, false,               \
                                               __ATOMIC_RELAXED, __ATOMIC_RELAXED))                                    \
  __METAL_TEXEL_FETCH(I, At, add) __METAL_TEXEL_FETCH(I, At, sub)                                                      \
  __METAL_TEXEL_FETCH(I, At, and) __METAL_TEXEL_FETCH(I, At, or) __METAL_TEXEL_FETCH(I, At, xor)                       \
  __METAL_TEXEL_BOUND(I, At, min) __METAL_TEXEL_BOUND(I, At, max)

#if __METAL_VERSION__ >= 310
#define __METAL_ATOMICS(At) __METAL_EACH_INDEX(__METAL_ATOMICS_BY, At)
#else
#define __METAL_ATOMICS(At)
#endif

template <class T, access A = access::sample> struct texture1d {
  __METAL_COLOR_TEXTURE(1d)
  __METAL_READ_WRITE(__METAL_AT_1D, __METAL_LEVEL_ZERO)
  __METAL_ATOMICS(__METAL_AT_1D)
  __texel sample(sampler s, float coord) __METAL_SAMPLED(__texel, coord)
  __METAL_ONE_ROW
};

template <class T, access A = access::sample> struct texture1d_array {
  __METAL_COLOR_TEXTURE(1d_array)
  __METAL_READ_WRITE(__METAL_AT_1D_ARRAY, __METAL_LEVEL_ZERO)
  __METAL_ATOMICS(__METAL_AT_1D_ARRAY)
  __texel sample(sampler s, float coord, uint array) __METAL_SAMPLED(__texel, coord, array)
  __METAL_ONE_ROW
  __METAL_LAYERED
};

template <class T, access A = access::sample> struct texture2d {
  __METAL_COLOR_TEXTURE(2d)
  __METAL_MIPMAPPED
  __METAL_READ_WRITE(__METAL_AT_2D)
  __METAL_ATOMICS(__METAL_AT_2D)
  __METAL_COLOR_SAMPLING(gradient2d, (float2 coord), __METAL_OFFSET_2D, coord, offset)
};

template <class T, access A = access::sample> struct texture2d_array {
  __METAL_COLOR_TEXTURE(2d_array)
  __METAL_MIPMAPPED
  __METAL_READ_WRITE(__METAL_AT_2D_ARRAY)
  __METAL_ATOMICS(__METAL_AT_2D_ARRAY)
  __METAL_COLOR_SAMPLING(gradient2d, (float2 coord, uint array), __METAL_OFFSET_2D, coord, array, offset)
  __METAL_LAYERED
};

template <class T, access A = access::sample> struct texture3d {
  __METAL_COLOR_TEXTURE(3d)
  __METAL_MIPMAPPED
  __METAL_READ_WRITE(__METAL_AT_3D)
  __METAL_ATOMICS(__METAL_AT_3D)
  __METAL_SAMPLING(sample, gradient3d, (float3 coord), (, int3 offset = int3(0)), coord, offset)
  uint get_depth(uint lod = 0) const __METAL_MEASURE(slices, lod)
};

template <class T, access A = access::sample> struct texturecube {
  __METAL_COLOR_TEXTURE(cube)
  __METAL_MIPMAPPED
  __METAL_READ_WRITE(__METAL_AT_CUBE)
  __METAL_COLOR_SAMPLING(gradientcube, (float3 coord), (), coord)
};

template <class T, access A = access::sample> struct texturecube_array {
  __METAL_COLOR_TEXTURE(cube_array)
  __METAL_MIPMAPPED
  __METAL_READ_WRITE(__METAL_AT_CUBE_ARRAY)
  __METAL_COLOR_SAMPLING(gradientcube, (float3 coord, uint array), (), coord, array)
  __METAL_LAYERED
};

template <class T, access A = access::read> struct texture2d_ms {
  __METAL_COLOR_TEXTURE(2d_ms)
  __METAL_MULTISAMPLED
  __METAL_READ_SAMPLE(__METAL_AT_2D)
};

template <class T, access A = access::read> struct texture2d_ms_array {
  __METAL_COLOR_TEXTURE(2d_ms_array)
  __METAL_MULTISAMPLED
  __METAL_READ_SAMPLE(__METAL_AT_2D_ARRAY)
  __METAL_LAYERED
};

template <class T, access A = access::read> struct texture_buffer {
  static_assert(A != access::sample, "a texture buffer cannot be sampled");
  __METAL_COLOR_TEXTURE(buffer)
  __texel read(uint coord) __METAL_READS;
  __texel read(ushort coord) __METAL_READS;
  void write(__texel color, uint coord) __METAL_WRITES;
  void write(__texel color, ushort coord) __METAL_WRITES;
  __METAL_ATOMICS(__METAL_AT_1D)
  uint get_width() const;
};

template <class T, access A = access::sample> struct depth2d {
  __METAL_DEPTH_TEXTURE(2d)
  __METAL_MIPMAPPED
  __METAL_READ(__METAL_AT_2D)
  __METAL_DEPTH_SAMPLING(gradient2d, (float2 coord), __METAL_OFFSET_2D, coord, offset)
};

template <class T, access A = access::sample> struct depth2d_array {
  __METAL_DEPTH_TEXTURE(2d_array)
  __METAL_MIPMAPPED
  __METAL_READ(__METAL_AT_2D_ARRAY)
  __METAL_DEPTH_SAMPLING(gradient2d, (float2 coord, uint array), __METAL_OFFSET_2D, coord, array, offset)
  __METAL_LAYERED
};

template <class T, access A = access::sample> struct depthcube {
  __METAL_DEPTH_TEXTURE(cube)
  __METAL_MIPMAPPED
  __METAL_READ(__METAL_AT_CUBE)
  __METAL_DEPTH_SAMPLING(gradientcube, (float3 coord), (), coord)
};

template <class T, access A = access::sample> struct depthcube_array {
  __METAL_DEPTH_TEXTURE(cube_array)
  __METAL_MIPMAPPED
  __METAL_READ(__METAL_AT_CUBE_ARRAY)
  __METAL_DEPTH_SAMPLING(gradientcube, (float3 coord, uint array), (), coord, array)
  __METAL_LAYERED
};

template <class T, access A = access::read> struct depth2d_ms {
  __METAL_DEPTH_TEXTURE(2d_ms)
  __METAL_MULTISAMPLED
  __METAL_READ_SAMPLE(__METAL_AT_2D)
};

template <class T, access A = access::read> struct depth2d_ms_array {
  __METAL_DEPTH_TEXTURE(2d_ms_array)
  __METAL_MULTISAMPLED
  __METAL_READ_SAMPLE(__METAL_AT_2D_ARRAY)
  __METAL_LAYERED
};

// Puts the common instances into the precompiled header, which saves each unit the work.
template <template <class, access> class... Textures> struct __common_instances {
  template <class T, access A> static constexpr size_t __of = (sizeof(Textures<T, A>) + ...);
  template <access A> static constexpr size_t __with = __of<float, A> + __of<int, A> + __of<uint, A>;
};
using __storage_textures = __common_instances<texture1d, texture2d, texture2d_array, texture3d>;
static_assert(__storage_textures::__with<access::sample> + __storage_textures::__with<access::read> +
                  __storage_textures::__with<access::write> + __storage_textures::__with<access::read_write> +
                  __common_instances<texturecube, texturecube_array>::__with<access::sample> +
                  __common_instances<depth2d, depth2d_array, depthcube, depthcube_array>::__of<float, access::sample> > 0, "");

} // namespace metal
