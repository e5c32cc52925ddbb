/** Turns the spelling of a type into the type. */

import { LIMITS, type Span } from '@wgslc/source';
import {
  ABSTRACT_INT,
  type Access,
  type Count,
  F16,
  F32,
  I32,
  INVALID,
  isHandle,
  isInteger,
  matrixOf,
  type TextureShape,
  type Type,
  textureOf,
  U32,
  vectorOf,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, countOf } from '../context.ts';
import { isIntegerScalar } from '../declarations/attributes.ts';
import { checkEarlyValue, overrideFor } from '../expressions/early-values.ts';
import { convertTo } from '../expressions/values.ts';
import { type Generator, PREDECLARED_TYPES, TYPE_GENERATORS } from '../names/predeclared.ts';
import {
  lookUp,
  rejectTemplateList,
  reportWrongName,
  resolveEnumerant,
  withoutParentheses,
} from '../names/resolve-name.ts';
import type { NameSymbol } from '../names/symbol.ts';
import { isWgpuType } from '../wgpu/names.ts';
import { requireWgpu } from '../wgpu/switches.ts';
import { checkAtomicFormat, resolveWgpuType } from '../wgpu/types.ts';
import { checkPointee, readSpaceAndAccess } from './address-space.ts';

type Arguments = readonly ast.Expression[];

const OPAQUE_KINDS: readonly Type['kind'][] = ['pointer', 'buffer', 'binding-array', 'ray-query'];

const LARGEST_TYPE_SIZE = 0xffffffff;

export function resolveType(context: Context, specifier: ast.Expression): Type {
  const identifier = withoutParentheses(specifier);
  if (identifier.kind === 'identifier') return resolveNamedType(context, identifier, lookUp(context, identifier));
  if (identifier.kind !== 'missing') context.error('invalid-template-list', specifier, 'a type is needed here');
  context.markUnsound();
  return INVALID;
}

/** `symbol` is what the identifier was found to mean. */
export function resolveNamedType(context: Context, identifier: ast.Identifier, symbol: NameSymbol | undefined): Type {
  const type = findType(context, identifier, symbol);
  if (type === INVALID) context.markUnsound();
  context.observer?.resolvedType(identifier, type);
  return type;
}

function findType(context: Context, identifier: ast.Identifier, symbol: NameSymbol | undefined): Type {
  const { name } = identifier;
  if (symbol === undefined) {
    const predeclared = PREDECLARED_TYPES.get(name);
    if (predeclared !== undefined) {
      if (predeclared.scalar === F16) context.requireExtension('f16', identifier, `\`${name}\``);
      return rejectTemplateList(context, identifier) ? INVALID : predeclared;
    }
    const generator = TYPE_GENERATORS.get(name);
    if (generator !== undefined) return generateType(context, generator, identifier);
    if (isWgpuType(name)) return resolveWgpuType(context, identifier);
  } else if (symbol.kind === 'struct' || symbol.kind === 'alias') {
    return rejectTemplateList(context, identifier) ? INVALID : symbol.type;
  }
  reportWrongName(context, identifier, 'type');
  return INVALID;
}

/** The least and the most template arguments, and an example of them. */
function templateOf(generator: Generator): readonly [number, number, string] {
  switch (generator.kind) {
    case 'array':
      return [1, 2, 'f32, 4'];
    case 'ptr':
      return [2, 3, 'function, f32'];
    case 'buffer':
      return [0, 1, '256'];
    case 'atomic':
      return [1, 1, 'u32'];
    case 'texture':
      return generator.shape.textureClass === 'storage' ? [2, 2, 'rgba8unorm, write'] : [1, 1, 'f32'];
    default:
      return [1, 1, 'f32'];
  }
}

function generateType(context: Context, generator: Generator, identifier: ast.Identifier): Type {
  const args = identifier.templateArgs ?? [];
  const [least, most, example] = templateOf(generator);
  if (args.length < least || args.length > most) {
    const wanted = `${least === most ? '' : `${least} or `}${countOf(most, 'template argument')}`;
    const notes = [{ message: `for example \`${identifier.name}<${example}>\`` }];
    context.error('invalid-template-list', identifier, `\`${identifier.name}\` takes ${wanted}`, notes);
    return INVALID;
  }
  switch (generator.kind) {
    case 'vector': {
      const element = resolveType(context, args[0]);
      if (element.kind === 'scalar') return vectorOf(element, generator.count);
      return wrongElement(context, element, args[0], 'a vector holds scalars');
    }
    case 'matrix': {
      const element = resolveType(context, args[0]);
      if (element.kind === 'scalar' && element.family === 'float')
        return matrixOf(element, generator.count, generator.rows);
      return wrongElement(context, element, args[0], 'a matrix holds `f32` or `f16`');
    }
    case 'atomic':
      return generateAtomic(context, args[0]);
    case 'array':
      return generateArray(context, args, identifier);
    case 'buffer':
      return generateBuffer(context, args, identifier);
    case 'ptr':
      return generatePointer(context, args);
    case 'texture':
      return generateTexture(context, generator.shape, args);
  }
}

export function wrongElement(context: Context, element: Type, at: Span, rule: string): Type {
  if (element !== INVALID) context.error('invalid-type', at, `${rule}, not \`${element.name}\``);
  return INVALID;
}

function generateAtomic(context: Context, argument: ast.Expression): Type {
  const element = resolveType(context, argument);
  if (element === F32) requireWgpu(context, 'wgpu', argument, '`atomic<f32>`');
  if (element.kind === 'scalar' && (isInteger(element) || element === F32)) return context.types.atomic(element);
  const wide = vectorOf(U32, 2);
  if (element !== wide) return wrongElement(context, element, argument, 'an atomic holds `i32` or `u32`');
  context.requireExtension('atomic_vec2u_min_max', argument, '`atomic<vec2<u32>>`');
  return context.types.atomic(wide);
}

/** Reports a type that cannot be part of an array or a structure. */
export function isPartType(context: Context, type: Type, at: Span, part: string): boolean {
  if (type === INVALID) return false;
  const isOpaque = isHandle(type) || OPAQUE_KINDS.includes(type.kind);
  if (!isOpaque && type.footprint === 'creation') return true;
  const reason = isOpaque ? '' : ', since its size is not a constant';
  context.error('invalid-type', at, `\`${type.name}\` cannot be ${part}${reason}`);
  return false;
}

export function checkTypeLimits(context: Context, type: Type, at: Span): Type {
  if (type.depth > LIMITS.typeDepth) {
    context.error('limit-exceeded', at, `this type is nested more than ${LIMITS.typeDepth} deep, which is the limit`);
  } else if (type.size > LARGEST_TYPE_SIZE) {
    context.error('limit-exceeded', at, `this type takes ${type.size} bytes; the limit is ${LARGEST_TYPE_SIZE}`);
  } else {
    return type;
  }
  return INVALID;
}

/** `undefined` after an error. */
export function resolveCount(context: Context, argument: ast.Expression | undefined, what: string): Count | undefined {
  if (argument === undefined) return null;
  // A type needs its count even where a constant `&&` or `||` rules the expression around it out.
  const wasEvaluating = context.isEvaluating;
  context.isEvaluating = true;
  let count = checkEarlyValue(context, argument, 'override', what);
  if (count.type === ABSTRACT_INT) count = convertTo(context, count, I32);
  context.isEvaluating = wasEvaluating;
  if (!isIntegerScalar(context, count, what)) return undefined;
  if (count.kind !== 'constant') return count.kind === 'override' ? count.override : overrideFor(context, count);
  if ((count.value as number) > 0) return count.value as number;
  context.error('invalid-type', argument, `${what} must be at least 1, but is ${count.value}`);
  return undefined;
}

function generateArray(context: Context, args: Arguments, at: Span): Type {
  const element = resolveType(context, args[0]);
  const count = resolveCount(context, args[1], "an array's count");
  if (!isPartType(context, element, args[0], 'the element of an array') || count === undefined) return INVALID;
  const array = context.types.array(element, count);
  if (context.faultyStructs.has(element)) context.faultyStructs.add(array);
  return checkTypeLimits(context, array, at);
}

function generateBuffer(context: Context, args: Arguments, at: Span): Type {
  context.requireExtension('buffer_view', at, '`buffer`');
  const size = resolveCount(context, args[0], "a buffer's size");
  if (size === undefined) return INVALID;
  const unit = context.enables.has('f16') ? 2 : 4;
  if (typeof size !== 'number' || size % unit === 0) return context.types.buffer(size);
  context.error('invalid-type', args[0], `a buffer's size must be a multiple of ${unit}, but is ${size}`);
  return INVALID;
}

function generatePointer(context: Context, [spaceArgument, pointee, accessArgument]: Arguments): Type {
  const memory = readSpaceAndAccess(context, spaceArgument, accessArgument);
  const element = resolveType(context, pointee);
  if (memory === null || element === INVALID || !checkPointee(context, element, memory, pointee)) return INVALID;
  return context.types.pointer(memory.space, element, memory.access);
}

function generateTexture(context: Context, shape: TextureShape, args: Arguments): Type {
  if (shape.textureClass === 'sampled') {
    const element = resolveType(context, args[0]);
    if (element === F32 || element === I32 || element === U32) return textureOf(shape.generator, element);
    return wrongElement(context, element, args[0], 'a texture is sampled as `f32`, `i32` or `u32`');
  }
  const format = resolveEnumerant(context, args[0], 'texel format');
  const access = resolveEnumerant(context, args[1], 'access mode') as Access | null;
  if (format === null || access === null) return INVALID;
  if (access === 'atomic' && !checkAtomicFormat(context, format, args[0])) return INVALID;
  if (access !== 'write') {
    context.requireExtension('readonly_and_readwrite_storage_textures', args[1], `a \`${access}\` storage texture`);
  }
  return context.types.storageTexture(shape, format, access);
}
