/** Builds `examples/sdl3` as its user would, runs it under the validation layer, and holds its picture against Dawn's. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, project, ROOT } from '../../packages/cli/test/support.ts';
import { runOnDawn } from '../dawn/index.ts';
import { lackingProgram } from '../execution/tools.ts';
import { lackingSceneTools } from '../scenes/index.ts';
import { describeRequiring } from '../support/requirements.ts';
import { driverEnvironment, layerEnvironment } from '../vulkan/drivers.ts';

const SDL = join(ROOT, '.cache/sdl3');
const FILES = ['CMakeLists.txt', 'Wgslc.cmake', 'main.c', 'mesh.wgsl'];
const SOURCES = Object.fromEntries(
  FILES.map((name) => [name, readFileSync(join(ROOT, 'examples/sdl3', name), 'utf8')]),
);

function checks(binding, width, even, odd) {
  const contents = Array.from({ length: 64 }, (_, at) =>
    (Math.floor((at % 8) / width) + Math.floor(at / 8 / width)) % 2 ? odd : even,
  );
  return { group: 1, binding, format: 'rgba8unorm', size: [8, 8], contents: contents.flat().map((byte) => byte / 255) };
}

function sceneOfExample() {
  const vertices = Array.from({ length: 24 }, (_, index) => {
    const [x, y, z] = [1, 2, 4].map((bit) => (Math.floor(index / 3) & bit ? -1 : 1));
    const axis = x * y * z > 0 ? index % 3 : 2 - (index % 3);
    return [x * +(axis === 0), y * +(axis === 1), z * +(axis === 2), x, y, z, +(axis === 0), +(axis === 1)];
  });
  const [sine, cosine] = [Math.sin(0.5), Math.cos(0.5)];
  const uniforms = [
    [cosine, 0, -sine, 0, 0, 1, 0, 0, sine, 0, cosine, 0, 3, 1, 0, 0],
    [0.48, 0.6, 0.64, 0.15, 0.9, 0.85, 0.8, 0],
  ];
  const attributes = ['float32x3', 'float32x3', 'float32x2'].map((format, at) => ({
    format,
    offset: 12 * at,
    shaderLocation: at,
  }));
  return {
    buffers: uniforms.map((values, binding) => ({
      group: 0,
      binding,
      type: 'uniform',
      data: Float32Array.from(values),
    })),
    textures: [checks(0, 2, [255, 170, 51, 255], [51, 102, 204, 255]), checks(1, 4, [0, 0, 0, 255], [34, 0, 17, 255])],
    samplers: [
      {
        group: 1,
        binding: 2,
        minFilter: 'linear',
        magFilter: 'linear',
        addressModeU: 'repeat',
        addressModeV: 'repeat',
      },
    ],
    draw: {
      size: [128, 128],
      colors: [{ format: 'rgba8unorm', clear: [0, 0, 0, 1] }],
      cullMode: 'back',
      vertexCount: 24,
      vertexBuffers: [{ data: Float32Array.from(vertices.flat()), arrayStride: 32, attributes }],
    },
  };
}

const lacking =
  (existsSync(join(SDL, 'include/SDL3')) ? null : "conda-forge's sdl3 in .cache/sdl3") ??
  lackingProgram('cmake', 'cmake') ??
  lackingProgram('ninja', 'ninja-build') ??
  lackingSceneTools();

describeRequiring('the SDL3 example', lacking, () => {
  test('it draws what Dawn does, the layer is silent, and a changed setting builds it again', async () => {
    const { folder, write } = project({ ...SOURCES, 'wgslc.json': '{}' });
    const cmake = (...args) => execFileSync('cmake', args, { cwd: folder, encoding: 'utf8' });
    cmake(
      '-B',
      'build',
      '-G',
      'Ninja',
      `-DSDL3_DIR=${SDL}/lib/cmake/SDL3`,
      `-DWGSLC_COMMAND=${process.execPath};${CLI}`,
    );
    const buildAndRun = () => {
      expect(cmake('--build', 'build')).toContain('Compiling mesh.wgsl');
      const env = {
        ...process.env,
        ...driverEnvironment('swiftshader'),
        ...layerEnvironment(),
        SDL_VIDEO_DRIVER: 'offscreen',
      };
      return spawnSync('build/mesh', ['picture.rgba'], { cwd: folder, env, encoding: 'utf8' });
    };

    const { status, stdout, stderr } = buildAndRun();
    expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' });
    const picture = readFileSync(join(folder, 'picture.rgba'));
    const [dawns] = await runOnDawn([{ program: { wgsl: SOURCES['mesh.wgsl'] }, scene: sceneOfExample() }], {
      processes: 1,
    });
    expect(new Set(picture).size).toBeGreaterThan(100);
    expect(picture.filter((byte, at) => Math.abs(byte - dawns.images[0].values[at] * 255) > 1.5)).toHaveLength(0);
    expect(cmake('--build', 'build')).toContain('no work to do');

    // Only the depfile names this file. The version is too new for SDL's instance, which shows that the layer is at work.
    write('wgslc.json', '{ "spirv": { "version": "1.3" } }');
    const wrong = buildAndRun();
    expect(wrong.stdout + wrong.stderr).toContain('VUID');
  });
});
