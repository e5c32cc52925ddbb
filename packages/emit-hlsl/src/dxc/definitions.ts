/** Where values come from, across calls and whatever the order of statements. DXC inlines every call before it optimizes. */
import {
  type Block,
  CALLS,
  type Expression,
  type FunctionIR,
  forEachNode,
  type LoopStatement,
  makeConstant,
  makeUse,
  NOWHERE,
  type Program,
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

class Collector {
  readonly all: Definition[] = [];
  private readonly outerLoops = new Map<FunctionIR, number>();
  private readonly visit: (node: Expression) => void;
  private fn!: FunctionIR;
  private loops: readonly LoopStatement[] = [];
  private loopsAroundCalls = 0;

  constructor() {
    // V8 takes a function that is assigned straight to a property as long-lived, and it would keep the whole program alive.
    const visit = (node: Expression): void => {
      if (node.kind === 'call') this.call(node.callee, node.args);
    };
    this.visit = visit;
  }

  /** Its callers must have been collected. */
  collect(fn: FunctionIR): void {
    this.fn = fn;
    this.loopsAroundCalls = this.outerLoops.get(fn) ?? 0;
    this.block(fn.body);
  }

  private expression(expression: Expression | null): void {
    if (expression !== null) forEachNode(expression, CALLS, this.visit);
  }

  private block(block: Block): void {
    for (const statement of block) this.statement(statement);
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'let':
      case 'var':
        this.expression(statement.value);
        this.define(statement.variable, statement.value ?? ZERO);
        break;
      case 'store':
        this.expression(statement.target);
        this.expression(statement.value);
        this.define(rootOf(statement.target), statement.value, statement.target.kind === 'variable');
        break;
      case 'evaluate':
        this.expression(statement.value);
        break;
      case 'return':
        this.expression(statement.value);
        if (statement.value !== null) this.define(this.fn, statement.value);
        break;
      case 'if':
        for (const { prelude, condition, body } of statement.branches) {
          this.block(prelude);
          this.expression(condition);
          this.block(body);
        }
        this.block(statement.otherwise);
        break;
      case 'switch':
        this.expression(statement.selector);
        for (const { body } of statement.cases) this.block(body);
        break;
      case 'loop':
        this.loop(statement);
        break;
      case 'block':
        this.block(statement.body);
        break;
      default:
        break;
    }
  }

  private loop(loop: LoopStatement): void {
    const outer = this.loops;
    this.block(loop.initializer);
    this.loops = [...outer, loop];
    this.expression(loop.condition);
    this.block(loop.body);
    this.block(loop.continuing);
    this.expression(loop.breakIf);
    this.loops = outer;
  }

  private call(callee: FunctionIR, args: readonly Expression[]): void {
    const depth = this.loopsAroundCalls + this.loops.length;
    if (depth > (this.outerLoops.get(callee) ?? 0)) this.outerLoops.set(callee, depth);
    for (const [position, argument] of args.entries()) {
      const parameter = callee.parameters[position];
      this.define(parameter, argument);
      if (argument.kind === 'address') this.define(rootOf(argument), makeUse(parameter, argument), false);
    }
  }

  private define(holder: Holder, value: Expression, isWhole = true): void {
    const { fn, loops } = this;
    this.all.push({ holder, value, isWhole, fn, loops, outerLoops: this.loopsAroundCalls });
  }
}

/** It stands for the zero of any type. */
const ZERO = makeConstant(U32, 0, NOWHERE);

/** Within a function they are in source order. */
export function findDefinitions(program: Program): Definition[] {
  const collector = new Collector();
  for (let position = program.functions.length - 1; position >= 0; position--)
    collector.collect(program.functions[position]);
  return collector.all;
}
