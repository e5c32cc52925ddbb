/** The words that WGSL itself supplies, for each place that takes some. */

import {
  ATTRIBUTE_RULES,
  type AttributeName,
  type AttributeSite,
  EARLY_DEPTH_TESTS,
  ENUMERANTS,
  INTERPOLATION_SAMPLINGS,
  isWgpuType,
  PREDECLARED_TYPES,
  TYPE_GENERATORS,
  WGPU_ENUMERANTS,
  wgpuConstants,
} from '@wgslc/wgsl-checker';
import {
  BUILTIN_VALUES,
  BUILTINS,
  type Builtin,
  type BuiltinValue,
  type BuiltinValueName,
  type Dialect,
  describeOverload,
  TEMPLATED_FUNCTIONS,
  wgpuBuiltins,
} from '@wgslc/wgsl-ir';
import type { Cursor } from '../analysis/cursor.ts';
import type { OpenList, Phrase } from '../analysis/phrase.ts';
import type { Completion, NameKind } from '../types.ts';
import { FUNCTION_SUMMARIES } from './function-summaries.ts';
import { wgpuTypes } from './wgpu.ts';
import * as summaries from './word-summaries.ts';

function enumerants(
  table: Readonly<Record<string, string>>,
  names: readonly string[] = Object.keys(table),
): Completion[] {
  return names.map((name) => ({ name, kind: 'enumerant', documentation: table[name] }));
}

export function enumeration(name: keyof typeof ENUMERANTS): Completion[] {
  return enumerants(summaries.MEMORY_SUMMARIES, [...ENUMERANTS[name], WGPU_ENUMERANTS[name]]).map((item) => ({
    ...item,
    detail: name,
  }));
}

export function allEnumerants(): Completion[] {
  return (Object.keys(ENUMERANTS) as (keyof typeof ENUMERANTS)[]).flatMap(enumeration);
}

export function keywords(list: string): Completion[] {
  return list.split(' ').map((name) => ({ name, kind: 'keyword' }));
}

export function predeclaredTypes(): Completion[] {
  return [
    ...Array.from(PREDECLARED_TYPES, ([name, type]): Completion => ({ name, kind: 'type', detail: type.name })),
    ...Array.from(TYPE_GENERATORS.keys(), (name): Completion => ({ name, kind: 'type' })),
    ...wgpuTypes(),
  ];
}

export function builtinFunctions(): Completion[] {
  const names = [...BUILTINS.keys(), ...Object.keys(TEMPLATED_FUNCTIONS)];
  return names.map((name) => ({ name, kind: 'function', documentation: FUNCTION_SUMMARIES[name] }));
}

/** `null` for a name that is no built-in function. */
export function overloadsOf(name: string, dialect?: Dialect): string[] | null {
  if (Object.hasOwn(TEMPLATED_FUNCTIONS, name)) return [TEMPLATED_FUNCTIONS[name as keyof typeof TEMPLATED_FUNCTIONS]];
  return builtinNamed(name)?.overloads.map((overload) => describeOverload(overload, dialect)) ?? null;
}

export function builtinNamed(name: string): Builtin | undefined {
  return BUILTINS.get(name) ?? wgpuBuiltins().get(name);
}

/** `null` for a name that is not predeclared. */
export function predeclaredKind(name: string): NameKind | null {
  if (PREDECLARED_TYPES.has(name) || TYPE_GENERATORS.has(name) || isWgpuType(name)) return 'type';
  if (wgpuConstants().has(name)) return 'const';
  if (builtinNamed(name) !== undefined || Object.hasOwn(TEMPLATED_FUNCTIONS, name)) return 'function';
  return allEnumerants().some((item) => item.name === name) ? 'enumerant' : null;
}

export function attributes(): Completion[] {
  return Object.entries(summaries.ATTRIBUTES).map(([name, [parameters, documentation]]) => ({
    name,
    kind: 'attribute',
    detail: `@${name}${parameters}`,
    documentation,
  }));
}

function attributeSites({ phrase, surroundings }: Cursor): AttributeSite[] {
  if (phrase.isInStruct) return ['a structure member'];
  if (phrase.words[0]?.text === 'fn') return ['a parameter or result of an entry point', 'a statement'];
  return surroundings.owners.length > 0 ? ['a statement'] : ['a resource variable', 'an override', 'a function'];
}

export function attributesAt(cursor: Cursor): Completion[] {
  const sites = attributeSites(cursor);
  return attributes().filter(({ name }) =>
    ATTRIBUTE_RULES[name as AttributeName].sites.some((site) => sites.includes(site)),
  );
}

function builtinValue([name, { type, inputOf, outputOf }]: [string, BuiltinValue]): Completion {
  const roles = [
    ...(inputOf ?? []).map((stage) => `${stage} input`),
    ...(outputOf ?? []).map((stage) => `${stage} output`),
  ];
  const documentation = `${summaries.BUILTIN_VALUE_SUMMARIES[name as BuiltinValueName]} It is a ${roles.join(' and a ')}.`;
  return { name, kind: 'enumerant', detail: type?.name ?? 'array<f32, N>', documentation };
}

/** A parameter takes inputs and a result outputs. A structure may serve as either. */
function builtinValues(phrase: Phrase | undefined): Completion[] {
  const all = Object.entries(BUILTIN_VALUES);
  if (phrase?.words[0]?.text !== 'fn') return all.map(builtinValue);
  const role = phrase.words.at(-1)?.text === '->' ? 'outputOf' : 'inputOf';
  return all.filter(([, value]) => value[role] !== undefined).map(builtinValue);
}

/** The context-dependent names of `@builtin`, `@interpolate` and `diagnostic`, or those that fit a phrase. */
export function attributeWords({ owner, args }: OpenList, phrase?: Phrase): Completion[] {
  const isFirst = args.length === 1;
  const first = args[0]?.text ?? '';
  if (args.length > 2) return [];
  if (owner?.text === 'diagnostic') return enumerants(isFirst ? summaries.SEVERITIES : summaries.DIAGNOSTIC_RULES);
  if (owner?.text === 'early_depth_test') return isFirst ? enumerants({}, EARLY_DEPTH_TESTS) : [];
  if (owner?.text === 'builtin') {
    if (isFirst) return builtinValues(phrase);
    return first === 'frag_depth' ? enumerants(summaries.DEPTH_MODES) : [];
  }
  if (isFirst) return enumerants(summaries.INTERPOLATION_TYPES);
  const samplings = Object.entries(INTERPOLATION_SAMPLINGS).find(([type]) => type === first)?.[1];
  return enumerants(summaries.SAMPLINGS, samplings ?? []);
}

export function extensions(directive: 'enable' | 'requires'): Completion[] {
  return enumerants(directive === 'enable' ? summaries.ENABLE_SUMMARIES : summaries.REQUIRES_SUMMARIES);
}
