import super::sun::sun;

@if(TAPS) const taps = constants::TAPS;
@else const taps = 1;

// The layout says that this is a depth texture.
@group(0) @binding(1) var shadow_map: texture_2d<f32>;

// The share of the sun that reaches a point.
fn visibility(position: vec3f) -> f32 {
  let seen = sun.world_to_light * vec4f(position, 1);
  let uv = seen.xy * vec2f(0.5, -0.5) + 0.5;
  let corner = vec2i(uv * vec2f(textureDimensions(shadow_map))) - taps / 2;
  var lit = 0.0;
  for (var tap = 0; tap < taps * taps; tap++) {
    lit += step(seen.z, textureLoad(shadow_map, corner + vec2i(tap % taps, tap / taps), 0).x);
  }
  return lit / (taps * taps);
}
