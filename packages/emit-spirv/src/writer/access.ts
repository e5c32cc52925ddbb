/** Reaches the members, elements and components of memory and of values. */

import { bufferOf, type Expression, type Load, rootOf, type Swizzle, type Type } from '@wgslc/wgsl-ir';
import { StorageClass } from '../binary/enumerants.ts';
import { requireWithin } from '../binary/limits.ts';
import { Op } from '../binary/opcodes.ts';
import { hasExplicitLayout } from '../lower/whole-copies.ts';
import { markChoice, writeResourcePointer } from './binding-arrays.ts';
import type { FunctionWriter } from './function-writer.ts';
import { storageClassOf } from './globals.ts';
import { isOwnBlock } from './types.ts';

/** Appends the ids of the indices that lead from `root` down to `part`. */
function appendIndices(w: FunctionWriter, root: Expression, part: Expression, operands: number[]): void {
  if (part === root) return;
  appendIndices(w, root, part.args[0], operands);
  if (part.kind === 'index') operands.push(w.value(part.index));
  else if (part.kind === 'member') operands.push(w.constants.u32(part.memberIndex));
  else if (part.kind === 'swizzle' && part.components.length === 1) operands.push(w.constants.u32(part.components[0]));
  else throw new Error(`a place with a ${part.kind} was not lowered`);
}

function accessChain(w: FunctionWriter, storageClass: number, pointee: number, operands: readonly number[]): number {
  requireWithin('indices in an access', operands.length - 1);
  return w.typedInstruction(Op.AccessChain, w.types.pointerId(storageClass, pointee), operands);
}

export function writePointer(w: FunctionWriter, place: Expression): number {
  const root = bufferOf(place);
  const variable = rootOf(root);
  const id = writeResourcePointer(w, root);
  const isWrapped = hasExplicitLayout(variable) && !isOwnBlock(root.type);
  if (root === place && !isWrapped) return id;
  const operands = isWrapped ? [id, w.constants.u32(0)] : [id];
  appendIndices(w, root, place, operands);
  const storageClass = variable.kind === 'output' ? StorageClass.Output : storageClassOf(variable.space, w.module);
  const pointee = hasExplicitLayout(variable) ? w.types.laidOutId(place.type) : w.types.id(place.type);
  const pointer = accessChain(w, storageClass, pointee, operands);
  return root.kind === 'index' ? markChoice(w, pointer, root) : pointer;
}

function pickComponents(w: FunctionWriter, { type, components }: Swizzle, vector: number): number {
  if (components.length === 1) return w.binary(Op.CompositeExtract, type, vector, components[0]);
  return w.instruction(Op.VectorShuffle, type, [vector, vector, ...components]);
}

export function writeLoad(w: FunctionWriter, { type, operand: place }: Load): number {
  if (place === w.storeTarget) return w.unary(Op.Load, type, w.storePointer);
  // Some Qualcomm drivers get a component of a uniform vector wrong unless the whole vector is loaded. Tint works
  // round the same fault.
  if (place.kind === 'swizzle' && (place.components.length > 1 || rootOf(place).space === 'uniform'))
    return pickComponents(w, place, w.unary(Op.Load, place.base.type, writePointer(w, place.base)));
  const isUniformComponent = place.kind === 'index' && isVector(place.base.type) && rootOf(place).space === 'uniform';
  if (isUniformComponent && w.program.workarounds.has('uniform-index')) {
    const vector = w.unary(Op.Load, place.base.type, writePointer(w, place.base));
    return w.binary(Op.VectorExtractDynamic, type, vector, w.value(place.index));
  }
  return w.unary(Op.Load, type, writePointer(w, place));
}

export function writeSwizzle(w: FunctionWriter, swizzle: Swizzle): number {
  return pickComponents(w, swizzle, w.value(swizzle.base));
}

/** Only a pointer takes an index that is known at run time, so the value is put in memory first. */
function readThroughMemory(w: FunctionWriter, root: Expression, part: Expression): number {
  const isTable = root.kind === 'constant';
  const operands = [isTable ? w.use(w.program.globals.table(root.type, w.value(root))) : copyInMemory(w, root)];
  appendIndices(w, root, part, operands);
  const pointer = accessChain(
    w,
    isTable ? StorageClass.Private : StorageClass.Function,
    w.types.id(part.type),
    operands,
  );
  return w.unary(Op.Load, part.type, pointer);
}

export function copyInMemory(w: FunctionWriter, value: Expression): number {
  if (value.kind === 'variable') return w.spilled(value.variable);
  const pointer = w.newVariable(value.type);
  w.body.op2(Op.Store, pointer, w.value(value));
  return pointer;
}

function isVector(type: Type): boolean {
  return type.kind === 'vector';
}

/** A chain of members and indices on a value. */
export function writePart(w: FunctionWriter, part: Expression): number {
  if (part.kind === 'index' && part.index.kind !== 'constant' && isVector(part.base.type))
    return w.binary(Op.VectorExtractDynamic, part.type, w.value(part.base), w.value(part.index));
  const reversed: number[] = [];
  let isDynamic = false;
  let root = part;
  for (; root.kind === 'member' || root.kind === 'index'; root = root.base) {
    if (root.kind === 'member') reversed.push(root.memberIndex);
    else if (root.index.kind === 'constant') reversed.push(root.index.value as number);
    else isDynamic = true;
  }
  if (isDynamic) return readThroughMemory(w, root, part);
  reversed.push(w.value(root));
  return w.instruction(Op.CompositeExtract, part.type, reversed.reverse());
}
