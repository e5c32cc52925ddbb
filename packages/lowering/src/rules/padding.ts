import {
  type Expression,
  rootOf,
  SHARED_MEMORY_POINTERS,
  type StoreStatement,
  type Type,
  WRITES,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';
import { forEachPart, partOf } from '../parts.ts';

/** Whether the bytes around a value are visible to the host, or through another view. */
export function hasVisiblePadding(place: Expression): boolean {
  const { space, type, kind } = rootOf(place);
  return space === 'storage' || (space === 'workgroup' && (type.kind === 'buffer' || kind === 'pointer'));
}

function storeParts(b: RuleBuilder, place: Expression, whole: Expression, isSplit: (type: Type) => boolean): void {
  if (!isSplit(place.type)) {
    b.store(place, whole);
    return;
  }
  const call = b.helper('store', { target: b.address(place), value: whole }, (target, value) => {
    forEachPart(b, target.type, (part) => storeParts(b, partOf(b, target, part), partOf(b, value, part), isSplit));
    return null;
  });
  b.evaluate(call);
}

/** In the places that `applies` to, stores the types for which `isSplit` holds part by part. The helpers take pointers. */
export function storeByParts(applies: (place: Expression) => boolean, isSplit: (type: Type) => boolean): Rule {
  const split = ({ target, value }: StoreStatement, b: RuleBuilder): boolean => {
    if (!isSplit(target.type) || !applies(target)) return false;
    storeParts(b, target, value.traits & WRITES ? b.let('result', value) : value, isSplit);
    return true;
  };
  return { adds: [SHARED_MEMORY_POINTERS], statements: { store: split } };
}

/** Storing a whole value must leave its padding alone, and a native copy may not: https://github.com/gfx-rs/wgpu/issues/4476. */
export const PRESERVE_PADDING: Rule = storeByParts(hasVisiblePadding, (type) => type.hasPadding);
