/** Which types may live in which address space. */

import type { Note, Span } from '@wgslc/source';
import {
  type Access,
  type AddressSpace,
  boundType,
  holdsWideAtomic,
  INVALID,
  isHandle,
  roundUp,
  type StructMember,
  type StructType,
  type Type,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { resolveEnumerant } from '../names/resolve-name.ts';
import { wgpuContentFault } from '../wgpu/types.ts';

export interface Memory {
  readonly space: AddressSpace;
  readonly access: Access;
}

const UNIFORM_ALIGNMENT = 16;

const MISPLACED_ATOMIC = 'atomics live only in `workgroup` and in `storage, read_write`';
const IMMEDIATE_ARRAY = 'immediate data cannot hold an array';

/** Reads the template arguments of `var` or `ptr`. `null` after an error. */
export function readSpaceAndAccess(
  context: Context,
  spaceArgument: ast.Expression,
  accessArgument?: ast.Expression,
): Memory | null {
  const space = resolveEnumerant(context, spaceArgument, 'address space') as AddressSpace | null;
  if (space === null) return null;
  if (accessArgument === undefined) {
    return {
      space,
      access: space === 'function' || space === 'private' || space === 'workgroup' ? 'read_write' : 'read',
    };
  }
  const access = resolveEnumerant(context, accessArgument, 'access mode') as Access | null;
  if (access === null) return null;
  if (space === 'storage' && (access === 'read' || access === 'read_write')) return { space, access };
  const rule =
    space === 'storage' ? '`storage` is either `read` or `read_write`' : 'only `storage` takes an access mode';
  context.error('invalid-address-space', accessArgument, rule);
  return null;
}

/** Why a type cannot be in an address space, whether as a variable or behind a pointer. */
function contentFault(context: Context, type: Type, { space, access }: Memory): string | null {
  if (type.kind === 'pointer') return 'a pointer cannot be stored';
  if (isHandle(type)) return 'a texture or sampler is declared at module scope, with no address space';
  const wgpuFault = context.usesWgpu ? wgpuContentFault(type, space) : null;
  if (wgpuFault !== null) return wgpuFault;
  if (type.kind === 'binding-array') return contentFault(context, type.element, { space, access });
  if (type.footprint === 'pipeline' && space !== 'workgroup')
    return 'only a `workgroup` variable can be sized by an override';
  if (type.hasAtomic && space !== 'workgroup' && !(space === 'storage' && access === 'read_write')) {
    return MISPLACED_ATOMIC;
  }
  if (space === 'workgroup') return holdsWideAtomic(type) ? '`atomic<vec2<u32>>` lives only in `storage`' : null;
  if (space !== 'function' && space !== 'private' && !type.isHostShareable)
    return 'the host cannot share a `bool`; use a `u32`';
  if (space === 'storage' || space === 'uniform') return null;
  if (type.kind === 'buffer') return 'a `buffer` lives only in `storage`, `uniform` and `workgroup`';
  if (type.footprint === 'runtime') return 'a runtime-sized array lives only in `storage`';
  return space === 'immediate' && type.hasArray ? IMMEDIATE_ARRAY : null;
}

function check(context: Context, type: Type, memory: Memory, at: Span, fault: string | null): boolean {
  if (type === INVALID || context.faultyStructs.has(type)) return true;
  if (fault === null) {
    if (memory.space === 'uniform') checkUniformLayout(context, boundType(type), at);
    return true;
  }
  const notes: Note[] = [{ message: fault }];
  const message = `\`${type.name}\` cannot be in the \`${memory.space}\` address space`;
  if (fault === IMMEDIATE_ARRAY || (fault === MISPLACED_ATOMIC && memory.space === 'storage' && type.isHostShareable))
    return context.tolerates('invalid-address-space', at, message, notes);
  context.error('invalid-address-space', at, message, notes);
  return false;
}

/** A pointer may also point at a runtime-sized part of a `uniform` or `workgroup` buffer, through a view. */
export function checkPointee(context: Context, type: Type, memory: Memory, at: Span): boolean {
  const fault = contentFault(context, type, memory);
  if (fault === null && type.footprint === 'runtime' && memory.space !== 'storage') {
    context.requireExtension('buffer_view', at, `a \`${memory.space}\` pointer to \`${type.name}\``);
  }
  return check(context, type, memory, at, fault);
}

export function checkStoreType(context: Context, type: Type, memory: Memory, at: Span): boolean {
  const isUnsized = boundType(type).footprint === 'runtime' && memory.space !== 'storage';
  const fault =
    contentFault(context, type, memory) ??
    (isUnsized ? 'only a `storage` variable takes its size from its binding' : null);
  return check(context, type, memory, at, fault);
}

/** What the offset of a value must be a multiple of. */
export function requiredAlignment(context: Context, type: Type, space: AddressSpace): number {
  const isStrict = space === 'uniform' && !context.hasLanguageFeature('uniform_buffer_standard_layout');
  return isStrict ? strictAlignment(type) : type.align;
}

function strictAlignment(type: Type): number {
  return type.kind === 'array' || type.kind === 'struct' ? roundUp(UNIFORM_ALIGNMENT, type.align) : type.align;
}

function structLayoutFault(context: Context, { name, members }: StructType): string | null {
  let previous: StructMember | undefined;
  for (const current of members) {
    const { type, offset, name: member } = current;
    if (offset % strictAlignment(type) !== 0) return `\`${name}.${member}\` at offset ${offset}`;
    if (previous?.type.kind === 'struct' && offset - previous.offset < roundUp(UNIFORM_ALIGNMENT, previous.type.size)) {
      return `\`${name}.${member}\` so close behind a structure`;
    }
    const inner = uniformLayoutFault(context, type);
    if (inner !== null) return inner;
    previous = current;
  }
  return null;
}

function uniformLayoutFault(context: Context, type: Type): string | null {
  if (type.kind === 'array') {
    return type.stride % UNIFORM_ALIGNMENT === 0
      ? uniformLayoutFault(context, type.element)
      : `\`${type.name}\` with its stride of ${type.stride}`;
  }
  if (type.kind !== 'struct') return null;
  if (!context.uniformLayoutFaults.has(type)) context.uniformLayoutFaults.set(type, structLayoutFault(context, type));
  return context.uniformLayoutFaults.get(type) ?? null;
}

function checkUniformLayout(context: Context, type: Type, at: Span): void {
  const fault = uniformLayoutFault(context, type);
  if (fault === null) return;
  const what = `in a uniform buffer, where arrays and structures are otherwise aligned to 16 bytes, ${fault}`;
  context.requireExtension('uniform_buffer_standard_layout', at, what);
}
