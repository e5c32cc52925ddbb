/** Decides which entry points are compiled, and which of them form a pipeline together. */

import type { Reporter } from '@wgslc/source';
import { type EntryPoint, flatMapList, inFile, type Module, mapList, type Stage } from '@wgslc/wgsl-ir';
import type { ShaderStage } from '../bindings/shader-resources.ts';
import { noteAt, type Origin, reportAt } from '../layout/json-path.ts';
import type { StageState } from '../layout/layout-shape.ts';
import type { Layout } from '../layout/read-layout.ts';
import { suggestAmong } from '../layout/shapes.ts';
import { STAGES } from '../layout/words.ts';
import { countOf, listOf, quote } from '../wording.ts';

export interface SelectedStage extends ShaderStage {
  /** What the layout says of the stage, if anything. */
  readonly state: StageState | undefined;
}

/** One stage, or a vertex stage and then a fragment stage. */
export type Pipeline = readonly SelectedStage[];

function namesOf(entryPoints: readonly EntryPoint[]): string[] {
  return entryPoints.map(({ name }) => name);
}

function stagesOf(modules: readonly Module[]): SelectedStage[] {
  return flatMapList(modules, (module) =>
    mapList(module.entryPoints, (entryPoint) => ({ module, entryPoint, state: undefined })),
  );
}

function reportUnknown(name: string, candidates: readonly EntryPoint[], origin: Origin, reporter: Reporter): void {
  const notes = suggestAmong(name, namesOf(candidates), origin, 'the choices are');
  reportAt(reporter, 'unknown-entry-point', origin, `there is no entry point ${quote(name)}`, notes);
}

function findNamed(module: Module, stage: Stage, state: StageState, reporter: Reporter): EntryPoint | undefined {
  const origin = state.jsonPath.child('entryPoint');
  const named = module.entryPoints.find(({ name }) => name === state.entryPoint);
  if (named?.stage === stage) return named;
  if (named === undefined) {
    const candidates = module.entryPoints.filter((candidate) => candidate.stage === stage);
    reportUnknown(state.entryPoint as string, candidates, origin, reporter);
  } else {
    const message = `\`${named.name}\` is a ${named.stage} entry point, not a ${stage} one`;
    const notes = [noteAt(inFile(module.file, named.function), 'it is declared here')];
    reportAt(reporter, 'unknown-entry-point', origin, message, notes);
  }
  return undefined;
}

/** The only one of the candidates, or else the only one that was asked for. */
function findOnly(
  candidates: readonly EntryPoint[],
  stage: Stage,
  origin: Origin,
  requested: readonly string[],
  reporter: Reporter,
): EntryPoint | undefined {
  const named = candidates.filter(({ name }) => requested.includes(name));
  const choices = named.length > 0 ? named : candidates;
  if (choices.length === 1) return choices[0];
  const message =
    choices.length === 0
      ? `the module has no ${stage} entry point`
      : `the pipeline's ${stage} stage could be ${listOf(namesOf(choices).map(quote), 'or')}: name one as its \`entryPoint\``;
  reportAt(reporter, 'unknown-entry-point', origin, message);
  return undefined;
}

function selectStated(
  modules: readonly Module[],
  stage: Stage,
  state: StageState,
  requested: readonly string[],
  reporter: Reporter,
): SelectedStage[] {
  const module = modules.at(state.module);
  if (module === undefined) {
    const message = `there is no module ${state.module}: they count from 0, and the call has ${countOf(modules.length, 'source')}`;
    reportAt(reporter, 'unknown-entry-point', state.jsonPath.child('module'), message);
    return [];
  }
  const candidates = module.entryPoints.filter((candidate) => candidate.stage === stage);
  const entryPoint =
    state.entryPoint === undefined
      ? findOnly(candidates, stage, state.jsonPath, requested, reporter)
      : findNamed(module, stage, state, reporter);
  return entryPoint === undefined ? [] : [{ module, entryPoint, state }];
}

function selectPipeline(
  modules: readonly Module[],
  layout: Layout,
  requested: readonly string[],
  reporter: Reporter,
): Pipeline {
  const errorsBefore = reporter.errorCount;
  const named = stagesOf(modules).filter(({ entryPoint }) => requested.includes(entryPoint.name));
  const pipeline = STAGES.flatMap((stage) => {
    const state = layout[stage];
    if (state !== undefined) return selectStated(modules, stage, state, requested, reporter);
    // A name may add the half of a render pipeline that the layout leaves out.
    const isRenderStage = stage !== 'compute' && layout.compute === undefined;
    return isRenderStage ? named.filter(({ entryPoint }) => entryPoint.stage === stage).slice(0, 1) : [];
  });
  if (reporter.errorCount > errorsBefore) return pipeline;
  const members = namesOf(pipeline.map(({ entryPoint }) => entryPoint));
  for (const { module, entryPoint } of named) {
    if (members.includes(entryPoint.name)) continue;
    const message = `\`${entryPoint.name}\` is not in the layout's pipeline, which has ${listOf(members.map(quote), 'and')}`;
    reporter.error('unknown-entry-point', inFile(module.file, entryPoint.function), message);
  }
  return pipeline;
}

/** `requested` is empty where the caller names no entry point. */
export function selectPipelines(
  modules: readonly Module[],
  layout: Layout,
  requested: readonly string[],
  reporter: Reporter,
): Pipeline[] {
  const all = stagesOf(modules);
  for (const name of requested) {
    if (all.some(({ entryPoint }) => entryPoint.name === name)) continue;
    reportUnknown(
      name,
      all.map(({ entryPoint }) => entryPoint),
      null,
      reporter,
    );
    return [];
  }
  if (modules.length > 0 && (layout.vertex || layout.fragment || layout.compute)) {
    return [selectPipeline(modules, layout, requested, reporter)];
  }
  return mapList(
    all.filter((stage) => isRequested(stage.entryPoint.name, requested)),
    (stage) => [stage],
  );
}

export function isRequested(name: string, requested: readonly string[]): boolean {
  return requested.length === 0 || requested.includes(name);
}
