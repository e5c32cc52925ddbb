/** The grammar of `layout.json`. Both the reader and the JSON Schema come from it. */
import { I32_MAX, I32_MIN, type Stage, U32_MAX, WGPU_FEATURES, type WgpuFeature } from '@wgslc/wgsl-ir';
import { FEATURE_NAMES, type FeatureName } from '../device/features.ts';
import { LIMIT_NAMES, type LimitName } from '../device/limits.ts';
import { listOf, quote } from '../wording.ts';
import type { ConstantValue } from './descriptor.ts';
import {
  BOOLEAN,
  constrained,
  described,
  dictionary,
  integer,
  isIterable,
  type JsonSchema,
  knownNames,
  list,
  mismatch,
  NUMBER,
  nullable,
  oneOf,
  record,
  required,
  type Shape,
  STRING,
  scalar,
  type ValueOf,
  withDefault,
} from './shapes.ts';
import { TEXTURE_FORMATS } from './texture-formats.ts';
import { VERTEX_FORMATS } from './vertex-formats.ts';
import * as words from './words.ts';

const SIZE32 = integer(0, U32_MAX);
const ARRAY_LENGTH = integer(1, I32_MAX);
const SIZE64 = integer(0, Number.MAX_SAFE_INTEGER);
const TEXTURE_FORMAT = oneOf(TEXTURE_FORMATS, 'a texture format');
const VIEW_DIMENSION = withDefault(oneOf(words.VIEW_DIMENSIONS), '2d');

const STAGE_BITS = integer(0, 7);
const STAGE_NAMES = list(oneOf(words.STAGES));

const VISIBILITY: Shape<readonly Stage[]> = {
  read(input, jsonPath, reporter) {
    if (typeof input === 'number') {
      const bits = STAGE_BITS.read(input, jsonPath, reporter);
      return words.STAGES.filter((_, position) => (bits & (1 << position)) !== 0);
    }
    if (!isIterable(input)) {
      return mismatch(
        input,
        'an array of stages, such as `["fragment"]`, or `GPUShaderStage` bits',
        jsonPath,
        reporter,
      );
    }
    const names = STAGE_NAMES.read(input, jsonPath, reporter);
    return words.STAGES.filter((stage) => names.includes(stage));
  },
  schema: () => ({ anyOf: [STAGE_NAMES.schema(), STAGE_BITS.schema()] }),
};

const RESOURCES = {
  buffer: dictionary({
    type: withDefault(oneOf(words.BUFFER_TYPES), 'uniform'),
    hasDynamicOffset: withDefault(BOOLEAN, false),
    minBindingSize: withDefault(SIZE64, 0),
  }),
  sampler: dictionary({ type: withDefault(oneOf(words.SAMPLER_TYPES), 'filtering') }),
  texture: dictionary({
    sampleType: described(
      '"depth" makes a texture of f32 a depth texture in the output.',
      withDefault(oneOf(words.SAMPLE_TYPES), 'float'),
    ),
    viewDimension: VIEW_DIMENSION,
    multisampled: withDefault(BOOLEAN, false),
  }),
  storageTexture: dictionary({
    access: withDefault(oneOf(words.STORAGE_ACCESSES), 'write-only'),
    format: required(TEXTURE_FORMAT),
    viewDimension: VIEW_DIMENSION,
  }),
  externalTexture: dictionary({}),
  accelerationStructure: dictionary({ vertexReturn: withDefault(BOOLEAN, false) }),
};

export const RESOURCE_KINDS = Object.keys(RESOURCES) as readonly (keyof typeof RESOURCES)[];

const ENTRY = constrained(
  dictionary({
    binding: required(SIZE32),
    visibility: described('The names of stages, or GPUShaderStage bits.', required(VISIBILITY)),
    ...RESOURCES,
    count: described(
      'Makes the entry a binding array, as in wgpu. null leaves its length open.',
      nullable(ARRAY_LENGTH),
    ),
    bindingArraySize: described(
      "The same in WebGPU's proposal, where the array takes that many binding numbers.",
      ARRAY_LENGTH,
    ),
  }),
  { oneOf: RESOURCE_KINDS.map((kind) => ({ required: [kind] })) },
  (entry) => {
    if (entry.count !== undefined && entry.bindingArraySize !== undefined)
      return [entry.jsonPath, 'an entry takes `count` or `bindingArraySize`, but not both'];
    const given = RESOURCE_KINDS.filter((kind) => entry[kind] !== undefined).map(quote);
    if (given.length === 1) return null;
    const kinds = listOf(RESOURCE_KINDS.map(quote), 'and');
    return [entry.jsonPath, `an entry needs exactly one of ${kinds}, but has ${listOf(given, 'and') || 'none'}`];
  },
);

const CONSTANT = scalar<ConstantValue>(
  'a finite number, a boolean or `"auto"`',
  { anyOf: [{ type: 'number' }, { type: 'boolean' }, { const: 'auto' }] },
  (input) => Number.isFinite(input) || typeof input === 'boolean' || input === 'auto',
);

const STAGE_MEMBERS = {
  module: described('An index into the sources.', withDefault(SIZE32, 0)),
  entryPoint: described('May be left out where the module has one entry point of this stage.', STRING),
  constants: described('Values of overrides, by @id, or by name where there is none.', record(CONSTANT)),
};

const VERTEX_BUFFER = dictionary({
  arrayStride: required(SIZE64),
  stepMode: withDefault(oneOf(words.STEP_MODES), 'vertex'),
  attributes: required(
    list(
      dictionary({
        format: required(oneOf(VERTEX_FORMATS, 'a vertex format')),
        offset: required(SIZE64),
        shaderLocation: required(SIZE32),
      }),
    ),
  ),
});

const BLEND_COMPONENT = dictionary({
  operation: withDefault(oneOf(words.BLEND_OPERATIONS), 'add'),
  srcFactor: withDefault(oneOf(words.BLEND_FACTORS, 'a blend factor'), 'one'),
  dstFactor: withDefault(oneOf(words.BLEND_FACTORS, 'a blend factor'), 'zero'),
});

const COLOR_TARGET = dictionary({
  format: required(TEXTURE_FORMAT),
  blend: dictionary({ color: required(BLEND_COMPONENT), alpha: required(BLEND_COMPONENT) }),
  writeMask: withDefault(integer(0, 15), 15),
});

const STENCIL_FACE = dictionary({
  compare: oneOf(words.COMPARE_FUNCTIONS),
  failOp: oneOf(words.STENCIL_OPERATIONS),
  depthFailOp: oneOf(words.STENCIL_OPERATIONS),
  passOp: oneOf(words.STENCIL_OPERATIONS),
});

const LIMITS = Object.fromEntries(LIMIT_NAMES.map((name) => [name, SIZE64])) as Record<LimitName, Shape<number>>;

export const DEVICE = dictionary({
  label: STRING,
  featureLevel: withDefault(oneOf(words.FEATURE_LEVELS), 'core'),
  features: withDefault(
    knownNames<FeatureName>([...FEATURE_NAMES, ...(Object.keys(WGPU_FEATURES) as WgpuFeature[])], 'feature'),
    [],
  ),
  limits: described("As WebGPU's requiredLimits. No request lowers a default.", dictionary(LIMITS)),
  // A newer adapter may have limits that we do not know.
  adapterLimits: described(
    'The most that may be asked for. A limit that is absent has no ceiling.',
    dictionary(LIMITS, 'warning'),
  ),
  subgroupMinSize: integer(1, U32_MAX),
  subgroupMaxSize: integer(1, U32_MAX),
  maxComputeWorkgroupSubgroups: SIZE32,
});

const EXCLUSIVE_KEYS = [
  ['layout', 'bindGroupLayouts', 'the bindings are either derived or given'],
  ['compute', 'vertex', 'a pipeline either computes or renders'],
  ['compute', 'fragment', 'a pipeline either computes or renders'],
] as const;

export const LAYOUT = constrained(
  dictionary({
    $schema: STRING,
    label: STRING,
    layout: described('The same as leaving out bindGroupLayouts.', oneOf(['auto'])),
    bindGroupLayouts: described(
      'By group number; null skips a group. Absent: derived from the shader.',
      list(nullable(dictionary({ label: STRING, entries: required(list(ENTRY)) }))),
    ),
    immediateSize: described('The bytes of immediate data.', withDefault(SIZE32, 0)),
    vertex: dictionary({ ...STAGE_MEMBERS, buffers: list(nullable(VERTEX_BUFFER)) }),
    fragment: dictionary({ ...STAGE_MEMBERS, targets: list(nullable(COLOR_TARGET)) }),
    compute: dictionary(STAGE_MEMBERS),
    primitive: dictionary({
      topology: withDefault(oneOf(words.TOPOLOGIES), 'triangle-list'),
      stripIndexFormat: oneOf(words.INDEX_FORMATS),
      frontFace: oneOf(words.FRONT_FACES),
      cullMode: oneOf(words.CULL_MODES),
      unclippedDepth: BOOLEAN,
    }),
    depthStencil: dictionary({
      format: TEXTURE_FORMAT,
      depthWriteEnabled: BOOLEAN,
      depthCompare: oneOf(words.COMPARE_FUNCTIONS),
      stencilFront: STENCIL_FACE,
      stencilBack: STENCIL_FACE,
      stencilReadMask: SIZE32,
      stencilWriteMask: SIZE32,
      depthBias: integer(I32_MIN, I32_MAX),
      depthBiasSlopeScale: NUMBER,
      depthBiasClamp: NUMBER,
    }),
    multisample: dictionary({ count: SIZE32, mask: SIZE32, alphaToCoverageEnabled: BOOLEAN }),
    device: described('Absent: every feature is on and no limit is enforced.', DEVICE),
  }),
  { not: { anyOf: EXCLUSIVE_KEYS.map(([first, second]) => ({ required: [first, second] })) } },
  (layout) => {
    const clash = EXCLUSIVE_KEYS.find(([first, second]) => layout[first] && layout[second]);
    if (clash === undefined) return null;
    const [first, second, reason] = clash;
    return [layout.jsonPath.child(first).keyOrigin, `\`${first}\` cannot stand beside \`${second}\`: ${reason}`];
  },
);

/** These are the descriptors as read: with their defaults, and each with its place. */
export type LayoutState = ValueOf<typeof LAYOUT>;
export type EntryState = ValueOf<typeof ENTRY>;
export type StageState = NonNullable<LayoutState['compute']>;
export type VertexBufferState = ValueOf<typeof VERTEX_BUFFER>;
export type TargetState = ValueOf<typeof COLOR_TARGET>;
export type DeviceRequest = ValueOf<typeof DEVICE>;

export function layoutSchema(): JsonSchema {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title: 'A wgslc pipeline layout', ...LAYOUT.schema() };
}
