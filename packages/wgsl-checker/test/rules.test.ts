import { describe, expect, test } from 'vitest';
import { checkText, errorsOf } from './support.ts';

const STORAGE = '@group(0) @binding(0) var<storage, read_write>';

describe('valid modules', () => {
  test.each([
    ['declarations in any order', 'fn f() -> A { return A(n); } alias A = S; struct S { x: i32 } const n = 1;'],
    ['a local that hides a caller', 'fn a() { let b = 1; _ = b; } fn b() { a(); }'],
    ['a local that uses what it hides', 'const x = 1; fn f() { let x = x + 1; }'],
    ['a built-in value named like a global', 'struct S { @builtin(position) p: vec4f } var<private> position: S;'],
    ['a loop left only by return', 'fn f() -> i32 { loop { return 1; } }'],
    [
      'pointers into buffers',
      `${STORAGE} a: array<u32>; fn g(p: ptr<storage, u32, read_write>) {} fn f() { g(&a[1]); }`,
    ],
    [
      'two reads of one variable',
      'fn g(a: ptr<function, i32>, b: ptr<function, i32>) { _ = *a + *b; } fn f() { var x = 1; g(&x, &x); }',
    ],
    ['stores through swizzles', 'fn f(i: i32) { var v = vec4f(); v.zy = vec2f(); v.xxy.yz += 1; v.wx[i] = 2; }'],
    [
      'a smaller buffer parameter',
      `${STORAGE} b: buffer<32>; fn g(p: ptr<storage, buffer<16>, read_write>) {} fn f() { g(&b); }`,
    ],
    [
      'arrays sized by one override',
      'override n = 1; var<workgroup> a: array<i32, n>; fn g(p: ptr<workgroup, array<i32, n>>) {} fn f() { g(&a); }',
    ],
    ['a large private array', 'var<private> a: array<i32, 65536>;'],
    [
      'one binding in two entry points',
      `${STORAGE} a: u32; ${STORAGE} b: u32; @fragment fn f() { a = 1; } @fragment fn g() { b = 1; }`,
    ],
  ])('%s', (_, text) => {
    expect(checkText(text).diagnostics).toEqual([]);
  });
});

describe('invalid modules give one error', () => {
  test.each([
    ['recursive-declaration', 'struct A { b: B } struct B { a: array<A, 2> }'],
    ['recursive-declaration', 'fn a() { { let b = 1; } b(); } fn b() { a(); }'],
    ['no-such-operator', 'fn f(m: mat2x2f) { _ = -m; }'],
    ['invalid-entry-point', '@compute @workgroup_size(1) fn f() -> @location(0) f32 { return 1; }'],
    ['missing-return', 'fn f() -> i32 { while true { return 1; } }'],
    ['endless-loop', 'fn f() { loop { continue; break; } }'],
    ['misplaced-jump', 'fn f(c: bool) { loop { if c { continue; } let x = 1; continuing { break if x > 0; } } }'],
    [
      'aliased-pointer',
      'var<private> x: i32; fn h() { x = 1; } fn g(p: ptr<private, i32>) { h(); _ = *p; } fn f() { g(&x); }',
    ],
    ['wrong-stage', 'fn g() { discard; } fn h() { g(); } @compute @workgroup_size(1) fn f() { h(); }'],
    ['invalid-assignment', 'fn f() { var v = vec4f(); v.xy.xx = vec2f(); }'],
    [
      'invalid-argument',
      `${STORAGE} b: buffer<16>; fn g(p: ptr<storage, buffer, read_write>) { _ = bufferView<vec4f>(p, 16); } fn f() { g(&b); }`,
    ],
    [
      'type-mismatch',
      'override n = 1; var<workgroup> a: array<i32, n + 1>; fn g(p: ptr<workgroup, array<i32, n + 1>>) {} fn f() { g(&a); }',
    ],
    ['invalid-address-space', 'enable atomic_vec2u_min_max; var<workgroup> a: atomic<vec2u>;'],
    ['invalid-attribute', 'enable subgroup_size_control; @compute @workgroup_size(6) @subgroup_size(6) fn f() {}'],
    ['not-constant', 'fn f(b: bool) { const c = false && b; }'],
  ])('%s: %s', (code, text) => {
    expect(errorsOf(text)).toEqual([code]);
  });
});

describe('one cause, one error', () => {
  test.each([
    [
      'an unknown type',
      'struct S { a: flaot } @group(0) @binding(0) var<uniform> s: S; fn f() -> f32 { return s.a + 1; }',
    ],
    ['an unknown name used often', 'fn f() -> f32 { let a = nope * 2; return a + nope; }'],
    ['a missing enable', 'fn f(a: f16) -> f16 { return a + 1h; }'],
    ['a misspelt attribute', 'struct V { @builtn(position) p: vec4f } @vertex fn f() -> V { return V(); }'],
    ['a wrong initializer', 'fn f() -> u32 { let a: u32 = 1.5; return a; }'],
  ])('%s', (_, text) => {
    expect(errorsOf(text)).toHaveLength(1);
  });

  test('independent errors are all told', () => {
    expect(errorsOf('fn f() { let a = b; a.x = 1; break; } const c: u32 = -1;')).toEqual([
      'unknown-name',
      'misplaced-jump',
      'constant-overflow',
    ]);
  });
});

describe('an older browser', () => {
  test.each([
    ['readonly_and_readwrite_storage_textures', '@group(0) @binding(0) var t: texture_storage_2d<r32uint, read>;'],
    ['packed_4x8_integer_dot_product', 'const a = dot4U8Packed(1u, 2u);'],
    ['unrestricted_pointer_parameters', 'fn f(p: ptr<workgroup, i32>) {}'],
    ['unrestricted_pointer_parameters', 'fn g(p: ptr<function, i32>) {} fn f() { var a = array(1, 2); g(&a[0]); }'],
    ['pointer_composite_access', 'fn f(p: ptr<function, vec2f>) { p.x = 1; }'],
    ['uniform_buffer_standard_layout', '@group(0) @binding(0) var<uniform> a: array<f32, 4>;'],
    ['subgroup_id', 'enable subgroups; @compute @workgroup_size(1) fn f(@builtin(subgroup_id) i: u32) {}'],
    ['texture_and_sampler_let', '@group(0) @binding(0) var s: sampler; fn f() { let t = s; }'],
    ['texture_formats_tier1', '@group(0) @binding(0) var t: texture_storage_2d<r8unorm, write>;'],
    ['linear_indexing', '@compute @workgroup_size(1) fn f(@builtin(workgroup_index) i: u32) {}'],
    ['immediate_address_space', 'var<immediate> a: u32;'],
    ['fragment_depth', '@fragment fn f() -> @builtin(frag_depth, less) f32 { return 0; }'],
    ['buffer_view', 'var<workgroup> a: buffer<16>;'],
    ['swizzle_assignment', 'fn f() { var v = vec3f(); v.xy = vec2f(); }'],
  ])('lacks %s', (extension, text) => {
    expect(errorsOf(text, { languageFeatures: new Set() })).toEqual(['unsupported-extension']);
    expect(errorsOf(text, { languageFeatures: new Set([extension]) })).toEqual([]);
  });
});

describe('where Tint gives another verdict', () => {
  test.each([
    '@compute @workgroup_size(16, 0x80000000u) fn main() {}',
    'fn f() { var v = vec4u(); v.xy >>= vec2u(1); }',
    'alias Long = array<u32, 65536>; @group(0) @binding(0) var<storage> a: Long;',
  ])('%s is valid', (text) => {
    expect(errorsOf(text)).toEqual([]);
  });

  test.each([['override x = 2; const y = true || x == 2;', 'must be a const-expression']])(
    '%s is refused',
    (text, message) => {
      expect(checkText(text).diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
    },
  );
});
