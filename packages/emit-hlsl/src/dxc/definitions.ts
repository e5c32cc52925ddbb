/** Where values come from, across calls and whatever the order of statements. DXC inlines every call before it optimizes. */
import {
  type BuiltinCall,
  type Expression,
  type FunctionIR,
  forEachNode,
  type LoopStatement,
  makeConstant,
  makeUse,
  NOWHERE,
  type Program,
  Rewriter,
  RUNTIME,
  rootOf,
  type Statement,
  U32,
  type Variable,
} from '@wgslc/wgsl-ir';

/** A function holds its result. */
export type Holder = Variable | FunctionIR;

/** One place where a holder, or a part of it, gets a value. */
export interface Definition {
  readonly holder: Holder;
  /** For a pointer parameter, the address. */
  readonly value: Expression;
  /** Whether nothing is left of the value before. */
  readonly isWhole: boolean;
  readonly fn: FunctionIR;
  /** Those of its own function that it stands in, outermost first. */
  readonly loops: readonly LoopStatement[];
  /** The most loops that a call of its function stands in. */
  readonly outerLoops: number;
}

export interface Definitions {
  /** Within a function they are in source order. */
  readonly all: readonly Definition[];
  readonly byHolder: ReadonlyMap<Holder, readonly Definition[]>;
}

class Collector extends Rewriter implements Definitions {
  readonly all: Definition[] = [];
  readonly byHolder = new Map<Holder, Definition[]>();
  private readonly outerLoops = new Map<FunctionIR, number>();
  private readonly visit: (node: Expression) => void;
  private fn!: FunctionIR;
  private loops: readonly LoopStatement[] = [];

  constructor(onBuiltin: (call: BuiltinCall, fn: FunctionIR) => void) {
    super();
    this.visit = (node) => {
      if (node.kind === 'builtin') onBuiltin(node, this.fn);
      else if (node.kind === 'call') this.call(node.callee, node.args);
    };
  }

  collect(fn: FunctionIR): void {
    this.fn = fn;
    this.block(fn.body);
  }

  override rewrite(expression: Expression): Expression {
    forEachNode(expression, RUNTIME, this.visit);
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const { loops } = this;
    out.push(statement);
    if (statement.kind === 'loop') {
      this.block(statement.initializer);
      this.loops = [...loops, statement];
      this.parts({ ...statement, initializer: [] });
      this.loops = loops;
      return;
    }
    this.parts(statement);
    if (statement.kind === 'let' || statement.kind === 'var') this.define(statement.variable, statement.value ?? ZERO);
    else if (statement.kind === 'return' && statement.value !== null) this.define(this.fn, statement.value);
    else if (statement.kind === 'store')
      this.define(rootOf(statement.target), statement.value, statement.target.kind === 'variable');
  }

  private call(callee: FunctionIR, args: readonly Expression[]): void {
    const depth = (this.outerLoops.get(this.fn) ?? 0) + this.loops.length;
    if (depth > (this.outerLoops.get(callee) ?? 0)) this.outerLoops.set(callee, depth);
    for (const [position, argument] of args.entries()) {
      const parameter = callee.parameters[position];
      this.define(parameter, argument);
      if (argument.kind === 'address') this.define(rootOf(argument), makeUse(parameter, argument), false);
    }
  }

  private define(holder: Holder, value: Expression, isWhole = true): void {
    const { fn, loops } = this;
    const definition = { holder, value, isWhole, fn, loops, outerLoops: this.outerLoops.get(fn) ?? 0 };
    this.all.push(definition);
    const others = this.byHolder.get(holder);
    if (others === undefined) this.byHolder.set(holder, [definition]);
    else others.push(definition);
  }
}

/** It stands for the zero of any type. */
const ZERO = makeConstant(U32, 0, NOWHERE);

/** `onBuiltin` is told of each call of a built-in function on the way. */
export function findDefinitions(program: Program, onBuiltin: (call: BuiltinCall, fn: FunctionIR) => void): Definitions {
  const collector = new Collector(onBuiltin);
  for (let position = program.functions.length - 1; position >= 0; position--)
    collector.collect(program.functions[position]);
  return collector;
}
