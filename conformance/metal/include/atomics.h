// Atomics and barriers.

namespace metal {

enum memory_order { memory_order_relaxed };

template <class T> struct atomic {
  atomic() = default;
  atomic(const atomic&) = delete;
  atomic& operator=(const atomic&) = delete;
  T __value;
};

typedef atomic<int> atomic_int;
typedef atomic<uint> atomic_uint;

#define __METAL_FETCH(space, T, operation)                                                                             \
  inline T atomic_fetch_##operation##_explicit(volatile space atomic<T>* object, T operand, memory_order) {            \
    return __atomic_fetch_##operation(&object->__value, operand, __ATOMIC_RELAXED);                                    \
  }

#define __METAL_EXCHANGES(space, T)                                                                                    \
  inline T atomic_load_explicit(const volatile space atomic<T>* object, memory_order) { return object->__value; }      \
  inline void atomic_store_explicit(volatile space atomic<T>* object, T desired, memory_order) {                       \
    object->__value = desired;                                                                                         \
  }                                                                                                                    \
  inline T atomic_exchange_explicit(volatile space atomic<T>* object, T desired, memory_order) {                       \
    T old = object->__value;                                                                                           \
    return object->__value = desired, old;                                                                             \
  }                                                                                                                    \
  inline bool atomic_compare_exchange_weak_explicit(volatile space atomic<T>* object, thread T* expected, T desired,   \
                                                    memory_order, memory_order) {                                      \
    if (object->__value != *expected) return *expected = object->__value, false;                                       \
    return object->__value = desired, true;                                                                            \
  }

#define __METAL_ATOMIC_FUNCTIONS(space, T)                                                                             \
  __METAL_EXCHANGES(space, T)                                                                                          \
  __METAL_FETCH(space, T, add)                                                                                         \
  __METAL_FETCH(space, T, sub)                                                                                         \
  __METAL_FETCH(space, T, max)                                                                                         \
  __METAL_FETCH(space, T, min)                                                                                         \
  __METAL_FETCH(space, T, and)                                                                                         \
  __METAL_FETCH(space, T, or)                                                                                          \
  __METAL_FETCH(space, T, xor)

__METAL_ATOMIC_FUNCTIONS(device, int)
__METAL_ATOMIC_FUNCTIONS(device, uint)
__METAL_ATOMIC_FUNCTIONS(threadgroup, int)
__METAL_ATOMIC_FUNCTIONS(threadgroup, uint)

#if __METAL_VERSION__ >= 240
typedef atomic<ulong> atomic_ulong;

inline void atomic_max_explicit(volatile device atomic_ulong* object, ulong operand, memory_order) {
  __atomic_fetch_max(&object->__value, operand, __ATOMIC_RELAXED);
}

inline void atomic_min_explicit(volatile device atomic_ulong* object, ulong operand, memory_order) {
  __atomic_fetch_min(&object->__value, operand, __ATOMIC_RELAXED);
}
#endif

#if __METAL_VERSION__ >= 300
typedef atomic<float> atomic_float;

__METAL_EXCHANGES(device, float)
__METAL_FETCH(device, float, add)
__METAL_FETCH(device, float, sub)
#endif

enum class mem_flags { mem_none = 0, mem_device = 1, mem_threadgroup = 2, mem_texture = 4 };

constexpr mem_flags operator|(mem_flags a, mem_flags b) { return mem_flags(int(a) | int(b)); }

inline void threadgroup_barrier(mem_flags flags) { __metal_barrier(int(flags) & int(mem_flags::mem_texture)); }
inline void simdgroup_barrier(mem_flags) { __metal_exchange("", 0); }

} // namespace metal
