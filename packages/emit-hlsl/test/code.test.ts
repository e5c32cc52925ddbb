import { describe, expect, test } from 'vitest';
import { computing, toHlsl, tryHlsl } from './compile.ts';

const codeOf = (body: string, declarations?: string) => toHlsl(computing(body, declarations)).code;

describe('constant buffers', () => {
  const declaring = (members: string, others = '') =>
    codeOf(
      'data[0] = u.last;',
      `${others} struct U { ${members}, last: u32 } @group(0) @binding(1) var<uniform> u: U;`,
    );

  test.each(['a: vec3f', 'a: mat4x4f, b: vec2f', 'a: array<vec4f, 2>'])(
    'keep their type where HLSL packs alike: %s',
    (members) => {
      expect(declaring(members)).toContain('data.Store(0u, u.last);');
    },
  );

  test.each([
    ['a: f32, b: vec2f', 'float a; uint padding_0; float2 b; uint last;'],
    ['a: mat3x3f', 'row_major float3x3 a; uint padding_0; uint last;'],
    ['@size(56) a: f32', 'float a; uint3 padding_0; uint4 padding_1[2]; uint2 padding_2; uint last;'],
    ['a: mat2x2f', 'float2 a_0; float2 a_1; uint last;'],
    ['a: f32, b: Inner', 'float a; float b_x; uint last;'],
    ['a: array<f32, 8>', 'uint4 a[2]; uint last;'],
  ])('keep their names where it does not: %s', (members, fields) => {
    const code = declaring(members, 'struct Inner { x: f32 }');
    expect(code.replace(/\s+/g, ' ')).toContain(`struct U { ${fields} };`);
    expect(code).toContain('data.Store(0u, u.last);');
  });

  test('pad the structures inside them', () => {
    const code = codeOf(
      'data[0] = u32(v.g.b.y);',
      'struct G { a: f32, b: vec2f } struct V { g: G, e: f32 } @group(0) @binding(1) var<uniform> v: V;',
    );
    expect(code.replace(/\s+/g, ' ')).toContain(
      'struct G { float a; uint padding_0; float2 b; }; struct V { G g; float e; };',
    );
    expect(code).toContain('v.g.b.y');
  });

  test('are rows of words where a long, tight array starts inside a row', () => {
    expect(declaring('a: f32, b: array<f32, 20>')).toContain('data.Store(0u, u[5u][1u]);');
  });

  test('hold no array or matrix where they may be root constants', () => {
    const code = codeOf(
      'data[0] = u32(i.m[data[1]].x);',
      'struct I { @size(64) a: f32, m: mat2x4f } var<immediate> i: I;',
    );
    expect(/struct I \{[^}]*\}/.exec(code)[0]).not.toMatch(/\[|\dx\d/);
  });

  test('are reported with their own type in any form', () => {
    const shader = computing('data[0] = u[1];', '@group(0) @binding(1) var<uniform> u: array<u32, 4>;');
    expect(toHlsl(shader).bindings[1]).toMatchObject({ name: 'u', type: 'array<u32, 4>' });
  });
});

describe('expressions', () => {
  test('a matrix product swaps its operands', () => {
    const code = codeOf('var m: mat2x3f; var v: vec2f; let p = m * v; let q = m * 2;');
    expect(code).toContain('const float3 p = mul(v, m);');
    expect(code).toContain('const float2x3 q = m * 2.0f;');
  });

  test('an int literal is typed where nothing else would type it', () => {
    const code = codeOf('let n = data[0]; let a = 1i << n; let b = select(1i, 2i, n > 0);');
    expect(code).toContain('select(n > 0u, int(2), int(1))');
    expect(code).not.toMatch(/[ (]1 <</);
  });

  test('a composite is a list in a declaration and a call elsewhere', () => {
    const code = codeOf('var p = Pair(data[0], 1); p = Pair(2, data[1]);', 'struct Pair { a: u32, b: u32 }');
    expect(code).toContain('Pair p = {data.Load(0u), 1u};');
    expect(code).toContain('p = make_Pair(2u, data.Load(4u));');
  });

  test('reserved names get a suffix', () => {
    expect(codeOf('let line = data[0]; let float3 = line; let mul = float3;')).toContain(
      'const uint mul_1 = float3_1;',
    );
  });

  test.each(
    `bool2 int3x3 uint4 dword1 half2 float4x4 double2 min16float3 uint64_t2 texture2D tex2Dlod pack_u8 unpack_s8s16
    RWTexture3D ByteAddressBuffer WaveActiveSum RAY_FLAG_NONE`.split(/\s+/),
  )('%s, of a reserved family, is not declared', (name) => {
    expect(codeOf(`let ${name} = data[0]; data[1] = ${name};`)).toMatch(new RegExp(`const uint v?${name}_1 =`));
  });

  test.each(['b', 'bolt', 'index', 'texel', 'Total'])('%s only starts like a reserved family, and stays', (name) => {
    expect(codeOf(`let ${name} = data[0]; data[1] = ${name};`)).toContain(`const uint ${name} =`);
  });
});

describe('statements', () => {
  test('only a pointer that is written through is copied out', () => {
    const functions = `fn put(p: ptr<function, u32>) { *p = 1; }
      fn relay(written: ptr<function, u32>, idle: ptr<function, u32>) { put(written); }`;
    expect(codeOf('var x: u32; relay(&x, &x);', functions)).toContain('void relay(inout uint written, uint idle)');
  });

  test('an atomic has a temporary only for a result that is used', () => {
    const declarations = 'var<workgroup> count: atomic<i32>;';
    expect(codeOf('atomicMax(&count, 3);', declarations)).toContain('InterlockedMax(count, int(3));');
    expect(codeOf('let old = atomicMax(&count, 3);', declarations)).toMatch(
      /InterlockedMax\(count, int\(3\), original\w*\);/,
    );
  });

  test('a large array is zeroed in a loop', () => {
    expect(codeOf('var big: array<f32, 5000>;')).toMatch(/float big\[5000\];\s+for \(uint i = 0u; i < 5000u; i\+\+\)/);
  });

  test('guards can be switched off', () => {
    const shader = computing('data[data[0]] = 9 / data[1];');
    expect(toHlsl(shader).code).toContain('data.Store(min(data.Load(0u), 15u) * 4u, 9u / max(data.Load(4u), 1u));');
    expect(toHlsl(shader, { guards: { bounds: false, arithmetic: false } }).code).toContain(
      'data.Store(data.Load(0u) * 4u, 9u / data.Load(4u));',
    );
  });
});

describe('signatures', () => {
  test('a fragment stage fills the locations before those that it reads', () => {
    const { code } = toHlsl(
      '@fragment fn main(@location(1) @interpolate(linear, centroid) uv: vec2f) -> @location(0) vec2f { return uv; }',
    );
    expect(code).toContain(`struct main_Inputs {
    float4 position : SV_Position;
    float4 unused_0 : TEXCOORD0;
    noperspective centroid float4 uv : TEXCOORD1;
};`);
    expect(code).toContain('outputs.value = inputs.uv.xy;');
  });

  test('the position holds the reciprocal of w', () => {
    const { code } = toHlsl('@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f { return p; }');
    expect(code).toContain('const float4 p = float4(inputs.p.xyz, 1.0f / inputs.p.w);');
  });
});

test('a long call chain needs no deep recursion', () => {
  const links = Array.from({ length: 5000 }, (_, n) => `fn f${n + 1}(p: ptr<function, u32>) { f${n}(p); }`);
  const code = codeOf('var x: u32; f5000(&x);', `fn f0(p: ptr<function, u32>) { *p = data[0]; } ${links.join('\n')}`);
  expect(code).toContain('void f5000(inout uint p)');
});

test('a statement past the nesting that DXC allows is refused at its line', () => {
  const source = computing(`${'switch data[0] { default: {\n'.repeat(130)}${'} }'.repeat(130)}`);
  expect(tryHlsl(source).diagnostics).toMatchObject([{ code: 'limit-exceeded', line: 2 + 128 }]);
});
