import type { NativeBinding, NativeEntryPoint, NativeShader } from '../../native-compiler.ts';
import { VK } from './constants.ts';
import type { Fields, Handle } from './library.ts';
import type { DeviceObjects } from './objects.ts';
import {
  createComputePipeline,
  createGraphicsPipeline,
  createLayout,
  createRenderPass,
  DESCRIPTOR_TYPES,
  type LayoutHandles,
} from './pipelines.ts';
import { requireLimit, requireWorkgroupSize } from './requirements.ts';
import { SpirvModule, type StageVariable } from './spirv-interface.ts';
import { standInVertexShader } from './stand-in-vertex.ts';

/** One pipeline: any stage alone, or a vertex and a fragment stage. */
export interface PipelineRequest {
  readonly code: Uint32Array;
  readonly entryPoints: readonly NativeEntryPoint[];
  readonly bindings: readonly NativeBinding[];
}

const ATTRIBUTE_FORMATS = {
  float: VK.FORMAT_R32G32B32A32_SFLOAT,
  sint: VK.FORMAT_R32G32B32A32_SINT,
  uint: VK.FORMAT_R32G32B32A32_UINT,
};
/** Every device can blend the 16-bit float format, but not the 32-bit one. */
const TARGET_FORMATS = { ...ATTRIBUTE_FORMATS, float: VK.FORMAT_R16G16B16A16_SFLOAT };

/** A pipeline for each entry point, except that a module's only vertex and fragment stages share one if they fit. */
export function planPipelines(code: Uint32Array, shader: Omit<NativeShader, 'code'>): PipelineRequest[] {
  const request = (entryPoints: readonly NativeEntryPoint[]): PipelineRequest => ({
    code,
    // Only what the driver's process reads is sent to it.
    entryPoints: entryPoints.map(({ name, nativeName, stage, workgroupSize, subgroupSize, immediateSize }) => {
      return { name, nativeName, stage, workgroupSize, subgroupSize, immediateSize };
    }),
    bindings: shader.bindings
      .filter((row) => entryPoints.some(({ name, stage }) => row.entryPoint === name && row.stage === stage))
      .map(({ entryPoint, stage, kind, space, slot, count }) => ({ entryPoint, stage, kind, space, slot, count })),
  });
  const ofStage = (wanted: string): NativeEntryPoint[] => shader.entryPoints.filter(({ stage }) => stage === wanted);
  const [vertices, fragments] = [ofStage('vertex'), ofStage('fragment')];
  if (vertices.length === 1 && fragments.length === 1) {
    const linked = request([...vertices, ...fragments]);
    if (stagesFit(linked)) return [linked, ...ofStage('compute').map((entryPoint) => request([entryPoint]))];
  }
  return shader.entryPoints.map((entryPoint) => request([entryPoint]));
}

function stagesFit({ code, entryPoints: [vertex, fragment], bindings }: PipelineRequest): boolean {
  const module = new SpirvModule(code);
  const describe = ({ location, kind, bits, components }: StageVariable): string =>
    `${[location, kind, bits, components]}`;
  const outputs = module.interfaceOf('vertex', vertex.nativeName).outputs.map(describe);
  const inputs = module.interfaceOf('fragment', fragment.nativeName).inputs.map(describe);
  const clash = (a: NativeBinding, b: NativeBinding): boolean =>
    a.space === b.space && a.slot === b.slot && DESCRIPTOR_TYPES[a.kind] !== DESCRIPTOR_TYPES[b.kind];
  return inputs.every((input) => outputs.includes(input)) && !bindings.some((a) => bindings.some((b) => clash(a, b)));
}

/** Has the driver compile a request, with whatever fixed state keeps all of the shader's work alive. */
export function createPipeline(objects: DeviceObjects, request: PipelineRequest): Handle {
  const { code, entryPoints, bindings } = request;
  const stages = entryPoints.map(({ stage }) => stage);
  const immediateSize = Math.max(...entryPoints.map((entryPoint) => entryPoint.immediateSize ?? 0));
  const layout = createLayout(objects, stages, bindings, immediateSize);

  const { stage, nativeName, workgroupSize = [], subgroupSize } = entryPoints[0];
  if (stage !== 'compute') return createRenderPipeline(objects, layout, request);
  requireWorkgroupSize(objects.device.physical, workgroupSize, subgroupSize);
  return createComputePipeline(objects, layout, { code, entryPoint: nativeName, subgroupSize });
}

function createRenderPipeline(
  objects: DeviceObjects,
  layout: LayoutHandles,
  { code, entryPoints }: PipelineRequest,
): Handle {
  const module = new SpirvModule(code);
  const [vertex, fragment] = (['vertex', 'fragment'] as const).map((wanted) => {
    const entryPoint = entryPoints.find(({ stage }) => stage === wanted)?.nativeName;
    return entryPoint === undefined ? undefined : { code, entryPoint, ...module.interfaceOf(wanted, entryPoint) };
  });
  const attributes = vertex?.inputs ?? [];
  const outputs = fragment?.outputs ?? [];
  requireLimit(objects.device.physical, 'maxVertexInputAttributes', locationCount(attributes));
  requireLimit(objects.device.physical, 'maxColorAttachments', locationCount(outputs));

  const colorFormats = Array.from({ length: locationCount(outputs) }, (_, location) => {
    const output = outputs.find((variable) => variable.location === location);
    return output ? TARGET_FORMATS[output.kind] : null;
  });
  const dualSource = outputs.some(({ index, kind }) => index > 0 && kind === 'float');
  const blend: Fields = dualSource ? { blendEnable: 1, srcColorBlendFactor: VK.BLEND_FACTOR_SRC1_COLOR } : {};
  const size = { width: 1, height: 1 };
  return createGraphicsPipeline(objects, layout, {
    vertex: vertex ?? { code: standInVertexShader(fragment?.inputs ?? []), entryPoint: 'main' },
    fragment,
    renderPass: createRenderPass(objects, colorFormats, VK.FORMAT_D16_UNORM, 1),
    vertexBindings: [{ stride: 16 }],
    vertexAttributes: attributes.map(({ location, kind }) => ({ location, format: ATTRIBUTE_FORMATS[kind] })),
    topology: VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
    viewport: { ...size, maxDepth: 1 },
    size,
    rasterization: {},
    multisample: { rasterizationSamples: 1 },
    depthStencil: { depthTestEnable: 1, depthWriteEnable: 1, depthCompareOp: VK.COMPARE_OP_LESS },
    colorBlendAttachments: colorFormats.map(() => ({ colorWriteMask: 0xf, ...blend })),
  });
}

function locationCount(variables: readonly StageVariable[]): number {
  return Math.max(0, ...variables.map(({ location }) => location + 1));
}
