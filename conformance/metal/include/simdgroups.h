// SIMD-group and quad-group functions. Each hands in the thread's value, waits for the threads that run in step with
// it, and computes its result from all their values.

namespace metal {

// The calling thread's SIMD-group, or its quad, after an exchange. Lanes count from the start of that group.
template <class T> struct __lanes {
  const unsigned char (*values)[16];
  ulong active;
  uint width;
  uint self;

  __lanes(T value, bool is_quad) {
    const __metal_exchange_result* result = __metal_exchange(&value, sizeof value);
    uint first = is_quad ? result->lane & ~3u : 0;
    values = result->values + first;
    active = is_quad ? result->active >> first & 15 : result->active;
    width = is_quad ? 4 : result->width;
    self = result->lane - first;
  }

  bool has(uint lane) const { return lane < width && (active >> lane & 1); }
  uint first() const { return __builtin_ctzl(active); }

  // The value of a lane that is absent or inactive is undefined.
  T operator[](uint lane) const {
    T value;
    if (has(lane)) __builtin_memcpy(&value, values[lane], sizeof value);
    else __builtin_memset(&value, 0xA5, sizeof value);
    return value;
  }

  T or_own(uint lane) const { return (*this)[lane < width ? lane : self]; }

  // Combines the values of the active lanes from `begin` up to `end`, one component at a time.
  template <class Combine> T fold(T result, uint begin, uint end, Combine combine) const {
    auto* sums = reinterpret_cast<__scalar_of<T>*>(&result);
    for (uint lane = begin; lane < end; lane++) {
      if (!has(lane)) continue;
      auto* terms = reinterpret_cast<const __scalar_of<T>*>(values[lane]);
      for (int index = 0; index < __traits<T>::size; index++) sums[index] = combine(sums[index], terms[index]);
    }
    return result;
  }

  template <class Combine> T reduce(Combine combine) const { return fold((*this)[first()], first() + 1, width, combine); }

  ulong votes() const {
    ulong bits = 0;
    for (uint lane = 0; lane < width; lane++) bits |= ulong(has(lane) && values[lane][0]) << lane;
    return bits;
  }
};

// Integer reductions wrap around.
#define __METAL_COMBINER(name, ...)                                                                                    \
  struct name {                                                                                                        \
    template <class T> __attribute__((no_sanitize("signed-integer-overflow"))) T operator()(T a, T b) const {          \
      return __VA_ARGS__;                                                                                              \
    }                                                                                                                  \
  };
__METAL_COMBINER(__sum, a + b)
__METAL_COMBINER(__product, a * b)
__METAL_COMBINER(__max, max(a, b))
__METAL_COMBINER(__min, min(a, b))
__METAL_COMBINER(__and, a & b)
__METAL_COMBINER(__or, a | b)
__METAL_COMBINER(__xor, a ^ b)

template <class T> constexpr bool __is_lane_value = __is_number<T> && !__traits<T>::is_packed && sizeof(__scalar_of<T>) <= 4;
template <class T> constexpr bool __is_lane_bits = __is_lane_value<T> && __is_integral(__scalar_of<T>);

class simd_vote {
public:
  typedef ulong vote_t;
  explicit constexpr simd_vote(vote_t bits = 0) : __bits(bits) {}
  explicit constexpr operator vote_t() const { return __bits; }

  // On hardware with fewer than 64 lanes the top bits are undefined. Narrower groups than 32 act as 32 here.
  static simd_vote __of(const __lanes<bool>& lanes) {
    return simd_vote(lanes.votes() | (lanes.width < 64 ? 0xA5A5A5A5ul << 32 : 0));
  }

private:
  vote_t __bits;
};

class quad_vote {
public:
  typedef uint vote_t;
  explicit constexpr quad_vote(vote_t bits = 0) : __bits(bits & 15) {}
  explicit constexpr operator vote_t() const { return __bits; }
  static quad_vote __of(const __lanes<bool>& lanes) { return quad_vote(lanes.votes()); }

private:
  vote_t __bits;
};

constexpr bool __simd_is_quad = false;
constexpr bool __quad_is_quad = true;

#define __METAL_GROUP_FUNCTION(group, name, accepts, parameters, ...)                                                  \
  template <class T>                                                                                                   \
  T group##_##name parameters __METAL_REQUIRE(accepts<T>, "this type cannot pass between the threads of a group") {    \
    __lanes<T> lanes(data, __##group##_is_quad);                                                                       \
    return __VA_ARGS__;                                                                                                \
  }

#define __METAL_PERMUTE(group, name, ...) __METAL_GROUP_FUNCTION(group, name, __is_lane_value, (T data, ushort n), __VA_ARGS__)
#define __METAL_REDUCE(group, name, accepts) __METAL_GROUP_FUNCTION(group, name, accepts, (T data), lanes.reduce(__##name()))
#define __METAL_PREFIX(group, name, identity)                                                                          \
  __METAL_GROUP_FUNCTION(group, prefix_exclusive_##name, __is_lane_value, (T data),                                    \
                         lanes.fold(T(identity), 0, lanes.self, __##name()))                                           \
  __METAL_GROUP_FUNCTION(group, prefix_inclusive_##name, __is_lane_value, (T data),                                    \
                         lanes.fold(T(identity), 0, lanes.self + 1, __##name()))

#define __METAL_GROUP_PERMUTATIONS(group)                                                                              \
  __METAL_PERMUTE(group, broadcast, lanes[n])                                                                          \
  __METAL_PERMUTE(group, shuffle, lanes[n])                                                                            \
  __METAL_PERMUTE(group, shuffle_xor, lanes[lanes.self ^ n])                                                           \
  __METAL_PERMUTE(group, shuffle_up, lanes.or_own(lanes.self - n))                                                     \
  __METAL_PERMUTE(group, shuffle_down, lanes.or_own(lanes.self + n))                                                   \
  __METAL_PERMUTE(group, shuffle_rotate_up, lanes[(lanes.self - n) % lanes.width])                                     \
  __METAL_PERMUTE(group, shuffle_rotate_down, lanes[(lanes.self + n) % lanes.width])                                   \
  __METAL_GROUP_FUNCTION(group, broadcast_first, __is_lane_value, (T data), lanes[lanes.first()])                      \
  inline group##_vote group##_ballot(bool vote) { return group##_vote::__of({vote, __##group##_is_quad}); }            \
  inline group##_vote group##_active_threads_mask() { return group##_ballot(true); }                                   \
  inline bool group##_any(bool vote) { return __lanes<bool>(vote, __##group##_is_quad).votes() != 0; }                 \
  inline bool group##_all(bool vote) { return !group##_any(!vote); }                                                   \
  inline bool group##_is_first() {                                                                                     \
    __lanes<bool> lanes(true, __##group##_is_quad);                                                                    \
    return lanes.self == lanes.first();                                                                                \
  }

#define __METAL_GROUP_REDUCTIONS(group)                                                                                \
  __METAL_REDUCE(group, sum, __is_lane_value)                                                                          \
  __METAL_REDUCE(group, product, __is_lane_value)                                                                      \
  __METAL_REDUCE(group, max, __is_lane_value)                                                                          \
  __METAL_REDUCE(group, min, __is_lane_value)                                                                          \
  __METAL_REDUCE(group, and, __is_lane_bits)                                                                           \
  __METAL_REDUCE(group, or, __is_lane_bits)                                                                            \
  __METAL_REDUCE(group, xor, __is_lane_bits)                                                                           \
  __METAL_PREFIX(group, sum, 0)                                                                                        \
  __METAL_PREFIX(group, product, 1)                                                                                    \
  __METAL_FRAGMENT_ONLY inline bool group##_is_helper_thread() { return __metal_is_helper(); }

#define __METAL_GROUP_FILLS(group)                                                                                     \
  template <class T> T group##_shuffle_and_fill_up(T data, T filling, ushort delta) {                                  \
    return group##_shuffle_rotate_up(__wraps(-delta, __##group##_is_quad) ? filling : data, delta);                    \
  }                                                                                                                    \
  template <class T> T group##_shuffle_and_fill_down(T data, T filling, ushort delta) {                                \
    return group##_shuffle_rotate_down(__wraps(delta, __##group##_is_quad) ? filling : data, delta);                   \
  }

// Whether the lane that reads this one at a distance does so around the end of the group.
inline bool __wraps(int distance, bool is_quad) {
  __lanes<bool> lanes(true, is_quad);
  return lanes.self - distance >= lanes.width;
}

#if __METAL_VERSION__ >= 220
__METAL_GROUP_PERMUTATIONS(simd)
__METAL_GROUP_PERMUTATIONS(quad)
#endif

#if __METAL_VERSION__ >= 230
__METAL_GROUP_REDUCTIONS(simd)
__METAL_GROUP_REDUCTIONS(quad)
#endif

#if __METAL_VERSION__ >= 240
__METAL_GROUP_FILLS(simd)
__METAL_GROUP_FILLS(quad)
#endif

} // namespace metal
