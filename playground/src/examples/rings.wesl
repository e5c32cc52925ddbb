// Switch WARM and SQUARE in the defines tab.
import package::{palette::shade, shapes};

@fragment
fn paint(@location(0) uv: vec2f) -> @location(0) vec4f {
  let point = (uv - 0.5) * vec2f(1.5, 1);
  @if(SQUARE) let reach = shapes::square(point);
  @else let reach = shapes::circle(point);
  let ring = floor(reach * constants::RINGS);
  return vec4f(shade(ring / constants::RINGS), 1);
}
