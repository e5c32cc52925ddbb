import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../cli/test/support.ts';
import { application, builtPlugin } from './support.ts';

const SHADER = `struct Light { power: f32 } struct Inner { constructor: f32, other: f32 } struct Outer { inner: Inner, lights: array<Light, 2> }
const COUNT = 4u; override gain: f32;
@group(0) @binding(0) var<storage> outer: Outer;
@vertex fn vs(@location(0) place: vec3f, @location(1) constructor: f32) -> @builtin(position) vec4f { return vec4f(place, gain); }
@fragment fn fs() { _ = outer.inner; }`;

const USE = `import code, { COUNT, Light, Outer, bindGroupLayouts, constants, vertexBuffers } from './a.wgsl';
import { entryPoints } from './a.wgsl?entry=fs';
import words, { entryPoints as compiled } from './a.wgsl?target=spirv&entry=fs';
import part from './part.wgsl?unchecked';
import { mergeLayouts } from 'wgslc/runtime';
declare const device: GPUDevice;
COUNT satisfies 4;
[code, part] satisfies string[];
words satisfies Uint32Array;
[entryPoints.fs, compiled.fs];
Outer.write(new ArrayBuffer(16), { inner: { other: 1 }, lights: { 1: { power: 2 } } });
Outer.views(new ArrayBuffer(16)).lights[0].power satisfies Float32Array;
vertexBuffers('vs', [{ inputs: ['place', 'constructor'], formats: { place: 'float16x4' } }]) satisfies GPUVertexBufferLayout[];
mergeLayouts(bindGroupLayouts, entryPoints.fs.bindGroupLayouts).map((layout) => device.createBindGroupLayout(layout));
// @ts-expect-error
entryPoints.vs;
// @ts-expect-error
compiled.vs;
// @ts-expect-error
constants({});
// @ts-expect-error
vertexBuffers('vs', [{ inputs: ['plaec'] }]);
Light.encode({});`;

const BY_PLUGIN = async (app) =>
  esbuild.build({
    entryPoints: [app.path('src/use.ts')],
    bundle: true,
    write: false,
    plugins: [(await builtPlugin('esbuild'))()],
  });
const BY_COMMAND = (app) => expect(app.run(['types', 'src'])).toMatchObject({ status: 0 });

// The build that `npm test` makes has no declarations.
beforeAll(() => {
  execFileSync(process.execPath, [join(ROOT, 'scripts/build-types.mjs')]);
});

test.each([
  [{ module: 'nodenext', allowArbitraryExtensions: true }, BY_COMMAND],
  [{ module: 'esnext', moduleResolution: 'bundler' }, BY_PLUGIN],
])('imports have exact types under %j', async (options, generate) => {
  const typeRoots = [join(ROOT, 'node_modules')];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    typeRoots,
    types: ['@webgpu/types'],
    ...options,
  };
  const app = application({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'src/a.wgsl': SHADER,
    'src/part.wgsl': 'x +=',
    'src/use.ts': USE,
    'src/client.d.ts': '/// <reference types="wgslc/client" />',
  });
  await generate(app);
  const { stdout } = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
    cwd: app.folder,
    encoding: 'utf8',
  });
  expect(stdout.match(/^\S.*/gm)).toEqual([expect.stringMatching(/^src\/use.ts\(23,.*parameter of type 'Light'/)]);
});
