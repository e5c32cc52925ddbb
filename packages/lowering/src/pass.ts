import { type EmitContext, type Form, type Program, requireRemoved } from '@wgslc/wgsl-ir';

/** Where a pass or a rule may stand in a target's list. */
export interface Contract {
  /** Earlier passes must have removed these. */
  readonly needsRemoved: readonly Form[];
  /** None of these is left afterwards. */
  readonly removes: readonly Form[];
  /** It may write these, even where an earlier pass had removed them. */
  readonly adds?: readonly Form[];
}

export interface Pass extends Contract {
  readonly name: string;
  /** Returns `false` after reporting an error. A pass that adds or removes calls must relink the functions. */
  run(program: Program, context: EmitContext): boolean;
}

/** Returns whether every pass succeeded. A list that is in the wrong order is a fault of the target, and throws. */
export function runPasses(passes: readonly Pass[], program: Program, context: EmitContext): boolean {
  const { removedForms } = program;
  for (const pass of passes) {
    requireRemoved(program, pass.needsRemoved, pass.name);
    if (!pass.run(program, context)) return false;
    if (pass.adds !== undefined) for (const form of pass.adds) removedForms.delete(form);
    for (const form of pass.removes) removedForms.add(form);
    context.afterPass(pass.name, program);
  }
  return true;
}

/** The contract of steps that run one after another. It throws where a step writes what a later one needs removed. */
export function combineContracts(steps: readonly Partial<Contract>[]): Required<Contract> {
  const needed = new Set<Form>();
  const removed = new Set<Form>();
  const added = new Set<Form>();
  for (const { needsRemoved = [], removes = [], adds = [] } of steps) {
    for (const form of needsRemoved) {
      if (added.has(form)) throw new Error(`a rule needs ${form.name} removed, but one before it writes them`);
      if (!removed.has(form)) needed.add(form);
    }
    for (const form of adds) {
      removed.delete(form);
      added.add(form);
    }
    for (const form of removes) {
      added.delete(form);
      removed.add(form);
    }
  }
  return { needsRemoved: [...needed], removes: [...removed], adds: [...added] };
}
