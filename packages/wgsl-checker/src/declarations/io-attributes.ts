/** The attributes that make something an input or output of a stage, and the rules that hold wherever they stand. */

import { didYouMean } from '@wgslc/source';
import {
  BUILTIN_VALUES,
  type BuiltinValueName,
  F32,
  INVALID,
  type Interpolation,
  type IOAttributes,
  isWgpuExtension,
  isWide,
  type Type,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { requireAny } from '../wgpu/switches.ts';
import { type Attributes, integerArgument } from './attributes.ts';

const MOST_CLIP_DISTANCES = 8;
const BUILTIN_NAMES = Object.keys(BUILTIN_VALUES) as BuiltinValueName[];

/** The first sampling of each type is its default. */
export const INTERPOLATION_SAMPLINGS: Readonly<Record<Interpolation['type'], readonly Interpolation['sampling'][]>> = {
  perspective: ['center', 'centroid', 'sample'],
  linear: ['center', 'centroid', 'sample'],
  flat: ['first', 'either'],
};

/** Reads a context-dependent name, which no declaration can hide. */
export function readWord<Word extends string>(
  context: Context,
  argument: ast.Expression,
  words: readonly Word[],
  what: string,
): Word | null {
  const text = argument.kind === 'identifier' && argument.templateArgs === null ? argument.name : null;
  const position = words.indexOf(text as Word);
  // V8 compares the table's string by identity, and a slice of the source by its characters.
  if (position >= 0) return words[position];
  if (argument.kind === 'missing') return null;
  const suggestions = didYouMean(text ?? '', words, argument);
  const choices = { message: `it must be one of ${words.map((word) => `\`${word}\``).join(', ')}` };
  const message = `\`${context.textOf(argument)}\` is not ${what}`;
  context.error('invalid-attribute', argument, message, suggestions.length > 0 ? suggestions : [choices]);
  return null;
}

function readBuiltin(
  context: Context,
  attribute: ast.Attribute,
  type: Type,
): Pick<IOAttributes, 'builtin' | 'depthMode'> {
  const [name, mode] = attribute.args as readonly ast.Expression[];
  // One of wgpu's is read in any dialect, to say what it needs, but is suggested only in its own.
  const isKnown =
    name.kind === 'identifier' && name.templateArgs === null && BUILTIN_NAMES.includes(name.name as BuiltinValueName);
  const offered =
    isKnown || context.dialect === 'wgpu'
      ? BUILTIN_NAMES
      : BUILTIN_NAMES.filter((each) => !BUILTIN_VALUES[each].needs?.some(isWgpuExtension));
  const builtin = readWord(context, name, offered, 'a built-in value');
  if (builtin === null) return { builtin, depthMode: null };
  const rule = BUILTIN_VALUES[builtin];
  for (const extension of rule.needs ?? []) requireAny(context, extension, name, `\`@builtin(${builtin})\``);
  const isClipArray =
    type.kind === 'array' && type.element === F32 && type.count > 0 && type.count <= MOST_CLIP_DISTANCES;
  if (type !== INVALID && !(rule.type === null ? isClipArray : type === rule.type)) {
    const wanted =
      rule.type === null ? `\`array<f32, N>\` with N up to ${MOST_CLIP_DISTANCES}` : `\`${rule.type.name}\``;
    context.error(
      'invalid-stage-io',
      attribute,
      `\`@builtin(${builtin})\` has the type ${wanted}, not \`${type.name}\``,
    );
  }
  if (mode === undefined) return { builtin, depthMode: null };
  if (builtin !== 'frag_depth') {
    context.error('invalid-attribute', mode, 'only `frag_depth` takes a second argument');
    return { builtin, depthMode: null };
  }
  context.requireExtension('fragment_depth', mode, 'a depth mode');
  return { builtin, depthMode: readWord(context, mode, ['less', 'greater'], 'a depth mode') };
}

function readInterpolation(context: Context, attribute: ast.Attribute): Interpolation | null {
  const [first, second] = attribute.args as readonly ast.Expression[];
  const type = readWord(context, first, ['perspective', 'linear', 'flat'], 'an interpolation type');
  if (type === null) return null;
  const samplings = INTERPOLATION_SAMPLINGS[type];
  const sampling = second === undefined ? null : readWord(context, second, samplings, `a sampling of \`${type}\``);
  return { type, sampling: sampling ?? samplings[0] };
}

function checkCombination(context: Context, attributes: Attributes, io: IOAttributes, type: Type): void {
  const location = attributes.get('location');
  if (location && type !== INVALID && (type.width === 0 || type.family === 'bool')) {
    context.error('invalid-stage-io', location, `\`@location\` needs a numeric scalar or vector, not \`${type.name}\``);
  }
  if (location && isWide(type))
    context.error(
      'invalid-stage-io',
      location,
      `\`${type.name}\` cannot have a \`@location\`; \`bitcast\` it to 32-bit words`,
    );
  for (const name of ['interpolate', 'blend_src'] as const) {
    const attribute = attributes.get(name);
    if (attribute && location === undefined)
      context.error('invalid-stage-io', attribute, `\`@${name}\` needs a \`@location\` beside it`);
  }
  const invariant = attributes.get('invariant');
  if (invariant && io.builtin !== 'position' && !(attributes.has('builtin') && io.builtin === null)) {
    context.error('invalid-stage-io', invariant, '`@invariant` applies only to `@builtin(position)`');
  }
}

/** `null` where none of these attributes is given. */
export function readIOAttributes(context: Context, attributes: Attributes, type: Type): IOAttributes | null {
  if (attributes.size === 0) return null;
  const builtinAttribute = attributes.get('builtin');
  const interpolate = attributes.get('interpolate');
  const blend = attributes.get('blend_src');
  const { builtin, depthMode } = builtinAttribute
    ? readBuiltin(context, builtinAttribute, type)
    : { builtin: null, depthMode: null };
  const io: IOAttributes = {
    builtin,
    location: integerArgument(context, attributes.get('location'), 0),
    blendSource: integerArgument(context, blend, 0),
    interpolation: interpolate ? readInterpolation(context, interpolate) : null,
    isInvariant: attributes.has('invariant'),
    depthMode,
  };
  if (blend) {
    context.requireExtension('dual_source_blending', blend, '`@blend_src`');
    if ((io.blendSource ?? 0) > 1)
      context.error('invalid-attribute', blend, 'the argument of `@blend_src` must be 0 or 1');
  }
  checkCombination(context, attributes, io, type);
  return attributes.has('builtin') || attributes.has('location') ? io : null;
}
