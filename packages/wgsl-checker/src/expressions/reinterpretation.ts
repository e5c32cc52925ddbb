/** `bitcast` and the buffer views: the built-in functions that take a type. */

import type { Span } from '@wgslc/source';
import {
  ABSTRACT_INT,
  type Constant,
  type Expression,
  F16,
  I32_MIN,
  INVALID,
  isInteger,
  isWide,
  makeAddress,
  makeBitcast,
  makeConstant,
  makeView,
  mapScalars,
  type PointerType,
  rootOf,
  TEMPLATED_FUNCTIONS,
  type Type,
  U32,
  type View,
  viewExtent,
  withScalar,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, isInvalid } from '../context.ts';
import { checkPointee, requiredAlignment } from '../types/address-space.ts';
import { resolveType } from '../types/resolve-type.ts';
import { listTypes } from './builtin-call.ts';
import { concretize, convertTo, fold } from './values.ts';

function isBitPattern(type: Type): boolean {
  return type.width > 0 && type.family !== 'bool';
}

function checkBitcast(context: Context, type: Type, args: readonly Expression[], at: Span): Expression | null {
  if (args.length !== 1 || !isBitPattern(type) || !isBitPattern(args[0].type) || args[0].type.size !== type.size) {
    return checkAbstractHalves(context, type, args, at);
  }
  const [given] = args;
  if (given.kind === 'constant' && given.type.scalar === ABSTRACT_INT && type.scalar === U32) {
    // Browsers read a negative number as an `i32` here, and any other as a `u32`.
    const unsigned = mapScalars([given.value], (value: bigint) =>
      value < 0n && value >= I32_MIN ? value + 2n ** 32n : value,
    );
    return convertTo(context, makeConstant(given.type, unsigned, at), type);
  }
  const operand = concretize(context, given);
  return isInvalid(operand) || operand.type === type ? operand : fold(context, makeBitcast(type, operand, at));
}

/** An abstract vector that has too many 32-bit components for the result may still fit as `f16`s. */
function checkAbstractHalves(context: Context, type: Type, args: readonly Expression[], at: Span): Expression | null {
  if (args.length !== 1 || !args[0].type.isAbstract || args[0].type.width === 0 || !isBitPattern(type)) return null;
  const halves = withScalar(args[0].type, F16);
  if (halves.size !== type.size) return null;
  const operand = convertTo(context, args[0], halves);
  return isInvalid(operand) ? operand : checkBitcast(context, type, [operand], at);
}

/** Notes that the views of a buffer need this many bytes, which its variable must have. */
export function requireViewExtent(context: Context, buffer: Expression, extent: number, at: Span): void {
  const { type } = buffer;
  if (type.footprint === 'creation' && type.size < extent) {
    context.error('invalid-argument', at, `a view of this buffer needs ${extent} bytes, but it has ${type.size}`);
    return;
  }
  const root = rootOf(buffer);
  const info = context.function;
  if (root.kind !== 'pointer' || info === null) return;
  info.viewExtents ??= new Map();
  info.viewExtents.set(root, Math.max(extent, info.viewExtents.get(root) ?? 0));
}

function knownNumber(expression: Expression | undefined): number | null {
  return expression?.kind === 'constant' ? ((expression as Constant).value as number) : null;
}

function checkView(context: Context, call: ast.Call, type: Type, args: readonly Expression[]): Expression | null {
  const { name } = call.callee;
  const isSized = name === 'bufferArrayView';
  context.requireExtension('buffer_view', call, `\`${name}\``);
  const [pointer, ...numbers] = args;
  if (pointer?.kind !== 'address' || pointer.operand.type.kind !== 'buffer' || numbers.length !== (isSized ? 2 : 1))
    return null;
  if (!numbers.every((number) => number.type.kind === 'scalar' && isInteger(number.type) && !isWide(number.type)))
    return null;
  const at = (call.callee.templateArgs as readonly ast.Expression[])[0];
  if (!type.isHostShareable || type.hasAtomic || type.kind === 'buffer') {
    return context.fail(
      'invalid-type',
      at,
      `a view needs a host-shareable type without atomics or buffers, not \`${type.name}\``,
    );
  }
  if (isSized && type.footprint !== 'runtime') {
    return context.fail(
      'invalid-type',
      at,
      `\`${name}\` needs a type that is or ends in a runtime-sized array, not \`${type.name}\``,
    );
  }
  const memory = pointer.type as PointerType;
  const operands = [pointer.operand, ...numbers.map((number) => concretize(context, number))];
  if (!checkPointee(context, type, memory, at) || operands.some(isInvalid)) return context.invalid(call);
  const view = makeView(type, requiredAlignment(context, type, memory.space), operands, call) as View;
  if (isInvalid(fold(context, view))) return context.invalid(call);
  if (context.isEvaluating) {
    requireViewExtent(context, view.base, viewExtent(view, knownNumber(view.offset), knownNumber(view.size)), call);
  }
  return makeAddress(view, context.types);
}

export function checkTemplatedCall(context: Context, call: ast.Call, args: readonly Expression[]): Expression {
  const { name, templateArgs } = call.callee;
  const notes = [{ message: `it is declared as \`${TEMPLATED_FUNCTIONS[name]}\`` }];
  if (templateArgs?.length !== 1) {
    return context.fail(
      'invalid-template-list',
      call.callee,
      `\`${name}\` takes one type as its template argument`,
      notes,
    );
  }
  const type = resolveType(context, templateArgs[0]);
  if (type === INVALID || args.some(isInvalid)) return context.invalid(call);
  const result = name === 'bitcast' ? checkBitcast(context, type, args, call) : checkView(context, call, type, args);
  return (
    result ??
    context.fail('no-matching-overload', call, `no overload fits \`${name}<${type.name}>(${listTypes(args)})\``, notes)
  );
}
