// Integer functions. Where Metal leaves the result undefined, they end the run.

namespace metal {

template <class T> using __unsigned_of = __make_unsigned(T);
template <class T> constexpr uint __bits_of = 8 * sizeof(T);
template <class T> ulong __zero_extend(T value) { return __unsigned_of<T>(value); }

// Never inlined: LLVM 19 makes poison of a count of zero that is also tested for (llvm/llvm-project#121428).
template <class T> __attribute__((noinline)) T __leading_zeros(T value) {
  return value == 0 ? __bits_of<T> : __builtin_clzl(__zero_extend(value)) - (64 - __bits_of<T>);
}
template <class T> __attribute__((noinline)) T __trailing_zeros(T value) {
  return value == 0 ? __bits_of<T> : __builtin_ctzl(value);
}

template <class T> T __saturate(__int128 value) {
  __int128 highest = (__int128(1) << (__bits_of<T> - __is_signed(T))) - 1;
  __int128 lowest = __is_signed(T) ? -highest - 1 : 0;
  return T(value < lowest ? lowest : value > highest ? highest : value);
}

template <class T> T __clamp_integer(T value, T low, T high) {
  if (low > high) __metal_undefined("clamp with crossed bounds");
  return value < low ? low : value > high ? high : value;
}

template <class T> ulong __field_mask(uint offset, uint bits) {
  if (ulong(offset) + bits > __bits_of<T>) __metal_undefined("a bit field that lies outside its integer");
  return bits == 0 ? 0 : ~0ul >> (64 - bits) << offset;
}

template <class T> T __extract_bits(T value, uint offset, uint bits) {
  if (__field_mask<T>(offset, bits) == 0) return 0;
  ulong top = __zero_extend(value) << (64 - offset - bits);
  return __is_signed(T) ? T(long(top) >> (64 - bits)) : T(top >> (64 - bits));
}

template <class T> T __insert_bits(T base, T insert, uint offset, uint bits) {
  ulong mask = __field_mask<T>(offset, bits);
  return mask == 0 ? base : T((ulong(base) & ~mask) | (ulong(insert) << offset & mask));
}

template <class T> T __rotate(T value, ulong count) {
  count %= __bits_of<T>;
  return count == 0 ? value : T(__zero_extend(value) << count | __zero_extend(value) >> (__bits_of<T> - count));
}

#define __METAL_EXTRACT_ON(i, ...) __extract_bits(a.i, offset, bits)
#define __METAL_INSERT_ON(i, ...) __insert_bits(a.i, b.i, offset, bits)
#define __METAL_BIT_FIELDS(N, T)                                                                                       \
  inline vec<T, N> extract_bits(vec<T, N> a, uint offset, uint bits) { return {__METAL_EACH_##N(__METAL_EXTRACT_ON)}; } \
  inline vec<T, N> insert_bits(vec<T, N> a, vec<T, N> b, uint offset, uint bits) {                                     \
    return {__METAL_EACH_##N(__METAL_INSERT_ON)};                                                                      \
  }

#define __METAL_INTEGER_FUNCTIONS(T)                                                                                   \
  __METAL_FUNCTION_1(T, abs, T, a < 0 ? -a : a)                                                                        \
  __METAL_FUNCTION_1(T, clz, T, __leading_zeros(a))                                                                    \
  __METAL_FUNCTION_1(T, ctz, T, __trailing_zeros(a))                                                                   \
  __METAL_FUNCTION_1(T, popcount, T, __builtin_popcountl(__zero_extend(a)))                                            \
  __METAL_FUNCTION_1(T, reverse_bits, T, __builtin_bitreverse64(a) >> (64 - __bits_of<T>))                             \
  __METAL_FUNCTION_2(T, max, T, T, a < b ? b : a)                                                                      \
  __METAL_FUNCTION_2(T, min, T, T, b < a ? b : a)                                                                      \
  __METAL_FUNCTION_2(__unsigned_of<T>, absdiff, T, T, ulong(max(a, b)) - ulong(min(a, b)))                             \
  __METAL_FUNCTION_2(T, addsat, T, T, __saturate<T>(__int128(a) + b))                                                  \
  __METAL_FUNCTION_2(T, subsat, T, T, __saturate<T>(__int128(a) - b))                                                  \
  __METAL_FUNCTION_2(T, hadd, T, T, (__int128(a) + b) >> 1)                                                            \
  __METAL_FUNCTION_2(T, rhadd, T, T, (__int128(a) + b + 1) >> 1)                                                       \
  __METAL_FUNCTION_2(T, mulhi, T, T, __uint128_t(a) * __uint128_t(b) >> __bits_of<T>)                                  \
  __METAL_FUNCTION_2(T, rotate, T, T, __rotate(a, b))                                                                  \
  __METAL_FUNCTION_3(T, clamp, T, T, T, __clamp_integer(a, b, c))                                                      \
  __METAL_FUNCTION_3(T, madhi, T, T, T, mulhi(a, b) + c)                                                               \
  __METAL_FUNCTION_3(T, madsat, T, T, T, __saturate<T>(__int128(a) * b + c))                                           \
  __METAL_FUNCTION_3(T, max3, T, T, T, max(a, max(b, c)))                                                              \
  __METAL_FUNCTION_3(T, min3, T, T, T, min(a, min(b, c)))                                                              \
  __METAL_FUNCTION_3(T, median3, T, T, T, max(min(a, b), min(max(a, b), c)))                                           \
  inline T extract_bits(T a, uint offset, uint bits) { return __extract_bits(a, offset, bits); }                       \
  inline T insert_bits(T a, T b, uint offset, uint bits) { return __insert_bits(a, b, offset, bits); }                 \
  __METAL_EACH_SIZE(__METAL_BIT_FIELDS, T)

__METAL_INTEGER_TYPES(__METAL_INTEGER_FUNCTIONS)

__METAL_FUNCTION_2(int, mul24, int, int, a * b)
__METAL_FUNCTION_2(uint, mul24, uint, uint, a * b)
__METAL_FUNCTION_3(int, mad24, int, int, int, a * b + c)
__METAL_FUNCTION_3(uint, mad24, uint, uint, uint, a * b + c)

} // namespace metal
