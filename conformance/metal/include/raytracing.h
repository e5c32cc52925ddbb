// Ray tracing against triangles and bounding boxes. It is checked but not run, so the methods have no bodies.

#if __METAL_VERSION__ >= 230
namespace metal {
namespace raytracing {

struct instancing {};
struct triangle_data {};
struct world_space_data {};

template <class Tag, class... Tags> constexpr bool __has_tag = (__is_same(Tag, Tags) || ...);

template <class... Tags> struct acceleration_structure {
  const void* __handle;
};
using primitive_acceleration_structure = acceleration_structure<>;
using instance_acceleration_structure = acceleration_structure<instancing>;

struct ray {
  float3 origin;
  float3 direction;
  float min_distance;
  float max_distance;

  ray(float3 origin = 0.0f, float3 direction = 0.0f, float min_distance = 0.0f, float max_distance = INFINITY);
};

enum class intersection_type { none, triangle, bounding_box };
enum class geometry_type { none, triangle, bounding_box, all };
enum class forced_opacity { none, opaque, non_opaque };
enum class triangle_cull_mode { none, front, back };
enum class geometry_cull_mode { none, triangle, bounding_box };
enum class opacity_cull_mode { none, opaque, non_opaque };

geometry_type operator|(geometry_type, geometry_type);

#define __METAL_TRAVERSAL_SETTERS                                                                                      \
  void set_triangle_front_facing_winding(winding);                                                                     \
  void set_geometry_cull_mode(geometry_cull_mode);                                                                     \
  void set_opacity_cull_mode(opacity_cull_mode);                                                                       \
  void set_triangle_cull_mode(triangle_cull_mode);                                                                     \
  void force_opacity(forced_opacity);                                                                                  \
  void assume_geometry_type(geometry_type);                                                                            \
  void assume_identity_transforms(bool);                                                                               \
  void accept_any_intersection(bool);

#define __METAL_TAGGED(tag) __METAL_REQUIRE((__has_tag<tag, Tags...>), "this needs the tag " #tag)
#define __METAL_NOT_INSTANCED __METAL_REQUIRE((!__has_tag<instancing, Tags...>), "this needs no tag instancing")

// The members of a result that each tag adds.
template <class Tag> struct __tagged_result;
template <> struct __tagged_result<instancing> {
  uint instance_id;
#if __METAL_VERSION__ >= 240
  uint user_instance_id;
#endif
};
template <> struct __tagged_result<triangle_data> {
  float2 triangle_barycentric_coord;
  bool triangle_front_facing;
};
template <> struct __tagged_result<world_space_data> {
#if __METAL_VERSION__ >= 240
  float4x3 world_to_object_transform;
  float4x3 object_to_world_transform;
#endif
};

template <class... Tags> struct intersection_result : __tagged_result<Tags>... {
  intersection_type type;
  float distance;
  uint primitive_id;
  uint geometry_id;
};

template <class... Tags> struct intersector {
  using result_type = intersection_result<Tags...>;

  __METAL_TRAVERSAL_SETTERS
  result_type intersect(ray, primitive_acceleration_structure) const __METAL_NOT_INSTANCED;
  result_type intersect(ray, instance_acceleration_structure, uint mask = ~0u) const __METAL_TAGGED(instancing);
};

#if __METAL_VERSION__ >= 240
struct intersection_params {
  __METAL_TRAVERSAL_SETTERS
};

#define __METAL_HIT_GETTERS(hit)                                                                                       \
  intersection_type get_##hit##_intersection_type() const;                                                             \
  uint get_##hit##_geometry_id() const;                                                                                \
  uint get_##hit##_primitive_id() const;                                                                               \
  float3 get_##hit##_ray_origin() const;                                                                               \
  float3 get_##hit##_ray_direction() const;                                                                            \
  uint get_##hit##_instance_id() const __METAL_TAGGED(instancing);                                                     \
  uint get_##hit##_user_instance_id() const __METAL_TAGGED(instancing);                                                \
  float4x3 get_##hit##_object_to_world_transform() const __METAL_TAGGED(instancing);                                   \
  float4x3 get_##hit##_world_to_object_transform() const __METAL_TAGGED(instancing);                                   \
  float2 get_##hit##_triangle_barycentric_coord() const __METAL_TAGGED(triangle_data);                                 \
  bool is_##hit##_triangle_front_facing() const __METAL_TAGGED(triangle_data);

#define __METAL_QUERY_STARTS(start)                                                                                    \
  start(ray, primitive_acceleration_structure, intersection_params = {}) __METAL_NOT_INSTANCED;                        \
  start(ray, instance_acceleration_structure, intersection_params = {}) __METAL_TAGGED(instancing);                    \
  start(ray, instance_acceleration_structure, uint mask, intersection_params = {}) __METAL_TAGGED(instancing);

template <class... Tags> struct intersection_query {
  static_assert(!__has_tag<world_space_data, Tags...>, "a query takes only the tags instancing and triangle_data");

  intersection_query();
  __METAL_QUERY_STARTS(intersection_query)
  // naga passes a query by value.
  intersection_query(const intersection_query&);
  void operator=(const intersection_query&) = delete;

  __METAL_QUERY_STARTS(void reset)
  bool next();
  void abort();
  void commit_triangle_intersection();
  void commit_bounding_box_intersection(float distance);

  float3 get_world_space_ray_origin() const;
  float3 get_world_space_ray_direction() const;
  float get_ray_min_distance() const;
  intersection_params get_intersection_params() const;

  __METAL_HIT_GETTERS(candidate)
  float get_candidate_triangle_distance() const;
  bool is_candidate_non_opaque_bounding_box() const;

  __METAL_HIT_GETTERS(committed)
  float get_committed_distance() const;
};
#endif

} // namespace raytracing
} // namespace metal
#endif
