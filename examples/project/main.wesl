// A lit floor. `-D SHADOWS` adds a shadow map, and `-D TAPS=3` softens its edges.
import noise::value::value_noise;
import package::lighting::sun::{sun, sunlight};
@if(SHADOWS) import package::lighting::shadows::visibility;

struct Surface {
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
}

@fragment
fn shade(surface: Surface) -> @location(0) vec4f {
  let colour = mix(vec3f(0.3, 0.25, 0.2), vec3f(0.6, 0.55, 0.5), value_noise(surface.position.xz));
  var light = sunlight(surface.normal);
  @if(SHADOWS) light *= visibility(surface.position);
  return vec4f(colour * (light + sun.ambient), 1);
}
