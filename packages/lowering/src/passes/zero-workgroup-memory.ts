/** Has the invocations of a workgroup share the work of zeroing its memory. */
import {
  Builder,
  type Expression,
  F16,
  globalsByFunction,
  makeConstant,
  type ProgramEntry,
  relinkFunctions,
  spanIn,
  type Type,
  U32,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  VIEWS,
  zeroValue,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';
import { builtinInput } from './flatten-entry-points.ts';

/** In all entry points together. */
const MOST_STORES = 1 << 17;
/** A variable that takes more is zeroed by a function, which entry points share. */
const MOST_REPEATED_STORES = 64;

/** Finds one of several like values, given its number among them. */
type Locator = (position: Expression) => Expression;

function isPowerOfTwo(count: number): boolean {
  return (count & (count - 1)) === 0;
}

class ZeroingPlan {
  /** The scalars, vectors, matrices and atomics to zero, by how many of each there are. */
  readonly byCount = new Map<number, Locator[]>();
  stores = 0;
  private readonly b: Builder;

  constructor(b: Builder) {
    this.b = b;
  }

  addVariable(variable: Variable): void {
    const { b } = this;
    const { type } = variable;
    if (type.kind !== 'buffer') {
      this.add(type, 1, () => b.use(variable));
      return;
    }
    const unit = type.size % U32.size === 0 ? U32 : F16;
    const units = b.types.array(unit, type.size / unit.size);
    this.add(units, 1, () => b.view(units, b.use(variable), b.u32(0)));
  }

  private add(type: Type, count: number, locate: Locator): void {
    const { b } = this;
    if (this.stores > MOST_STORES) return;
    if (type.kind === 'struct') {
      for (const [index, member] of type.members.entries())
        this.add(member.type, count, (position) => b.member(locate(position), index));
    } else if (type.kind === 'array') {
      this.add(type.element, count * type.count, (position) => {
        if (count === 1) return b.index(locate(position), type.count === 1 ? 0 : position);
        // Any order will do, and dividing by a power of two costs least.
        if (isPowerOfTwo(count) && !isPowerOfTwo(type.count))
          return b.index(locate(b.binary(position, '%', count)), b.binary(position, '/', count));
        return b.index(locate(b.binary(position, '/', type.count)), b.binary(position, '%', type.count));
      });
    } else {
      const locators = this.byCount.get(count) ?? [];
      this.byCount.set(count, locators);
      locators.push(locate);
      this.stores++;
    }
  }
}

function planFor(b: Builder, variables: readonly Variable[]): ZeroingPlan {
  const plan = new ZeroingPlan(b);
  for (const variable of variables) plan.addVariable(variable);
  return plan;
}

function storeZero(b: Builder, place: Expression): void {
  const { type } = place;
  if (type.kind === 'atomic') b.evaluate(b.builtin('atomicStore', b.address(place), b.constant(type.element, 0)));
  else b.store(place, makeConstant(type, zeroValue(type), b.at));
}

function writeStores(b: Builder, plan: ZeroingPlan, invocation: Expression, invocations: number): void {
  for (const [count, locators] of plan.byCount) {
    const zeroAt = (position: Expression): void => {
      for (const locate of locators) storeZero(b, locate(position));
    };
    if (count === invocations) zeroAt(invocation);
    else b.countUp(invocation, count, Math.min(invocations, count), zeroAt);
  }
}

class Zeroing {
  stores = 0;
  hasHelpers = false;
  private readonly storesByVariable = new Map<Variable, number>();

  constructor(
    private readonly b: Builder,
    private readonly hasManyEntries: boolean,
  ) {}

  write(entry: ProgramEntry, variables: readonly Variable[]): void {
    const { b } = this;
    const invocations = (entry.workgroupSize as readonly number[]).reduce((product, size) => product * size);
    const invocation = b.use(builtinInput(entry, 'local_invocation_index'));
    const zero = (some: readonly Variable[], index: Expression): null => {
      const plan = planFor(b, some);
      this.stores += plan.stores;
      if (this.stores <= MOST_STORES) writeStores(b, plan, index, invocations);
      return null;
    };
    zero(
      variables.filter((variable) => !this.needsHelper(variable)),
      invocation,
    );
    for (const variable of variables.filter((each) => this.needsHelper(each))) {
      const name = `zero_${variable.name}#${b.keyOf(variable)},${invocations}`;
      b.evaluate(b.helper(name, { invocation }, (index) => zero([variable], index)));
      this.hasHelpers = true;
    }
    b.evaluate(b.builtin('workgroupBarrier'));
  }

  private needsHelper(variable: Variable): boolean {
    if (!this.hasManyEntries) return false;
    const stores = this.storesByVariable.get(variable) ?? planFor(this.b, [variable]).stores;
    this.storesByVariable.set(variable, stores);
    return stores > MOST_REPEATED_STORES;
  }
}

export const ZERO_WORKGROUP_MEMORY: Pass = {
  name: 'zero-workgroup-memory',
  needsRemoved: [UNFLATTENED_ENTRY_POINTS],
  removes: [],
  adds: [VIEWS],
  run(program, context) {
    const entries = program.entryPoints.filter((entry) =>
      entry.declaredGlobals.some(({ space }) => space === 'workgroup'),
    );
    if (entries.length === 0 || !context.options.guards.workgroupZeroing) return true;
    const b = new Builder(program.types);
    const zeroing = new Zeroing(b, entries.length > 1);
    const globals = globalsByFunction(program);
    for (const entry of entries) {
      const fn = entry.function;
      const variables = [...(globals.get(fn) ?? [])].filter(({ space }) => space === 'workgroup');
      b.at = fn;
      if (variables.length > 0) fn.body = [...b.block(() => zeroing.write(entry, variables)), ...fn.body];
      if (zeroing.stores > MOST_STORES) {
        const message = `the workgroup variables have more than ${MOST_STORES} structure members to zero, which is the limit`;
        context.error('limit-exceeded', spanIn(fn), message);
        return false;
      }
    }
    if (zeroing.hasHelpers) relinkFunctions(program);
    return true;
  },
};
