/** WebGL 2 cannot gather. Sampling at the centres of the four texels gives the same values, and wraps as the sampler says. */
import { namedArguments, type Polyfill } from '@wgslc/lowering';
import { argumentNamed, type Constant, type Expression, F32, I32, isCube, type TextureType } from '@wgslc/wgsl-ir';

/** The centres of the texels, from the corner of the first, in the order of the result. */
const CENTRES = [
  [0.5, 1.5],
  [1.5, 1.5],
  [1.5, 0.5],
  [0.5, 0.5],
];

export const gatherBySampling: Polyfill = (call, b) => {
  const type = argumentNamed(call, 't')?.type as TextureType;
  if (isCube(type) || type.element !== F32) return null;
  const { component, ...given } = namedArguments(call);
  const channel = (component as Constant | undefined)?.value as number | undefined;
  return b.helper(`gather#${channel}`, given, (...parameters) => {
    const named: Record<string, Expression> = Object.fromEntries(
      Object.keys(given).map((name, at) => [name, parameters[at]]),
    );
    const { t, s, coords, array_index: layer, depth_ref: reference, offset } = named;
    const size = b.let('size', b.convert(b.builtin('textureDimensions', t), F32));
    const first = b.builtin('floor', b.binary(b.binary(coords, '*', size), '-', 0.5));
    const corner = b.let('corner', offset === undefined ? first : b.binary(first, '+', b.convert(offset, F32)));
    const texels = CENTRES.map((centre) => {
      const address = [
        t,
        s,
        b.binary(b.binary(corner, '+', b.vector(F32, centre)), '/', size),
        ...(layer ? [layer] : []),
      ];
      if (reference !== undefined) return b.builtin('textureSampleCompareLevel', ...address, reference);
      if (channel === undefined) return b.builtin('textureSampleLevel', ...address, b.constant(I32, 0));
      return b.swizzle(b.builtin('textureSampleLevel', ...address, b.constant(F32, 0)), channel);
    });
    return b.construct(call.type, ...texels);
  });
};
