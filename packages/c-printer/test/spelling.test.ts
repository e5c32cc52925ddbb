import { compile } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';

const DECLARATIONS = `
  const FLAG = 1u << 29;
  const MASK = 0x00FF00ffu;
  const COUNT = 4;
  const BACK = -3;
  const PI = 3.14159;
  const UP = vec3f(0, 1, 0);
  const ROUNDS = array(0x428a2f98u, 7u);
  var<private> seed = 0x9e3779b9u;
  @group(0) @binding(0) var<storage, read_write> words: array<u32, 8>;
  @group(0) @binding(1) var<storage, read_write> floats: array<vec3f, 8>;`;

describe.each([
  ['msl', 'static constant', 'float3', 'f'],
  ['hlsl', 'static const', 'float3', 'f'],
  ['glsl', 'const', 'vec3', ''],
])('%s', (target, qualifiers, vector, f) => {
  function codeOf(body, stage = '@compute @workgroup_size(1)') {
    const source = `${DECLARATIONS} ${stage} fn run() { var n = words[0]; var i = i32(n); var v = floats[0]; ${body} }`;
    const { code, diagnostics } = compile(source, { target, validateIR: true });
    expect(diagnostics).toEqual([]);
    return code;
  }

  test.each([
    ['n |= FLAG;', 'uint FLAG = 536870912u', 'n |= FLAG;'],
    ['n &= MASK;', 'uint MASK = 0x00FF00ffu', 'n &= MASK;'],
    ['v.x *= PI;', `float PI = 3.14159${f}`, 'v.x *= PI;'],
    ['v += UP;', `${vector} UP = ${vector}(0.0${f}, 1.0${f}, 0.0${f})`, 'v += UP;'],
    ['v = vec3(PI, 0, PI);', `float PI = 3.14159${f}`, `v = ${vector}(PI, 0.0${f}, PI);`],
    ['i &= BACK;', 'int BACK = -3', 'i &= BACK;'],
    ['const STEP = 5u; n += STEP;', 'uint STEP = 5u', 'n += STEP;'],
    ['i &= COUNT; n += COUNT;', 'uint COUNT_uint = 4u', 'i &= COUNT;\n    n += COUNT_uint;'],
    ['{ const K = 2u; n += K; } { const K = 3u; n *= K; }', 'uint K_uint = 3u', 'n *= K_uint;'],
  ])('%s keeps the name', (body, declaration, use) => {
    const code = codeOf(body);
    expect(code).toContain(`${qualifiers} ${declaration};`);
    expect(code).toContain(use);
  });

  test.each([
    ['n ^= 0xDEADbeef;', 'n ^= 0xDEADbeefu;'],
    ['n &= ~0xffu;', 'n &= 0xffffff00u;'],
    ['i &= -0x10;', 'i &= -0x10;'],
    ['i = -0x80000000;', 'i = int(-2147483647 - 1);'],
    ['v.x = 0x10;', `v.x = 16.0${f};`],
    ['n = ROUNDS[n];', '0x428a2f98u, 7u'],
    ['n = seed;', 'seed = 0x9e3779b9u;'],
    ['n = u32(PI);', 'n = 3u;'],
    ['switch n { case 0xA0 { n++; } case COUNT { n--; } default {} }', 'case 0xA0u: {'],
    ['switch n { case 0xA0 { n++; } case COUNT { n--; } default {} }', 'case 4u /* COUNT */: {'],
  ])('%s gives %s', (body, text) => {
    expect(codeOf(body)).toContain(text);
  });

  test('an offset is a literal', () => {
    const { code } = compile(
      `const NEXT = 1; const ABOVE = vec2(0, -1);
      @group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
      @fragment fn main(@location(0) uv: vec2f) -> @location(0) vec4f {
        return textureSample(t, s, uv, ABOVE) + textureGather(NEXT, t, s, uv, vec2(NEXT, 0));
      }`,
      { target },
    );
    expect(code).toMatch(/2\(0, -1\).*2\(1, 0\)/s);
    expect(code).not.toMatch(/NEXT|ABOVE/);
  });
});
