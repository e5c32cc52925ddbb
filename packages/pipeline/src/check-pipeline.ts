/** WebGPU's rules on a layout and its stages, as far as they do not depend on constants. */
import { inFile } from '@wgslc/wgsl-ir';
import { autoLayout } from './bindings/auto-layout.ts';
import type { BindingLayout } from './bindings/binding-layout.ts';
import { checkBindingLayout, checkImmediateSize } from './bindings/check-layout.ts';
import { checkFiltering, checkResources } from './bindings/check-resources.ts';
import { immediateSizeOf, immediateVariable, type StageNeeds, stageNeeds } from './bindings/shader-resources.ts';
import type { Judge } from './device/demands.ts';
import { isInCompatibilityMode } from './device/device.ts';
import type { Layout } from './layout/read-layout.ts';
import { checkCompatibility } from './stages/compatibility.ts';
import { checkFragmentOutputs, checkTargets } from './stages/fragment-outputs.ts';
import { checkFragmentInputs, checkStagesMatch, checkVertexOutputs } from './stages/inter-stage.ts';
import type { Pipeline } from './stages/select-stages.ts';
import { checkGroupsPlusBuffers, checkVertexBuffers, checkVertexInputs } from './stages/vertex-inputs.ts';

/** The rules that need no shader. `given` holds the layout's own bind groups. */
export function checkLayoutAlone(judge: Judge, layout: Layout, given: BindingLayout | null): void {
  if (layout.immediateSize > 0) checkImmediateSize(judge, layout.immediateSize, layout.jsonPath.child('immediateSize'));
  if (given !== null) {
    checkBindingLayout(judge, given, layout.jsonPath.child('bindGroupLayouts'));
    checkGroupsPlusBuffers(judge, layout, given.groupCount);
  }
  checkVertexBuffers(judge, layout);
  checkTargets(judge, layout);
}

function checkedAutoLayout(judge: Judge, layout: Layout, stages: readonly StageNeeds[]): BindingLayout | null {
  const derived = autoLayout(stages, judge.reporter);
  if (derived === null) return null;
  checkBindingLayout(judge, derived, derived.entries.at(-1)?.origin ?? null);
  checkGroupsPlusBuffers(judge, layout, derived.groupCount);
  for (const stage of stages) {
    const variable = immediateVariable(stage.entryPoint);
    if (variable !== undefined)
      checkImmediateSize(judge, immediateSizeOf([stage]), inFile(stage.module.file, variable));
  }
  return derived;
}

function checkBindings(judge: Judge, layout: Layout, given: BindingLayout | null, pipeline: Pipeline): void {
  const stages = pipeline.map(stageNeeds);
  const bindings = given ?? checkedAutoLayout(judge, layout, stages);
  for (const stage of stages) {
    if (given !== null) checkResources(stage, given, layout.jsonPath, judge.reporter);
    if (bindings !== null) checkFiltering(stage, bindings, judge.reporter);
    if (isInCompatibilityMode(judge.device)) checkCompatibility(judge, stage);
  }
}

function checkRenderStages(judge: Judge, layout: Layout, pipeline: Pipeline): void {
  for (const stage of pipeline) {
    if (stage.entryPoint.stage === 'vertex') {
      checkVertexInputs(judge, stage, layout);
      checkVertexOutputs(judge, stage, layout.primitive?.topology);
    } else if (stage.entryPoint.stage === 'fragment') {
      checkFragmentInputs(judge, stage);
      checkFragmentOutputs(judge, stage, layout);
    }
  }
  if (pipeline.length === 2) checkStagesMatch(pipeline[0], pipeline[1], judge.reporter);
}

export function checkPipeline(judge: Judge, layout: Layout, given: BindingLayout | null, pipeline: Pipeline): void {
  if (given !== null || judge.device !== null) checkBindings(judge, layout, given, pipeline);
  const hasRenderState = layout.vertex ?? layout.fragment ?? layout.depthStencil ?? layout.multisample;
  if (judge.device !== null || hasRenderState) checkRenderStages(judge, layout, pipeline);
}
