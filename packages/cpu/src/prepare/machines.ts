/** Specializes, generates and compiles each function when it is first run, and keeps the result. */
import { type Inputs, openLayout, Run } from '@wgslc/compiler/internal';
import { createProgram, type Layout, type ProgramRequest } from '@wgslc/pipeline';
import { checkWgpuFeatures, type FunctionIR, type Module, type Program } from '@wgslc/wgsl-ir';
import { RunError } from '../api/run-error.ts';
import { generateKernel } from '../generate/generate.ts';
import type { Role, Variant } from '../kernel.ts';
import { Machine } from '../runtime/machine.ts';
import { asEntryPoint } from './as-entry-point.ts';

export const DEFAULT_SUBGROUP_SIZE = 32;

/** A host that sweeps an override through many values must not fill memory. */
const MOST_KEPT = 256;

export interface Target {
  readonly module: Module;
  readonly function: FunctionIR;
  readonly role: Role;
}

export class Machines {
  private readonly inputs: Inputs;
  private readonly kept = new Map<string, Machine>();

  constructor(inputs: Inputs) {
    this.inputs = inputs;
  }

  /** A callback may run the shader again, so a machine that is running is not handed out. */
  get(target: Target, variant: Variant, constants: ProgramRequest['constants']): Machine {
    const { module, function: root, role } = target;
    const values = Object.entries(constants ?? {}).map(([name, value]) => [name, Object.is(value, -0) || `${value}`]);
    const key = JSON.stringify([this.inputs.modules.indexOf(module), root.name, role, variant, values]);
    const known = this.kept.get(key);
    if (known !== undefined && !known.isRunning) return known;
    const run = new Run();
    const machine = run.attempt(() => {
      const program = this.specialize(run, target, { constants, defaultSubgroupSize: variant.subgroupSize });
      if (program === null || !checkWgpuFeatures(program, run.reporter(), 'the CPU runner')) return null;
      const [entry] = program.entryPoints;
      const [smallest, largest] = program.subgroupSizes as readonly [number, number];
      const subgroupSize = entry.subgroupSize ?? Math.min(Math.max(variant.subgroupSize, smallest), largest);
      return new Machine(generateKernel(program, role, { ...variant, subgroupSize }));
    });
    if (machine === null) throw RunError.of(run.result.diagnostics);
    if (this.kept.size >= MOST_KEPT) this.kept.delete(this.kept.keys().next().value as string);
    this.kept.set(key, machine);
    return machine;
  }

  private specialize(run: Run, { module, function: root, role }: Target, request: ProgramRequest): Program | null {
    const { modules, layout } = this.inputs;
    if (role !== 'call')
      return createProgram(modules, layout, { ...request, entryPoints: [root.name] }, run.reporter());
    const alone = modules.map((each) => ({
      ...each,
      entryPoints: each === module ? [asEntryPoint(module, root)] : [],
    }));
    // The function is in no pipeline, but takes the overrides of the layout's.
    const stated = [layout.vertex, layout.fragment, layout.compute].flatMap((stage) => [...(stage?.constants ?? [])]);
    const given = new Set(Object.keys(request.constants ?? {}));
    const isGiven = (key: string): boolean =>
      given.has(key) || module.overrides.some(({ id, name }) => String(id) === key && given.has(name));
    const constants = { ...Object.fromEntries(stated.filter(([key]) => !isGiven(key))), ...request.constants };
    const noLayout = openLayout(run, undefined, undefined) as Layout;
    return createProgram(alone, noLayout, { ...request, constants }, run.reporter());
  }
}
