import type { RunOptions } from '../api/options.ts';
import { RunError } from '../api/run-error.ts';
import { Resources, type StandIn } from '../host/resources.ts';
import type { Machines, Target } from '../prepare/machines.ts';
import { DEFAULT_SUBGROUP_SIZE } from '../prepare/machines.ts';
import { Findings } from '../runtime/findings.ts';
import type { Machine } from '../runtime/machine.ts';
import { type Identify, Monitor } from '../runtime/monitor.ts';
import type { Coverage } from './coverage.ts';

/** One call, dispatch or draw: the machines that it uses, and what they share. */
export class Execution {
  readonly options: RunOptions;
  readonly resources: Resources;
  readonly findings: Findings;
  private readonly machines: Machines;
  private readonly coverage: Coverage | null;
  private readonly started: Machine[] = [];

  constructor(machines: Machines, coverage: Coverage | null, standIn: StandIn | null, options: RunOptions) {
    this.machines = machines;
    this.coverage = coverage;
    this.options = options;
    this.resources = new Resources(options.resources ?? {}, standIn);
    this.findings = new Findings(options.onFinding);
  }

  machineFor(target: Target): Machine {
    const { diagnose = false, onTrace, subgroupSize = DEFAULT_SUBGROUP_SIZE, constants } = this.options;
    const variant = { diagnose, trace: onTrace !== undefined, coverage: this.coverage !== null, subgroupSize };
    return this.machines.get(target, variant, constants);
  }

  start(machine: Machine, identify: Identify): Monitor {
    const monitor = new Monitor(machine, this.options, this.findings, identify);
    machine.bind(this.resources, monitor);
    machine.isRunning = true;
    this.started.push(machine);
    return monitor;
  }

  /** For a run that has no place for findings in its result. */
  throwUnheardFindings(): void {
    if (this.findings.list.length > 0 && this.options.onFinding === undefined) throw RunError.of(this.findings.list);
  }

  /** However `work` ends, the host sees what was written until then. */
  perform<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof RunError) error.findings = this.findings.list;
      throw error;
    } finally {
      this.resources.finish();
      for (const machine of this.started) {
        machine.isRunning = false;
        this.coverage?.add(machine);
      }
    }
  }
}
