/** The generated helpers for buffers, beside webgpu-utils. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { type Benchmark, milliseconds, ROOT } from './measure.ts';

const SHADER = `struct Light { color: vec3f, power: f32, position: vec3f, kind: u32 }
struct Scene { view: mat4x4f, projection: mat4x4f, time: f32, count: u32, lights: array<Light, 4> }
@group(0) @binding(0) var<uniform> scene: Scene;`;

/** Many short rounds, so that some are undisturbed. */
const REPEATS = 200;
const ROUNDS = 1000;

async function importShader() {
  const folder = mkdtempSync(join(tmpdir(), 'wgslc-bench-'));
  writeFileSync(join(folder, 'scene.wgsl'), SHADER);
  const { default: plugin } = await import(pathToFileURL(join(ROOT, 'dist/esbuild.js')).href);
  const outfile = join(folder, 'scene.mjs');
  await build({ entryPoints: [join(folder, 'scene.wgsl')], outfile, bundle: true, format: 'esm', plugins: [plugin()] });
  const shader = await import(pathToFileURL(outfile).href);
  rmSync(folder, { recursive: true });
  return shader;
}

function compare(label: string, ours: (step: number) => unknown, theirs: (step: number) => unknown): void {
  const best = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, work] of [ours, theirs].entries()) {
      const time = milliseconds(() => {
        for (let step = 0; step < REPEATS; step++) work(step);
      });
      best[side] = Math.min(best[side], (time / REPEATS) * 1e6);
    }
  }
  console.log(
    `${label}: ${(best[1] / best[0]).toFixed(2)} times as fast as webgpu-utils (${best[0].toFixed(0)} ns against ${best[1].toFixed(0)} ns)`,
  );
}

export const HELPERS: Benchmark = {
  name: 'helpers',
  async run() {
    const { Scene } = await importShader();
    Object.assign(globalThis, (await import('webgpu')).globals);
    // webgpu-utils names this type as it loads, and Node.js 20 lacks it. The shader has no `f16`.
    if (!('Float16Array' in globalThis)) Object.assign(globalThis, { Float16Array: Uint16Array });
    const { makeShaderDataDefinitions, makeStructuredView } = await import('webgpu-utils');
    const definition = makeShaderDataDefinitions(SHADER).uniforms.scene;
    const peer = makeStructuredView(definition);
    const buffer = new ArrayBuffer(Scene.size);
    const view = Float32Array.from({ length: 16 }, (_, index) => index);
    const lights = [0, 1, 2, 3].map((kind) => ({ color: [1, 0.5, kind], power: 2, position: [kind, 1, 0], kind }));
    const scene = { view, projection: view, time: 1, count: 4, lights };
    compare(
      'write all',
      () => Scene.write(buffer, scene),
      () => peer.set(scene),
    );
    compare(
      'write two members',
      (time) => Scene.write(buffer, { view, time }),
      (time) => peer.set({ view, time }),
    );
    if (!Buffer.from(buffer).equals(Buffer.from(peer.arrayBuffer))) throw new Error('the two wrote different bytes');
    const [own, other] = [Scene.views(buffer), peer.views];
    compare(
      'write through views',
      (step) => own.lights[step & 3].color.set(scene.lights[0].color),
      (step) => other.lights[step & 3].color.set(scene.lights[0].color),
    );
    compare(
      'make views',
      () => Scene.views(buffer),
      () => makeStructuredView(definition, buffer),
    );
  },
};
