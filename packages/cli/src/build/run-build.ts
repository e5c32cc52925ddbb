/** Carries out a plan: keeps the compiler fed, and writes and reports the units in their order. */
import { dirname } from 'node:path';
import type { Diagnostic } from '@wgslc/compiler';
import { CallError } from '../exit.ts';
import { print, STDOUT } from '../io/streams.ts';
import { removeLeftovers, writeFiles } from '../io/write-files.ts';
import { BuildLog } from './build-log.ts';
import { type BuildContext, compileUnit, type UnitOutcome } from './compile-unit.ts';
import { depfileText } from './depfile.ts';
import { type Plan, refuseClashingOutputs } from './plan.ts';
import type { Unit } from './unit.ts';

/** Enough units under way to keep each thread busy, and few enough to bound the memory. */
const UNITS_PER_THREAD = 64;
/** How long an interrupt may have to wait while this thread compiles. */
const TURN_MILLISECONDS = 50;

/** The diagnostics of a step that may throw a `CallError`. */
function failureOf(step: () => void): Diagnostic[] {
  try {
    step();
    return [];
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    return [error.diagnostic];
  }
}

/** Builds `units`, which in watch mode are only some of the plan's. Returns the exit code. */
export async function runBuild(
  plan: Plan,
  units: readonly Unit[],
  context: BuildContext,
  threads: number,
): Promise<number> {
  const { compiler, flags } = context;
  refuseClashingOutputs(plan, flags, []);
  const depfile = flags.depfile === undefined ? [] : [{ path: flags.depfile, data: depfileText(plan.units, flags) }];
  const folders = new Set(units.flatMap(({ output }) => (output === undefined ? [] : dirname(output))));
  for (const folder of folders) removeLeftovers(folder);

  const log = new BuildLog({ ...plan, units }, flags);
  const hitsBefore = compiler.stats().cacheHits;
  const ahead = threads === 1 || flags.native ? 1 : threads * UNITS_PER_THREAD;
  const underWay: Promise<UnitOutcome>[] = [];
  let turnStart = Date.now();
  for (const [index, unit] of units.entries()) {
    for (const next of units.slice(index + underWay.length, index + ahead)) underWay.push(compileUnit(next, context));
    const {
      diagnostics,
      inputs,
      files = [],
      nativeFiles = [],
      printed,
    } = await (underWay.shift() as Promise<UnitOutcome>);
    const failure = failureOf(() => {
      const nativePaths = nativeFiles.map(({ path }) => path);
      if (nativePaths.length > 0) refuseClashingOutputs(plan, flags, nativePaths);
      writeFiles([...nativeFiles, ...files]);
      if (printed !== undefined) print(STDOUT, printed);
    });
    log.unitDone(unit, [...diagnostics, ...failure], inputs);
    if (Date.now() - turnStart > TURN_MILLISECONDS) {
      await new Promise(setImmediate);
      turnStart = Date.now();
    }
  }
  if (!log.hasFailures)
    log.tell(
      failureOf(() => writeFiles(depfile)),
      [],
    );
  return log.close(compiler.stats().cacheHits - hitsBefore);
}
