/** Runs the vertex function, and writes the WGSL that hands its results to Dawn's rasterizer. */
import type { Draw } from '../../../execution/index.ts';
import { asBuffer } from '../../../execution/mismatches.ts';
import { drawCounts } from '../../../execution/scene-device.ts';
import { decodeTexels, type TexelFormat } from '../../../execution/texel-formats.ts';
import { HostFault } from '../../invocation.ts';
import type { MetalValue } from '../../reflection.ts';
import type { CompiledStage } from '../job.ts';
import type { Host, StageInput } from './host.ts';
import { having, leavesOf, numericType, Rows, readValue } from './values.ts';

/** The shaded vertices of a draw, in the order in which they are drawn. */
export interface Vertices {
  readonly count: number;
  /** For each, its position, two rows of clip distances, and a row for each varying. */
  readonly rows: Rows;
  /**
   * A vertex stage that reads the rows at binding 0. Its fragments get a `Point`, whose `first` numbers the first vertex
   * of their primitive, and whose `varying0` and so on are interpolated as the Metal function asks.
   */
  readonly wgsl: string;
}

const FIRST_VARYING_ROW = 3;
const VERTEX_FORMAT = /^(float|uint|sint|unorm|snorm)(8|16|32)(?:x(\d))?$/;

function fetchAttribute({ vertexBuffers = [] }: Draw, location: number, vertex: number, instance: number): number[] {
  for (const { data, arrayStride, stepMode, attributes } of vertexBuffers) {
    const attribute = attributes.find(({ shaderLocation }) => shaderLocation === location);
    if (attribute === undefined) continue;
    const [, kind, bits, count = 1] = VERTEX_FORMAT.exec(attribute.format) ?? [];
    if (kind === undefined) throw new HostFault(`the runner does not know the vertex format ${attribute.format}`);
    const widths = new Array<number>(Number(count)).fill(Number(bits));
    const format = { kind, widths, bytes: (widths.length * widths[0]) / 8 } as unknown as TexelFormat;
    const start = (stepMode === 'instance' ? instance : vertex) * arrayStride + attribute.offset;
    const values = decodeTexels(format, asBuffer(data).subarray(start, start + format.bytes));
    return [0, 0, 0, 1].map((absent, index) => values[index] ?? absent);
  }
  throw new HostFault(`no vertex buffer has [[attribute(${location})]]`);
}

function inputsOf(draw: Draw): StageInput[] {
  const { count, instances, firstVertex, firstInstance } = drawCounts(draw);
  return Array.from({ length: count * instances }, (_, ordinal) => {
    const vertex = firstVertex + (draw.indices?.[ordinal % count] ?? ordinal % count);
    const instance = firstInstance + Math.floor(ordinal / count);
    const builtins = {
      vertex_id: vertex,
      instance_id: instance,
      base_vertex: firstVertex,
      base_instance: firstInstance,
    };
    return {
      isHelper: false,
      numbersOf({ name, attributes }) {
        if ('attribute' in attributes) return fetchAttribute(draw, Number(attributes.attribute), vertex, instance);
        const builtin = Object.entries(builtins).find(([attribute]) => attribute in attributes);
        if (builtin === undefined) throw new HostFault(`the runner has no value for '${name}'`);
        return [builtin[1]];
      },
    };
  });
}

/** Metal matches the stages by `[[user(name)]]`, or else by the member's name. */
function outputFor(varying: MetalValue, outputs: readonly MetalValue[]): MetalValue {
  const nameOf = ({ name, attributes }: MetalValue): string => attributes.user ?? name;
  const output = outputs.find((each) => nameOf(each) === nameOf(varying));
  if (output?.type === varying.type) return output;
  throw new HostFault(`the vertex function gives no ${varying.type} for the fragment input '${nameOf(varying)}'`);
}

function interpolationOf(varying: MetalValue): string {
  if ('flat' in varying.attributes || numericType(varying).channel !== 'f32') return 'flat';
  const attribute =
    Object.keys(varying.attributes).find((name) => name.endsWith('_perspective')) ?? 'center_perspective';
  return `${attribute.includes('_no_') ? 'linear' : 'perspective'}, ${attribute.split('_')[0]}`;
}

function passingStage(varyings: readonly MetalValue[], distanceCount: number, perInstance: number): string {
  const types = varyings.map((varying) => `vec4<${numericType(varying).channel}>`);
  const members = [
    '@builtin(position) position: vec4f',
    '@location(0) @interpolate(flat) first: u32',
    ...varyings.map((each, n) => `@location(${n + 1}) @interpolate(${interpolationOf(each)}) varying${n}: ${types[n]}`),
  ].join(', ');
  const clips = distanceCount > 0;
  const distances = Array.from(
    { length: distanceCount },
    (_, n) => `bitcast<f32>(vertices[row + ${1 + (n >> 2)}][${n % 4}])`,
  );
  const values = [
    'bitcast<vec4f>(vertices[row]), ordinal',
    ...types.map((type, n) => `bitcast<${type}>(vertices[row + ${FIRST_VARYING_ROW + n}])`),
    ...(clips ? [`array(${distances.join(', ')})`] : []),
  ];
  return `${clips ? 'enable clip_distances;' : ''}
    struct Point { ${members} }
    struct Corner { ${members}, ${clips ? `@builtin(clip_distances) distances: array<f32, ${distanceCount}>` : ''} }
    @group(0) @binding(0) var<storage> vertices: array<vec4u>;
    @vertex fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Corner {
      let ordinal = instance * ${perInstance} + index;
      let row = ordinal * ${FIRST_VARYING_ROW + varyings.length};
      return Corner(${values.join(', ')});
    }`;
}

function checkPointSize({ topology }: Draw, size: MetalValue | undefined, record: Buffer): void {
  const isRight = topology === 'point-list' ? size && readValue(record, size)[0] === 1 : size === undefined;
  if (!isRight) throw new HostFault('points need a [[point_size]] of 1, and other primitives must have none');
}

export async function shadeVertices(
  host: Host,
  stage: CompiledStage,
  draw: Draw,
  varyings: readonly MetalValue[],
): Promise<Vertices> {
  const { result } = stage.entryPoint;
  if (result === undefined) throw new HostFault('the vertex function gives no position');
  const outputs = leavesOf(result);
  const passed = varyings.map((varying) => outputFor(varying, outputs));
  const distances = having(outputs, 'clip_distance');
  const inputs = inputsOf(draw);
  const invoked = await host.runEach(stage, inputs);

  const stride = FIRST_VARYING_ROW + varyings.length;
  const rows = new Rows(inputs.length * stride);
  for (const ordinal of inputs.keys()) {
    const record = invoked.outputs.subarray(ordinal * result.size);
    checkPointSize(draw, having(outputs, 'point_size'), record);
    rows.copy(ordinal * stride, record, having(outputs, 'position') ?? result);
    if (distances) rows.copy(ordinal * stride + 1, record, distances);
    for (const [index, output] of passed.entries())
      rows.copy(ordinal * stride + FIRST_VARYING_ROW + index, record, output);
  }
  const wgsl = passingStage(varyings, distances ? numericType(distances).count : 0, drawCounts(draw).count);
  return { count: inputs.length, rows, wgsl };
}
