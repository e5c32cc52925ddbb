import { INVALID, type MemberDescription, newStruct, type StructMember, type Type } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { checkTypeLimits, isPartType, resolveType } from '../types/resolve-type.ts';
import { type Attributes, integerArgument, isPowerOfTwo, readAttributes } from './attributes.ts';
import { readIOAttributes } from './io-attributes.ts';

function readAlign(context: Context, attributes: Attributes, type: Type): number | undefined {
  const attribute = attributes.get('align');
  const align = integerArgument(context, attribute, 1);
  if (!attribute || align === null) return undefined;
  if (isPowerOfTwo(align) && align >= type.align) return align;
  const rule = isPowerOfTwo(align)
    ? `a multiple of ${type.align}, the alignment of \`${type.name}\``
    : 'a power of two';
  context.error('invalid-layout', attribute, `\`@align\` is ${align}, but must be ${rule}`);
  return undefined;
}

function readSize(context: Context, attributes: Attributes, type: Type): number | undefined {
  const attribute = attributes.get('size');
  const size = integerArgument(context, attribute, 1);
  if (!attribute || size === null) return undefined;
  if (type.footprint !== 'creation') {
    context.error('invalid-layout', attribute, `\`@size\` cannot apply to \`${type.name}\`, whose size is not fixed`);
  } else if (size < type.size) {
    context.error('invalid-layout', attribute, `\`@size\` is ${size}, but \`${type.name}\` takes ${type.size} bytes`);
  } else {
    return size;
  }
  return undefined;
}

function checkMemberType(context: Context, member: ast.TypedName, isLast: boolean): Type {
  const type = resolveType(context, member.type);
  if (type.kind !== 'array' || type.footprint !== 'runtime') {
    return isPartType(context, type, member.type, 'a structure member') ? type : INVALID;
  }
  if (isLast) return type;
  context.error('invalid-type', member.type, 'a runtime-sized array can only be the last member of a structure');
  return INVALID;
}

function checkLocations(context: Context, members: readonly StructMember[]): void {
  const located = members.filter(({ io }) => io !== null && io.location !== null);
  const blended = located.find(({ io }) => io?.blendSource !== null);
  if (blended !== undefined) {
    const sources = located.map(({ io }) => (io?.location === 0 ? io.blendSource : null)).sort();
    if (sources.join() !== '0,1') {
      const rule = 'exactly two members with a location: `@location(0) @blend_src(0)` and `@location(0) @blend_src(1)`';
      context.error('invalid-stage-io', blended, `dual-source blending needs ${rule}`);
    } else if (located[0].type !== located[1].type) {
      context.error('invalid-stage-io', located[1], 'both `@blend_src` members must have the same type');
    }
    return;
  }
  const byLocation = new Map<unknown, StructMember>();
  for (const member of located) {
    const location = member.io?.location;
    const earlier = byLocation.get(location);
    if (earlier === undefined) byLocation.set(location, member);
    else {
      const notes = [{ message: `\`${earlier.name}\` has it already`, at: earlier }];
      context.error('invalid-stage-io', member, `\`@location(${location})\` is used twice`, notes);
    }
  }
}

export function checkStruct(context: Context, declaration: ast.StructDeclaration): Type {
  const names = new Map<string, ast.Name>();
  const descriptions: MemberDescription[] = [];
  const errorsBefore = context.reporter.errorCount;
  for (const [index, member] of declaration.members.entries()) {
    const { name } = member;
    const earlier = names.get(name.text);
    if (earlier !== undefined && name.text !== '') {
      const notes = [{ message: 'it is first declared here', at: earlier }];
      context.error('duplicate-name', name, `the structure has two members named \`${name.text}\``, notes);
    }
    names.set(name.text, name);
    const type = checkMemberType(context, member, index === declaration.members.length - 1);
    const attributes = readAttributes(context, member.attributes, 'a structure member');
    const align = readAlign(context, attributes, type);
    const size = readSize(context, attributes, type);
    const io = readIOAttributes(context, attributes, type);
    descriptions.push({ name: name.text, type, size, align, io, at: name });
  }
  if (declaration.isEmptied)
    context.error('empty-struct', declaration.name, 'under these defines, the structure has no member left');
  if (declaration.isBroken || descriptions.length === 0) return INVALID;
  const struct = newStruct(declaration.name.text, descriptions);
  if (context.reporter.errorCount === errorsBefore) checkLocations(context, struct.members);
  if (context.reporter.errorCount > errorsBefore || descriptions.some(({ type }) => type === INVALID)) {
    context.faultyStructs.add(struct);
  }
  context.structs.push(struct);
  return checkTypeLimits(context, struct, declaration.name);
}
