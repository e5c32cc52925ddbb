/**
 * DXC copies a structure or an array as one block, and then drops the copy where either side is written at only one
 * place in the code. It does not check that this place comes first, so a copy can change with its source, and a
 * variable can take a value before the assignment (DXC pull requests 4900 and 6556). It never drops a copy that is made
 * part by part, so that is how these are written:
 *
 * - a value that is read from a variable and may outlive a write to that variable.
 * - an assignment to a `private` or `workgroup` variable. A local has its initializer as a second write.
 */
import { assembleParts, forEachPart, type Pass, partOf, pinIndices, type Rule } from '@wgslc/lowering';
import {
  Builder,
  type Expression,
  isAggregate,
  isZeroValue,
  makeEvaluate,
  makeLet,
  makeReturn,
  makeStore,
  makeVar,
  mapShared,
  Rewriter,
  relinkFunctions,
  rootOf,
  SHARED_MEMORY_POINTERS,
  type Statement,
  type StoreStatement,
  type Variable,
  WRITES,
  walk,
  withOperands,
} from '@wgslc/wgsl-ir';

function isModuleMemory({ kind, space }: Variable): boolean {
  return kind === 'global' && (space === 'private' || space === 'workgroup');
}

function copyByParts(b: Builder, value: Expression): Expression {
  if (!isAggregate(value.type)) return value;
  return b.helper('copy', { value }, (whole) =>
    assembleParts(b, whole.type, (part) => copyByParts(b, partOf(b, whole, part))),
  );
}

function storeByParts(b: Builder, target: Expression, value: Expression): void {
  if (!isAggregate(target.type)) b.store(target, value);
  else forEachPart(b, target.type, (part) => storeByParts(b, partOf(b, target, part), partOf(b, value, part)));
}

function isAtRisk(variable: Variable): boolean {
  return isAggregate(variable.type) && (variable.kind !== 'global' || isModuleMemory(variable));
}

const NONE: readonly Variable[] = [];

/** The variables that a statement writes by itself, rather than by those inside it. A call that writes is its whole value. */
function writtenBy(statement: Statement): readonly Variable[] {
  if ((statement.traits & WRITES) === 0 || !('value' in statement)) return NONE;
  const { value } = statement;
  const passed =
    value !== null && value.traits & WRITES
      ? value.args
          .filter(({ kind }) => kind === 'address')
          .map(rootOf)
          .filter(isAtRisk)
      : NONE;
  const stored = statement.kind === 'store' ? rootOf(statement.target) : null;
  return stored !== null && isAtRisk(stored) ? [stored, ...passed] : passed;
}

type WithValue = Statement & { readonly value: Expression | null };

function withValue(statement: WithValue, value: Expression): Statement {
  if (statement.kind === 'let') return makeLet(statement.variable, value, statement);
  if (statement.kind === 'var') return makeVar(statement.variable, value, statement);
  if (statement.kind === 'store') return makeStore(statement.target, value, statement);
  return statement.kind === 'return' ? makeReturn(value, statement) : makeEvaluate(value, statement);
}

class CopyRewriter extends Rewriter {
  private readonly b: Builder;
  /** How many writes to each variable are still to come. Those to a global are never counted down. */
  private readonly writesLeft: Map<Variable, number>;

  constructor(b: Builder, writes: Map<Variable, number>) {
    super();
    this.b = b;
    this.writesLeft = writes;
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (!('value' in statement)) {
      out.push(this.parts(statement));
      return;
    }
    const written = writtenBy(statement);
    const value = statement.value && this.protect(statement, statement.value, written);
    out.push(value === null || value === statement.value ? statement : withValue(statement, value));
    for (const variable of written)
      if (variable.kind === 'local') this.writesLeft.set(variable, (this.writesLeft.get(variable) as number) - 1);
  }

  private protect(statement: Statement, value: Expression, written: readonly Variable[]): Expression {
    this.b.at = statement;
    // A copy in a loop ends with its pass, so a write to a local that stands before it cannot reach it.
    const mayChange = (variable: Variable): boolean =>
      variable.kind === 'pointer' || (this.writesLeft.get(variable) ?? 0) > 0;
    if (isAggregate(value.type) && statement.kind !== 'store') return this.detach(value, mayChange);
    // The copies end with the statement, so only a callee can change their sources. Those of lowering never do.
    if (value.kind !== 'call' || (value.traits & WRITES) === 0 || value.callee.file === null) return value;
    return this.detach(value, (variable) =>
      variable.kind === 'local' ? written.includes(variable) : mayChange(variable),
    );
  }

  private detach(value: Expression, mayChange: (variable: Variable) => boolean): Expression {
    if (value.kind === 'load') return mayChange(rootOf(value.operand)) ? copyByParts(this.b, value) : value;
    const args = mapShared(value.args, (each) => (isAggregate(each.type) ? this.detach(each, mayChange) : each));
    return args === value.args ? value : withOperands(value, args);
  }
}

export const COPY_BY_PARTS: Pass = {
  name: 'copy-by-parts',
  needsRemoved: [SHARED_MEMORY_POINTERS],
  removes: [],
  run(program) {
    const writes = new Map<Variable, number>();
    const count = (statement: Statement): void => {
      for (const variable of writtenBy(statement)) writes.set(variable, (writes.get(variable) ?? 0) + 1);
    };
    for (const fn of program.functions) walk(fn.body, { traits: WRITES, statement: count });
    if (writes.size === 0) return true;
    const rewriter = new CopyRewriter(new Builder(program.types), writes);
    let isChanged = false;
    for (const fn of program.functions) {
      const body = rewriter.block(fn.body);
      isChanged ||= body !== fn.body;
      fn.body = body;
    }
    if (isChanged) relinkFunctions(program);
    return true;
  },
};

function assignByParts({ target, value }: StoreStatement, b: Builder): boolean {
  const root = rootOf(target);
  if (!isAggregate(target.type) || !isModuleMemory(root) || root.type.kind === 'buffer') return false;
  if (value.kind === 'constant' && isZeroValue(value.value)) return false;
  // Two places of one type are the same or lie apart, so the stores cannot change what is still to be loaded.
  if (value.kind === 'load') storeByParts(b, pinIndices(b, target), b.value(pinIndices(b, value.operand)));
  else if (value.args.length === 0 && value.kind !== 'call') storeByParts(b, pinIndices(b, target), value);
  else {
    const named = b.let('value', value);
    storeByParts(b, pinIndices(b, target), named);
  }
  return true;
}

export const STORE_BY_PARTS: Rule = { statements: { store: assignByParts } };

/** `inout` would copy a `private` structure or array in and out, as a block. */
export function isCopiedAsBlock(argument: Expression): boolean {
  return isAggregate(argument.type) && rootOf(argument).space === 'private';
}
