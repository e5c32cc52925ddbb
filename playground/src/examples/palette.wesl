@if(WARM) const phases = vec3f(0, 0.12, 0.24);
@else const phases = vec3f(0.5, 0.3, 0.1);

// A colour for each number from 0 to 1.
fn shade(amount: f32) -> vec3f {
  return 0.55 + 0.45 * cos(6.283 * (amount * 0.7 + phases));
}
