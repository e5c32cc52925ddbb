/**
 * A structure or array in a buffer has offsets and strides, which makes it another SPIR-V type than the same value
 * anywhere else. So it is loaded and stored part by part, which also leaves its padding alone. The helpers take pointers.
 */
import { assembleParts, partOf, type Rule, type RuleBuilder, storeByParts } from '@wgslc/lowering';
import { type Expression, isAggregate, type Load, rootOf, type Variable } from '@wgslc/wgsl-ir';

export function hasExplicitLayout({ space }: Variable): boolean {
  return space === 'storage' || space === 'uniform' || space === 'immediate';
}

/** What a view shows is taken apart later, when it is turned into words. */
function isInTypedBuffer(place: Expression): boolean {
  const variable = rootOf(place);
  return hasExplicitLayout(variable) && variable.type.kind !== 'buffer';
}

function loadParts(b: RuleBuilder, place: Expression): Expression {
  if (!isAggregate(place.type)) return b.value(place);
  return b.helper('load', { source: b.address(place) }, (source) =>
    assembleParts(b, source.type, (part) => loadParts(b, partOf(b, source, part))),
  );
}

function splitLoad({ type, operand }: Load, b: RuleBuilder): Expression | null {
  return isAggregate(type) && isInTypedBuffer(operand) ? loadParts(b, operand) : null;
}

export const COPY_BUFFER_VALUES_BY_PARTS: Rule = {
  ...storeByParts(isInTypedBuffer, (type) => isAggregate(type) || type.hasPadding),
  expressions: { load: splitLoad },
};
