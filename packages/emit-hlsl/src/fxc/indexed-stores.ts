/**
 * FXC keeps a `function` or `private` variable in registers, and can choose one at run time only in a variable that is
 * an array. It refuses any other store by a run-time index (its error X3500; wgpu issues 4436 and 8334).
 */
import { type Pass, pinIndices, type Rule, type RuleBuilder } from '@wgslc/lowering';
import {
  Builder,
  type Expression,
  isInvocationMemory,
  makeVar,
  newVariable,
  partCount,
  Rewriter,
  rootOf,
  type ScalarType,
  type Statement,
  type StoreStatement,
  type Type,
  type Variable,
  WRITES,
  walk,
  withOperands,
} from '@wgslc/wgsl-ir';

/** The step of a path that picks from a value of this kind by a run-time index, or `null`. */
function findIndexed(place: Expression, kind: Type['kind']): Expression | null {
  for (let step = place; step.kind !== 'variable'; step = step.args[0])
    if (step.kind === 'index' && step.base.type.kind === kind && step.index.kind !== 'constant') return step;
  return null;
}

function hidesArrays(type: Type): boolean {
  return type.kind === 'struct' && type.hasArray;
}

/** What the callee could not store to, or `inout` could not copy back. The callee must get the whole variable. */
export function needsWholeVariable(argument: Expression): boolean {
  return hidesArrays(argument.type) || findIndexed(argument, 'matrix') !== null;
}

class Encloser extends Rewriter {
  private readonly b: Builder;
  private readonly arrays: ReadonlyMap<Variable, Variable>;

  constructor(b: Builder, arrays: ReadonlyMap<Variable, Variable>) {
    super();
    this.b = b;
    this.arrays = arrays;
  }

  protected override expression(expression: Expression): Expression {
    const array = expression.kind === 'variable' ? this.arrays.get(expression.variable) : undefined;
    if (array === undefined) return this.operands(expression);
    this.b.at = expression;
    return this.b.index(this.b.use(array), 0);
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const { b } = this;
    const rewritten = this.parts(statement);
    const array = rewritten.kind === 'var' ? this.arrays.get(rewritten.variable) : undefined;
    if (rewritten.kind !== 'var' || array === undefined) {
      out.push(rewritten);
      return;
    }
    const { value } = rewritten;
    b.at = statement;
    const declare = (): void => {
      const first = value !== null && value.traits & WRITES ? b.let('result', value) : value;
      b.add(makeVar(array, first && b.construct(array.type, first), statement));
    };
    out.push(...b.block(declare));
  }
}

/** A structure whose arrays are stored to by index becomes an array of one, which costs less than copying them out and back. */
export const ENCLOSE_STRUCTURES: Pass = {
  name: 'enclose-structures',
  needsRemoved: [],
  removes: [],
  run(program) {
    const b = new Builder(program.types);
    const arrays = new Map<Variable, Variable>();
    const enclose = (variable: Variable): void => {
      const { kind, name, type, initializer } = variable;
      if (kind === 'pointer' || !isInvocationMemory(variable) || !hidesArrays(type) || arrays.has(variable)) return;
      const array = b.types.array(type, 1);
      const rest = { ...variable, initializer: initializer && b.construct(array, initializer) };
      arrays.set(variable, newVariable(kind, name, array, variable, rest));
    };
    for (const fn of program.functions) {
      walk(fn.body, {
        traits: 0,
        statement: (node) => node.kind === 'store' && findIndexed(node.target, 'array') && enclose(rootOf(node.target)),
        expression: (node) => node.kind === 'address' && enclose(rootOf(node)),
      });
    }
    const encloser = new Encloser(b, arrays);
    if (arrays.size > 0) for (const fn of program.functions) fn.body = encloser.block(fn.body);
    return true;
  },
};

/** The path of `place`, with `base` in the place of one of its steps. */
function rebase(place: Expression, step: Expression, base: Expression): Expression {
  return place === step ? base : withOperands(place, [rebase(place.args[0], step, base), ...place.args.slice(1)]);
}

function storeComponent(b: RuleBuilder, target: Expression, value: Expression): void {
  if (findIndexed(target, 'vector') !== target) {
    b.store(target, value);
    return;
  }
  const [vector, index] = target.args;
  const { width } = vector.type;
  const positions = b.vector(index.type.scalar as ScalarType, [0, 1, 2, 3].slice(0, width));
  const isChosen = b.binary(b.splat(index, width), '==', positions);
  b.store(vector, b.builtin('select', b.value(vector), b.splat(value, width), isChosen));
}

function storeInColumn(b: RuleBuilder, target: Expression, column: Expression, value: Expression): void {
  const matrix = column.args[0];
  const index = b.let('index', column.args[1]);
  const changed = b.var('column', column.type, target === column ? value : b.value(b.index(matrix, index)));
  if (target !== column) storeComponent(b, rebase(target, column, changed), value);
  for (let position = 0; position < partCount(matrix.type); position++) {
    const each = b.index(matrix, position);
    b.store(each, b.builtin('select', b.value(each), b.value(changed), b.binary(index, '==', position)));
  }
}

function storeBySelecting({ target, value }: StoreStatement, b: RuleBuilder): boolean {
  const isIndexed = findIndexed(target, 'vector') !== null || findIndexed(target, 'matrix') !== null;
  if (!isIndexed || !isInvocationMemory(rootOf(target))) return false;
  const stored = value.traits & WRITES ? b.let('result', value) : value;
  const pinned = pinIndices(b, target);
  const column = findIndexed(pinned, 'matrix');
  if (column === null) storeComponent(b, pinned, stored);
  else storeInColumn(b, pinned, column, stored);
  return true;
}

/** A store to a component or a column writes them all, each with its old value or the new one. */
export const STORE_BY_SELECTING: Rule = { statements: { store: storeBySelecting } };
