/** The types that users write a layout against: WebGPU's own descriptors, with a source's index for a module. */
import type { FeatureName } from '../device/features.ts';
import type { LimitName } from '../device/limits.ts';
import type { TextureFormat } from './texture-formats.ts';
import type { VertexFormat } from './vertex-formats.ts';
import type * as words from './words.ts';

export type ShaderStageName = (typeof words.STAGES)[number];
export type BufferBindingType = (typeof words.BUFFER_TYPES)[number];
export type SamplerBindingType = (typeof words.SAMPLER_TYPES)[number];
export type TextureSampleType = (typeof words.SAMPLE_TYPES)[number];
export type TextureViewDimension = (typeof words.VIEW_DIMENSIONS)[number];
export type StorageTextureAccess = (typeof words.STORAGE_ACCESSES)[number];
export type PrimitiveTopology = (typeof words.TOPOLOGIES)[number];
export type BlendFactor = (typeof words.BLEND_FACTORS)[number];
export type CompareFunction = (typeof words.COMPARE_FUNCTIONS)[number];
export type StencilOperation = (typeof words.STENCIL_OPERATIONS)[number];

/** `"auto"` is for an override that sets a subgroup size: it becomes the largest size that fits. */
export type ConstantValue = number | boolean | 'auto';

/** It has exactly one of `buffer`, `sampler`, `texture`, `storageTexture`, `externalTexture` and `accelerationStructure`. */
export interface BindGroupLayoutEntry {
  binding: number;
  /** The names of stages, or `GPUShaderStage` bits. */
  visibility: number | Iterable<ShaderStageName>;
  buffer?: { type?: BufferBindingType; hasDynamicOffset?: boolean; minBindingSize?: number };
  sampler?: { type?: SamplerBindingType };
  texture?: { sampleType?: TextureSampleType; viewDimension?: TextureViewDimension; multisampled?: boolean };
  storageTexture?: { access?: StorageTextureAccess; format: TextureFormat; viewDimension?: TextureViewDimension };
  externalTexture?: object;
  accelerationStructure?: { vertexReturn?: boolean };
  /** As in wgpu, makes the entry a binding array of this length. `null` leaves the length open. */
  count?: number | null;
  /** The same in WebGPU's proposal, where the array also takes that many binding numbers and counts toward the limits. */
  bindingArraySize?: number;
}

export interface BindGroupLayout {
  label?: string;
  entries: Iterable<BindGroupLayoutEntry>;
}

export interface ProgrammableStage {
  /** An index into the sources. Default: 0. */
  module?: number;
  /** May be left out where the module has one entry point of this stage. */
  entryPoint?: string;
  /** Keyed by an override's `@id`, or by its name where it has none. */
  constants?: Readonly<Record<string, ConstantValue | undefined>>;
}

export interface VertexBufferLayout {
  arrayStride: number;
  stepMode?: (typeof words.STEP_MODES)[number];
  attributes: Iterable<{ format: VertexFormat; offset: number; shaderLocation: number }>;
}

export interface VertexState extends ProgrammableStage {
  buffers?: Iterable<VertexBufferLayout | null | undefined>;
}

export interface BlendComponent {
  operation?: (typeof words.BLEND_OPERATIONS)[number];
  srcFactor?: BlendFactor;
  dstFactor?: BlendFactor;
}

export interface ColorTargetState {
  format: TextureFormat;
  blend?: { color: BlendComponent; alpha: BlendComponent };
  writeMask?: number;
}

export interface FragmentState extends ProgrammableStage {
  targets?: Iterable<ColorTargetState | null | undefined>;
}

export interface PrimitiveState {
  topology?: PrimitiveTopology;
  stripIndexFormat?: (typeof words.INDEX_FORMATS)[number];
  frontFace?: (typeof words.FRONT_FACES)[number];
  cullMode?: (typeof words.CULL_MODES)[number];
  unclippedDepth?: boolean;
}

export interface StencilFaceState {
  compare?: CompareFunction;
  failOp?: StencilOperation;
  depthFailOp?: StencilOperation;
  passOp?: StencilOperation;
}

export interface DepthStencilState {
  format?: TextureFormat;
  depthWriteEnabled?: boolean;
  depthCompare?: CompareFunction;
  stencilFront?: StencilFaceState;
  stencilBack?: StencilFaceState;
  stencilReadMask?: number;
  stencilWriteMask?: number;
  depthBias?: number;
  depthBiasSlopeScale?: number;
  depthBiasClamp?: number;
}

export interface MultisampleState {
  count?: number;
  mask?: number;
  alphaToCoverageEnabled?: boolean;
}

export interface DeviceDescriptor {
  label?: string;
  /** Default: `"core"`. */
  featureLevel?: (typeof words.FEATURE_LEVELS)[number];
  /** Any string is allowed here so that an adapter's own set fits. An unknown name is an error. */
  features?: Iterable<FeatureName | (string & {})>;
  /** As WebGPU's `requiredLimits`. */
  limits?: Readonly<Partial<Record<LimitName, number>>>;
  /** The most that `limits` may ask for. A limit that is absent has no ceiling. */
  adapterLimits?: Readonly<Partial<Record<LimitName, number>>>;
  subgroupMinSize?: number;
  subgroupMaxSize?: number;
  maxComputeWorkgroupSubgroups?: number;
}

/** What `layout.json` holds. */
export interface PipelineLayout {
  $schema?: string;
  label?: string;
  /** The same as leaving out `bindGroupLayouts`. */
  layout?: 'auto';
  /** By group number; `null` skips a group. Absent: derived from the shader. */
  bindGroupLayouts?: Iterable<BindGroupLayout | null | undefined>;
  immediateSize?: number;
  vertex?: VertexState;
  fragment?: FragmentState;
  compute?: ProgrammableStage;
  primitive?: PrimitiveState;
  depthStencil?: DepthStencilState;
  multisample?: MultisampleState;
  /** Absent: every feature is on and no limit is enforced. */
  device?: DeviceDescriptor;
}
