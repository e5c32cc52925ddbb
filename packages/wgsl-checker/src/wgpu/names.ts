/** The names that wgpu predeclares. They are tried only for a name that means nothing in standard WGSL. */

import {
  type Expression,
  F64,
  I64,
  INTERSECTION_KINDS,
  makeConstant,
  RAY_FLAGS,
  rayTracingTypes,
  type ScalarType,
  U32,
  U64,
  wgpuBuiltins,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import type { Enumeration } from '../names/predeclared.ts';
import { rejectTemplateList } from '../names/resolve-name.ts';
import { requireWgpu } from './switches.ts';

export const WGPU_SCALARS: ReadonlyMap<string, ScalarType> = new Map([I64, U64, F64].map((type) => [type.name, type]));

export const WGPU_ENUMERANTS: Readonly<Record<Enumeration, string>> = {
  'address space': 'push_constant',
  'access mode': 'atomic',
  'texel format': 'r64uint',
};

export function wgpuTypeNames(): string[] {
  return [
    ...WGPU_SCALARS.keys(),
    'binding_array',
    ...[...rayTracingTypes().keys()].filter((name) => !name.includes('<')),
  ];
}

let constants: ReadonlyMap<string, number> | null = null;

/** Each is a `u32`. */
export function wgpuConstants(): ReadonlyMap<string, number> {
  const prefixed = (prefix: string, values: Readonly<Record<string, number>>): [string, number][] =>
    Object.entries(values).map(([name, value]) => [prefix + name, value]);
  constants ??= new Map([
    ...prefixed('RAY_FLAG_', RAY_FLAGS),
    ...prefixed('RAY_QUERY_INTERSECTION_', INTERSECTION_KINDS),
  ]);
  return constants;
}

export function isWgpuType(name: string): boolean {
  return WGPU_SCALARS.has(name) || name === 'binding_array' || rayTracingTypes().has(name);
}

/** What one of these names is, with its article, or `null` if it is not one. */
export function describeWgpuName(name: string): string | null {
  if (isWgpuType(name)) return 'a type';
  if (wgpuBuiltins().has(name)) return 'a built-in function';
  return wgpuConstants().has(name) ? 'a constant' : null;
}

/** `null` if the name is none of wgpu's constants. */
export function checkWgpuConstant(context: Context, identifier: ast.Identifier): Expression | null {
  const value = wgpuConstants().get(identifier.name);
  if (value === undefined) return null;
  requireWgpu(context, 'wgpu_ray_query', identifier, `\`${identifier.name}\``);
  return rejectTemplateList(context, identifier) ? context.invalid(identifier) : makeConstant(U32, value, identifier);
}
