import type { CatalogueEntry } from './entry.ts';

export const CHECKER_CODES = {
  'unknown-name': {
    summary: 'a name is not declared',
    explanation:
      'Every name must be declared at module scope, or earlier in an enclosing block, or be one that WGSL ' +
      'predeclares.',
    example: `fn f(colour: f32) -> f32 {
  return color;
}`,
  },
  'duplicate-name': {
    summary: 'a name is declared twice in one scope',
    explanation:
      "A scope can declare a name only once. A function's parameters share their scope with the top level of its" +
      ' body. An inner block may reuse a name.',
    example: `fn f(x: f32) {
  let x = 1.0;
}`,
  },
  'wrong-kind-of-name': {
    summary: 'a name means another kind of thing than is needed',
    explanation:
      'Types, values, functions and enumerants share one set of names, and a declaration hides a predeclared ' +
      'name of any kind.',
    example: `fn f() -> f32 {
  let min = 1.0;
  return min(min, 2.0);
}`,
  },
  'recursive-declaration': {
    summary: 'a declaration depends on itself',
    explanation:
      'WGSL has no recursion: no function, type or constant may mention itself, directly or through others. Use ' +
      'a loop instead.',
    example: `fn f(n: u32) -> u32 {
  return f(n - 1);
}`,
  },
  'unknown-member': {
    summary: 'a member or swizzle does not exist',
    explanation:
      'A structure has only the members that it declares. A vector takes one to four letters, all from `xyzw` or' +
      ' all from `rgba`, within its size.',
    example: `struct Light { position: vec3f }
fn f(light: Light) -> vec3f {
  return light.postion;
}`,
  },
  'missing-enable': {
    summary: 'a feature is used without its `enable` directive',
    explanation:
      'Some types, functions and attributes depend on the device. A module that uses one must say so with ' +
      '`enable` before its first declaration.',
    example: `var<private> weight: f16;`,
  },
  'unsupported-extension': {
    summary: 'an extension is unknown or not available',
    explanation:
      '`enable` names an extension that needs a device feature, and `requires` names a language extension. ' +
      'Either may be ruled out by the `features` and `languageFeatures` that the shader is checked against.',
    example: `enable f61;`,
  },
  'invalid-diagnostic-filter': {
    summary: 'a diagnostic filter is wrong',
    explanation:
      'A filter has the severity `error`, `warning`, `info` or `off`. One place cannot give a rule two ' +
      'severities.',
    example: `diagnostic(ignore, derivative_uniformity);`,
  },
  'unknown-diagnostic-rule': {
    summary: 'a diagnostic filter names an unknown rule',
    explanation:
      'The rules that can be filtered are `derivative_uniformity` and `subgroup_uniformity`. The filter has no ' +
      'effect. This is a warning.',
    example: `diagnostic(off, derivative_uniformty);`,
  },
  'unknown-attribute': {
    summary: 'an attribute does not exist',
    explanation: 'WGSL has a fixed set of attributes.',
    example: `@compute @workgroupsize(64)
fn main() {}`,
  },
  'misplaced-attribute': {
    summary: 'an attribute stands where it has no meaning',
    explanation:
      'Each attribute belongs to certain declarations. Those for stage inputs and outputs belong on structure ' +
      'members and on the parameters and results of entry points.',
    example: `fn shade(@location(0) tint: vec4f) {}`,
  },
  'invalid-attribute': {
    summary: 'the arguments of an attribute are wrong',
    explanation: 'An attribute may be given once, with the number and kind of arguments that it takes.',
    example: `@compute @workgroup_size(0)
fn main() {}`,
  },
  'invalid-template-list': {
    summary: 'a template list is missing, needless or wrong',
    explanation:
      'Type generators such as `vec3`, `array` and `ptr`, and functions such as `bitcast`, take their arguments ' +
      'in angle brackets. Other names take none.',
    example: `var<private> normal: vec3;`,
  },
  'invalid-type': {
    summary: 'a type cannot be formed or used this way',
    explanation:
      'Vectors hold scalars, matrices hold floats, and arrays and structures hold plain types of a fixed size. ' +
      'Only the last member of a structure may be a runtime-sized array.',
    example: `struct Mesh {
  points: array<vec4f>,
  count: u32,
}`,
  },
  'invalid-layout': {
    summary: '`@align` or `@size` does not fit the member',
    explanation:
      "`@align` must be a power of two and at least the type's own alignment. `@size` must be at least the " +
      "type's size.",
    example: `struct Particle {
  @size(8) position: vec3f,
}`,
  },
  'invalid-address-space': {
    summary: 'a type or variable is in the wrong address space',
    explanation:
      'Buffers hold only what the host can share, so no `bool`. Atomics live in `workgroup` and writable ' +
      '`storage`, runtime-sized arrays in `storage`, and textures and samplers in no address space.',
    example: `@group(0) @binding(0) var<uniform> enabled: bool;`,
  },
  'invalid-declaration': {
    summary: 'a declaration lacks something or has too much',
    explanation:
      'A variable needs a type or an initializer, and at module scope only a `private` one may have an ' +
      'initializer. Overrides are scalars. Parameters and results must have types that can be passed.',
    example: `var<workgroup> total: u32 = 0;`,
  },
  'invalid-binding': {
    summary: 'a resource has no binding, or shares one',
    explanation:
      'Each buffer, texture and sampler needs `@group` and `@binding`. One entry point cannot use two resources ' +
      'with the same pair, or two `immediate` variables.',
    example: `@group(0) var linear: sampler;`,
  },
  'invalid-literal': {
    summary: 'a number does not fit its type',
    explanation: 'A literal must lie in the range of its type. A hexadecimal float with a suffix must also be exact.',
    example: `const limit = 4294967296u;`,
  },
  'type-mismatch': {
    summary: 'a value has the wrong type',
    explanation:
      'WGSL converts only abstract numbers, which are literals without a suffix and what is computed from them. ' +
      'Anything else needs an explicit conversion such as `f32(n)`.',
    example: `fn f(count: u32) -> f32 {
  return count;
}`,
  },
  'no-such-operator': {
    summary: 'an operator does not take these types',
    explanation:
      'Both sides of an operator must have the same scalar type. A scalar may meet a vector in arithmetic, and a' +
      ' shift takes a `u32` count.',
    example: `fn f(scale: f32, count: i32) -> f32 {
  return scale * count;
}`,
  },
  'no-matching-overload': {
    summary: 'no overload takes these arguments',
    explanation:
      'The arguments of a built-in function or a constructor must fit one of its overloads, in number and in ' +
      'type.',
    example: `fn f(a: vec3f, b: f32) -> vec3f {
  return max(a, b);
}`,
  },
  'invalid-call': {
    summary: 'a function cannot be called this way',
    explanation: 'A call gives one argument for each parameter. Entry points cannot be called.',
    example: `fn scale(x: f32, by: f32) -> f32 { return x * by; }
fn f() -> f32 {
  return scale(2.0);
}`,
  },
  'unused-result': {
    summary: 'a result that must be used is dropped',
    explanation:
      'Constructors, most built-in functions and functions marked `@must_use` do nothing but compute their ' +
      'result.',
    example: `fn f(v: vec3f) {
  normalize(v);
}`,
  },
  'invalid-pointer': {
    summary: '`&` or `*` is applied to the wrong thing',
    explanation:
      "`&` takes the address of a variable or a part of one, but not of a vector's component, a texture or a " +
      'value. `*` needs a pointer.',
    example: `fn f() {
  let x = 1;
  let p = &x;
}`,
  },
  'invalid-assignment': {
    summary: 'the left side cannot be assigned to',
    explanation: 'Only a `var` in writable memory can change. A `let`, a `const`, an override and a parameter cannot.',
    example: `fn f() {
  let total = 0;
  total += 1;
}`,
  },
  'not-constant': {
    summary: 'a value is needed earlier than it is known',
    explanation:
      'Constants, case values and most attribute arguments must be const-expressions. Workgroup sizes, array ' +
      'counts and the initializers of module-scope variables may also use overrides.',
    example: `fn f() {
  let count = 4;
  var weights: array<f32, count>;
}`,
  },
  'constant-overflow': {
    summary: 'a value computed before run time does not fit its type',
    explanation:
      'Const- and override-expressions may not overflow a float or an abstract integer, and a value must fit the' +
      ' type that it converts to.',
    example: `const big: i32 = 3000000000;`,
  },
  'division-by-zero': {
    summary: 'a divisor is known to be zero',
    explanation:
      'An integer divisor that is a const- or override-expression may not be zero, and neither may a float ' +
      'divisor where the whole division is one. A run with `diagnose` reports any integer divisor that is zero.',
    example: `fn f(n: i32) -> i32 {
  return n / 0;
}`,
  },
  'invalid-argument': {
    summary: 'an argument known before run time is out of range',
    explanation: 'Where an argument is a const- or override-expression, it must lie in the domain of the operation.',
    example: `fn f(x: f32) -> f32 {
  return clamp(x, 1.0, 0.0);
}`,
  },
  'index-out-of-bounds': {
    summary: 'an index is known to be out of bounds',
    explanation:
      'An index that is a const- or override-expression must be at least 0 and less than the count. Other ' +
      'indices are bounds-checked when the shader runs.',
    example: `fn f(v: vec3f) -> f32 {
  return v[3];
}`,
  },
  'assertion-failed': {
    summary: 'a `const_assert` is false',
    explanation: 'The condition of a `const_assert` is evaluated when the module is checked.',
    example: `const size = 48;
const_assert size % 32 == 0;`,
  },
  'invalid-switch': {
    summary: 'the cases of a `switch` are wrong',
    explanation: 'A `switch` has exactly one `default`, and no value twice.',
    example: `fn f(mode: u32) {
  switch mode {
    case 0: {}
  }
}`,
  },
  'misplaced-jump': {
    summary: '`break`, `continue` or `return` is not allowed here',
    explanation:
      '`break` needs a loop or `switch` and `continue` a loop. None of the three may leave a `continuing` block,' +
      ' and `continue` may not skip a declaration that the block uses.',
    example: `fn f() {
  break;
}`,
  },
  'missing-return': {
    summary: 'a function can end without a value',
    explanation:
      'Every path through a function with a return type must end in `return`. Conditions are not evaluated for ' +
      'this, so `while true` counts as a loop that can end; `loop` does not.',
    example: `fn f(x: f32) -> f32 {
  if x > 0 { return x; }
}`,
  },
  'endless-loop': {
    summary: 'a loop has no way out',
    explanation: 'A loop needs a condition, or a `break` or `return` that control can reach.',
    example: `fn f() {
  loop {}
}`,
  },
  'unused-name': {
    summary: 'a variable, function, binding or import is never used',
    explanation:
      'This warning comes with `--unused` or the option `unused`, and editors fade such names. A name that starts ' +
      'with `_` is left alone, and so is what a file with no entry point declares at module scope.',
  },
  'unreachable-code': {
    summary: 'a statement is never reached',
    explanation:
      'The statement comes after one that always leaves the block. It is checked, but not compiled. This is a ' +
      'warning.',
    example: `fn f() {
  return;
  let x = 1;
}`,
  },
  'invalid-entry-point': {
    summary: 'an entry point lacks what its stage needs',
    explanation:
      'An entry point has one stage. A vertex stage returns `@builtin(position)`. A compute stage has a ' +
      '`@workgroup_size` and returns nothing.',
    example: `@compute
fn main() {}`,
  },
  'invalid-stage-io': {
    summary: 'an input or output of a stage is wrong',
    explanation:
      'Each input and output has either a `@location` of its own and a numeric type, or a `@builtin` of that ' +
      'stage with its type. Integers pass between stages only with `@interpolate(flat)`.',
    example: `@fragment
fn main(@location(0) id: u32) {}`,
  },
  'wrong-stage': {
    summary: 'a stage uses what belongs to another',
    explanation:
      'Derivatives, implicit-level sampling and `discard` belong to the fragment stage, and barriers and ' +
      '`workgroup` variables to compute. A vertex stage cannot use writable storage. The rule covers every ' +
      'function that the entry point calls.',
    example: `fn edge(x: f32) -> f32 { return fwidth(x); }
@compute @workgroup_size(1)
fn main() {
  _ = edge(1.0);
}`,
  },
  'aliased-pointer': {
    summary: 'a function reaches the same memory by two names',
    explanation:
      'If a function writes through a pointer parameter, no other argument may point into the same variable, and' +
      ' the function may not also use that variable by name.',
    example: `fn add(a: ptr<function, i32>, b: ptr<function, i32>) { *a += *b; }
fn f() {
  var x = 1;
  add(&x, &x);
}`,
  },
  'barrier-uniformity': {
    summary: 'a barrier may be reached by only some invocations',
    explanation:
      'All invocations of a workgroup must reach a barrier together, so it cannot depend on a value that may ' +
      'differ between them. `workgroupUniformLoad` gives a value that they all share.',
    example: `@compute @workgroup_size(64)
fn main(@builtin(local_invocation_index) i: u32) {
  if i < 32 {
    workgroupBarrier();
  }
}`,
  },
  'chrome-uniformity': {
    summary: 'Chrome finds a fault of uniformity that the specification does not',
    explanation:
      'The shader is valid, but Chrome refuses it. Its compiler assumes that a `while` loop repeats even where the body ' +
      'always leaves it, and that a `loop` with a `continue` also repeats from a final `break` or `return`. Write the ' +
      'loop with `for`, or with `if` where it never repeats.',
    example: `fn wait(i: u32) -> bool {
  workgroupBarrier();
  return i > 0;
}
@compute @workgroup_size(64)
fn main(@builtin(local_invocation_index) i: u32) {
  while wait(i) {
    break;
  }
}`,
  },
  'derivative-uniformity': {
    summary: 'a derivative may be taken by only some invocations',
    explanation:
      'Derivatives, and sampling that picks its own mip level, need neighbouring fragments to make the same ' +
      'call. Move the call out of the branch or give an explicit level. The rule `derivative_uniformity` filters' +
      ' this.',
    example: `@fragment
fn main(@location(0) x: f32) -> @location(0) f32 {
  let isNear = x < 0.5;
  if isNear {
    return dpdx(x);
  }
  return 0;
}`,
  },
  'subgroup-uniformity': {
    summary: 'a subgroup operation may be reached by only some invocations',
    explanation:
      'The invocations of a subgroup should reach a subgroup or quad operation together, and agree on the ' +
      '`delta` or `mask` of a shuffle. The rule `subgroup_uniformity` filters this.',
    example: `enable subgroups;
@compute @workgroup_size(64)
fn main(@builtin(subgroup_invocation_id) lane: u32) {
  if lane > 0 {
    _ = subgroupAdd(lane);
  }
}`,
  },
} satisfies Record<string, CatalogueEntry>;
