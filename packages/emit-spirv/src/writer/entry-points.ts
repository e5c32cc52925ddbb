/** The inputs, outputs and execution modes of a stage. Entry points must be flattened. */
import {
  type BuiltinValueName,
  F32,
  type Interpolation,
  type IOAttributes,
  isInteger,
  type ProgramEntry,
  type Stage,
  U32,
  type Variable,
} from '@wgslc/wgsl-ir';
import { BuiltIn, Capability, Decoration, ExecutionMode, ExecutionModel, StorageClass } from '../binary/enumerants.ts';
import { NO_TYPE, type SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';
import { stringWords } from '../binary/section.ts';
import type { FunctionWriter } from './function-writer.ts';

const EXECUTION_MODELS: Readonly<Record<Stage, number>> = {
  vertex: ExecutionModel.Vertex,
  fragment: ExecutionModel.Fragment,
  compute: ExecutionModel.GLCompute,
};

type BuiltinRow = readonly [builtIn: number, capability?: number];

const BUILTIN_VALUES: Partial<Readonly<Record<BuiltinValueName, BuiltinRow>>> = {
  vertex_index: [BuiltIn.VertexIndex],
  instance_index: [BuiltIn.InstanceIndex],
  clip_distances: [BuiltIn.ClipDistance, Capability.ClipDistance],
  position: [BuiltIn.Position],
  front_facing: [BuiltIn.FrontFacing],
  frag_depth: [BuiltIn.FragDepth],
  primitive_index: [BuiltIn.PrimitiveId, Capability.Geometry],
  sample_index: [BuiltIn.SampleId, Capability.SampleRateShading],
  sample_mask: [BuiltIn.SampleMask],
  local_invocation_id: [BuiltIn.LocalInvocationId],
  local_invocation_index: [BuiltIn.LocalInvocationIndex],
  global_invocation_id: [BuiltIn.GlobalInvocationId],
  workgroup_id: [BuiltIn.WorkgroupId],
  num_workgroups: [BuiltIn.NumWorkgroups],
  subgroup_invocation_id: [BuiltIn.SubgroupLocalInvocationId, Capability.GroupNonUniform],
  subgroup_size: [BuiltIn.SubgroupSize, Capability.GroupNonUniform],
  subgroup_id: [BuiltIn.SubgroupId, Capability.GroupNonUniform],
  num_subgroups: [BuiltIn.NumSubgroups, Capability.GroupNonUniform],
  view_index: [BuiltIn.ViewIndex, Capability.MultiView],
  draw_index: [BuiltIn.DrawIndex, Capability.DrawParameters],
  barycentric: [BuiltIn.BaryCoordKHR, Capability.FragmentBarycentricKHR],
  barycentric_no_perspective: [BuiltIn.BaryCoordNoPerspKHR, Capability.FragmentBarycentricKHR],
};

function decorateInterpolation(module: SpirvModule, id: number, { type, sampling }: Interpolation): void {
  const { decorations } = module;
  if (type === 'flat') decorations.op2(Op.Decorate, id, Decoration.Flat);
  if (type === 'linear') decorations.op2(Op.Decorate, id, Decoration.NoPerspective);
  if (sampling === 'centroid') decorations.op2(Op.Decorate, id, Decoration.Centroid);
  if (sampling !== 'sample') return;
  module.require(Capability.SampleRateShading);
  decorations.op2(Op.Decorate, id, Decoration.Sample);
}

function decorate(module: SpirvModule, id: number, variable: Variable, stage: Stage): void {
  const { decorations } = module;
  const { builtin, location, blendSource, interpolation, isInvariant } = variable.io as IOAttributes;
  const isOutput = variable.kind === 'output';
  const isFragmentInput = stage === 'fragment' && !isOutput;
  if (builtin === null) {
    decorations.op3(Op.Decorate, id, Decoration.Location, location as number);
    if (blendSource !== null) decorations.op3(Op.Decorate, id, Decoration.Index, blendSource);
    const isInterpolated = isFragmentInput || (stage === 'vertex' && isOutput);
    if (isInterpolated && interpolation !== null) decorateInterpolation(module, id, interpolation);
    return;
  }
  const [builtIn, capability] = BUILTIN_VALUES[builtin] as BuiltinRow;
  if (capability !== undefined) module.require(capability);
  decorations.op3(
    Op.Decorate,
    id,
    Decoration.BuiltIn,
    builtin === 'position' && !isOutput ? BuiltIn.FragCoord : builtIn,
  );
  if (isFragmentInput && isInteger(variable.type)) decorations.op2(Op.Decorate, id, Decoration.Flat);
  if (isInvariant && isOutput) decorations.op2(Op.Decorate, id, Decoration.Invariant);
}

/** Declares the variable of an input or output, adds it to a list, and returns a pointer to its value. */
function declareStageValue(w: FunctionWriter, variable: Variable, stage: Stage, listed: number[]): number {
  const { module, types, constants } = w;
  const storageClass = variable.kind === 'output' ? StorageClass.Output : StorageClass.Input;
  // The mask is an array in SPIR-V, for more than 32 samples.
  const isMask = variable.io?.builtin === 'sample_mask';
  const type = isMask
    ? module.declare(Op.TypeArray, NO_TYPE, [types.id(U32), constants.u32(1)])
    : types.id(variable.type);
  const id = w.program.globals.declare(storageClass, type);
  w.program.debug.name(id, variable.name);
  decorate(module, id, variable, stage);
  listed.push(id);
  if (!isMask) return id;
  return w.typedInstruction(Op.AccessChain, types.pointerId(storageClass, types.id(U32)), [id, constants.u32(0)]);
}

/** WebGPU's points are one pixel wide. Vulkan's have no size unless the shader gives one. */
function writePointSize(w: FunctionWriter): number {
  const id = w.program.globals.declare(StorageClass.Output, w.types.id(F32));
  w.module.decorations.op3(Op.Decorate, id, Decoration.BuiltIn, BuiltIn.PointSize);
  w.body.op2(Op.Store, id, w.constants.id(F32, 1));
  return id;
}

/** Loads the inputs at the start of the entry point. Returns the variables of the inputs and outputs. */
export function writeStageInterface(w: FunctionWriter, { stage, outputVariables }: ProgramEntry): number[] {
  const listed: number[] = [];
  for (const input of w.fn.parameters)
    w.define(input, w.unary(Op.Load, input.type, declareStageValue(w, input, stage, listed)));
  for (const output of outputVariables) w.define(output, declareStageValue(w, output, stage, listed));
  if (stage === 'vertex' && w.program.mayDrawPoints) listed.push(writePointSize(w));
  return listed;
}

export function declareEntryPoint(
  module: SpirvModule,
  { stage, workgroupSize, outputs, wgpu }: ProgramEntry,
  functionId: number,
  name: string,
  listed: readonly number[],
): void {
  const { executionModes } = module;
  module.entryPoints.list(Op.EntryPoint, EXECUTION_MODELS[stage], functionId, stringWords(name).concat(listed));
  if (workgroupSize !== null) executionModes.list(Op.ExecutionMode, functionId, ExecutionMode.LocalSize, workgroupSize);
  if (stage !== 'fragment') return;
  executionModes.op2(Op.ExecutionMode, functionId, ExecutionMode.OriginUpperLeft);
  if (wgpu?.testsDepthEarly) executionModes.op2(Op.ExecutionMode, functionId, ExecutionMode.EarlyFragmentTests);
  const depth = outputs.find(({ io }) => io.builtin === 'frag_depth');
  if (depth === undefined) return;
  executionModes.op2(Op.ExecutionMode, functionId, ExecutionMode.DepthReplacing);
  if (depth.io.depthMode === 'less') executionModes.op2(Op.ExecutionMode, functionId, ExecutionMode.DepthLess);
  if (depth.io.depthMode === 'greater') executionModes.op2(Op.ExecutionMode, functionId, ExecutionMode.DepthGreater);
}
