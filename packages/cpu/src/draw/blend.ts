import type { BlendComponent, BlendFactor, BlendOperation } from '../api/draw.ts';

export interface BlendColors {
  readonly source: Float64Array;
  /** The output with `@blend_src(1)`. */
  readonly second: Float64Array;
  readonly held: Float64Array;
  readonly constant: readonly number[];
}

type Factor = (colors: BlendColors, channel: number) => number;

export const BLEND_FACTORS = {
  zero: () => 0,
  one: () => 1,
  src: ({ source }, channel) => source[channel],
  'one-minus-src': ({ source }, channel) => 1 - source[channel],
  'src-alpha': ({ source }) => source[3],
  'one-minus-src-alpha': ({ source }) => 1 - source[3],
  dst: ({ held }, channel) => held[channel],
  'one-minus-dst': ({ held }, channel) => 1 - held[channel],
  'dst-alpha': ({ held }) => held[3],
  'one-minus-dst-alpha': ({ held }) => 1 - held[3],
  'src-alpha-saturated': ({ source, held }, channel) => (channel === 3 ? 1 : Math.min(source[3], 1 - held[3])),
  constant: ({ constant }, channel) => constant[channel],
  'one-minus-constant': ({ constant }, channel) => 1 - constant[channel],
  src1: ({ second }, channel) => second[channel],
  'one-minus-src1': ({ second }, channel) => 1 - second[channel],
  'src1-alpha': ({ second }) => second[3],
  'one-minus-src1-alpha': ({ second }) => 1 - second[3],
} satisfies Record<BlendFactor, Factor>;

export const BLEND_OPERATIONS = {
  add: (source, held) => source + held,
  subtract: (source, held) => source - held,
  'reverse-subtract': (source, held) => held - source,
  min: Math.min,
  max: Math.max,
} satisfies Record<BlendOperation, (source: number, held: number) => number>;

export function blended(component: BlendComponent | undefined, colors: BlendColors, channel: number): number {
  const { operation = 'add', srcFactor = 'one', dstFactor = 'zero' } = component ?? {};
  const [ofSource, ofHeld]: Factor[] = [BLEND_FACTORS[srcFactor], BLEND_FACTORS[dstFactor]];
  return BLEND_OPERATIONS[operation](
    colors.source[channel] * ofSource(colors, channel),
    colors.held[channel] * ofHeld(colors, channel),
  );
}
