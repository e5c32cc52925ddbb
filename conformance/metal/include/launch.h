// What the front end adds to a shader that is compiled for running.

// Fills the variable with garbage when the first thread of a threadgroup reaches its declaration.
extern "C" void __metal_threadgroup_variable(const volatile threadgroup void* address, size_t size);

// Lives through one pass of a loop, so that the threads of a SIMD-group meet again at its end.
struct __metal_loop_pass {
  ~__metal_loop_pass() { __metal_exchange("", 0); }
};

// For each parameter, a resource or the bytes of a value.
typedef void** __metal_arguments;

namespace metal {

template <class T, class = const void*> struct __argument {
  static T from(void* bytes) {
    T value{};
    if constexpr (__is_number<T> && __is_integral(__scalar_of<T>)) {
      // A built-in integer comes as words, however narrow the shader declares it.
      auto* components = reinterpret_cast<__scalar_of<T>*>(&value);
      for (int index = 0; index < __traits<T>::size; index++) components[index] = static_cast<uint*>(bytes)[index];
    } else {
      __builtin_memcpy(&value, bytes, sizeof value);
    }
    return value;
  }
};

template <class T> struct __argument<T, decltype(T::__handle)> {
  static T from(void* resource) {
    T value{};
    value.__handle = resource;
    return value;
  }
};

template <class T> struct __argument<T*, const void*> {
  static T* from(void* buffer) { return (T*)buffer; }
};

template <class T> struct __argument<T&, const void*> {
  static T& from(void* buffer) { return *(T*)buffer; }
};

template <class Index, Index... Indices> struct __launcher {
  template <class Result, class... Parameters>
  static void call(Result (*function)(Parameters...), __metal_arguments arguments, void* output) {
    if constexpr (__is_void(Result)) {
      function(__argument<Parameters>::from(arguments[Indices])...);
    } else {
      Result result = function(__argument<Parameters>::from(arguments[Indices])...);
      __builtin_memcpy(output, &result, sizeof result);
    }
  }
};

template <class Result, class... Parameters>
void __launch(Result (*function)(Parameters...), __metal_arguments arguments, void* output) {
  __make_integer_seq<__launcher, size_t, sizeof...(Parameters)>::call(function, arguments, output);
}

} // namespace metal

// The front end refuses pointers without an address space in a unit's own text.
typedef void* __metal_output;
