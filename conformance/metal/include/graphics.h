// Functions of the fragment stage. A quad's lanes go from left to right, and then down.

namespace metal {

enum class winding { clockwise, counterclockwise };

// The change of a value towards the lane whose index has `bit` set, within the caller's own row or column.
template <class T> T __derivative(T value, uint bit) {
  __lanes<T> lanes(value, true);
  return lanes[lanes.self | bit] - lanes[lanes.self & ~bit];
}

#define __METAL_DERIVATIVES_OF(T)                                                                                      \
  __METAL_FRAGMENT_ONLY inline T dfdx(T value) { return __derivative(value, 1); }                                      \
  __METAL_FRAGMENT_ONLY inline T dfdy(T value) { return __derivative(value, 2); }                                      \
  __METAL_FRAGMENT_ONLY inline T fwidth(T value) { return abs(dfdx(value)) + abs(dfdy(value)); }
#define __METAL_DERIVATIVES(T)                                                                                         \
  __METAL_DERIVATIVES_OF(T) __METAL_DERIVATIVES_OF(T##2) __METAL_DERIVATIVES_OF(T##3) __METAL_DERIVATIVES_OF(T##4)
__METAL_FLOAT_TYPES(__METAL_DERIVATIVES)

__METAL_FRAGMENT_ONLY uint get_num_samples();
__METAL_FRAGMENT_ONLY float2 get_sample_position(uint index);
__METAL_FRAGMENT_ONLY inline void discard_fragment() { __metal_discard(); }

} // namespace metal
