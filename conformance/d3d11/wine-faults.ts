/** The scenes that Wine 8.0 gets wrong. Each fault has plain HLSL, not written by the compiler, that shows it too. */
import type { Outcome, Scene } from '../execution/index.ts';

export interface WineFault {
  readonly explanation: string;
  readonly scenes: readonly string[];
  /** A pixel shader `shade`. Its input is `Point`, whose `ramp` has these modifiers. */
  readonly hlsl: string;
  readonly modifiers?: string;
  readonly scene?: Partial<Scene>;
  /** `smooth` is what the ramp comes to with no modifiers. */
  isShownBy(outcome: Outcome, smooth: readonly number[]): boolean;
}

export const SHADE_THE_RAMP = 'float4 shade(Point input) : SV_Target { return input.ramp; }';

function valuesOf(outcome: Outcome, image: number): readonly number[] {
  return outcome.status === 'ran' ? outcome.images[image].values : [];
}

function ignoresLinear(sampling: string): WineFault {
  return {
    explanation: `\`noperspective ${sampling}\` is interpolated with perspective`,
    scenes: [1, 4].map((samples) => `interpolate:linear,${sampling}:samples=${samples}`),
    hlsl: SHADE_THE_RAMP,
    modifiers: `noperspective ${sampling}`,
    isShownBy: (outcome, smooth) => String(valuesOf(outcome, 0)) === String(smooth),
  };
}

export const WINE_FAULTS: readonly WineFault[] = [
  {
    explanation: '`SampleGrad` on a cube ends the process',
    scenes: ['', 'depth-as-float:'].flatMap((prefix) => [
      `${prefix}textureSampleGrad:texture_cube<f32>`,
      `${prefix}textureSampleGrad:texture_cube_array<f32>`,
    ]),
    hlsl: `TextureCube<float4> cube : register(t0); SamplerState how : register(s0);
      float4 shade(Point input) : SV_Target { return cube.SampleGrad(how, input.position.xyz, input.ramp, 0.1); }`,
    scene: {
      textures: [{ group: 0, binding: 0, format: 'rgba8unorm', dimension: 'cube', size: [4, 4], mipLevelCount: 2 }],
      samplers: [{ group: 0, binding: 1, mipmapFilter: 'linear' }],
    },
    isShownBy: ({ status }) => status === 'crashed',
  },
  ignoresLinear('centroid'),
  ignoresLinear('sample'),
  {
    explanation: 'a written depth is not clamped to the viewport',
    scenes: ['frag_depth:outside-the-viewport', 'frag_depth:with-immediates'],
    hlsl: 'float4 shade(Point input, out float depth : SV_Depth) : SV_Target { depth = 0.125; return 0; }',
    isShownBy: (outcome) => valuesOf(outcome, 1).includes(0.125),
  },
];
