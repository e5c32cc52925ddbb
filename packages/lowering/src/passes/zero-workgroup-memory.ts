/** Has the invocations of a workgroup share the work of zeroing its memory. */
import {
  Builder,
  type Expression,
  F16,
  globalsByFunction,
  makeConstant,
  type ProgramEntry,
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

const MOST_STORES = 1 << 16;

/** Finds one of several like values, given its number among them. */
type Locator = (position: Expression) => Expression;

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

function storeZero(b: Builder, place: Expression): void {
  const { type } = place;
  if (type.kind === 'atomic') b.evaluate(b.builtin('atomicStore', b.address(place), b.constant(type.element, 0)));
  else b.store(place, makeConstant(type, zeroValue(type), b.at));
}

function writeZeroing(b: Builder, entry: ProgramEntry, plan: ZeroingPlan): void {
  const invocations = (entry.workgroupSize as readonly number[]).reduce((product, size) => product * size);
  const invocation = b.use(builtinInput(entry, 'local_invocation_index'));
  for (const [count, locators] of plan.byCount) {
    const zeroAt = (position: Expression): void => {
      for (const locate of locators) storeZero(b, locate(position));
    };
    if (count === invocations) zeroAt(invocation);
    else b.countUp(invocation, count, Math.min(invocations, count), zeroAt);
  }
  b.evaluate(b.builtin('workgroupBarrier'));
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
    const globals = globalsByFunction(program);
    for (const entry of entries) {
      const fn = entry.function;
      const plan = new ZeroingPlan(b);
      b.at = fn;
      for (const variable of globals.get(fn) ?? []) if (variable.space === 'workgroup') plan.addVariable(variable);
      if (plan.stores > MOST_STORES) {
        context.error(
          'limit-exceeded',
          spanIn(fn),
          `the workgroup variables have more than ${MOST_STORES} structure members, which is the limit`,
        );
        return false;
      }
      if (plan.stores > 0) fn.body = [...b.block(() => writeZeroing(b, entry, plan)), ...fn.body];
    }
    return true;
  },
};
