import package::easing::{ease, toward};

@test
fn ease_starts_slowly() {
  expectNear(ease(0.25), 0.15625);
  expect(ease(0.1) < 0.1);
}

@test
fn toward_has_unit_length() {
  expectNear(toward(vec2(1, 1), vec2(4, 5)), vec2(0.6, 0.8));
}

@test
fn toward_itself_is_zero() {
  expectEq(toward(vec2(2, 3), vec2(2, 3)), vec2f());
}
