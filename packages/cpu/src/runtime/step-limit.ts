import type { Kernel } from '../kernel.ts';

const DEFAULT_STEP_LIMIT = 100_000_000;
const MOST_STEPS_WATCHED = 2_000_000;

/**
 * Counts passes of loops. The loop that takes the last step may be a short one inside the endless one, so the last
 * steps are watched, and the outermost loop that still goes round in them takes the blame.
 */
export class StepLimit {
  readonly limit: number;
  /** The steps that the code may take before it reports each. */
  readonly budget: number;
  private readonly watched: number;
  private readonly kernel: Kernel;
  private outermost = -1;
  private lastSteps = 0;

  /** Lanes in lockstep count their steps together. */
  constructor(kernel: Kernel, limit: number | undefined) {
    const total = limit === undefined ? DEFAULT_STEP_LIMIT : limit * (kernel.isCollective ? kernel.laneCount : 1);
    this.kernel = kernel;
    this.limit = limit ?? DEFAULT_STEP_LIMIT;
    this.watched = Math.min(Math.ceil(total / 2), MOST_STEPS_WATCHED);
    this.budget = total - this.watched;
  }

  /** `steps` is below zero. Gives the site of the loop to blame once the limit is passed, and until then `null`. */
  spend(site: number, steps: number): number | null {
    const isNewInvocation = steps >= this.lastSteps || this.outermost < 0;
    if (isNewInvocation || this.isOutside(site, this.outermost)) this.outermost = site;
    this.lastSteps = steps;
    return steps < -this.watched ? this.outermost : null;
  }

  private isOutside(site: number, other: number): boolean {
    const { sites, functions } = this.kernel;
    const [own, others] = [sites[site].function, sites[other].function];
    return own === others ? site < other : functions.indexOf(own) > functions.indexOf(others);
  }
}
