/** Carries out a plan: keeps the compiler fed, and writes and reports the units in their order. */

import { dirname } from 'node:path';
import type { Diagnostic } from '@wgslc/compiler';
import { CallError, refuseClashes } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { print, STDOUT } from '../io/streams.ts';
import { removeLeftovers, writeFiles } from '../io/write-files.ts';
import { BuildLog } from './build-log.ts';
import { type BuildContext, compileUnit, hasError, type StampedOutcome, type UnitOutcome } from './compile-unit.ts';
import { depfileText, refuseUnwritablePaths } from './depfile.ts';
import { fragmentTest } from './fragments.ts';
import { type Plan, refuseClashingOutputs } from './plan.ts';
import { describeUnit, inputsOf, type Unit } from './unit.ts';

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

/** What is left of a unit once it is done. */
export interface Built {
  readonly stamps: StampedOutcome['stamps'];
  readonly dependencies: readonly string[];
  readonly written: readonly string[];
  readonly stagePaths?: readonly string[];
  readonly hasFailed: boolean;
}

function deliver(
  { files = [], nativeFiles = [], dependencies = [], printed }: UnitOutcome,
  plan: Plan,
  flags: CompileFlags,
): void {
  const nativePaths = nativeFiles.map(({ path }) => path);
  if (nativePaths.length > 0) refuseClashingOutputs(plan, flags, nativePaths);
  if (dependencies.length > 0)
    refuseClashes([...nativeFiles, ...files, ...(flags.depfile ? [{ path: flags.depfile }] : [])], dependencies);
  writeFiles([...nativeFiles, ...files]);
  if (printed !== undefined) print(STDOUT, printed);
}

/** The files of stages are named only after the compile, so two units may turn out to want the same one. */
function claimStageFiles(
  unit: Unit,
  { stagePaths = [] }: UnitOutcome,
  owners: Map<string, Unit>,
  flags: CompileFlags,
): void {
  if (stagePaths.length === 0) return;
  const claims = stagePaths.flatMap((path) =>
    [owners.get(path) ?? [], unit].flat().map((owner) => ({ path, origin: describeUnit(owner) })),
  );
  refuseClashes(claims, inputsOf(unit, flags));
  for (const path of stagePaths) owners.set(path, unit);
}

/** Builds the units that are not in `built`, which in watch mode holds most, and adds them to it. Returns the exit code. */
export async function runBuild(
  plan: Plan,
  built: Map<Unit, Built>,
  context: BuildContext,
  threads: number,
): Promise<number> {
  const { compiler, flags } = context;
  const units = plan.units.filter((unit) => !built.has(unit));
  refuseClashingOutputs(plan, flags, []);
  if (flags.depfile !== undefined) refuseUnwritablePaths(units, flags);
  const folders = new Set(units.flatMap(({ output }) => (output === undefined ? [] : dirname(output))));
  for (const folder of folders) removeLeftovers(folder);

  const log = new BuildLog({ ...plan, units }, flags, [...built.values()].filter(({ hasFailed }) => hasFailed).length);
  const isFragment = fragmentTest(plan, context.files);
  const hitsBefore = compiler.stats().cacheHits;
  const ahead = threads === 1 || flags.native ? 1 : threads * UNITS_PER_THREAD;
  const underWay: Promise<StampedOutcome>[] = [];
  const stageOwners = new Map<string, Unit>();
  let turnStart = Date.now();
  for (const [index, unit] of units.entries()) {
    for (const next of units.slice(index + underWay.length, index + ahead)) underWay.push(compileUnit(next, context));
    const outcome = await (underWay.shift() as Promise<StampedOutcome>);
    const { stamps, dependencies = [], files = [], inputs } = outcome;
    const own = hasError(outcome.diagnostics) && isFragment(unit) ? [] : outcome.diagnostics;
    const diagnostics = [
      ...own,
      ...failureOf(() => {
        claimStageFiles(unit, outcome, stageOwners, flags);
        deliver(outcome, plan, flags);
      }),
    ];
    const hasFailed = hasError(diagnostics);
    built.set(unit, {
      stamps,
      dependencies,
      stagePaths: outcome.stagePaths,
      written: hasFailed ? [] : files.map(({ path }) => path),
      hasFailed,
    });
    log.unitDone(unit, diagnostics, inputs, files.length > 0 || outcome.printed !== undefined);
    if (Date.now() - turnStart > TURN_MILLISECONDS) {
      await new Promise(setImmediate);
      turnStart = Date.now();
    }
  }
  const { depfile } = flags;
  if (depfile !== undefined && !log.hasFailures)
    log.tell(
      failureOf(() => writeFiles([{ path: depfile, data: depfileText(plan.units, built, flags) }])),
      [],
    );
  log.tell(context.warnings.splice(0), []);
  return log.close(compiler.stats().cacheHits - hitsBefore);
}
