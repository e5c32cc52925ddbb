/** A rewriter that knows the ranges at each point of its walk, from declarations, stores, branches and loops. */
import {
  type Block,
  type Expression,
  type FunctionIR,
  fallsThrough,
  forEachNode,
  type IfStatement,
  isInteger,
  isPlace,
  type LoopStatement,
  mapList,
  type ProgramEntry,
  Rewriter,
  rootOf,
  type Statement,
  type StoreStatement,
  type SwitchStatement,
  type Variable,
  WRITES_LOCAL,
  walk,
} from '@wgslc/wgsl-ir';
import { Conditions } from './conditions.ts';
import type { Known } from './facts.ts';
import { countersOf, rangeInPass } from './loop-counter.ts';
import { between, either, type Range } from './range.ts';
import { Ranges } from './ranges.ts';

/** Later branches of a chain learn nothing from the earlier ones, which keeps a long chain linear. */
const MOST_REFUTED_BRANCHES = 8;

function isFollowed({ kind, type }: Variable): boolean {
  return kind === 'local' && isInteger(type);
}

function eitherKnown(first: Known, second: Known): Known {
  return first && second && mapList(first, (range, component) => either(range, second[component]));
}

/** Where the branches of one `if` meet again. */
class Meeting {
  branches = 0;
  arrivals = 0;
  /** For each variable, how many of the branches that arrive have changed what is known of it, and to what. */
  readonly changes = new Map<Variable, { count: number; known: Known }>();

  constructor(readonly mark: number) {}

  arrive({ facts }: Ranges): void {
    this.arrivals++;
    if (facts.mark === this.mark) return;
    for (const variable of facts.changedSince(this.mark)) {
      const earlier = this.changes.get(variable);
      const known = earlier === undefined ? facts.get(variable) : eitherKnown(earlier.known, facts.get(variable));
      this.changes.set(variable, { count: (earlier?.count ?? 0) + 1, known });
    }
  }

  /** The facts must be as they were before the `if`. */
  settle({ facts }: Ranges): void {
    for (const [variable, { count, known }] of this.changes)
      facts.set(variable, count === this.arrivals ? known : eitherKnown(known, facts.get(variable)));
  }
}

/** Facts come from the statements as they were before the rewrite, so none depends on a guard. */
export abstract class RangeRewriter extends Rewriter {
  protected ranges = new Ranges();
  /** Without this, a range also holds in code that a test keeps from running. */
  protected trustsTests = true;
  private conditions = new Conditions(this.ranges);
  /** One for each `if` under way, and one for each loop: whether it is known to end. */
  private readonly meetings: Meeting[] = [];
  private readonly loopsEnd: boolean[] = [];
  private counter: { readonly variable: Variable; readonly range: Range } | null = null;

  /** Adds what a statement becomes, whose parts are rewritten. `ends` is false for a loop that may be endless. */
  protected abstract place(statement: Statement, ends: boolean): void;

  protected enterFunction(fn: FunctionIR, workgroupSize: ProgramEntry['workgroupSize'] | undefined): void {
    this.ranges = new Ranges();
    this.conditions = new Conditions(this.ranges);
    if (!workgroupSize) return;
    const [x, y, z] = workgroupSize;
    for (const parameter of fn.parameters) {
      const builtin = parameter.io?.builtin;
      const counts = builtin === 'local_invocation_index' ? [x * y * z] : workgroupSize;
      if (builtin === 'local_invocation_index' || builtin === 'local_invocation_id')
        this.ranges.facts.declare(
          parameter,
          mapList(counts, (count) => between(0, count - 1)),
        );
    }
  }

  protected follow(statement: Statement): void {
    if (statement.kind === 'if') this.followIf(statement);
    else if (statement.kind === 'switch') this.followSwitch(statement);
    else if (statement.kind === 'loop') this.followLoop(statement);
    else {
      this.place(this.parts(statement), true);
      if (statement.kind === 'let' || statement.kind === 'var') this.declare(statement.variable, statement.value);
      else if (statement.kind === 'store') this.store(statement);
      if ('value' in statement && statement.value !== null && statement.value.traits & WRITES_LOCAL)
        forEachNode(statement.value, WRITES_LOCAL, (node) => this.forgetOperands(node));
    }
  }

  protected override branchBody(body: Block, condition: Expression | null): Block {
    const meeting = this.meetings[this.meetings.length - 1];
    const { mark } = this.ranges.facts;
    if (condition !== null) this.assume(condition, true);
    const rewritten = this.block(body);
    if (fallsThrough(body)) meeting.arrive(this.ranges);
    this.ranges.facts.undoTo(mark);
    if (condition !== null && ++meeting.branches <= MOST_REFUTED_BRANCHES) this.assume(condition, false);
    return rewritten;
  }

  protected override caseBody(body: Block): Block {
    const { mark } = this.ranges.facts;
    const rewritten = this.block(body);
    this.ranges.facts.undoTo(mark);
    return rewritten;
  }

  protected override loopCondition(loop: LoopStatement): Expression | null {
    const counters = countersOf(loop);
    const firsts = mapList(counters, ({ test }) => this.ranges.of(test.left));
    this.forgetWritten(loop.body);
    this.forgetWritten(loop.continuing);
    const inPass = mapList(counters, (counter, index) => rangeInPass(counter, firsts[index], this.ranges));
    const found = inPass.findIndex((range) => range !== null);
    this.counter = null;
    if (found >= 0) {
      const range = inPass[found] as Range;
      const { variable } = counters[found];
      this.counter = { variable, range: this.trustsTests ? range : either(range, firsts[found]) };
    }
    this.loopsEnd.push(found >= 0);
    return super.loopCondition(loop);
  }

  /** A `continue` may come anywhere, so the continuing part knows only what the body cannot change. */
  protected override loopBody(loop: LoopStatement): Block {
    const { facts } = this.ranges;
    if (this.counter !== null) facts.set(this.counter.variable, [this.counter.range]);
    if (loop.condition !== null) this.assume(loop.condition, true);
    const body = this.caseBody(loop.body);
    this.forgetWritten(loop.body);
    return body;
  }

  private assume(condition: Expression, outcome: boolean): void {
    if (this.trustsTests) this.conditions.assume(condition, outcome);
  }

  private followIf(chain: IfStatement): void {
    const meeting = new Meeting(this.ranges.facts.mark);
    this.meetings.push(meeting);
    const rewritten = this.parts(chain);
    this.meetings.pop();
    this.ranges.facts.undoTo(meeting.mark);
    this.place(rewritten, true);
    meeting.settle(this.ranges);
  }

  private followSwitch(choice: SwitchStatement): void {
    const rewritten = this.parts(choice);
    this.forgetWritten([choice]);
    this.place(rewritten, true);
  }

  private followLoop(loop: LoopStatement): void {
    const { mark } = this.ranges.facts;
    const rewritten = this.parts(loop);
    this.ranges.facts.undoTo(mark);
    this.forgetWritten([loop]);
    this.place(rewritten, this.loopsEnd.pop() as boolean);
  }

  private declare(variable: Variable, value: Expression | null): void {
    const { type, kind } = variable;
    if (isInteger(type)) {
      const known = value === null ? new Array<Range>(type.width).fill(between(0, 0)) : this.ranges.ofEach(value);
      this.ranges.facts.declare(variable, known);
    } else if (kind === 'let' && type.family === 'bool') this.conditions.name(variable, value as Expression);
  }

  private store({ target, value }: StoreStatement): void {
    const variable = rootOf(target);
    if (!isFollowed(variable)) return;
    const { facts } = this.ranges;
    if (target.kind === 'variable') facts.set(variable, this.ranges.ofEach(value));
    else if (target.kind === 'swizzle' && target.type.kind === 'scalar' && target.base.kind === 'variable') {
      const known = facts.copyOf(variable);
      known[target.components[0]] = this.ranges.of(value);
      facts.set(variable, known);
    } else facts.set(variable, undefined);
  }

  private forgetOperands({ kind, args }: Expression): void {
    for (const operand of args)
      if (operand.kind === 'address' || (kind === 'intrinsic' && isPlace(operand)))
        this.ranges.facts.set(rootOf(operand), undefined);
  }

  private forgetWritten(block: Block): void {
    walk(block, {
      traits: WRITES_LOCAL,
      statement: (statement) =>
        statement.kind === 'store' && this.ranges.facts.set(rootOf(statement.target), undefined),
      expression: (node) => this.forgetOperands(node),
    });
  }
}
