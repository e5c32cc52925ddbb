/** Takes composite values apart and puts them together, for memory that a target cannot copy whole. */
import { type Builder, type Expression, partCount, type Type } from '@wgslc/wgsl-ir';

/** The number of a member, column or element. Only an element's is ever an expression. */
export type Part = number | Expression;

const MOST_UNROLLED_ELEMENTS = 8;

function needsLoop(type: Type): boolean {
  return type.kind === 'array' && type.count > MOST_UNROLLED_ELEMENTS;
}

/** One part of a value or a place. */
export function partOf(b: Builder, whole: Expression, part: Part): Expression {
  return whole.type.kind === 'struct' ? b.member(whole, part as number) : b.index(whole, part);
}

/** Adds the statements of `write` for each part of a structure, array or matrix. */
export function forEachPart(b: Builder, type: Type, write: (part: Part) => void): void {
  if (needsLoop(type)) b.countUp(b.u32(0), partCount(type), 1, write);
  else for (let part = 0; part < partCount(type); part++) write(part);
}

/** The composite whose parts `read` gives. It may add statements, so it belongs in a helper. */
export function assembleParts(b: Builder, type: Type, read: (part: Part) => Expression): Expression {
  if (!needsLoop(type)) return b.construct(type, ...Array.from({ length: partCount(type) }, (_, part) => read(part)));
  const result = b.var('result', type);
  forEachPart(b, type, (part) => b.store(partOf(b, result, part), read(part)));
  return b.value(result);
}
