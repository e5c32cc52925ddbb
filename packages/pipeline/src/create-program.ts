/** From checked modules and a layout to the program that an emitter takes. */

import type { Reporter } from '@wgslc/source';
import {
  flatMapList,
  type LayoutEntry,
  type Module,
  mapList,
  type PipelineFacts,
  type Program,
  relinkFunctions,
} from '@wgslc/wgsl-ir';
import { type BindingEntry, type BindingLayout, givenLayout } from './bindings/binding-layout.ts';
import { warnOfDepthAsFloat } from './bindings/check-resources.ts';
import { immediateSizeOf, type ShaderStage, stageNeeds } from './bindings/shader-resources.ts';
import { checkLayoutAlone, checkPipeline } from './check-pipeline.ts';
import type { Judge } from './device/demands.ts';
import { ANY_SUBGROUP_SIZE } from './device/device.ts';
import type { Layout } from './layout/read-layout.ts';
import { specialize } from './specialize/specialize.ts';
import { settleAutomatic } from './stages/auto-subgroup-size.ts';
import { checkCompute } from './stages/compute.ts';
import { assignRequested, type RequestedConstants, resolveConstants } from './stages/constants.ts';
import { isRequested, selectPipelines } from './stages/select-stages.ts';

export interface ProgramRequest {
  /** Only these are in the program. Beside a stage key, they also stand for an `entryPoint` that is left out. */
  readonly entryPoints?: readonly string[];
  /** By name or id, for every stage. They lie over the layout's. */
  readonly constants?: RequestedConstants;
  /** The device's one size, where the layout states none. It guides `"auto"` and folding, and rejects nothing. */
  readonly defaultSubgroupSize?: number;
  /** Warn of a `"depth"` entry for a float texture, which browsers built on Dawn refuse. */
  readonly warnsOfDepthAsFloat?: boolean;
}

function describeEntry({ group, binding, resource, stages, count }: BindingEntry): LayoutEntry {
  const { kind } = resource;
  const isUniform = kind === 'buffer' && resource.type === 'uniform';
  const isWritable =
    kind === 'buffer' ? resource.type === 'storage' : kind === 'storageTexture' && resource.access !== 'read-only';
  return { group, binding, kind, isUniform, isWritable, isArray: count !== undefined, stages };
}

function sampleMaskOf({ multisample }: Layout): number | null {
  if (multisample?.mask === undefined) return null;
  const everySample = 2 ** (multisample.count ?? 1) - 1;
  return (multisample.mask & everySample) === everySample ? null : multisample.mask;
}

function factsOf(
  layout: Layout,
  given: BindingLayout | null,
  stages: readonly ShaderStage[],
  request: ProgramRequest,
): PipelineFacts {
  const { defaultSubgroupSize: size } = request;
  return {
    layoutEntries: given?.entries.map(describeEntry) ?? null,
    immediateSize: Math.max(layout.immediateSize, immediateSizeOf(stages)),
    vertexBufferCount: layout.vertex?.buffers?.length ?? null,
    topology: layout.primitive?.topology ?? null,
    sampleMask: sampleMaskOf(layout),
    hasFragmentStage: stages.some(({ entryPoint }) => entryPoint.stage === 'fragment'),
    hasDevice: layout.device !== null,
    subgroupSizes: layout.device?.subgroupSizes ?? (size === undefined ? null : [size, size]),
  };
}

/** Validates and specializes. With no modules it validates the layout alone. Returns `null` after reporting an error. */
export function createProgram(
  modules: readonly Module[],
  layout: Layout,
  request: ProgramRequest,
  reporter: Reporter,
): Program | null {
  const errorsBefore = reporter.errorCount;
  const hasFailed = (): boolean => reporter.errorCount > errorsBefore;
  const judge: Judge = {
    device: layout.device,
    reporter,
    isForWgpu: modules.some(({ dialect }) => dialect === 'wgpu'),
  };
  const requested = request.entryPoints ?? [];

  const given = givenLayout(layout);
  checkLayoutAlone(judge, layout, given);
  const pipelines = selectPipelines(modules, layout, requested, reporter);
  const requestedConstants = assignRequested(modules, request.constants ?? {}, reporter);
  if (hasFailed()) return null;

  for (const pipeline of pipelines) checkPipeline(judge, layout, given, pipeline);
  const selected = flatMapList(pipelines, (pipeline) => pipeline);
  const facts = factsOf(layout, given, selected, request);
  const stages = mapList(selected, (stage) => {
    const stated = resolveConstants(stage, requestedConstants, reporter);
    const constants = settleAutomatic(judge, stage, stated, facts.subgroupSizes ?? ANY_SUBGROUP_SIZE);
    return { module: stage.module, entryPoint: stage.entryPoint, constants };
  });
  if (hasFailed()) return null;

  const program = specialize({ stages, facts, layout: given }, reporter);
  if (program === null) return null;
  for (const [position, stage] of stages.entries()) checkCompute(judge, stage, program.entryPoints[position]);
  if (hasFailed()) return null;
  if (request.warnsOfDepthAsFloat && given !== null) warnOfDepthAsFloat(stages.map(stageNeeds), given, reporter);
  return keepRequested(program, requested);
}

/** A whole pipeline is checked even where only one of its stages is asked for. */
function keepRequested(program: Program, requested: readonly string[]): Program {
  const entryPoints = program.entryPoints.filter(({ name }) => isRequested(name, requested));
  if (entryPoints.length === program.entryPoints.length) return program;
  const narrowed = { ...program, entryPoints };
  relinkFunctions(narrowed);
  return narrowed;
}
