/** The types that wgpu adds, and where they may stand. */

import type { Span } from '@wgslc/source';
import {
  type AddressSpace,
  F32,
  holds,
  INVALID,
  isExternalTexture,
  isHandle,
  rayTracingTypes,
  type Type,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { rejectTemplateList } from '../names/resolve-name.ts';
import { resolveCount, resolveType, wrongElement } from '../types/resolve-type.ts';
import { WGPU_SCALARS } from './names.ts';
import { requireWgpu } from './switches.ts';

const ATOMIC_FORMATS: readonly string[] = ['r32uint', 'r32sint', 'r64uint'];

function generateBindingArray(context: Context, identifier: ast.Identifier): Type {
  const args = identifier.templateArgs ?? [];
  if (args.length < 1 || args.length > 2) {
    const notes = [{ message: 'for example `binding_array<texture_2d<f32>, 8>`' }];
    context.error('invalid-template-list', identifier, '`binding_array` takes 1 or 2 template arguments', notes);
    return INVALID;
  }
  const element = resolveType(context, args[0]);
  const count = resolveCount(context, args[1], "a binding array's count");
  if (count === undefined || context.faultyStructs.has(element)) return INVALID;
  const isResource = isHandle(element) ? !isExternalTexture(element) : element.isHostShareable;
  if (isResource && element.kind !== 'binding-array' && element.kind !== 'buffer')
    return context.types.bindingArray(element, count);
  const rule = 'a binding array holds textures, samplers, acceleration structures or the contents of buffers';
  return wrongElement(context, element, args[0], rule);
}

function generateRayTracingType(context: Context, identifier: ast.Identifier): Type {
  const { name, templateArgs } = identifier;
  if (templateArgs === null) return rayTracingTypes().get(name) as Type;
  const [flag] = templateArgs;
  const isFlag = templateArgs.length === 1 && flag.kind === 'identifier' && flag.templateArgs === null;
  const type = isFlag ? rayTracingTypes().get(`${name}<${flag.name}>`) : undefined;
  if (type === undefined) {
    const allowed = rayTracingTypes().get(name)?.kind === 'struct' ? 'no template arguments' : 'only `vertex_return`';
    context.error('invalid-template-list', identifier, `\`${name}\` takes ${allowed}`);
    return INVALID;
  }
  context.observer?.resolved(flag as ast.Identifier, null);
  requireWgpu(context, 'wgpu_ray_query_vertex_return', flag, '`vertex_return`');
  return type;
}

/** The identifier is one for which `isWgpuType` holds. */
export function resolveWgpuType(context: Context, identifier: ast.Identifier): Type {
  const { name } = identifier;
  const scalar = WGPU_SCALARS.get(name);
  if (scalar !== undefined) {
    requireWgpu(context, 'wgpu', identifier, `\`${name}\``);
    return rejectTemplateList(context, identifier) ? INVALID : scalar;
  }
  const isArray = name === 'binding_array';
  requireWgpu(context, isArray ? 'wgpu_binding_array' : 'wgpu_ray_query', identifier, `\`${name}\``);
  if (isArray) return generateBindingArray(context, identifier);
  const type = generateRayTracingType(context, identifier);
  // The host must know its layout where a buffer holds it.
  if (type.kind === 'struct' && !context.structs.includes(type)) context.structs.push(type);
  return type;
}

/** Whether atomic operations exist for the format. */
export function checkAtomicFormat(context: Context, format: string, at: Span): boolean {
  if (ATOMIC_FORMATS.includes(format)) return true;
  context.error(
    'invalid-type',
    at,
    `an \`atomic\` texture is \`r32uint\`, \`r32sint\` or \`r64uint\`, not \`${format}\``,
  );
  return false;
}

/** Why a binding array or a ray query cannot be in an address space. */
export function wgpuContentFault(type: Type, space: AddressSpace): string | null {
  if (type.kind === 'ray-query') return space === 'function' ? null : 'a ray query is a variable of a function';
  if (type.kind === 'binding-array')
    return space === 'storage' || space === 'uniform' ? null : 'a binding array of buffers is `storage` or `uniform`';
  const isFloatAtomic = (part: Type): boolean => part.kind === 'atomic' && part.element === F32;
  return space === 'workgroup' && holds(type, isFloatAtomic) ? '`atomic<f32>` lives only in `storage`' : null;
}
