/** What `reflect` tells of a shader. It is plain data, which JSON keeps as it is. */
import type { CompiledStageValue, Interpolation, ResourceKind, Stage } from '@wgslc/wgsl-ir';
import type { BindGroupLayoutEntry } from '../layout/descriptor.ts';

interface Footprint {
  /** In bytes; `null` where the bound buffer decides. */
  size: number | null;
  align: number;
}

export type HostScalar = 'i32' | 'u32' | 'f32' | 'f16' | 'i64' | 'u64' | 'f64';

/** Where the parts of a host-shareable type lie. An atomic is described as the type that it holds. */
export type MemoryLayout = Footprint &
  (
    | { kind: 'scalar'; scalar: HostScalar }
    | { kind: 'vector'; scalar: HostScalar; count: number }
    | { kind: 'matrix'; scalar: HostScalar; columns: number; rows: number; stride: number }
    | { kind: 'array'; element: MemoryLayout; count: number | null; stride: number }
    /** Its members are under this name in `structs`. */
    | { kind: 'struct'; name: string }
    /** Opaque bytes. */
    | { kind: 'buffer' }
  );

/** `size` and `align` have `@size` and `@align` applied. */
export interface ReflectedMember extends Footprint {
  name: string;
  type: string;
  offset: number;
  memoryLayout: MemoryLayout;
}

export interface ReflectedStruct extends Footprint {
  name: string;
  members: ReflectedMember[];
}

export interface ReflectedResource {
  name: string;
  group: number;
  binding: number;
  kind: ResourceKind;
  type: string;
  /** The `GPUShaderStage` bits of the entry points that use it, which is 0 if none does. */
  visibility: number;
  /** Only for a binding array: its length, or `null` where the layout decides. */
  count?: number | null;
  /** Only for a buffer, or for each buffer of a binding array. */
  memoryLayout?: MemoryLayout;
}

export interface ReflectedImmediate {
  name: string;
  type: string;
  memoryLayout: MemoryLayout;
}

export interface ReflectedOverride {
  name: string;
  id: number | null;
  /** Its key in a stage's `constants`: the id if it has one, and otherwise the name. */
  key: string;
  type: HostScalar | 'bool';
  hasDefault: boolean;
  /** Its value in a pipeline that gives it none; `null` where that cannot be worked out. */
  default: number | boolean | null;
}

export interface ReflectedStageValue extends CompiledStageValue {
  /** Only where the shader has `@interpolate`. */
  interpolation?: Interpolation;
}

/** A `GPUBindGroupLayoutDescriptor`. */
export interface ReflectedBindGroupLayout {
  entries: (BindGroupLayoutEntry & { visibility: number })[];
}

export interface TextureSamplerPair {
  texture: string;
  sampler: string;
}

/** A size is `null` where it needs an override that has no value. */
export interface ReflectedEntryPoint {
  name: string;
  stage: Stage;
  inputs: ReflectedStageValue[];
  outputs: ReflectedStageValue[];
  /** The names of what it statically uses. */
  resources: string[];
  overrides: string[];
  textureSamplerPairs: TextureSamplerPair[];
  /** For a pipeline of this stage alone. */
  bindGroupLayouts: ReflectedBindGroupLayout[] | null;
  immediateSize: number;
  workgroupSize?: [number, number, number] | null;
  /** The overrides that can change `workgroupSize`. */
  workgroupSizeOverrides?: string[];
  workgroupStorageSize?: number | null;
  /** The device features that it needs. Absent where there are none. */
  features?: string[];
  /** Only where the shader has `@subgroup_size`. */
  subgroupSize?: number | null;
}

export interface Reflection {
  entryPoints: ReflectedEntryPoint[];
  /** All that are declared, by group and binding. */
  resources: ReflectedResource[];
  immediates: ReflectedImmediate[];
  overrides: ReflectedOverride[];
  /** The host-shareable ones, each after those that it holds. */
  structs: ReflectedStruct[];
  /** For `requiredFeatures`. */
  features: string[];
  /** What `navigator.gpu.wgslLanguageFeatures` must have. */
  languageFeatures: string[];
  /** By group number, for all of `entryPoints` at once. `null`, with a warning, where no one layout can serve them. */
  bindGroupLayouts: ReflectedBindGroupLayout[] | null;
  immediateSize: number;
}
