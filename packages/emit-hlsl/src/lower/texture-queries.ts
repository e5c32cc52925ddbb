/** HLSL has one method for all that can be asked about a texture, and it answers in `out` arguments. */

import type { Rule, RuleBuilder } from '@wgslc/lowering';
import {
  type BuiltinCall,
  type Expression,
  extentWidth,
  hasMipLevels,
  isArrayed,
  scalarOrVector,
  TEXTURE_QUERY_CALLS,
  type TextureType,
  U32,
  VOID,
  WRITES_LOCAL,
} from '@wgslc/wgsl-ir';

const EXTENTS = ['width', 'height', 'depth'];

/** The answers of `GetDimensions`, in its order. */
function answersOf(type: TextureType): string[] {
  const answers = EXTENTS.slice(0, extentWidth(type));
  if (isArrayed(type)) answers.push('layers');
  if (hasMipLevels(type)) answers.push('levels');
  if (type.isMultisampled) answers.push('samples');
  return answers;
}

function ask(name: string, wanted: readonly string[], { args: [t, level] }: BuiltinCall, b: RuleBuilder): Expression {
  const type = t.type as TextureType;
  const args: Record<string, Expression> = level === undefined ? { t } : { t, level: b.convert(level, U32) };
  return b.helper(`texture_${name}`, args, (texture, mipLevel = b.u32(0)) => {
    const answers = new Map(answersOf(type).map((answer) => [answer, b.var(answer, U32)]));
    const inputs = hasMipLevels(type) ? [texture, mipLevel] : [texture];
    const outputs = [...answers.values()].map((place) => b.address(place));
    b.evaluate(b.intrinsic(VOID, '.GetDimensions', [...inputs, ...outputs], WRITES_LOCAL));
    const values = wanted.map((answer) => b.value(answers.get(answer) as Expression));
    return values.length === 1 ? values[0] : b.construct(scalarOrVector(U32, values.length), ...values);
  });
}

export const TEXTURE_QUERIES: Rule = {
  removes: [TEXTURE_QUERY_CALLS],
  builtins: {
    textureDimensions: (call, b) => ask('size', EXTENTS.slice(0, call.type.width), call, b),
    textureNumLayers: (call, b) => ask('layers', ['layers'], call, b),
    textureNumLevels: (call, b) => ask('levels', ['levels'], call, b),
    textureNumSamples: (call, b) => ask('samples', ['samples'], call, b),
  },
};
