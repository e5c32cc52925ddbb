/** What only shows with Apple's headers, linker, optimizer or devices. */
import { describe, expect, test } from 'vitest';
import { compiled, diagnosticsOf } from './compile.ts';

describe('linking', () => {
  const SOURCE = `
    const PRIMES = array(2, 3, 5);
    const FLIPS = array(mat2x2f(0, 1, 1, 0));
    @group(0) @binding(0) var<storage, read_write> ints: array<i32, 8>;
    fn share() -> i32 { return PRIMES[ints[0]] / ints[1] + i32(FLIPS[ints[2]][0].x); }
    @compute @workgroup_size(1) fn main() { ints[0] = share(); }`;

  test('all but the entry point is static', () => {
    const definitions = compiled(SOURCE).code.match(/^(?!using|struct)\w.*/gm);
    expect(definitions.length).toBeGreaterThan(4);
    expect(definitions.filter((line) => !line.startsWith('static '))).toEqual([expect.stringMatching(/^kernel/)]);
  });

  test('entry points take a prefix', () => {
    const { code, entryPoints } = compiled(SOURCE, { msl: { entryPointPrefix: 'blur_' } });
    expect(entryPoints).toMatchObject([{ name: 'main', nativeName: 'blur_main' }]);
    expect(code).toContain('kernel void blur_main(');
  });

  test.each(['1st', 'a b', 'a(){}', '_a', 'a__', 7])('%s is no prefix', (entryPointPrefix) => {
    expect(diagnosticsOf(SOURCE, { msl: { entryPointPrefix } })).toMatchObject([{ code: 'invalid-option' }]);
  });
});

describe('names', () => {
  test('only what is used is imported, so the rest of the library cannot clash', () => {
    const { code } = compiled(`fn plus(a: f32) -> f32 { return sqrt(a); }
      @fragment fn main(@location(0) x: f32) -> @location(0) f32 { return plus(x); }`);
    expect(code.match(/^using .*/gm)).toEqual(['using metal::sqrt;']);
    expect(code).toContain('float plus(');
  });

  test.each([
    ['main', 'main_1'],
    ['level', 'level_1'],
    ['make_array_ref', 'make_array_ref'],
  ])('the entry point %s keeps the name %s', (name, nativeName) => {
    expect(compiled(`@fragment fn ${name}() {}`).entryPoints[0].nativeName).toBe(nativeName);
  });

  test('a member does not hide the type of another', () => {
    const { code } = compiled(`struct light { power: f32 } struct Scene { light: f32, fill: array<light, 2> }
      @fragment fn main() { var scene: Scene; }`);
    expect(code).toContain('float light_1;\n    array<light, 2> fill;');
  });
});

describe('views', () => {
  const codeFor = (declaration, body) =>
    compiled(`${declaration} @compute @workgroup_size(1) fn main() { ${body} }`).code;

  test.each(['@group(0) @binding(0) var<storage, read_write>', 'var<workgroup>'])(
    'of %s are reached only through types that may alias',
    (declaration) => {
      const code = codeFor(
        `struct Pair { a: u32, b: vec3f } ${declaration} bytes: buffer<64>;
        fn bump(p: ptr<${declaration.includes('storage') ? 'storage, f32, read_write' : 'workgroup, f32'}>) { *p += 1; }`,
        `let pairs = bufferView<array<Pair, 2>>(&bytes, 0); pairs[1] = pairs[0]; pairs[0].b.yx = vec2f(1);
        bump(bufferView<f32>(&bytes, 4));`,
      );
      expect(new Set(code.match(/(?<=reinterpret_cast<\w+ )\w+(?=\*>\(bytes \+)/g))).toEqual(
        new Set(['aliasing_uint', 'aliasing_float']),
      );
      expect(code).toContain('typedef float __attribute__((__may_alias__)) aliasing_float;');
    },
  );

  test('that only read keep their types', () => {
    const code = codeFor(
      '@group(0) @binding(0) var<storage> bytes: buffer<64>;',
      'let v = *bufferView<vec4f>(&bytes, 0);',
    );
    expect(code).toContain('reinterpret_cast<const device float4*>');
  });
});

describe('limits', () => {
  const withMemory = (type) => `struct Cell { at: vec3f, weight: f32 } struct Flags { a: bool, b: vec3<bool> }
    var<workgroup> cells: ${type}; @compute @workgroup_size(1) fn main() { _ = cells[0]; }`;
  const refusal = (text) => [{ code: 'unsupported-on-target', message: expect.stringContaining(text) }];

  test('a workgroup has 1024 invocations', () => {
    compiled('@compute @workgroup_size(32, 32) fn main() {}');
    expect(diagnosticsOf('@compute @workgroup_size(32, 11, 3) fn main() {}')).toMatchObject(
      refusal('1056 invocations'),
    );
  });

  test.each([
    ['f32', 4],
    ['Cell', 16],
    ['mat2x3f', 32],
    ['bool', 1],
    ['Flags', 8],
  ])('workgroup memory has 32 KiB, of which %s takes %i bytes', (element, bytes) => {
    compiled(withMemory(`array<${element}, ${32768 / bytes}>`));
    expect(diagnosticsOf(withMemory(`array<${element}, ${32768 / bytes + 1}>`))).toMatchObject(
      refusal(`${32768 + bytes} bytes`),
    );
  });

  test("the layout's device decides where there is one", () => {
    const layout = { device: { limits: { maxComputeWorkgroupStorageSize: 65536 } } };
    compiled(withMemory('array<f32, 16384>'), { layout });
    expect(diagnosticsOf(withMemory('array<f32, 16385>'), { layout })).toHaveLength(1);
  });
});

describe('multisample.mask', () => {
  const VERTEX = '@vertex fn vs() -> @builtin(position) vec4f { return vec4f(); }';
  const layoutWith = (mask, fragment = { targets: [{ format: 'r8unorm' }] }) => ({
    vertex: {},
    fragment,
    multisample: { count: 4, mask },
  });
  const PLAIN = `${VERTEX} @fragment fn fs() -> @location(0) f32 { return 1; }`;

  test('becomes an output', () => {
    const { code } = compiled(PLAIN, { layout: layoutWith(5) });
    expect(code).toContain('uint sample_mask [[sample_mask]];');
    expect(code).toContain('outputs.sample_mask = 5u;');
  });

  test("narrows the shader's own mask on every path", () => {
    const source = `${VERTEX} struct Out { @location(0) red: f32, @builtin(sample_mask) kept: u32 }
      @fragment fn fs(@builtin(sample_index) i: u32) -> Out { if i == 0 { return Out(1, 3); } return Out(1, i); }`;
    expect(compiled(source, { layout: layoutWith(5) }).code.match(/outputs\.kept = .*/g)).toEqual([
      'outputs.kept = 1u;',
      'outputs.kept = i & 5u;',
    ]);
  });

  test('costs nothing where it keeps every sample', () => {
    expect(compiled(PLAIN, { layout: layoutWith(15) }).code).not.toContain('sample_mask');
  });

  test('gives a warning where no stage can apply it', () => {
    const layout = {
      vertex: {},
      depthStencil: { format: 'depth32float', depthWriteEnabled: false },
      multisample: { count: 4, mask: 1 },
    };
    expect(diagnosticsOf(VERTEX, { layout })).toMatchObject([{ severity: 'warning', code: 'unsupported-on-target' }]);
    compiled(PLAIN, { layout: layoutWith(1), entryPoint: 'vs' });
  });
});
