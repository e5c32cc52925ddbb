/**
 * The inputs and outputs of an entry point. The vertex stage negates y, so that OpenGL's first row is WebGPU's first
 * row: `position`, derivatives and rendered textures then need no change. It also stretches depth to OpenGL's range.
 */
import type { BuiltinValueName, IOAttributes, ProgramEntry, Variable } from '@wgslc/wgsl-ir';
import {
  BEYOND_WEBGL,
  CLIP_DISTANCES,
  DUAL_SOURCES,
  type Feature,
  NO_PERSPECTIVE,
  PRIMITIVE_INDEX,
  SAMPLE_INTERPOLATION,
  SAMPLE_VARIABLES,
} from '../versions.ts';
import type { ExpressionPrinter } from './expressions.ts';

const INPUTS: Partial<Record<BuiltinValueName, string>> = {
  vertex_index: 'uint(gl_VertexID)',
  instance_index: 'uint(gl_InstanceID)',
  position: 'gl_FragCoord',
  front_facing: 'gl_FrontFacing',
  primitive_index: 'uint(gl_PrimitiveID)',
  sample_index: 'uint(gl_SampleID)',
  sample_mask: 'uint(gl_SampleMaskIn[0])',
  local_invocation_id: 'gl_LocalInvocationID',
  local_invocation_index: 'gl_LocalInvocationIndex',
  global_invocation_id: 'gl_GlobalInvocationID',
  workgroup_id: 'gl_WorkGroupID',
  num_workgroups: 'gl_NumWorkGroups',
};

const FEATURES: Partial<Record<BuiltinValueName, Feature>> = {
  primitive_index: PRIMITIVE_INDEX,
  sample_index: SAMPLE_VARIABLES,
  sample_mask: SAMPLE_VARIABLES,
  clip_distances: CLIP_DISTANCES,
};

export class StageValues {
  /** What goes before the entry point's statements, and what must run after it has returned. */
  readonly prologue: string[] = [];
  readonly epilogue: string[] = [];
  private readonly expressions: ExpressionPrinter;
  private readonly entry: ProgramEntry;

  constructor(expressions: ExpressionPrinter, entry: ProgramEntry) {
    this.expressions = expressions;
    this.entry = entry;
  }

  /** `300 es` links stages by name, so a value between them is named after its location. Nothing else may take that first. */
  declareLocated(variable: Variable): void {
    const { unit, types } = this.expressions;
    const { language } = types;
    const { location, blendSource, interpolation } = variable.io as IOAttributes;
    const isOutput = variable.kind === 'output';
    const isBetweenStages = this.isBetweenStages(variable);
    const name = unit.namer.permanent(isBetweenStages ? `wgsl_location_${location}` : variable.name);
    if (blendSource !== null) language.require(DUAL_SOURCES, '`@blend_src`');
    const layout = `layout(location = ${location}${blendSource === null ? '' : `, index = ${blendSource}`}) `;
    const qualifiers = isBetweenStages
      ? `${language.has(BEYOND_WEBGL) ? layout : ''}${this.interpolation(variable)}`
      : layout;
    unit.declarations.line(`${qualifiers}${isOutput ? 'out' : 'in'} ${types.declarator(variable.type, name)};`);
    // Multiplying by w here and dividing by it there undoes the correction for perspective.
    const isUndone = isBetweenStages && interpolation?.type === 'linear' && !language.has(NO_PERSPECTIVE);
    if (isUndone && isOutput) this.epilogue.push(`${name} *= gl_Position.w;`);
    unit.names.set(variable, isUndone && !isOutput ? `(${name} * gl_FragCoord.w)` : name);
  }

  isBetweenStages({ kind }: Variable): boolean {
    return (kind === 'output') === (this.entry.stage === 'vertex');
  }

  /** It is copied to a local, as some have low precision in GLSL ES. */
  readBuiltin(variable: Variable): void {
    const { unit, types, uniforms } = this.expressions;
    const builtin = this.supported(variable);
    const native =
      INPUTS[builtin] ?? types.language.refuse(builtin.includes('subgroup') ? 'subgroup operations' : `\`${builtin}\``);
    const value = builtin === 'instance_index' ? `${native} + ${uniforms.hostValue('base-instance')}` : native;
    this.prologue.push(`${types.declarator(variable.type, unit.nameLocal(variable))} = ${value};`);
  }

  declareBuiltinOutput(variable: Variable, topology: string | null): void {
    const { unit, types } = this.expressions;
    const builtin = this.supported(variable);
    switch (builtin) {
      case 'position':
        unit.names.set(variable, 'gl_Position');
        if (variable.io?.isInvariant) unit.declarations.line('invariant gl_Position;');
        this.epilogue.push('gl_Position.yz = vec2(-gl_Position.y, gl_Position.z * 2.0 - gl_Position.w);');
        if ((topology ?? 'point-list') === 'point-list') this.epilogue.push('gl_PointSize = 1.0;');
        break;
      case 'frag_depth':
        unit.names.set(variable, 'gl_FragDepth');
        this.epilogue.push('gl_FragDepth = clamp(gl_FragDepth, gl_DepthRange.near, gl_DepthRange.far);');
        break;
      case 'sample_mask':
        unit.declarations.line(`uint ${unit.namePermanently(variable)};`);
        this.epilogue.push(`gl_SampleMask[0] = int(${unit.names.get(variable)});`);
        break;
      case 'clip_distances':
        unit.names.set(variable, 'gl_ClipDistance');
        break;
      default:
        types.language.refuse(`\`${builtin}\``);
    }
  }

  private supported({ io }: Variable): BuiltinValueName {
    const builtin = io?.builtin as BuiltinValueName;
    const feature = FEATURES[builtin];
    if (feature !== undefined) this.expressions.types.language.require(feature, `\`${builtin}\``);
    return builtin;
  }

  /** With a space after each qualifier. */
  private interpolation({ type, io }: Variable): string {
    const { language } = this.expressions.types;
    const { type: kind, sampling } = io?.interpolation ?? { type: 'perspective', sampling: 'center' };
    if (kind === 'flat' || type.family !== 'float') return 'flat ';
    if (kind !== 'perspective' && kind !== 'linear') language.refuse(`\`${kind}\` interpolation`);
    // Only at the centre is w known.
    if (kind === 'linear' && sampling !== 'center')
      language.require(NO_PERSPECTIVE, `\`@interpolate(linear, ${sampling})\``);
    if (sampling === 'sample') language.require(SAMPLE_INTERPOLATION, 'interpolation for each sample');
    return `${kind === 'linear' && language.has(NO_PERSPECTIVE) ? 'noperspective ' : ''}${sampling === 'center' ? '' : `${sampling} `}`;
  }
}
