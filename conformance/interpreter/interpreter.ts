/**
 * Runs a compute entry point's IR, before or after lowering, and checks every access as it goes. The invocations of one
 * workgroup run one after another, so only the last may rely on a barrier.
 */
import {
  type Block,
  type Call,
  type Expression,
  type IfStatement,
  type LoopStatement,
  type ProgramEntry,
  rootOf,
  type Statement,
  type StoreStatement,
  type SwitchStatement,
  type Value,
  type Variable,
} from '@wgslc/wgsl-ir';
import { ExpressionInterpreter, type Observer } from './expressions.ts';
import { allocate, GARBAGE, type Location, locationOf, partAt, spoil, store } from './memory.ts';
import { type Semantics, Trap } from './semantics.ts';

const MOST_PASSES = 100_000;

type Flow = 'next' | 'break' | 'continue' | 'return';

export interface Machine {
  readonly semantics: Semantics;
  /** The bytes of a uniform or storage variable, which the run changes in place. */
  bytesOf(variable: Variable): Uint8Array;
  readonly observer?: Observer;
}

class Interpreter extends ExpressionInterpreter {
  private readonly machine: Machine;
  private readonly workgroupMemory: Map<Variable, Location>;
  private result: Value = 0;
  private passes = 0;

  constructor(machine: Machine, workgroupMemory: Map<Variable, Location>) {
    super(machine.semantics, machine.observer);
    this.machine = machine;
    this.workgroupMemory = workgroupMemory;
  }

  invoke({ function: fn, workgroupSize }: ProgramEntry, index: number): void {
    const [width, height] = workgroupSize as readonly number[];
    const id = [index % width, Math.floor(index / width) % height, Math.floor(index / (width * height))];
    const inputs: Readonly<Record<string, Value>> = {
      local_invocation_index: index,
      local_invocation_id: id,
      global_invocation_id: id,
      global_invocation_index: index,
      workgroup_id: [0, 0, 0],
      workgroup_index: 0,
      num_workgroups: [1, 1, 1],
    };
    const inputFor = ({ io }: Pick<Variable, 'io'>): Value => inputs[io?.builtin as string];
    for (const parameter of fn.parameters) {
      const { type } = parameter;
      this.values.set(parameter, type.kind === 'struct' ? type.members.map(inputFor) : inputFor(parameter));
    }
    this.block(fn.body);
  }

  protected locateGlobal(variable: Variable): Location {
    const { space, type, initializer } = variable;
    let location = this.workgroupMemory.get(variable);
    if (space === 'workgroup') {
      location ??= allocate(type, this.semantics.isCareless ? GARBAGE : 0);
      this.workgroupMemory.set(variable, location);
    } else {
      location = space === 'private' ? allocate(type) : locationOf(this.machine.bytesOf(variable));
      if (initializer !== null) store(location, type, this.value(initializer));
    }
    this.locations.set(variable, location);
    return location;
  }

  protected call({ callee, args }: Call): Value {
    const given = args.map((argument) => (argument.kind === 'address' ? this.locate(argument) : this.value(argument)));
    for (const [position, parameter] of callee.parameters.entries()) {
      if (parameter.kind === 'pointer') this.locations.set(parameter, given[position] as Location);
      else this.values.set(parameter, given[position] as Value);
    }
    this.block(callee.body);
    return this.result;
  }

  private block(block: Block): Flow {
    for (const statement of block) {
      const flow = this.statement(statement);
      if (flow !== 'next') return flow;
    }
    return 'next';
  }

  private statement(statement: Statement): Flow {
    switch (statement.kind) {
      case 'let':
        this.values.set(statement.variable, this.value(statement.value));
        return 'next';
      case 'var':
        this.declare(statement.variable, statement.value);
        return 'next';
      case 'store':
        this.store(statement);
        return 'next';
      case 'evaluate':
        this.value(statement.value);
        return 'next';
      case 'if':
        return this.ifChain(statement);
      case 'switch':
        return this.switch(statement);
      case 'loop':
        return this.loop(statement);
      case 'block':
        return this.block(statement.body);
      case 'return':
        if (statement.value !== null) this.result = this.value(statement.value);
        return 'return';
      case 'discard':
        throw new Error('the interpreter runs only compute stages');
      default:
        return statement.kind;
    }
  }

  private declare(variable: Variable, initializer: Expression | null): void {
    const location = allocate(variable.type);
    if (initializer !== null) store(location, variable.type, this.value(initializer));
    this.locations.set(variable, location);
  }

  private store({ target, value }: StoreStatement): void {
    if (target.kind === 'swizzle' && target.components.length > 1) {
      const vector = this.locate(target.base);
      for (const [position, component] of (this.value(value) as readonly Value[]).entries())
        store(
          partAt(vector, target.base.type, target.components[position]),
          target.type.scalar ?? target.type,
          component,
        );
      return;
    }
    const location = this.locate(target);
    const stored = this.value(value);
    if (this.semantics.isCareless && rootOf(target).space === 'storage') spoil(location, target.type);
    store(location, target.type, stored);
  }

  private ifChain({ branches, otherwise }: IfStatement): Flow {
    for (const { prelude, condition, body } of branches) {
      this.block(prelude);
      if (this.value(condition)) return this.block(body);
    }
    return this.block(otherwise);
  }

  private switch({ selector, cases }: SwitchStatement): Flow {
    const value = this.value(selector) as number;
    const clause = cases.find(({ values }) => values.includes(value)) ?? cases.filter(({ isDefault }) => isDefault)[0];
    const flow = this.block(clause.body);
    return flow === 'break' ? 'next' : flow;
  }

  private loop({ initializer, condition, body, continuing, breakIf }: LoopStatement): Flow {
    this.block(initializer);
    while (condition === null || this.value(condition)) {
      if (++this.passes > MOST_PASSES) throw new Trap('a loop does not end');
      const flow = this.block(body);
      if (flow === 'return') return flow;
      if (flow === 'break') break;
      this.block(continuing);
      if (breakIf !== null && this.value(breakIf)) break;
    }
    return 'next';
  }
}

/** Throws a `Trap` at the first undefined behaviour. */
export function runWorkgroup(entry: ProgramEntry, machine: Machine): void {
  const invocations = (entry.workgroupSize as readonly number[]).reduce((product, size) => product * size);
  const workgroupMemory = new Map<Variable, Location>();
  for (let index = 0; index < invocations; index++) new Interpreter(machine, workgroupMemory).invoke(entry, index);
}
