import {
  argumentNamed,
  type Builder,
  type Expression,
  F32,
  I32,
  type TextureType,
  vectorOf,
  withOperands,
} from '@wgslc/wgsl-ir';
import { type Polyfill, viaHelper } from './polyfill.ts';

/** Samples level 0 at least half a texel inside the rectangle from `low` to `high`. */
export function sampleInside(
  b: Builder,
  texture: Expression,
  sampler: Expression,
  coords: Expression,
  low: Expression,
  high: Expression,
): Expression {
  const margin = b.let('half_texel', b.binary(0.5, '/', b.convert(b.builtin('textureDimensions', texture), F32)));
  const inside = b.builtin('min', b.builtin('max', coords, b.binary(low, '+', margin)), b.binary(high, '-', margin));
  const level = b.constant((texture.type as TextureType).textureClass === 'depth' ? I32 : F32, 0);
  return b.builtin('textureSampleLevel', texture, sampler, inside, level);
}

/** What every target needs of the sampling functions. */
export const SAMPLING_RULES: Readonly<Record<string, Polyfill>> = {
  textureSampleBaseClampToEdge: viaHelper((b, texture, sampler, coords) => {
    const corner = (value: number): Expression => b.constant(vectorOf(F32, 2), value);
    return sampleInside(b, texture, sampler, coords, corner(0), corner(1));
  }),
  textureSampleBias: (call, b) => {
    const bias = argumentNamed(call, 'bias');
    return b.finish(
      withOperands(
        call,
        call.args.map((argument) => (argument === bias ? b.builtin('clamp', argument, -16, 15.99) : argument)),
      ),
    );
  },
};
