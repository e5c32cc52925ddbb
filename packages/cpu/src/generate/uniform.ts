/** Finds the loops in lockstep code whose header is the same for every lane, as in most reductions and tiled products. */
import {
  CALLS,
  type Expression,
  forEachNode,
  type LetStatement,
  type LoopStatement,
  rootOf,
  type Variable,
  walk,
} from '@wgslc/wgsl-ir';
import { evaluate } from './expressions.ts';
import { isSmall, type Operand } from './operand.ts';
import type { Scope } from './scope.ts';

function isUniform(scope: Scope, expression: Expression): boolean {
  if ((expression.traits & CALLS) !== 0) return false;
  if (expression.kind === 'variable') {
    const { kind, access } = expression.variable;
    return scope.uniform.has(expression.variable) || (kind === 'global' && access === 'read');
  }
  if (expression.kind === 'builtin' && expression.overload.builtin.evaluate === undefined) return false;
  return expression.args.every((operand) => isUniform(scope, operand));
}

export function noteIfUniform(scope: Scope, { variable, value }: LetStatement): void {
  if (scope.code.isLockstep && isSmall(variable.type) && isUniform(scope, value)) scope.uniform.set(variable, value);
}

function isStoredTo({ body }: LoopStatement, variable: Variable): boolean {
  let isStored = false;
  walk(body, {
    traits: 0,
    statement: (statement) => {
      isStored ||= statement.kind === 'store' && rootOf(statement.target) === variable;
    },
  });
  return isStored;
}

/** The counter of a `for` loop that depends on nothing but uniform values. */
export function uniformCounterOf(scope: Scope, loop: LoopStatement): Variable | null {
  const { initializer, condition, continuing, breakIf } = loop;
  const [[start], [step]] = [initializer, continuing];
  // A trace and the counts of coverage are for each lane.
  if (scope.unit.variant.trace || scope.unit.variant.coverage) return null;
  if (initializer.length !== 1 || continuing.length !== 1 || condition === null || breakIf !== null) return null;
  if (start.kind !== 'var' || step.kind !== 'store' || step.target.kind !== 'variable') return null;
  const counter = start.variable;
  if (step.target.variable !== counter || counter.type.kind !== 'scalar') return null;
  if (scope.inMemory.has(counter) || isStoredTo(loop, counter)) return null;
  scope.uniform.set(counter, null);
  if ([start.value, condition, step.value].every((part) => part === null || isUniform(scope, part))) return counter;
  scope.uniform.delete(counter);
  return null;
}

/** While `write` runs, each `let` that the loop's header uses is a variable of the whole group. */
export function shareInputs(scope: Scope, loop: LoopStatement, write: () => void): void {
  const needed = new Set<Variable>();
  const note = (node: Expression): void => {
    if (node.kind === 'variable' && scope.uniform.get(node.variable)) needed.add(node.variable);
  };
  walk([{ ...loop, body: [] }], { traits: 0, expression: note });
  for (const variable of needed) forEachNode(scope.uniform.get(variable) as Expression, 0, note);
  const inOrder = [...scope.uniform.keys()].filter((variable) => needed.has(variable));
  const ofLanes = inOrder.map((variable) => scope.operands.get(variable) as Operand);
  scope.code.once(() => {
    for (const variable of inOrder)
      scope.operands.set(variable, evaluate(scope, scope.uniform.get(variable) as Expression));
  });
  write();
  for (const [index, variable] of inOrder.entries()) scope.operands.set(variable, ofLanes[index]);
}
