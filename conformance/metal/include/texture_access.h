// What the methods of all textures do when they run. For checking they have no bodies, which saves time.

namespace metal {

enum class access { sample, read, write, read_write };

template <class T>
constexpr __metal_texel_kind __texel_kind = !__is_integral(T) ? __metal_float
                                            : sizeof(T) == 8  ? __metal_ulong
                                            : __is_signed(T)  ? __metal_int
                                                              : __metal_uint;

#ifndef __METAL_RUNNING
#define __METAL_BODY(...) ;
#else
#define __METAL_BODY(...) { return __VA_ARGS__; }

// The runner keeps each channel in 32 bits.
template <class T> struct __channel { using type = T; };
template <> struct __channel<half> { using type = float; };
template <> struct __channel<short> { using type = int; };
template <> struct __channel<ushort> { using type = uint; };

template <class T> vec<T, 4> __first_only(T value) { return vec<T, 4>(value, 0, 0, 1); }

template <class Texel> Texel __from_words(const void* words) {
  vec<typename __channel<__scalar_of<Texel>>::type, 4> channels(0, 0, 0, 1);
  __builtin_memcpy(&channels, words, 16);
  if constexpr (__traits<Texel>::size == 1) return channels.x;
  else return Texel(channels);
}

template <class Texel> Texel __read(__metal_texture_use texture, __metal_texel_place place) {
  return __from_words<Texel>(__metal_texel(texture, place, __metal_reading));
}

template <class T> void __write(__metal_texture_use texture, __metal_texel_place place, vec<T, 4> color) {
  vec<typename __channel<T>::type, 4> channels(color);
  __builtin_memcpy(__metal_texel(texture, place, __metal_writing), &channels, sizeof(T) == 8 ? 8 : 16);
}

template <class T> T* __atomic_texel(__metal_texture_use texture, __metal_texel_place place) {
  return static_cast<T*>(__metal_texel(texture, place, __metal_atomically));
}

struct __reference {
  float value;
};

// Each argument of a sampling method has a type of its own, which says where it goes.
struct __sampling_call : __metal_sampling {
  template <class T, int N> static void spread(T* numbers, vec<T, N> vector) {
    for (int index = 0; index < N; index++) numbers[index] = vector[index];
  }

  template <int N> void take_gradient(vec<float, N> x, vec<float, N> y) {
    method = __metal_by_gradient;
    spread(along_x, x);
    spread(along_y, y);
  }

  void take(float point) { coord[0] = point; }
  template <int N> void take(vec<float, N> point) { spread(coord, point); }
  template <int N> void take(vec<int, N> shift) { spread(offset, shift); }
  void take(uint array) { layer = array; }
  void take(__reference compared) { compares = true, reference = compared.value; }
  void take(metal::component gathered) { method = __metal_gathering, component = uint(gathered); }
  void take(bias option) { method = __metal_by_bias, level = option.__value; }
  void take(metal::level option) { method = __metal_by_level, level = option.__value; }
  void take(gradient2d option) { take_gradient(option.__along_x, option.__along_y); }
  void take(gradient3d option) { take_gradient(option.__along_x, option.__along_y); }
  void take(gradientcube option) { take_gradient(option.__along_x, option.__along_y); }
  void take(min_lod_clamp) { __metal_undefined("min_lod_clamp, which the runner lacks"); }
};

template <class Texel, class... Arguments> Texel __sample(__metal_texture_use texture, sampler how, Arguments... arguments) {
  __sampling_call call{};
  (call.take(arguments), ...);
  uint words[4];
  // The lanes of a quad sample together.
  __metal_exchange("", 0);
  __metal_sample(texture, how.__handle, call, words);
  return __from_words<Texel>(words);
}
#endif

} // namespace metal
