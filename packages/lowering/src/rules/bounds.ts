/** Keeps every index and texel address inside its bounds, by clamping. */

import {
  ARRAY_LENGTHS,
  argumentNamed,
  type BuiltinCall,
  EXTERNAL_TEXTURES,
  type Expression,
  type Guards,
  guardsBuffers,
  guardsTextures,
  type IndexAccess,
  type IndexableType,
  isCheap,
  isPlace,
  makeIndex,
  mapList,
  rootOf,
  TEXTURE_QUERY_CALLS,
  U32,
  UNGUARDED_INDICES,
  withOperands,
} from '@wgslc/wgsl-ir';
import { isZero, ownerOf } from '../analysis/ranges/ranges.ts';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';

/** A negative index becomes a large unsigned one, so one `min` serves both ends. */
function below(b: RuleBuilder, index: Expression, count: Expression): Expression {
  return isZero(index) ? index : b.builtin('min', b.convert(index, U32), b.binary(count, '-', 1));
}

/** A variable has only one runtime-sized array, so all accesses share one expression for its last index. */
function lastIndexOf(b: RuleBuilder, array: Expression): Expression {
  const whole = array.kind === 'member' ? array.base : array;
  const make = (): Expression => b.binary(b.builtin('arrayLength', b.address(array)), '-', 1);
  return whole.kind === 'variable' ? b.shared(whole.variable, make) : make();
}

function guardsIndicesOf(base: Expression, guards: Guards): boolean {
  // Robust access does not cover the choice of a descriptor.
  if (base.type.kind === 'binding-array') return guards.bounds;
  const space = isPlace(base) ? rootOf(base).space : null;
  return space === 'storage' || space === 'uniform' ? guardsBuffers(guards) : guards.bounds;
}

/** Whether the coordinates were tested against the size of the texture's first level, and that level is meant. */
function isTested(call: BuiltinCall, b: RuleBuilder): boolean {
  const [texture, coords] = call.args;
  const level = argumentNamed(call, 'level');
  const isFirstLevel = level === null || isZero(level);
  return isFirstLevel && texture.kind === 'variable' && b.ranges.isInside(coords, texture.variable);
}

function clampIndex({ base, index }: IndexAccess, b: RuleBuilder): Expression | null {
  const { count } = base.type as IndexableType;
  const { low, high } = b.ranges.of(index);
  // A native compiler may refuse an index that is sure to be out of range, so that one is clamped even without the guard.
  const isOutside = high < 0 || (count > 0 && low >= count);
  if (!guardsIndicesOf(base, b.guards) && !isOutside) return null;
  if (count === 0 && base.type.kind === 'binding-array') return null;
  // A runtime-sized array has at least one element.
  if (low >= 0 && high < Math.max(count, 1)) return null;
  if (count === 0 && b.ranges.isInside(index, ownerOf(base))) return null;
  const last = count > 0 ? b.u32(count - 1) : lastIndexOf(b, base);
  return b.finish(makeIndex(base, b.builtin('min', b.convert(index, U32), last), b.at));
}

export const CLAMP_INDICES: Rule = {
  removes: [UNGUARDED_INDICES],
  adds: [ARRAY_LENGTHS],
  expressions: { index: clampIndex },
};

/** The arguments of a call by the names of their parameters, as a helper takes them. */
export function namedArguments(call: BuiltinCall): Record<string, Expression> {
  return Object.fromEntries(call.overload.parameters.map(({ name }, position) => [name, call.args[position]]));
}

function clampLevel(b: RuleBuilder, texture: Expression, level: Expression): Expression {
  return below(b, level, b.builtin('textureNumLevels', texture));
}

function clampLoad(call: BuiltinCall, b: RuleBuilder): Expression | null {
  if (!guardsTextures(b.guards)) return null;
  const isInside = isTested(call, b);
  const names = mapList(call.overload.parameters, ({ name }) => name);
  const clampedLoad = (...args: Expression[]): Expression => {
    const [texture] = args;
    const level = names.includes('level') ? [clampLevel(b, texture, args[names.indexOf('level')])] : [];
    const clamped = mapList(args, (argument, position) => {
      if (names[position] === 'coords' && !isInside)
        return below(b, argument, b.builtin('textureDimensions', texture, ...level));
      if (names[position] === 'array_index') return below(b, argument, b.builtin('textureNumLayers', texture));
      if (names[position] === 'sample_index') return below(b, argument, b.builtin('textureNumSamples', texture));
      return names[position] === 'level' ? level[0] : argument;
    });
    return b.finish(withOperands(call, clamped));
  };
  // Only the level is used twice.
  const level = argumentNamed(call, 'level');
  return level === null || isCheap(level)
    ? clampedLoad(...call.args)
    : b.helper('load_texel', namedArguments(call), clampedLoad);
}

function clampDimensions(call: BuiltinCall, b: RuleBuilder): Expression | null {
  const [texture, level] = call.args;
  if (!guardsTextures(b.guards) || level === undefined) return null;
  return b.finish(withOperands(call, [texture, clampLevel(b, texture, level)]));
}

export const CLAMP_TEXEL_READS: Rule = {
  needsRemoved: [EXTERNAL_TEXTURES],
  adds: [TEXTURE_QUERY_CALLS],
  builtins: { textureLoad: clampLoad, textureDimensions: clampDimensions },
};

export function skipStrayStore(call: BuiltinCall, b: RuleBuilder): Expression | null {
  const { name } = call.overload.builtin;
  if (!guardsTextures(b.guards) || (argumentNamed(call, 'array_index') === null && isTested(call, b))) return null;
  return b.helper(name === 'textureStore' ? 'store_texel' : name, namedArguments(call), (...args) => {
    const [texture, coords, layer] = args;
    let isInside = b.builtin('all', b.binary(b.convert(coords, U32), '<', b.builtin('textureDimensions', texture)));
    if (argumentNamed(call, 'array_index') !== null) {
      isInside = b.binary(isInside, '&&', b.binary(b.convert(layer, U32), '<', b.builtin('textureNumLayers', texture)));
    }
    b.if(isInside, () => b.evaluate(b.finish(withOperands(call, args))));
    return null;
  });
}

/** For targets that do not themselves ignore a write outside the texture. */
export const SKIP_STRAY_TEXEL_WRITES: Rule = {
  adds: [TEXTURE_QUERY_CALLS],
  builtins: { textureStore: skipStrayStore },
};
