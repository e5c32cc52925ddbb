/** `wgslc PATH…`: checks or compiles shaders. */

import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { type Cache, type Compiler, createCompiler, type Diagnostic, memoryCache } from '@wgslc/compiler';
import { diskCache, workerPool } from '@wgslc/node';
import { CallError, diskFiles, fileError, type InputFile } from '@wgslc/node/project';
import { tuneOptimizer } from '../build/optimizer.ts';
import { type Plan, planBuild } from '../build/plan.ts';
import { type Built, runBuild } from '../build/run-build.ts';
import type { Read } from '../build/shaders.ts';
import type { Unit } from '../build/unit.ts';
import { watch } from '../build/watch.ts';
import { type CompileFlags, optionsFromFlags } from '../flags.ts';
import { readInput, refuseRepeatedStandardInput, STANDARD_INPUT } from '../io/read-input.ts';

/** A new thread starts cold, and takes about this many shaders to pay for itself. */
const UNITS_WORTH_A_THREAD = 500;
const MOST_DEFAULT_THREADS = 8;
/** Batches save messages. Each thread still gets many, so that all end at about the same time. */
const LARGEST_BATCH = 8;
const LEAST_BATCHES_PER_THREAD = 16;

/** What can be read only once, such as standard input or a pipe, is kept for the units that share it. */
function reader(shared: readonly (string | undefined)[]): Read {
  const kept = new Map<string, InputFile>();
  return (path) => {
    const file = kept.get(path) ?? readInput(path);
    if (shared.includes(path)) kept.set(path, file);
    return file;
  };
}

function threadsFor({ units }: Plan, { jobs }: CompileFlags): number {
  const wanted = Math.min(jobs ?? Math.floor(units.length / UNITS_WORTH_A_THREAD), units.length);
  if (jobs !== undefined || wanted <= 1) return Math.max(wanted, 1);
  return Math.min(wanted, MOST_DEFAULT_THREADS, availableParallelism());
}

/** The cache takes any fault for a miss, so a wrong path would only ever show as a slow build. */
function cacheIn(folder: string, warnings: Diagnostic[]): Cache {
  const faultOf = (error: unknown): CallError => fileError(`keep a cache in \`${folder}\``, error);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw faultOf(error);
  }
  let hasWarned = false;
  return diskCache(folder, {
    onWriteError(error) {
      if (!hasWarned) warnings.push({ ...faultOf(error).diagnostic, severity: 'warning' });
      hasWarned = true;
    },
  });
}

/**
 * The units of a shader follow each other, and a pipeline has at most two modules. To keep a module that is not used again
 * only slows the collector.
 */
function modulesWorthKeeping({ units }: Plan): number {
  const sources = units.flatMap((unit) => unit.sources);
  return new Set(sources).size < sources.length ? 2 : 0;
}

/** Two sets of defines often link to the same module, which a cache then compiles once. */
function hasVariantsOfDefines({ units }: Plan): boolean {
  return units.some(({ variant, project }) => variant && project.defines);
}

function compilerFor(plan: Plan, threads: number, { cacheDir }: CompileFlags, warnings: Diagnostic[]): Compiler {
  const batchSize = Math.min(Math.ceil(plan.units.length / threads / LEAST_BATCHES_PER_THREAD), LARGEST_BATCH);
  return createCompiler({
    executor: threads === 1 ? undefined : workerPool({ threads, batchSize }),
    cache: [
      ...(hasVariantsOfDefines(plan) ? [memoryCache()] : []),
      ...(cacheDir === undefined ? [] : [cacheIn(cacheDir, warnings)]),
    ],
    keptModules: modulesWorthKeeping(plan),
  });
}

export function runCompile(paths: readonly string[], flags: CompileFlags, files = diskFiles()): Promise<number> {
  const named = [...paths, flags.layout, flags.remap, flags.manifest];
  refuseRepeatedStandardInput(named);
  if (flags.watch && named.includes(STANDARD_INPUT))
    throw new CallError('invalid-option', 'standard input cannot be watched');
  const read = reader(flags.watch ? [] : [STANDARD_INPUT, flags.layout, paths[0]]);
  const makePlan = (): Plan => planBuild(paths, flags, read);

  const firstPlan = makePlan();
  const threads = threadsFor(firstPlan, flags);
  tuneOptimizer(firstPlan.units.length, threads);
  const warnings: Diagnostic[] = [];
  const compiler = compilerFor(firstPlan, threads, flags, warnings);
  const build = (plan: Plan, built: Map<Unit, Built>): Promise<number> =>
    runBuild(plan, built, { compiler, flags, options: optionsFromFlags(flags), read, files, warnings }, threads);
  if (!flags.watch) return build(firstPlan, new Map());
  return watch(flags, makePlan, build);
}
