/**
 * The inputs and outputs of a stage as Direct3D sees them. It links stages by register, and DXC hands registers out in
 * order, packing small values together. So between the stages the position comes first, and every location up to the
 * last one used takes a whole register: location n is in register n + 1, whatever else either stage declares.
 * The types must match too, and a stage cannot know the type of a location that it skips. So each is a `float4`, and
 * an integer travels as its bits, which Direct3D leaves alone where it does not interpolate.
 */
import {
  type BuiltinValueName,
  F16,
  F32,
  flatMapList,
  type IOAttributes,
  mapList,
  type ProgramEntry,
  type ScalarType,
  sortList,
  type Type,
  type Variable,
  vectorOf,
  withScalar,
} from '@wgslc/wgsl-ir';

export interface SignatureElement {
  readonly name: string;
  /** It may be wider or more precise than the variable's, or floats that hold the bits of its integers. */
  readonly type: Type;
  /** With a space after each. */
  readonly modifiers: string;
  readonly semantic: string;
  /** `null` for an element that only keeps its register. Clip distances may need two elements for one variable. */
  readonly variable: Variable | null;
}

/** There are 32 registers, of which the position takes one and clip distances up to two. */
const LOCATION_COUNT = 29;
const VEC4 = vectorOf(F32, 4);

const SEMANTICS: Partial<Record<BuiltinValueName, string>> = {
  vertex_index: 'SV_VertexID',
  instance_index: 'SV_InstanceID',
  front_facing: 'SV_IsFrontFace',
  primitive_index: 'SV_PrimitiveID',
  sample_index: 'SV_SampleIndex',
  sample_mask: 'SV_Coverage',
  local_invocation_id: 'SV_GroupThreadID',
  local_invocation_index: 'SV_GroupIndex',
  global_invocation_id: 'SV_DispatchThreadID',
  workgroup_id: 'SV_GroupID',
  view_index: 'SV_ViewID',
  barycentric: 'SV_Barycentrics0',
};

const DEPTH_SEMANTICS = { less: 'SV_DepthLessEqual', greater: 'SV_DepthGreaterEqual' };

function ioOf(variable: Variable): IOAttributes {
  return variable.io as IOAttributes;
}

/** `f16` travels as `f32`, which every device can do. */
function carriedScalar({ scalar }: Type): ScalarType {
  return scalar === F16 ? F32 : (scalar as ScalarType);
}

function elementOf(variable: Variable, semantic: string): SignatureElement {
  const { name, type } = variable;
  return { name, type: withScalar(type, carriedScalar(type)), modifiers: '', semantic, variable };
}

function byLocation(variables: readonly Variable[]): Variable[] {
  const rank = (variable: Variable): number => (ioOf(variable).location ?? 0) + (ioOf(variable).blendSource ?? 0);
  return sortList(
    variables.filter(({ io }) => io?.builtin === null),
    (first, second) => rank(first) - rank(second),
  );
}

function builtinElements(variable: Variable): SignatureElement[] {
  const { builtin, depthMode } = ioOf(variable);
  const { name, type } = variable;
  if (builtin === null || builtin === 'position') return [];
  if (builtin === 'frag_depth') return [elementOf(variable, depthMode ? DEPTH_SEMANTICS[depthMode] : 'SV_Depth')];
  if (builtin === 'barycentric_no_perspective')
    return [{ ...elementOf(variable, 'SV_Barycentrics1'), modifiers: 'noperspective ' }];
  if (type.kind !== 'array') return [elementOf(variable, SEMANTICS[builtin] as string)];
  const widths = type.count > 4 ? [4, type.count - 4] : [type.count];
  return widths.map((width, index) => {
    const part = width === 1 ? F32 : vectorOf(F32, width);
    return { name, type: part, modifiers: '', semantic: `SV_ClipDistance${index}`, variable };
  });
}

function interpolationModifiers(type: Type, { interpolation }: IOAttributes): string {
  if (type.family !== 'float' || interpolation?.type === 'flat') return 'nointerpolation ';
  if (interpolation === null) return '';
  const { type: kind, sampling } = interpolation;
  return `${kind === 'linear' ? 'noperspective ' : ''}${sampling === 'center' ? '' : `${sampling} `}`;
}

function varying(variable: Variable): SignatureElement {
  const { name, type } = variable;
  const io = ioOf(variable);
  const modifiers = interpolationModifiers(type, io);
  return { name, type: VEC4, modifiers, semantic: `TEXCOORD${io.location}`, variable };
}

function filler(location: number): SignatureElement {
  return { name: `unused_${location}`, type: VEC4, modifiers: '', semantic: `TEXCOORD${location}`, variable: null };
}

function betweenStages(variables: readonly Variable[], positionModifiers: string): SignatureElement[] {
  const position = variables.find(({ io }) => io?.builtin === 'position') ?? null;
  const name = position?.name ?? 'position';
  const elements = [
    { name, type: VEC4 as Type, modifiers: positionModifiers, semantic: 'SV_Position', variable: position },
  ];
  for (const variable of byLocation(variables)) {
    const end = ioOf(variable).location as number;
    for (let location = elements.length - 1; location < end && end < LOCATION_COUNT; location++)
      elements.push(filler(location));
    elements.push(varying(variable));
  }
  return elements;
}

/** Direct3D then wants the position taken at the centroid. */
export function hasConservativeDepth({ outputs }: ProgramEntry): boolean {
  return outputs.some(({ io }) => io.depthMode !== null);
}

/** For a flattened entry point whose parameters are all values that Direct3D supplies. */
export function inputSignature(entry: ProgramEntry): SignatureElement[] {
  const { parameters } = entry.function;
  const builtins = flatMapList(parameters, builtinElements);
  if (entry.stage !== 'fragment') {
    const attributes = mapList(byLocation(parameters), (input) => elementOf(input, `TEXCOORD${ioOf(input).location}`));
    return [...attributes, ...builtins];
  }
  if (builtins.length === parameters.length) return builtins;
  const positionModifiers = hasConservativeDepth(entry) ? 'noperspective centroid ' : '';
  return [...betweenStages(parameters, positionModifiers), ...builtins];
}

export function outputSignature({ stage, outputVariables }: ProgramEntry): SignatureElement[] {
  const builtins = flatMapList(outputVariables, builtinElements);
  if (stage === 'vertex') {
    const positionModifiers = outputVariables.some(({ io }) => io?.isInvariant) ? 'precise ' : '';
    return [...betweenStages(outputVariables, positionModifiers), ...builtins];
  }
  const colors = mapList(byLocation(outputVariables), (output) =>
    elementOf(output, `SV_Target${ioOf(output).blendSource ?? ioOf(output).location}`),
  );
  return [...colors, ...builtins];
}
