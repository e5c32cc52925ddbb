/** Helper functions that name a place in a global themselves, for memory that cannot be passed to them. */
import { type Builder, type Expression, isPlace, rootOf, withOperands } from '@wgslc/wgsl-ir';

/** The same place with each of its indices mapped. */
function mapIndices(place: Expression, map: (index: Expression) => Expression): Expression {
  if (!isPlace(place)) return map(place);
  const operands = place.args.map((operand) => mapIndices(operand, map));
  return operands.length === 0 ? place : withOperands(place, operands);
}

function pathKey(b: Builder, place: Expression): string {
  if (place.kind === 'variable') return String(b.keyOf(place.variable));
  const step = place.kind === 'member' ? place.memberIndex : place.kind === 'swizzle' ? place.components : '';
  return `${pathKey(b, place.args[0])}.${step}`;
}

/** Calls a helper that takes the indices of a place. There is one for each path, and `write` gets the place inside it. */
export function callWithIndices(
  b: Builder,
  verb: string,
  place: Expression,
  write: (place: Expression) => Expression | null,
): Expression {
  const indices: Record<string, Expression> = {};
  let count = 0;
  mapIndices(place, (index) => {
    indices[`index${count++}`] = index;
    return index;
  });
  return b.helper(`${verb}_${rootOf(place).name}#${pathKey(b, place)}`, indices, (...parameters) =>
    write(mapIndices(place, () => parameters.shift() as Expression)),
  );
}
