import {
  argumentNamed,
  type BuiltinCall,
  type Expression,
  F32,
  isCube,
  type TextureType,
  withOperands,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';
import { namedArguments } from '../rules/bounds.ts';

/** Keeps the logarithm finite. Any level this far below zero magnifies. */
const LEAST_SQUARED_STEP = 2 ** -60;

function isOfCube(call: BuiltinCall): boolean {
  return isCube(argumentNamed(call, 't')?.type as TextureType);
}

/** A helper with the call's own parameters, which `write` gets by name. */
function viaNamedHelper(
  b: RuleBuilder,
  name: string,
  call: BuiltinCall,
  write: (parameters: Readonly<Record<string, Expression>>) => Expression,
): Expression {
  const given = namedArguments(call);
  return b.helper(name, given, (...parameters) =>
    write(Object.fromEntries(Object.keys(given).map((key, position) => [key, parameters[position]]))),
  );
}

function sampleCubeAtLevel(call: BuiltinCall, b: RuleBuilder): Expression | null {
  if (!isOfCube(call)) return null;
  return viaNamedHelper(b, 'sample_cube', call, ({ t, s, coords, array_index: layer, ddx, ddy }) => {
    const magnitudes = b.let('magnitudes', b.builtin('abs', coords));
    const [x, y, z] = [0, 1, 2].map((axis) => b.swizzle(magnitudes, axis));
    const xOrY = b.builtin('select', b.vector(F32, [1, 0, 0]), b.vector(F32, [0, 1, 0]), b.binary(y, '>=', x));
    const isZ = b.binary(z, '>=', b.builtin('max', x, y));
    const axis = b.let('axis', b.builtin('select', xOrY, b.vector(F32, [0, 0, 1]), isZ));
    const major = b.let('major', b.builtin('dot', coords, axis));
    const size = b.convert(b.swizzle(b.builtin('textureDimensions', t), 0), F32);
    const scale = b.let('scale', b.binary(b.binary(size, '*', 0.5), '/', major));
    // The point on the face is `coords / major`, from -1 to 1. This is its derivative, in texels.
    const squaredStep = (name: string, gradient: Expression): Expression => {
      const alongRay = b.binary(coords, '*', b.binary(b.builtin('dot', gradient, axis), '/', major));
      const step = b.let(name, b.binary(b.binary(gradient, '-', alongRay), '*', scale));
      return b.builtin('dot', step, step);
    };
    const longest = b.builtin('max', squaredStep('step_x', ddx), squaredStep('step_y', ddy));
    const level = b.binary(b.builtin('log2', b.builtin('max', longest, LEAST_SQUARED_STEP)), '*', 0.5);
    const address = [t, s, coords, ...(layer ? [layer] : [])];
    if (call.type !== F32) return b.builtin('textureSampleLevel', ...address, level);
    // The layout made this a depth texture. WGSL samples one only at a whole level, but Metal takes any.
    const atWholeLevel = b.builtin('textureSampleLevel', ...address, b.u32(0));
    return withOperands(atWholeLevel, [...address, level]);
  });
}

/**
 * Apple's GPUs ignore one component of a cube's gradients (https://github.com/KhronosGroup/MoltenVK/issues/2068). Other
 * gradients that suit them would be wrong on any other GPU, so the shader works out the level itself.
 */
export const CUBE_LEVEL_FROM_GRADIENTS: Rule = { builtins: { textureSampleGrad: sampleCubeAtLevel } };

function compareByGathering(call: BuiltinCall, b: RuleBuilder): Expression | null {
  if (isOfCube(call)) return null;
  return viaNamedHelper(b, 'sample_compare', call, ({ t, s, coords, array_index: layer, depth_ref: depth, offset }) => {
    const size = b.let('size', b.convert(b.builtin('textureDimensions', t), F32));
    const texel = b.let('texel', b.binary(b.binary(coords, '*', size), '-', 0.5));
    const first = b.let('first', b.builtin('floor', texel));
    const weights = b.let('weights', b.binary(texel, '-', first));
    // At the point where the four texels meet, no rounding can choose other ones.
    const meeting = b.binary(offset ? b.binary(first, '+', b.convert(offset, F32)) : first, '+', 1);
    const address = [b.binary(meeting, '/', size), ...(layer ? [layer] : [])];
    const passes = b.let('passes', b.builtin('textureGatherCompare', t, s, ...address, depth));
    const rows = b.let(
      'rows',
      b.builtin('mix', b.swizzle(passes, 3, 0), b.swizzle(passes, 2, 1), b.swizzle(weights, 0)),
    );
    return b.builtin('mix', b.swizzle(rows, 0), b.swizzle(rows, 1), b.swizzle(weights, 1));
  });
}

/**
 * Adreno's drivers get comparisons in 2D depth textures wrong (https://crbug.com/469328925). As in Dawn, the shader
 * gathers four and blends them, which is what a linear sampler does in the first level.
 */
export const COMPARE_BY_GATHERING: Rule = {
  builtins: { textureSampleCompare: compareByGathering, textureSampleCompareLevel: compareByGathering },
};
