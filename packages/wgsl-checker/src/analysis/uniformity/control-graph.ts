/** The uniformity rules for statements. Each method takes the control flow before, and returns the one after. */
import {
  type Block,
  blockExits,
  CALLS,
  EXIT_CONTINUE,
  EXIT_NEXT,
  EXIT_RETURN,
  type Expression,
  fallsThrough,
  type IfStatement,
  type LoopStatement,
  rootOf,
  type Statement,
  type StoreStatement,
  type SwitchStatement,
  type Variable,
  WRITES_LOCAL,
  walk,
} from '@wgslc/wgsl-ir';
import { GraphNode } from './graph.ts';
import type { ValueGraph } from './value-graph.ts';
import { Join } from './variable-values.ts';

/**
 * A diagnostic passes over a temporary of `evaluation-order.ts`, whose name the author has never seen. Only such a variable
 * has the span of the statements that set it.
 */
function assignment(statement: Statement, variable: Variable): GraphNode {
  const isTemporary = statement.start === variable.start && statement.end === variable.end;
  return isTemporary ? new GraphNode() : new GraphNode('assigned', statement, variable.name);
}

function nodeOf(...dependencies: GraphNode[]): GraphNode {
  const node = new GraphNode();
  for (const dependency of dependencies) node.dependOn(dependency);
  return node;
}

function assignsWholeVariable(target: Expression): boolean {
  if (target.kind === 'swizzle') return target.base.kind === 'variable' && target.type === target.base.type;
  return target.kind === 'variable';
}

/** Passing a variable's address counts as assigning it. */
function variablesAssignedIn(loop: LoopStatement): Set<Variable> {
  const assigned = new Set<Variable>();
  walk([...loop.body, ...loop.continuing], {
    traits: WRITES_LOCAL | CALLS,
    statement: (statement) => {
      if (statement.kind === 'store') assigned.add(rootOf(statement.target));
    },
    expression: (node) => {
      if (node.kind === 'call')
        for (const argument of node.args) if (argument.kind === 'address') assigned.add(rootOf(argument));
    },
  });
  return assigned;
}

export class ControlGraph {
  readonly result = new GraphNode();
  /** Where every `return`, and the end of the function, leads. */
  readonly exit: Join;
  private readonly values: ValueGraph;
  private breakTarget: Join | null = null;
  private continueTarget: Join | null = null;

  constructor(values: ValueGraph) {
    this.values = values;
    this.exit = new Join(values.contents);
  }

  block(block: Block, before: GraphNode): GraphNode {
    let control = before;
    for (const statement of block) control = this.statement(statement, control);
    return control;
  }

  private statement(statement: Statement, control: GraphNode): GraphNode {
    const { values } = this;
    switch (statement.kind) {
      case 'let':
      case 'var': {
        const { variable, value } = statement;
        const node = value === null ? control : values.evaluate(value, control, assignment(statement, variable));
        if (statement.kind === 'let') values.named.set(variable, node);
        else values.contents.declare(variable, node);
        return control;
      }
      case 'store':
        this.store(statement, control);
        return control;
      case 'evaluate':
        values.evaluate(statement.value, control, new GraphNode());
        return control;
      case 'if':
        return this.ifChain(statement, control);
      case 'switch':
        return this.switch(statement, control);
      case 'loop':
        return this.loop(statement, this.block(statement.initializer, control));
      case 'block':
        return this.block(statement.body, control);
      case 'return':
        if (statement.value !== null) values.evaluate(statement.value, control, this.result);
        this.exit.arrive();
        return control;
      case 'break':
        this.breakTarget?.arrive();
        return control;
      case 'continue':
        this.continueTarget?.arrive();
        return control;
      case 'discard':
        return control;
    }
  }

  private store(store: StoreStatement, control: GraphNode): void {
    const { values } = this;
    const root = rootOf(store.target);
    const node = assignment(store, root);
    // Where a pointer parameter points is the caller's to account for.
    if (store.target.kind !== 'variable') values.evaluate(store.target, control, node);
    values.evaluate(store.value, control, node);
    if (root.space !== 'function') return;
    if (!assignsWholeVariable(store.target)) node.dependOn(values.contents.get(root));
    values.contents.assign(root, node);
  }

  private condition(condition: Expression, control: GraphNode): GraphNode {
    return this.values.evaluate(condition, control, new GraphNode('condition', condition));
  }

  /** Analyses one of several alternatives, and then puts the variables back as they were before it. */
  private alternative(body: Block, control: GraphNode, join: Join): GraphNode {
    const { contents } = this.values;
    const mark = contents.log.length;
    const after = this.block(body, control);
    if (fallsThrough(body)) join.arrive();
    contents.rewind(mark);
    return after;
  }

  private ifChain({ branches, otherwise }: IfStatement, before: GraphNode): GraphNode {
    const join = new Join(this.values.contents);
    const steps: { start: GraphNode; end: GraphNode; exits: number }[] = [];
    let control = before;
    for (const { prelude, condition, body } of branches) {
      const start = this.block(prelude, control);
      control = this.condition(condition, start);
      steps.push({ start, end: this.alternative(body, control, join), exits: blockExits(body) });
    }
    let after = this.alternative(otherwise, control, join);
    let exits = blockExits(otherwise);
    // The chain counts as nested `if`s, each of which reconverges if it can only fall through.
    for (const step of steps.reverse()) {
      exits |= step.exits;
      after = exits === EXIT_NEXT ? step.start : nodeOf(step.end, after);
    }
    join.proceed();
    return after;
  }

  private switch({ selector, cases, exits }: SwitchStatement, before: GraphNode): GraphNode {
    const control = this.condition(selector, before);
    const outerTarget = this.breakTarget;
    const join = new Join(this.values.contents);
    this.breakTarget = join;
    const after = new GraphNode();
    for (const { body } of cases) after.dependOn(this.alternative(body, control, join));
    this.breakTarget = outerTarget;
    join.proceed();
    return exits === EXIT_NEXT ? before : after;
  }

  private loop(loop: LoopStatement, before: GraphNode): GraphNode {
    const { contents } = this.values;
    const { breakTarget, continueTarget } = this;
    const bodyExits = blockExits(loop.body);
    const atTop = new Map<Variable, GraphNode>();
    for (const variable of variablesAssignedIn(loop)) {
      if (!contents.has(variable)) continue;
      const node = nodeOf(contents.get(variable));
      atTop.set(variable, node);
      contents.assign(variable, node);
    }
    const exit = new Join(contents);
    const next = new Join(contents);
    this.breakTarget = exit;
    this.continueTarget = next;

    const top = nodeOf(before);
    let control = top;
    if (loop.condition !== null) {
      control = this.condition(loop.condition, control);
      exit.arrive();
    }
    const extraEdge = this.values.settings.extraEdges?.get(loop);
    if (extraEdge === 'values') {
      control = this.block(loop.body.slice(0, -1), control);
      next.arrive();
    }
    control = this.block(extraEdge === 'values' ? loop.body.slice(-1) : loop.body, control);
    const afterBody = control;
    if (extraEdge === 'control') top.dependOn(afterBody);
    const repeats = (bodyExits & (EXIT_NEXT | EXIT_CONTINUE)) !== 0;
    if (repeats) {
      if (bodyExits & EXIT_NEXT) next.arrive();
      next.proceed();
      control = this.block(loop.continuing, control);
      if (loop.breakIf !== null) {
        control = this.condition(loop.breakIf, control);
        exit.arrive();
      }
      top.dependOn(control);
      for (const [variable, node] of atTop) node.dependOn(contents.get(variable));
    }

    exit.proceed();
    this.breakTarget = breakTarget;
    this.continueTarget = continueTarget;
    if ((bodyExits & EXIT_RETURN) === 0) return before;
    return repeats ? top : afterBody;
  }
}
