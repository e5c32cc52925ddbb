import { join } from 'node:path';
import { literal } from '@wgslc/host-code';
import * as esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { typeErrorsOf } from '../../../conformance/package/type-errors.ts';
import { ROOT } from '../../cli/test/support.ts';
import { application, builtPlugin, importFile } from './support.ts';

const SHADER = `enable f16;
struct Light { color: vec3f, turn: mat3x3f, half: vec3h, constructor: i32 }
struct Scene { count: u32, lights: array<Light> }
struct features { x: f32 } struct Array { x: f32 } struct function { x: f32 } struct Größe { ß: f32 }
@id(4) override fog = true; override gain: f32; override toString = 1;
@group(0) @binding(0) var<storage> scene: Scene;
@group(0) @binding(1) var<storage> points: array<vec3f>;
const SIDES = 3; const UP = vec3f(0, 1, 0); const resources = true;
@vertex fn vs(@location(1) uv: vec2f, @location(0) tint: vec3h) -> @builtin(position) vec4f { return vec4f(); }
@compute @workgroup_size(8) fn main() { _ = scene.count; _ = points[0]; _ = gain; }`;

const LIGHT = { color: [1, 2, 3], turn: [4, 5, 6, 7, 8, 9, 10, 11, 12], half: [1, -2, 0.5], constructor: -7 };

async function imported(options = {}) {
  const app = application({ 'a.wgsl': SHADER, 'tsconfig.json': '{}' });
  const plugins = [(await builtPlugin('esbuild'))(options)];
  await esbuild.build({
    entryPoints: [app.path('a.wgsl')],
    outfile: app.path('out.js'),
    bundle: true,
    format: 'esm',
    plugins,
    logLevel: 'silent',
  });
  return { app, shader: await importFile(app.path('out.js')) };
}

test('helpers put each number at its offset, and read it back', async () => {
  const { Scene, Light, buffers, structs, constants } = (await imported()).shader;
  const scene = { count: 2, lights: [LIGHT, LIGHT] };
  const bytes = Scene.encode(scene);
  expect(bytes.byteLength).toBe(16 + 2 * 80);
  expect([...new Float32Array(bytes, 96, 16)]).toEqual([1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0, 10, 11, 12, 0]);
  expect([...new Uint16Array(bytes, 160, 4)]).toEqual([0x3c00, 0xc000, 0x3800, 0]);
  expect(new Int32Array(bytes, 168)[0]).toBe(-7);
  expect(Scene.read(bytes)).toEqual(scene);
  expect(Light.encode({ ...LIGHT, turn: new Float32Array(bytes, 32, 12) })).toEqual(bytes.slice(16, 96));

  Light.write(new Uint8Array(bytes, 16), { color: [9, 9, 9] }, 80);
  expect(Scene.read(bytes).lights).toEqual([LIGHT, { ...LIGHT, color: [9, 9, 9] }]);
  expect([Scene.sizeFor(0), buffers.points.sizeFor(3), structs.features.size]).toEqual([96, 48, 4]);
  expect(constants({ fog: false, gain: 2 })).toEqual({ 4: 0, gain: 2 });
});

test('views share the bytes of a buffer, and strides say how to step through them', async () => {
  const { Scene, Light, buffers } = (await imported()).shader;
  const bytes = new Uint8Array(8 + Scene.sizeFor(2)).subarray(8);
  const { count, lights } = Scene.views(bytes);
  count[0] = 2;
  lights[1].turn.set([7, 8, 9], 4);
  expect(Scene.read(bytes)).toMatchObject({ count: 2, lights: [{}, { turn: [0, 0, 0, 7, 8, 9, 0, 0, 0] }] });
  expect([Scene.strides, Light.strides, buffers.points.stride]).toEqual([{ lights: 80 }, { turn: 16 }, 16]);
  expect(buffers.points.views(new ArrayBuffer(40))).toEqual(new Float32Array(8));
});

test('constants and vertex buffers are exported', async () => {
  const { SIDES, consts, vertexBuffers } = (await imported()).shader;
  expect([SIDES, consts]).toEqual([3, { SIDES: 3, UP: [0, 1, 0], resources: true }]);
  const attribute = (shaderLocation, offset, format) => ({ shaderLocation, offset, format });
  expect(vertexBuffers('vs')).toEqual([
    { arrayStride: 16, stepMode: 'vertex', attributes: [attribute(0, 0, 'float16x4'), attribute(1, 8, 'float32x2')] },
  ]);
  expect(vertexBuffers('vs', [{ inputs: ['uv', 'tint'], formats: { uv: 'unorm8x2' }, stepMode: 'instance' }])).toEqual([
    { arrayStride: 12, stepMode: 'instance', attributes: [attribute(1, 0, 'unorm8x2'), attribute(0, 4, 'float16x4')] },
  ]);
  expect(() => vertexBuffers('vs', [{ inputs: ['uv'] }])).toThrow('`tint` must be in exactly one buffer');
});

test('a value that does not fit is named', async () => {
  const { Scene, Light, constants } = (await imported()).shader;
  expect(() => Scene.encode({ count: 1, lights: [{ ...LIGHT, color: [1] }] })).toThrow(
    'Scene.lights[0].color needs 3 elements, not 1',
  );
  expect(() => Scene.encode({ lights: [] })).toThrow('Scene.count is missing');
  expect(() => Light.write(new ArrayBuffer(80), LIGHT, 4)).toThrow('Light needs 80 bytes at offset 4');
  expect(() => constants({ fgo: 1 })).toThrow('no override `fgo`');
});

test('a literal cannot end a script element', () => {
  const text = '</script><!--\u2028 \\import.meta.url';
  expect(literal(text)).not.toMatch(/<|\u2028|import\.meta/);
  expect(JSON.parse(literal(text))).toBe(text);
});

test('the device option asks for features, but for no value of an override', async () => {
  await expect(imported({ device: {} })).rejects.toThrow('shader-f16');
  expect((await imported({ device: { features: ['shader-f16'] } })).shader.features).toEqual(['shader-f16']);
});

test('the declarations fit WebGPU, and make wrong names errors', async () => {
  const { app } = await imported();
  app.write(
    'use.ts',
    `import code, { Light, Scene, bindGroupLayouts, buffers, constants, entryPoints, features, structs } from './a.wgsl';
    declare const adapter: GPUAdapter;
    const device = await adapter.requestDevice({ requiredFeatures: features });
    const layouts = bindGroupLayouts.map((layout) => device.createBindGroupLayout(layout));
    device.createBindGroupLayout(entryPoints.main.bindGroupLayouts[0]);
    device.createComputePipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: layouts }),
      compute: { module: device.createShaderModule({ code }), entryPoint: entryPoints.main.name, constants: constants({ fog: true, gain: 1 }) },
    });
    const light: Light = Light.read(new ArrayBuffer(Light.size));
    Scene.encode({ count: structs.Größe.offsets.ß, lights: [light] });
    buffers.points.encode([[1, 2, 3], new Float32Array(3)]);
    Light.write(new ArrayBuffer(80), { color: [1, 2, 3] });
    Light.write(new ArrayBuffer(80), { constructor: 1 });
    constants({ toString: 2, gain: 1 });
    // @ts-expect-error
    Light.write(new ArrayBuffer(80), { constructor: 'one' });
    // @ts-expect-error
    Light.encode({ color: light.color, turn: light.turn, half: light.half });
    // @ts-expect-error
    Scene.write(new ArrayBuffer(96), { cuont: 1 });
    // @ts-expect-error
    buffers.points.encode([[1, 2]]);
    // @ts-expect-error
    entryPoints.mian;
    // @ts-expect-error
    constants({ gian: 1 });`,
  );
  expect(typeErrorsOf([app.path('use.ts'), app.path('a.wgsl.d.ts')])).toEqual([]);
});

test('`wgslc/client` has the types of a query that ends in its target', () => {
  const imports = ['msl', 'hlsl', 'wgsl', 'spirv'].flatMap((target) =>
    ['?', '?layout=./l.json&'].map(
      (start) => `{
        const shader = await import('./a.wgsl${start}target=${target}');
        shader.default satisfies ${target === 'spirv' ? 'Uint32Array' : 'string'};
        // @ts-expect-error
        shader.default satisfies number;
        shader.bindings satisfies readonly unknown[];
        shader.entryPoints.main satisfies import('wgslc').CompiledEntryPoint;
      }`,
    ),
  );
  const app = application({ 'use.ts': `/// <reference types="wgslc/client" />\n${imports.join('\n')}\nexport {};` });
  expect(typeErrorsOf([app.path('use.ts')], [join(ROOT, 'client.d.ts')])).toEqual([]);
});

test("declarations that git checked out with Windows' line endings are up to date", () => {
  const app = application({ 'a.wgsl': SHADER });
  app.run(['types', 'a.wgsl']);
  app.write('a.wgsl.d.ts', app.read('a.wgsl.d.ts').replaceAll('\n', '\r\n'));
  expect(app.run(['types', 'a.wgsl', '--check'])).toMatchObject({ status: 0, stdout: '' });
});
