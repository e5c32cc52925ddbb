import { once } from 'node:events';
import { createServer } from 'node:http';
import { compile, reflect } from '@wgslc/compiler';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { listedCases } from '../../runner/listed-cases.ts';
import { lackingChromium, launchChromium } from '../../support/browser.ts';
import { lackingCases, readCases } from '../../support/cases.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { drawInWebGl, drawInWebGpu, linkEach } from './webgl-page.js';

const OPTIONS = { target: 'glsl', glsl: { version: '300 es' } };

/** Four triangles that cut through one another. One faces away, and one leaves the near plane. */
const WGSL = `
struct Solids { spin: mat2x2f, shifts: array<vec4f, 4> }
@group(0) @binding(0) var<uniform> solids: Solids;
@group(0) @binding(1) var color: texture_2d<f32>;
@group(0) @binding(2) var depth: texture_depth_2d;
@group(0) @binding(3) var smoothing: sampler;
@group(0) @binding(4) var nearer: sampler_comparison;

struct Point { @builtin(position) position: vec4f, @location(2) @interpolate(linear) even: f32, @location(0) uv: vec2f }
@vertex fn solids_vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Point {
  let shift = solids.shifts[instance];
  let corner = array(vec2(-0.7, -0.6), vec2(0.8, -0.4), vec2(-0.1, 0.7))[select(index, 2 - index, instance == 2)];
  let w = 1 + f32(index) * 0.5;
  return Point(vec4(solids.spin * corner + shift.xy, shift.z + shift.w * corner.x, 1) * w, f32(index) / 2, corner);
}
@fragment fn solids_fragment(@location(0) uv: vec2f, @location(2) @interpolate(linear) even: f32, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  return vec4(uv * 0.5 + 0.5, even, select(0.2, 0.8, isFront) + dpdy(uv.y) * 4);
}

@vertex fn cover_vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4(vec2(f32(index & 1), f32(index >> 1)) * 4 - 1, 0, 1);
}
@fragment fn cover_fragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let uv = position.xy / 64;
  let lit = textureSampleCompare(depth, nearer, uv, 0.45) * 0.25 + textureLoad(depth, vec2u(position.xy), 0) * 0.5;
  return textureSample(color, smoothing, uv * 0.9) * (0.25 + lit) + textureGather(2, color, smoothing, uv + 0.003) * uv.y * 0.25;
}`;

const UNIFORMS = [0.96, 0.28, -0.28, 0.96, 0, 0, 0.5, 0.3, 0.2, 0.25, 0.5, -0.3, 0.1, 0, 0.1, 0, -0.4, -0.3, 0.1, 0.5];

/** A stage that has just what the other needs of it. */
function withPartner({ stage, code }) {
  const head = '#version 300 es\nprecision highp float;\n';
  if (stage === 'vertex') return [code, `${head}void main() {}`];
  const outputs = [...code.matchAll(/^(.*)\bin (\w+ wgsl_location_\d+;)$/gm)].map(
    ([, qualifiers, rest]) => `${qualifiers}out ${rest}\n`,
  );
  return [`${head}${outputs.join('')}void main() { gl_Position = vec4(0); }`, code];
}

describeRequiring('WebGL 2', lackingChromium(), () => {
  const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end());
  let browser = null;
  let page = null;
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { timeout: 0 });
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  test('stages that were compiled apart draw what WebGPU does, with depth, culling and two passes', async () => {
    const passes = ['solids', 'cover'].map((pass) =>
      ['vertex', 'fragment'].map((stage) => compile(WGSL, { ...OPTIONS, entryPoint: `${pass}_${stage}` })),
    );
    const scene = { size: 64, wgsl: WGSL, uniforms: UNIFORMS, passes };
    const expected = await page.evaluate(drawInWebGpu, scene);
    const differences = async (frontFace) =>
      (await page.evaluate(drawInWebGl, { ...scene, frontFace })).filter(
        (byte, at) => Math.abs(byte - expected[at]) > 1,
      ).length;
    expect(new Set(expected).size).toBeGreaterThan(100);
    expect(await differences('CW')).toBe(0);
    expect(await differences('CCW')).toBeGreaterThan(1000);
  });

  describeRequiring('the real shaders', lackingCases('real'), () => {
    test('every render entry point links, or is listed with the reason why it is refused', async () => {
      const results = readCases('real').flatMap(({ id, wgsl, constants }) =>
        reflect(wgsl)
          .entryPoints.filter(({ stage }) => stage !== 'compute')
          .map(({ name }) => ({ id: `${id}:${name}`, ...compile(wgsl, { ...OPTIONS, entryPoint: name, constants }) })),
      );
      const refusals = results
        .filter(({ ok }) => !ok)
        .map(({ id, diagnostics }) => [id, diagnostics.find(({ severity }) => severity === 'error').message]);
      const compiled = results.filter(({ ok }) => ok);
      const broken = { stage: 'vertex', code: '#version 300 es\nvoid main() { undeclared; }' };
      const messages = await page.evaluate(
        linkEach,
        [...compiled.map(({ entryPoints }) => entryPoints[0]), broken].map(withPartner),
      );
      expect(messages.pop()).toContain('undeclared');
      expect(
        compiled.flatMap(({ id }, index) => (messages[index] === null ? [] : `${id}: ${messages[index]}`)),
      ).toEqual([]);
      expect(new Map(refusals)).toEqual(listedCases('real/webgl').apart);
    });
  });
});
