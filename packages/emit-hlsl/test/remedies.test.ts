/** Where the remedies for DXC's faults apply, and where they do not. `conformance/dxil` shows that they work. */
import { expect, test } from 'vitest';
import { computing, toHlsl } from './compile.ts';

const DECLARATIONS = `struct S { a: array<u32, 2> }
  fn first(s: S) -> u32 { return s.a[0]; }
  fn ratio(a: f32, b: f32) -> f32 { return a / b; }
  var<private> g: S;
  fn overwrite(s: S) -> u32 { g.a[0] = 1; return s.a[0]; }`;
const codeOf = (body) => toHlsl(computing(body, DECLARATIONS)).code;

test.each([
  ['var s: S; let t = s; s.a[0] = 1;', true],
  ['data[0] = overwrite(g);', true],
  ['var s: S; s.a[0] = 1; let t = s;', false],
  ['var s: S; data[0] = first(s); s.a[0] = 1;', false],
  ['var s: S; data[0] = overwrite(s); s.a[0] = 1;', false],
  ['let t = g;', false],
])('a copy by parts in `%s`: %s', (body, isNeeded) => {
  expect(codeOf(body).includes('wgsl_copy')).toBe(isNeeded);
});

test.each([
  ['var sum = 0u; for (var i = 0u; i < data[0]; i++) { sum += i; }', true],
  ['var last = 0u; for (var i = 0u; i < data[0]; i++) { last = i * i; }', true],
  ['var n = 0u; for (var i = 0u; i < data[0]; i++) { for (var j = 0u; j < i; j++) { n++; } }', true],
  ['var sum = 0u; for (var i = 0u; i < 9; i++) { sum += data[i]; }', false],
  ['var j: u32; for (var i = 0u; i < 4; i++) { for (j = 0; j < 4; j++) { let at = i * 4 + j; data[at] = 1; } }', false],
  ['data[0] = u32(log2(ratio(1, 0)));', true],
  ['data[0] = u32(log2(ratio(f32(data[1]), 2)));', false],
  ['var x = 2.0; data[0] = u32(log2(x));', false],
])('a value hidden from the optimizer in `%s`: %s', (body, isNeeded) => {
  expect(codeOf(body).includes('wgsl_opaque')).toBe(isNeeded);
});

test("a derivative's operand is hidden where DXC could fold it to an infinity", () => {
  const { code } = toHlsl('@fragment fn main() -> @location(0) f32 { let zero = 0.0; return dpdx(1 / zero); }');
  expect(code).toContain('ddx(wgsl_opaque(');
});
