/**
 * Where a loop's integer is a polynomial of the second degree or more in the number of passes, as after `sum += i`, DXC
 * works out its last value with 33-bit numbers, and its validator refuses those (DXC issue 8421). This finds the
 * operations that could raise a degree so far.
 */
import {
  type Binary,
  type Expression,
  isAggregate,
  isInteger,
  isInvocationMemory,
  type Type,
  type Variable,
} from '@wgslc/wgsl-ir';
import type { Definition, Holder } from './definitions.ts';

/** A search that meets more holders gives up, and takes what it looked for as found. */
const MOST_HOLDERS = 200;

function keepsPolynomials({ operator, right }: Binary): boolean {
  if (operator === '+' || operator === '-' || operator === '*' || operator === '<<' || operator === '|') return true;
  return right.kind === 'constant' && (operator === '/' || operator === '>>' || operator === '^');
}

function mayHoldInteger(type: Type): boolean {
  return isInteger(type) || isAggregate(type) || type.kind === 'pointer';
}

/** Visits the nodes through which DXC can follow an integer. */
function forEachTerm(node: Expression, visit: (term: Expression) => void): void {
  if (!mayHoldInteger(node.type)) return;
  if (node.kind === 'intrinsic' || (node.kind === 'binary' && !keepsPolynomials(node))) return;
  if (node.kind === 'builtin' && node.overload.builtin.name !== 'select') return;
  visit(node);
  if (node.kind === 'index') forEachTerm(node.base, visit);
  else if (node.kind !== 'call') for (const operand of node.args) forEachTerm(operand, visit);
}

function holdersIn(value: Expression): Holder[] {
  const holders: Holder[] = [];
  forEachTerm(value, (term) => {
    if (term.kind === 'call') holders.push(term.callee);
    else if (term.kind === 'variable' && isInvocationMemory(term.variable)) holders.push(term.variable);
  });
  return holders;
}

function isMemory(holder: Holder): holder is Variable {
  return 'kind' in holder && holder.kind !== 'let' && holder.kind !== 'parameter';
}

function isRepeated({ loops, outerLoops }: Definition): boolean {
  return loops.length + outerLoops > 0;
}

/** What each holder is computed from inside loops. Anything that is computed outside them is a constant to a loop. */
class Recurrences {
  private readonly sources = new Map<Holder, Holder[]>();
  private readonly recurring = new Map<Holder, boolean>();

  constructor(repeated: readonly Definition[]) {
    for (const { holder, value } of repeated) {
      const sources = this.sources.get(holder) ?? [];
      this.sources.set(holder, sources);
      for (const source of holdersIn(value)) sources.push(source);
    }
  }

  dependsOn(value: Expression, isWanted: (holder: Holder) => boolean): boolean {
    return this.search(holdersIn(value), isWanted);
  }

  /** Whether it depends on something that one pass hands to the next. */
  varies(value: Expression): boolean {
    return this.dependsOn(value, (holder) => {
      const recurs =
        this.recurring.get(holder) ?? this.search(this.sources.get(holder) ?? [], (other) => other === holder);
      this.recurring.set(holder, recurs);
      return recurs;
    });
  }

  private search(start: readonly Holder[], isWanted: (holder: Holder) => boolean): boolean {
    const seen = new Set<Holder>();
    const add = (holders: readonly Holder[]): boolean => holders.some((holder) => seen.add(holder).size > MOST_HOLDERS);
    if (add(start)) return true;
    for (const holder of seen) if (isWanted(holder) || add(this.sources.get(holder) ?? [])) return true;
    return false;
  }
}

/** The variables that grow through two loops. Even `count++` is then a sum of the inner loop's lengths, which may vary. */
function findNestedSums(definitions: readonly Definition[], recurrences: Recurrences): Set<Holder> {
  const sums = new Set<Holder>();
  const starts = new Map<Holder, Definition>();
  for (const definition of definitions) {
    const { holder, value, isWhole, fn, loops, outerLoops } = definition;
    if (!isMemory(holder) || !mayHoldInteger(holder.type)) continue;
    if (isRepeated(definition) && recurrences.dependsOn(value, (source) => source === holder)) {
      const start = starts.get(holder);
      const crossed =
        start?.fn === fn ? loops.filter((loop) => !start.loops.includes(loop)).length : loops.length + outerLoops;
      if (crossed > 1) sums.add(holder);
    } else if (isWhole) {
      starts.set(holder, definition);
    }
  }
  return sums;
}

/** Calls `found` with each product of two varying integers, and with each sum that accumulates one. */
export function findSteepOperations(
  definitions: readonly Definition[],
  found: (operation: Binary, definition: Definition) => void,
): void {
  const repeated = definitions.filter((definition) => isRepeated(definition) && mayHoldInteger(definition.value.type));
  if (repeated.length === 0) return;
  const recurrences = new Recurrences(repeated);
  const nestedSums = findNestedSums(definitions, recurrences);
  const bothVary = ({ left, right }: Binary): boolean => recurrences.varies(left) && recurrences.varies(right);
  const isSteep = (operation: Binary, { holder }: Definition): boolean => {
    if (operation.operator === '*') return bothVary(operation);
    if (operation.operator !== '+' && operation.operator !== '-') return false;
    if (!recurrences.dependsOn(operation, (source) => source === holder)) return false;
    if (bothVary(operation)) return true;
    return isMemory(holder)
      ? nestedSums.has(holder)
      : recurrences.dependsOn(operation, (source) => nestedSums.has(source));
  };
  for (const definition of repeated) {
    forEachTerm(definition.value, (term) => {
      if (term.kind === 'binary' && isSteep(term, definition)) found(term, definition);
    });
  }
}
