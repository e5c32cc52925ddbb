import {
  type Builder,
  type Expression,
  type Form,
  isPlace,
  READS_LOCAL,
  READS_OUTER,
  type StoreStatement,
  withOperands,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';

/** Turns a store to several components into one store for each, where `applies` says so. That covers the forms in `removes`. */
export function splitSwizzleStores(applies: (store: StoreStatement) => boolean, removes: readonly Form[] = []): Rule {
  const split = (store: StoreStatement, b: RuleBuilder): boolean => {
    const { target } = store;
    if (target.kind !== 'swizzle' || target.components.length === 1 || !applies(store)) return false;
    const value = b.let('components', store.value);
    const vector = pinIndices(b, target.base);
    for (const [position, component] of target.components.entries())
      b.store(b.swizzle(vector, component), b.swizzle(value, position));
    return true;
  };
  return { removes, statements: { store: split } };
}

/** Names each index that reads memory, so that a place stays the same while its parts are stored one by one. */
export function pinIndices(b: Builder, place: Expression): Expression {
  if (!isPlace(place)) return place.traits & (READS_LOCAL | READS_OUTER) ? b.let('index', place) : place;
  return place.args.length === 0
    ? place
    : withOperands(
        place,
        place.args.map((operand) => pinIndices(b, operand)),
      );
}
