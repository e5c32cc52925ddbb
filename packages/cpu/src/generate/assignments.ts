/** Declarations and stores. */
import {
  type Expression,
  isPlace,
  isZeroValue,
  type ScalarType,
  type StoreStatement,
  type Type,
  type Variable,
  type VarStatement,
  zeroValue,
} from '@wgslc/wgsl-ir';
import { atomOf, evaluate, locate } from './expressions.ts';
import { indexInto } from './indexing.ts';
import { clear, noteAccess, store } from './memory.ts';
import {
  type Address,
  type Atoms,
  isAddress,
  isSmall,
  leavesOf,
  literalsOf,
  type Operand,
  partOf,
  registerOf,
} from './operand.ts';
import { trace } from './probes.ts';
import type { Scope } from './scope.ts';

function zeros(type: Type): Atoms {
  return literalsOf(zeroValue(type), type);
}

export function initialize(scope: Scope, variable: Variable, address: Address, value: Expression | null): void {
  const { type } = variable;
  if (value !== null && !(value.kind === 'constant' && isZeroValue(value.value)))
    store(scope, address, evaluate(scope, value), type, value);
  else if (isSmall(type)) store(scope, address, zeros(type), type, variable);
  else clear(scope, address, type);
}

export function declareVariable(scope: Scope, statement: VarStatement): void {
  const { variable, value } = statement;
  const { type } = variable;
  let place: Operand;
  if (isSmall(type) && !scope.inMemory.has(variable)) {
    const atoms = value === null ? zeros(type) : (evaluate(scope, value) as Atoms);
    place = leavesOf(type).map((leaf, index) => scope.code.variable(registerOf(leaf.type), atoms[index]));
  } else {
    place = scope.unit.reserve(type.size, false);
    initialize(scope, variable, place, value);
  }
  scope.operands.set(variable, place);
  trace(scope, statement, { value: place, type, at: variable });
}

/** The places that a store writes: the components of a vector, or else just its target. */
function placesOf(scope: Scope, target: Expression): Operand[] {
  const isComponent = target.kind === 'swizzle' || (target.kind === 'index' && target.base.type.kind === 'vector');
  if (!isComponent || !isPlace(target.base)) return [locate(scope, target)];
  const { type } = target.base;
  const vector = locate(scope, target.base);
  // WGSL lets a GPU write the whole vector for the sake of one component.
  if (isAddress(vector)) noteAccess(scope, 'write', vector, type.size, target);
  if (target.kind === 'index') return [indexInto(scope, target, vector, atomOf(scope, target.index))];
  return target.components.map((component) => partOf(vector, type, component));
}

export function assign(scope: Scope, statement: StoreStatement): void {
  const { code } = scope;
  const { target } = statement;
  const { type } = target;
  const value = evaluate(scope, statement.value);
  const places = placesOf(scope, target);
  trace(scope, statement, { value, type, at: target });
  if (!isAddress(places[0])) {
    const names = (places as Atoms[]).flat();
    // As in `v = v.yx`, a later atom may be one that is assigned earlier.
    const atoms = (value as Atoms).map((atom, index) => (names.indexOf(atom) < index ? code.snapshot(atom) : atom));
    for (const [index, name] of names.entries()) code.assign(name, atoms[index]);
  } else if (places.length === 1) {
    store(scope, places[0], value, type, target);
  } else {
    for (const [index, place] of places.entries())
      store(scope, place as Address, [(value as Atoms)[index]], type.scalar as ScalarType, target);
  }
}
