// Uses what wgpu adds to WGSL. naga translates it, and the checker must accept that.
enable wgpu_ray_query;
enable wgpu_binding_array;

struct Item { count: u32, weights: array<f32> }
struct Totals { weight: atomic<f32>, most: atomic<u64>, wide: vec2<i64> }

@group(0) @binding(0) var world: acceleration_structure;
@group(0) @binding(1) var<storage, read_write> totals: Totals;
@group(0) @binding(2) var counts: texture_storage_2d<r32uint, atomic>;
@group(0) @binding(3) var nearest: texture_storage_2d<r64uint, atomic>;
@group(1) @binding(0) var images: binding_array<texture_2d<f32>, 4>;
@group(1) @binding(1) var samplers: binding_array<sampler, 4>;
@group(1) @binding(2) var<storage> items: binding_array<Item, 4>;

@compute @workgroup_size(1) fn trace() {
  var query: ray_query;
  rayQueryInitialize(&query, world, RayDesc(0u, 255u, 0.1, 100.0, vec3f(0), vec3f(1)));
  while rayQueryProceed(&query) {
    switch rayQueryGetCandidateIntersection(&query).kind {
      case RAY_QUERY_INTERSECTION_AABB: { rayQueryGenerateIntersection(&query, 1.0); }
      case RAY_QUERY_INTERSECTION_TRIANGLE: { rayQueryConfirmIntersection(&query); }
      default: { rayQueryTerminate(&query); }
    }
  }
  atomicAdd(&totals.weight, rayQueryGetCommittedIntersection(&query).t);
  totals.wide = abs(totals.wide / vec2(3li)) << vec2(33u);
  atomicMax(&totals.most, u64(countOneBits(totals.wide.x)));
  textureAtomicAdd(counts, vec2i(0), 1u);
  textureAtomicMin(nearest, vec2i(0), 1lu);
}

@fragment fn shade(@builtin(view_index) view: u32, @builtin(barycentric) shares: vec3f) -> @location(0) vec4f {
  return textureSample(images[view], samplers[view], shares.xy) * items[view].weights[items[view].count];
}
