import { createFxcCompiler } from '@wgslc/platform';
import { beforeAll, expect, test } from 'vitest';
import { computing, toHlsl } from '../../../packages/emit-hlsl/test/compile.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { compilerCommand } from '../../wine/index.ts';
import { compileWithFxc, fxcJobsOf, lackingDirect3D, lackingFxc, runOnDirect3D } from '../index.ts';
import { SHADE_THE_RAMP, WINE_FAULTS } from '../wine-faults.ts';

describeRequiring("the shim's FXC back end, with the real compiler", lackingFxc(), () => {
  const fxc = () => createFxcCompiler(compilerCommand('fxc'));

  test('is found', async () => {
    expect(await fxc().probe()).toEqual({ available: true, version: expect.stringContaining('Direct3D') });
  });

  test.each(['5.0', '5.1'])('gives DXBC for shader model %s', async (shaderModel) => {
    const { ok, artifacts } = await fxc().compile(toHlsl(computing('data[0] = 1;'), { hlsl: { shaderModel } }));
    expect(ok).toBe(true);
    expect(Buffer.from(artifacts[0].bytes).toString('latin1')).toMatch(/^DXBC.*SHEX/s);
  });

  test('places an error', async () => {
    const code = '[numthreads(1, 1, 1)]\nvoid main() { int x = missing; }';
    const entryPoints = [{ name: 'main', nativeName: 'main', stage: 'compute' }];
    expect(await fxc().compile({ code, entryPoints, bindings: [] })).toMatchObject({
      status: 'rejected',
      messages: [{ severity: 'error', line: 2, column: 23, message: "undeclared identifier 'missing' (X3004)" }],
    });
  });
});

const ACCEPTED = {
  'sampling in a loop of any length': `@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
    @group(0) @binding(2) var<uniform> count: u32;
    fn tap(at: vec2f) -> vec4f { return textureSample(t, s, at); }
    @fragment fn main(@location(0) uv: vec2f) -> @location(0) vec4f {
      var sum = vec4f();
      for (var i = 0u; i < count; i++) { sum += tap(uv * f32(i)); if i * i > count { break; } }
      return sum;
    }`,
  'a case that ends in branches which all return': computing(
    'data[0] = f();',
    'fn f() -> u32 { switch data[0] { case 1: { if data[1] > 0 { return 1; } else { return 2; } } default: { loop { return 3; } } } }',
  ),
  'a function that returns an array': computing(
    'data[0] = f()[data[1]];',
    'fn f() -> array<u32, 2> { return array(data[2], 1); }',
  ),
  "the words of FXC's effects as names": computing(
    'let Texture = data[0]; let PASS = Texture; let DECL = PASS; let Asm = DECL; let TECHNIQUE = Asm; data[1] = TECHNIQUE;',
  ),
};

describeRequiring('FXC accepts', lackingFxc(), () => {
  test.each(Object.entries(ACCEPTED))('%s', async (_, source) => {
    const jobs = ['5.0', '5.1'].flatMap((shaderModel) => fxcJobsOf(toHlsl(source, { hlsl: { shaderModel } })));
    expect(await compileWithFxc(jobs, { processes: 1 })).toMatchObject([
      { status: 'accepted' },
      { status: 'accepted' },
    ]);
  });
});

function jobOf({ hlsl, modifiers = '', scene = {} }) {
  const code = `struct Point { float4 position : SV_Position; ${modifiers} float ramp : TEXCOORD0; };
    Point place(uint index : SV_VertexID) {
      Point corner = {float4(index == 1 ? 3 : -1, index == 2 ? 3 : -1, 0.5, 1) * (index + 1), index};
      return corner;
    }
    ${hlsl}`;
  const entryPoints = [
    { stage: 'vertex', nativeName: 'place' },
    { stage: 'fragment', nativeName: 'shade' },
  ];
  const registers = scene.textures
    ? ['t', 's'].map((letter, binding) => ({ group: 0, binding, stage: 'fragment', letter, slot: 0 }))
    : [];
  const draw = {
    size: [4, 4],
    colors: [{ format: 'r32float' }],
    depth: { format: 'depth32float' },
    depthRange: [0.25, 0.75],
  };
  return { program: { code, entryPoints, registers }, scene: { ...scene, draw } };
}

describeRequiring("Wine's Direct3D 11, given plain HLSL", lackingDirect3D(), () => {
  let [smooth, linear, refused, ...faulty] = [];
  beforeAll(async () => {
    const controls = [
      { hlsl: SHADE_THE_RAMP },
      { hlsl: SHADE_THE_RAMP, modifiers: 'noperspective' },
      { hlsl: 'missing' },
    ];
    [smooth, linear, refused, ...faulty] = await runOnDirect3D([...controls, ...WINE_FAULTS].map(jobOf), {
      processes: 1,
    });
  });

  test("interpolates in two ways, and passes on FXC's refusal", () => {
    expect(linear.images[0].values).not.toEqual(smooth.images[0].values);
    expect(refused).toEqual({ status: 'invalid', message: expect.stringContaining('error X3000') });
  });

  test.each(WINE_FAULTS.map(({ explanation }, index) => [explanation, index]))('shows that %s', (_, index) => {
    expect(WINE_FAULTS[index].isShownBy(faulty[index], smooth.images[0].values)).toBe(true);
  });
});
