// Scalar types, reserved type names and `as_type`.

typedef unsigned char uchar;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
typedef _Float16 half;

typedef char int8_t;
typedef uchar uint8_t;
typedef short int16_t;
typedef ushort uint16_t;
typedef int int32_t;
typedef uint uint32_t;
typedef long int64_t;
typedef ulong uint64_t;
typedef ulong size_t;
typedef long ptrdiff_t;
typedef long intptr_t;
typedef ulong uintptr_t;

constexpr half operator""h(long double value) { return half(value); }

typedef struct __reserved_name_complex complex;
typedef struct __reserved_name_imaginary imaginary;
typedef struct __reserved_name_quad quad;

namespace metal {

using ::half;
using ::uchar;
using ::uint;
using ::ulong;
using ::ushort;

template <bool Condition> struct __enable {};
template <> struct __enable<true> { using type = int; };
template <bool Condition> using __only_if = typename __enable<Condition>::type;

// Keeps a parameter out of template deduction, so that its argument may convert.
template <class T> struct __identity { using type = T; };
template <class T> using __converted = typename __identity<T>::type;

template <class T> struct __traits {
  using scalar = T;
  static constexpr int size = 1;
  static constexpr bool is_packed = false;
};
template <class T> using __scalar_of = typename __traits<T>::scalar;
template <class T> constexpr bool __is_number = __is_arithmetic(__scalar_of<T>) && !__is_same(__scalar_of<T>, bool);

} // namespace metal

#define __METAL_REQUIRE(condition, message) __attribute__((enable_if(condition, message)))
#define __METAL_FRAGMENT_ONLY __attribute__((annotate("fragment only")))

template <class To, class From>
constexpr To as_type(From value)
    __METAL_REQUIRE(metal::__is_number<To> && metal::__is_number<From>, "as_type takes only numbers and vectors of them")
    __METAL_REQUIRE(sizeof(To) == sizeof(From), "as_type needs two types of the same size") {
  if constexpr (metal::__traits<To>::size == 3 && metal::__traits<From>::size == 3) {
    using Scalar = metal::__scalar_of<To>;
    return To(__builtin_bit_cast(Scalar, value.x), __builtin_bit_cast(Scalar, value.y), __builtin_bit_cast(Scalar, value.z));
  } else if constexpr (__is_trivially_copyable(To) && __is_trivially_copyable(From)) {
    return __builtin_bit_cast(To, value);
  } else {
    To result{};
    __builtin_memcpy(&result, &value, sizeof value);
    return result;
  }
}
