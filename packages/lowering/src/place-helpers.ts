/** Helper functions that name a place in a global themselves, for memory that cannot be passed to them. */
import {
  type Builder,
  type Expression,
  isPlace,
  mapList,
  rootOf,
  type Type,
  type Variable,
  variableWithType,
  withOperands,
} from '@wgslc/wgsl-ir';

/** The same place with each of its indices mapped. */
function mapIndices(place: Expression, map: (index: Expression) => Expression): Expression {
  if (!isPlace(place)) return map(place);
  const operands = mapList(place.args, (operand) => mapIndices(operand, map));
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

/** Calls a helper that names a buffer, and takes its index if it lies in a binding array. `write` gets the buffer first. */
export function helperOnBuffer(
  b: Builder,
  name: string,
  buffer: Expression,
  args: Readonly<Record<string, Expression>>,
  write: (buffer: Expression, ...parameters: Expression[]) => Expression | null,
): Expression {
  if (buffer.kind !== 'index')
    return b.helper(name, args, (...parameters) => write(b.use(rootOf(buffer)), ...parameters));
  return b.helper(name, { element: buffer.index, ...args }, (element, ...parameters) =>
    write(b.index(buffer.base, element), ...parameters),
  );
}

/** The same buffer, in a variable that takes the place of its own. */
export function sameBufferIn(b: Builder, variable: Variable, buffer: Expression): Expression {
  return buffer.kind === 'index' ? b.index(b.use(variable), buffer.index) : b.use(variable);
}

/** A variable like this one, in which each buffer holds another type. */
export function withBufferType(b: Builder, variable: Variable, type: Type): Variable {
  const declared = variable.type;
  return variableWithType(
    variable,
    declared.kind === 'binding-array' ? b.types.bindingArray(type, declared.count || null) : type,
  );
}
