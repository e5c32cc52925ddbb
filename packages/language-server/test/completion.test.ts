import { describe, expect, test } from 'vitest';
import { completionsAt, signatureHelpAt } from '../src/index.ts';
import { at, inBody, LIGHTS } from './support.ts';

const names = (marked: string) => completionsAt(...at(marked)).items.map(({ name }) => name);

describe('members', () => {
  test.each([
    'light.¦',
    'light.¦\n  let next = 1;',
    'light.¦\n  falloff(light, vec3f());',
    'let a = light.¦',
    'let a = light.ra¦nge;',
    'let a = light .  ¦;',
    'let a = max(light.¦, 1);',
    'let a = max(light., light.¦);',
    'let a = uv. * light.¦;',
    'let a = max(1, light.¦',
    'var a = 1.0;\n  let b = max(light.¦\n  a = 2;',
    'if light.¦ {}',
    'if (light.¦\n',
    'for (var i = 0; i < light.¦',
    'for (var i = 0; i < 2; light.¦) {}',
    'switch light.¦',
    'return light.¦',
    'lights[COUNT - 1].¦',
    'lights[unknown].¦',
    'let p = &lights[0];\n  p.¦',
    'let p = &lights[0];\n  (*p).¦',
    'Light().¦',
    'let broken = ;\n  light.¦',
    'loop {\n    continuing {\n      break if light.¦\n    }\n  }',
  ])('%j', (body) => expect(names(inBody(body))).toEqual(['position', 'range', 'color']));

  test('at the very end of a file', () => {
    expect(names(`${LIGHTS}fn f(light: Light) {\n  if true {\n    light.¦`)).toEqual(['position', 'range', 'color']);
  });

  test('in a header whose `{` is not typed yet, after a function with an oddly indented `}`', () => {
    const text = `${LIGHTS}fn odd() {\n    }\nfn f(light: Light) {\n  if light.¦\n    return;\n  }\n}`;
    expect(names(text)).toEqual(['position', 'range', 'color']);
  });

  test('of what a built-in returns', () => expect(names(inBody('let a = modf(1.5).¦'))).toEqual(['fract', 'whole']));

  test('swizzles fit the vector, and grow with what is typed', () => {
    expect(names(inBody('uv.¦'))).toEqual(['x', 'y', 'xy', 'r', 'g', 'rg']);
    expect(names(inBody('uv.yx¦'))).toEqual(['x', 'y', 'xy', 'yx', 'yxx', 'yxy', 'r', 'g', 'rg']);
    expect(completionsAt(...at(inBody('light.color.¦'))).items).toContainEqual(
      expect.objectContaining({ name: 'rgb', detail: 'vec3<f32>' }),
    );
  });

  test('the span is the whole word', () => {
    const [analysis, offset] = at(inBody('let a = light.ra¦nge;'));
    const { start, end } = completionsAt(analysis, offset);
    expect(analysis.text.slice(start, end)).toBe('range');
  });
});

describe('each place has its own words', () => {
  test.each([
    [
      inBody('let a = 1;\n  let b = ¦\n  let c = 2;'),
      'a light COUNT falloff mix vec3f true',
      'b c later let sampler point',
    ],
    [inBody('{ let a = 1; }\n  ¦'), 'light let return', 'a break continue fn case'],
    [inBody('for (var i = 0; i < 2; i++) { ¦ }'), 'i break continue', 'continuing'],
    [inBody('for (var i = 0; ¦'), 'i', 'let return'],
    [inBody('for (var i = 0; i < 2; ¦) {}'), 'i', 'let return'],
    [inBody('for (v¦)'), 'var uv', 'return'],
    [inBody('if true {} el¦'), 'else', ''],
    [inBody('if true {} else if false {}\n  e¦ {\n  }'), 'else', ''],
    [inBody('if true {} else¦'), 'else', ''],
    [inBody('if true {} else¦ {}'), 'else', ''],
    [inBody('if true {} else i¦'), 'if', 'uv'],
    [inBody('if true {} else {} e¦'), 'let', 'else'],
    [inBody('while true {} ¦'), 'let', 'else'],
    [inBody('loop { continuing { break i¦ } }'), 'if', 'image'],
    [inBody('switch 1 { case 0, d¦ }'), 'default COUNT', 'let'],
    [inBody('let a = 1\n  r¦'), 'return a', ''],
    [inBody('var<¦'), 'function', 'private uniform'],
    [inBody('for (var i = 0; i < 2; i++) {}\n  ¦'), 'uv', 'i break'],
    [inBody('loop { let a = 1; continuing { let b = 1; ¦ } }'), 'a b', ''],
    [inBody('loop { let a = 1; ¦ }'), 'a continuing', ''],
    [inBody('if true {\n    let a = 1;\n    ¦'), 'a', ''],
    [inBody('if true { let a = 1; } else { ¦ }'), 'uv', 'a'],
    [inBody('if true { let a = 1; } ¦'), 'else', 'a'],
    [inBody('switch 1 { case 0: {} ¦ }'), 'case default', 'let'],
    [inBody('switch 1 { case ¦ }'), 'COUNT', 'let'],
    [inBody('switch 1 { default: { ¦ } }'), 'break let', 'continue case'],
    [inBody('if uv.x < ¦'), 'light', ''],
    [inBody('let a = mix(uv, ¦'), 'uv', 'let'],
    [inBody('var a: ¦'), 'Light Scalar f32 array', 'light mix COUNT'],
    [inBody('var a: array<¦'), 'Light f32', 'COUNT'],
    [inBody('var a: array<vec2<f32>, ¦'), 'COUNT', 'sampler'],
    [inBody('let a = vec3<¦>();'), 'f32 Scalar', 'Light vec3f'],
    [inBody('let a = bitcast<¦'), 'vec2u', 'mix'],
    [inBody('@¦'), 'diagnostic', 'location'],
    [`${LIGHTS}¦`, 'fn struct var', 'let enable mix'],
    [`${LIGHTS}const a = ¦`, 'COUNT sqrt', 'falloff lights'],
    [`${LIGHTS}alias A = ¦`, 'Light', 'COUNT'],
    [`${LIGHTS}fn f(a: ¦`, 'Light ptr', 'COUNT'],
    [`${LIGHTS}fn f(a: ptr<¦`, 'function storage', 'f32'],
    [`${LIGHTS}fn f(a: ptr<storage, ¦`, 'Light', 'read'],
    [`${LIGHTS}fn f() -> @location(0) ¦ {}`, 'vec4f', 'mix'],
    [`${LIGHTS}struct S { a: f32, b: ¦ }`, 'Light', 'mix'],
    [`${LIGHTS}@compute @workgroup_size(¦`, 'COUNT gain', 'fn'],
    ['¦', 'enable requires diagnostic fn', ''],
    ['@¦', 'group vertex id', 'location align'],
    ['@group(0) @bi¦ var t: sampler;', 'binding', 'builtin'],
    ['struct S { @¦', 'align location builtin', 'group'],
    ['fn f(@¦', 'location builtin', 'align vertex'],
    ['fn f(@builtin(¦', 'position global_invocation_id', 'f32 frag_depth'],
    ['fn f() -> @builtin(¦', 'position frag_depth', 'vertex_index'],
    ['struct S { @builtin(¦', 'vertex_index frag_depth', ''],
    ['struct S { @builtin(frag_depth, ¦) d: f32 }', 'less greater', 'position'],
    ['struct S { @interpolate(¦', 'flat linear', 'center'],
    ['struct S { @location(0) @interpolate(flat, ¦', 'first either', 'center'],
    ['var<¦', 'uniform workgroup', 'read f32 function'],
    ['var<storage, ¦> a: u32;', 'read read_write', 'uniform write'],
    ['var t: texture_storage_2d<¦', 'rgba8unorm r32float', 'f32'],
    ['var t: texture_storage_2d<r32float, ¦', 'write', 'rgba8unorm'],
    ['var t: texture_2d<¦', 'f32 u32', 'rgba8unorm bool f16'],
    ['alias Count = u32; alias Real = f32; var<workgroup> a: atomic<¦', 'i32 Count', 'f32 Real'],
    ['alias M = mat2x2<¦', 'f32 f16', 'i32'],
    ['enable f16, ¦', 'subgroups', 'buffer_view'],
    ['requires ¦', 'buffer_view', 'f16'],
    ['diagnostic(¦', 'off warning', 'f32'],
    ['@diagnostic(off, ¦', 'derivative_uniformity', 'off'],
    ['@fragment fn main() {}\nfn f() { /* done */¦ }', 'f let', 'main'],
  ])('case %#', (marked, offered, withheld) => {
    const found = names(marked);
    expect(
      offered.split(' ').filter((name) => !found.includes(name)),
      marked.slice(-120),
    ).toEqual([]);
    expect(
      withheld.split(' ').filter((name) => found.includes(name)),
      marked.slice(-120),
    ).toEqual([]);
  });

  test.each(['// light.¦', '/* a /* b */ light.¦ */', 'let ¦', 'var<function> a¦', 'let a = 1.¦', 'unknown.¦'])(
    'nothing after %j',
    (body) => expect(names(inBody(body))).toEqual([]),
  );

  test.each(['fn ¦', 'fn f(a: f32, ¦', 'struct S { a: f32, ¦ }'])('nothing for the new name in %j', (marked) =>
    expect(names(marked)).toEqual([]),
  );

  test('a hidden name is offered once, as what hides it', () => {
    const { items } = completionsAt(...at(inBody('let mix = 1u;\n  { let uv = 1i; ¦ }')));
    expect(items.filter(({ name }) => name === 'mix' || name === 'uv').map(({ detail }) => detail)).toEqual([
      'i32',
      'u32',
    ]);
  });
});

describe('signature help', () => {
  /** The active signature, with its active parameter in «». */
  function active(marked: string): string | null {
    const help = signatureHelpAt(...at(marked));
    if (help === null) return null;
    const { label, parameters } = help.signatures[help.activeSignature];
    const { start, end } = parameters[help.activeParameter];
    return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
  }

  test.each([
    ['let a = falloff(¦', 'falloff(«light: Light», point: vec3<f32>) -> f32'],
    ['let a = falloff(light, ¦', 'falloff(light: Light, «point: vec3<f32>») -> f32'],
    ['let a = falloff(lights[min(1, 2)], (1 + ¦', 'falloff(light: Light, «point: vec3<f32>») -> f32'],
    ['let a = falloff(array<Light, 2>()[0]¦, uv);', 'falloff(«light: Light», point: vec3<f32>) -> f32'],
    ['let a = Light(vec3f(), ¦', 'Light(position: vec3<f32>, «range: f32», color: vec3<f32>)'],
    ['let a = vec2<u32>(1, ¦', 'vec2(x: u32, «y: u32»)'],
    ['let a = vec4f(light.color, ¦', 'vec4f(xyz: vec3<f32>, «w: f32»)'],
    ['let a = vec4(¦uv, uv);', 'vec4(«xy: vec2<T>», zw: vec2<T>)'],
    ['let a = vec4f(1, uv, ¦)', 'vec4f(x: f32, yz: vec2<f32>, «w: f32»)'],
    ['let a = mat2x2f(1, ¦', 'mat2x2f(e0: f32, «e1: f32», e2: f32, e3: f32)'],
    ['let a = array<f32, 3>(1, 2, ¦', 'array(«elements: f32…»)'],
    [
      'let a = textureSample(image, smooth_sampler, ¦',
      'textureSample(t: texture_2d<f32>, s: sampler, «coords: vec2<f32>») -> vec4<f32>',
    ],
    [
      'let a = textureSample(image, smooth_sampler, uv, ¦);',
      'textureSample(t: texture_2d<f32>, s: sampler, coords: vec2<f32>, «offset: vec2<i32>») -> vec4<f32>',
    ],
    ['let a = falloff(light, uv.xxx) + ¦', null],
    ['let falloff = 1;\n  let a = falloff(¦', null],
    ['if (¦', null],
  ])('%j', (body, expected) => expect(active(inBody(body))).toBe(expected));

  test('for an attribute, and not for a declaration', () => {
    expect(active('@compute @workgroup_size(8, ¦')).toBe('@workgroup_size(x, «y», z)');
    expect(active('fn mix(¦')).toBeNull();
  });
});

test.each(['var scene: acceleration_structure<¦', 'fn f() { var query: ray_query<¦'])(
  "%s offers wgpu's flag, in its dialect",
  (marked) => {
    expect(completionsAt(...at(marked, { dialect: 'wgpu' })).items.map(({ name }) => name)).toEqual(['vertex_return']);
    expect(names(marked)).not.toContain('vertex_return');
  },
);
