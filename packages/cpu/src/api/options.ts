/** The options of `instantiate`, and those of calls and dispatches. */
import type { CompileOptions } from '@wgslc/compiler';
import type { Finding, Printed } from './reports.ts';

interface SharedOptions {
  /** Gets each call of `print`. Default: a line on the console. */
  readonly onPrint?: (printed: Printed) => void;
  /** A power of two from 4 to 128, where the shader and the layout's device leave it open. Default: 32. */
  readonly subgroupSize?: number;
  /** How many passes of loops one invocation may make. Default: 100 million. */
  readonly stepLimit?: number;
}

/** The options of `compile` that are about a target's code are allowed, and have no effect. */
export interface InstantiateOptions extends Partial<CompileOptions>, SharedOptions {
  /** Counts how often each line runs, for `coverage`. */
  readonly coverage?: boolean;
}

export interface RunOptions extends SharedOptions {
  /** Buffers, textures and samplers, by name or by `GROUP:BINDING`. What the shader writes is changed in place. */
  readonly resources?: Record<string, unknown>;
  /** Values of overrides, over those given to `instantiate`. */
  readonly constants?: CompileOptions['constants'];
  /** Looks for indices out of bounds, NaNs and infinities, divisions by zero and data races. */
  readonly diagnose?: boolean;
  /** Gets each finding as it is made. */
  readonly onFinding?: (finding: Finding) => void;
  /** Keeps only the prints, trace and findings of this `global_invocation_id` or pixel. */
  readonly only?: readonly number[];
  /** Gets the value of each statement and condition, for the invocation that `only` names, or else the first. */
  readonly onTrace?: (step: Printed) => void;
  /** Is told now and then how much is done, from 0 to 1. It may throw to end the run. */
  readonly onProgress?: (fraction: number) => void;
}

export interface DispatchOptions extends RunOptions {
  /** How many along x, y and z. Default: 1. */
  readonly workgroups?: number | readonly number[];
}
