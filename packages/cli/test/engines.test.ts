import { expect, test } from 'vitest';
import { project } from './support.ts';

const words = (line) => line.split(' ');
const DRAW = `@group(0) @binding(0) var<uniform> tint: vec4f;
  @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return vec4f(f32(i)); }
  @fragment fn fs() -> @location(0) vec4f { return tint; }`;
const KERNELS = '@compute @workgroup_size(1) fn a() {} @compute @workgroup_size(2) fn b() {}';

test('GLSL goes to a file for each stage, with its map and its rule', () => {
  const { run, list, read } = project({ 'd.wgsl': DRAW, 'k.wgsl': KERNELS });
  expect(run(words('d.wgsl k.wgsl -t glsl -o out --source-map --depfile deps')).status).toBe(0);
  const stages = ['d.frag', 'd.vert', 'k.a.comp', 'k.b.comp'].map((name) => `out/${name}`);
  expect(list().filter((path) => path.startsWith('out/'))).toEqual(stages.flatMap((path) => [path, `${path}.map`]));
  expect(
    read('deps')
      .match(/^[^:\n]+/gm)
      .sort(),
  ).toEqual(stages);
  expect(run(words('d.wgsl -t glsl --glsl-version 300es -e fs -o one.txt')).status).toBe(0);
  expect(read('one.txt')).toMatch(/^#version 300 es\n/);
});

test('two shaders that want one stage file are told so', () => {
  const { run } = project({ 'k.wgsl': KERNELS, 'k.a.wgsl': '@compute @workgroup_size(1) fn main() {}' });
  expect(run(words('k.wgsl k.a.wgsl -t glsl -o out'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('k.a.comp'),
  });
});

test('--remap moves the host values, and reports a row for no resource', () => {
  const { run, read, write } = project({ 'd.wgsl': DRAW });
  run(words('d.wgsl -t hlsl --bindings map.json'));
  const map = JSON.parse(read('map.json'));
  Object.assign(map.entryPoints[0].hostValues, { space: 7, slot: 3 });
  map.bindings.push({ group: 2, binding: 9, slot: 0 });
  write('map.json', JSON.stringify(map));
  const { stdout, stderr } = run(words('d.wgsl -t hlsl --remap map.json'));
  expect(stdout).toContain('register(b3, space7)');
  expect(stderr).toContain('`@group(2) @binding(9)`, but the shader has no such resource');
});

test('a manifest sets options for all targets or for one, and flags go over them', () => {
  const manifest = {
    targets: ['hlsl', 'glsl'],
    glsl: { version: '410' },
    bindings: [{ group: 0, binding: 0, slot: 2 }],
    shaders: [
      {
        source: 'd.wgsl',
        hlsl: { drawOffsets: false, bindings: [{ group: 0, binding: 0, slot: 5 }] },
        glsl: { version: '430' },
      },
    ],
  };
  const { run, read } = project({ 'd.wgsl': DRAW, 'wgslc.json': JSON.stringify(manifest) });
  expect(run(words('-o out')).status).toBe(0);
  expect(read('out/d.hlsl').match(/register\(.*\)/g)).toEqual(['register(b5)']);
  expect(read('out/d.frag')).toMatch(/^#version 430[\s\S]*binding = 2/);
  expect(run(words('d.wgsl -t glsl --glsl-version 410')).stdout).toMatch(/^#version 410/);
});

test.each([
  ['{ "glsl": { "verison": "410" } }', 'did you mean `version`'],
  ['{ "spirv": { "guards": { "bounds": 0 } } }', '`guards.bounds` must be'],
  ['{ "convention": "sdl2" }', 'wgslc.json:1:17'],
])('the manifest %s is refused at its fault', (manifest, message) => {
  const { run } = project({ 'd.wgsl': DRAW, 'wgslc.json': manifest });
  expect(run(words('d.wgsl'))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('host code goes beside the shader, is checked, and never replaces what someone wrote', () => {
  const { run, read, write } = project({ 'my draw.wgsl': DRAW });
  const types = (flags) => run(['types', 'my draw.wgsl', ...words(flags)]);
  expect(
    [types('--language c --check'), types('--language c'), types('--language c --check')].map(({ status }) => status),
  ).toEqual([1, 0, 0]);
  expect(read('my draw.wgsl.h')).toContain('#define MY_DRAW_TINT_SIZE 16u');
  expect(types('--language rust -t spirv --convention sdl3 -o -').stdout).toContain('SPIRV_FS_TINT_SPACE: u32 = 3;');
  write('my draw.wgsl.rs', 'fn mine() {}');
  expect(
    [types('--language rust'), types('--language c --embed'), types('--embed')].map(({ status }) => status),
  ).toEqual([2, 2, 2]);
  expect(read('my draw.wgsl.rs')).toBe('fn mine() {}');
});
