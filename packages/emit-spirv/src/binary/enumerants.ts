/** The operand values that are used, by their names in the SPIR-V specification. */

export const ImageOperands = { Bias: 0x1, Lod: 0x2, Grad: 0x4, ConstOffset: 0x8, Sample: 0x40 } as const;

export const SelectionControl = { None: 0x0 } as const;

export const LoopControl = { None: 0x0 } as const;

export const FunctionControl = { None: 0x0 } as const;

export const MemorySemantics = {
  None: 0x0,
  AcquireRelease: 0x8,
  UniformMemory: 0x40,
  WorkgroupMemory: 0x100,
  ImageMemory: 0x800,
} as const;

export const SourceLanguage = { Unknown: 0 } as const;

export const ExecutionModel = { Vertex: 0, Fragment: 4, GLCompute: 5 } as const;

export const AddressingModel = { Logical: 0 } as const;

export const MemoryModel = { GLSL450: 1 } as const;

export const ExecutionMode = {
  OriginUpperLeft: 7,
  EarlyFragmentTests: 9,
  DepthReplacing: 12,
  DepthGreater: 14,
  DepthLess: 15,
  LocalSize: 17,
} as const;

export const StorageClass = {
  UniformConstant: 0,
  Input: 1,
  Uniform: 2,
  Output: 3,
  Workgroup: 4,
  Private: 6,
  Function: 7,
  PushConstant: 9,
  Image: 11,
  StorageBuffer: 12,
} as const;

export const Dim = { '1D': 0, '2D': 1, '3D': 2, Cube: 3 } as const;

export const ImageFormat = {
  Unknown: 0,
  Rgba32f: 1,
  Rgba16f: 2,
  R32f: 3,
  Rgba8: 4,
  Rgba8Snorm: 5,
  Rg32f: 6,
  Rg16f: 7,
  R11fG11fB10f: 8,
  R16f: 9,
  Rgba16: 10,
  Rgb10A2: 11,
  Rg16: 12,
  Rg8: 13,
  R16: 14,
  R8: 15,
  Rgba16Snorm: 16,
  Rg16Snorm: 17,
  Rg8Snorm: 18,
  R16Snorm: 19,
  R8Snorm: 20,
  Rgba32i: 21,
  Rgba16i: 22,
  Rgba8i: 23,
  R32i: 24,
  Rg32i: 25,
  Rg16i: 26,
  Rg8i: 27,
  R16i: 28,
  R8i: 29,
  Rgba32ui: 30,
  Rgba16ui: 31,
  Rgba8ui: 32,
  R32ui: 33,
  Rgb10a2ui: 34,
  Rg32ui: 35,
  Rg16ui: 36,
  Rg8ui: 37,
  R16ui: 38,
  R8ui: 39,
  R64ui: 40,
} as const;

export const Decoration = {
  Block: 2,
  BufferBlock: 3,
  ColMajor: 5,
  ArrayStride: 6,
  MatrixStride: 7,
  BuiltIn: 11,
  NoPerspective: 13,
  Flat: 14,
  Centroid: 16,
  Sample: 17,
  Invariant: 18,
  Coherent: 23,
  NonWritable: 24,
  NonReadable: 25,
  Location: 30,
  Index: 32,
  Binding: 33,
  DescriptorSet: 34,
  Offset: 35,
  NonUniform: 5300,
} as const;

export const BuiltIn = {
  Position: 0,
  PointSize: 1,
  ClipDistance: 3,
  PrimitiveId: 7,
  FragCoord: 15,
  FrontFacing: 17,
  SampleId: 18,
  SampleMask: 20,
  FragDepth: 22,
  NumWorkgroups: 24,
  WorkgroupId: 26,
  LocalInvocationId: 27,
  GlobalInvocationId: 28,
  LocalInvocationIndex: 29,
  SubgroupSize: 36,
  NumSubgroups: 38,
  SubgroupId: 40,
  SubgroupLocalInvocationId: 41,
  VertexIndex: 42,
  InstanceIndex: 43,
  DrawIndex: 4426,
  ViewIndex: 4440,
  BaryCoordKHR: 5286,
  BaryCoordNoPerspKHR: 5287,
} as const;

export const Scope = { Device: 1, Workgroup: 2, Subgroup: 3 } as const;

export const GroupOperation = { Reduce: 0, InclusiveScan: 1, ExclusiveScan: 2 } as const;

export const Capability = {
  Shader: 1,
  Geometry: 2,
  Float16: 9,
  Float64: 10,
  Int64: 11,
  Int64Atomics: 12,
  UniformBufferArrayDynamicIndexing: 28,
  SampledImageArrayDynamicIndexing: 29,
  StorageBufferArrayDynamicIndexing: 30,
  StorageImageArrayDynamicIndexing: 31,
  ClipDistance: 32,
  SampleRateShading: 35,
  Sampled1D: 43,
  Image1D: 44,
  SampledCubeArray: 45,
  StorageImageExtendedFormats: 49,
  ImageQuery: 50,
  DerivativeControl: 51,
  StorageImageReadWithoutFormat: 55,
  StorageImageWriteWithoutFormat: 56,
  GroupNonUniform: 61,
  GroupNonUniformVote: 62,
  GroupNonUniformArithmetic: 63,
  GroupNonUniformBallot: 64,
  GroupNonUniformShuffle: 65,
  GroupNonUniformShuffleRelative: 66,
  GroupNonUniformQuad: 68,
  DrawParameters: 4427,
  StorageBuffer16BitAccess: 4433,
  UniformAndStorageBuffer16BitAccess: 4434,
  StoragePushConstant16: 4435,
  MultiView: 4439,
  RayQueryKHR: 4472,
  RayTraversalPrimitiveCullingKHR: 4478,
  Int64ImageEXT: 5016,
  FragmentBarycentricKHR: 5284,
  ShaderNonUniform: 5301,
  RuntimeDescriptorArray: 5302,
  UniformBufferArrayNonUniformIndexing: 5306,
  SampledImageArrayNonUniformIndexing: 5307,
  StorageBufferArrayNonUniformIndexing: 5308,
  StorageImageArrayNonUniformIndexing: 5309,
  DemoteToHelperInvocation: 5379,
  RayQueryPositionFetchKHR: 5391,
  AtomicFloat32AddEXT: 6033,
} as const;
