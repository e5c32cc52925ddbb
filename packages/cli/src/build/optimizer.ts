/** V8 optimizes each thread's code anew, which with its defaults takes a third of the processor time of a bulk build. */
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** A smaller build ends before much is optimized. */
const UNITS_WORTH_TUNING = 200;

export function tuneOptimizer(units: number, threads: number): void {
  if (units < UNITS_WORTH_TUNING || process.versions.bun !== undefined || process.versions.deno !== undefined) return;
  // An inlined `map` makes another kind of array than the built-in one, so all code that meets it is optimized again.
  setFlagsFromString('--no-turbo-inline-array-builtins');
  // With no idle core, optimizing delays the build. With less inlining it is done sooner, and the code is nearly as fast.
  if (threads >= availableParallelism()) setFlagsFromString('--max-inlined-bytecode-size=80');
}
