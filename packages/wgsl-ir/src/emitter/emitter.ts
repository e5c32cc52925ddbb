/** The interface between the compiler and a target. The built-in targets use it just as a user's own does. */
import type { DiagnosticCode, FileSpan, Note } from '@wgslc/source';
import type { Stage } from '../ir/module.ts';
import type { Program } from '../ir/program.ts';

/** The safety measures that can be switched off for trusted shaders. Each is on unless set to `false`. */
export interface Guards {
  /** Keeps indices, texel addresses and buffer views inside their bounds. */
  readonly bounds: boolean;
  /** Takes the place of `bounds` for uniform and storage buffers. A device with robust buffer access needs none. */
  readonly bufferBounds?: boolean;
  /** Takes the place of `bounds` for textures. A device with robust image access needs none. */
  readonly textureBounds?: boolean;
  /** Zeroes workgroup memory before the entry point runs. */
  readonly workgroupZeroing: boolean;
  /** Gives integer division, shifts and float-to-integer conversion WGSL's results for every input. */
  readonly arithmetic: boolean;
  /** Ends a loop after 2^64 passes, so that a driver cannot assume away checks around an endless one. */
  readonly loops: boolean;
}

export function guardsBuffers({ bufferBounds, bounds }: Guards): boolean {
  return bufferBounds ?? bounds;
}

export function guardsTextures({ textureBounds, bounds }: Guards): boolean {
  return textureBounds ?? bounds;
}

export const GPU_FAMILIES = ['apple', 'amd', 'intel', 'nvidia', 'adreno', 'mali', 'powervr', 'xclipse'] as const;

export type GpuFamily = (typeof GPU_FAMILIES)[number];

/** Whose driver faults to work around. A list adds to what a target does by default, and `none` takes that away. */
export type WorkaroundChoice = 'all' | 'none' | readonly GpuFamily[];

export type ResourcePart = 'second-plane' | 'parameters';

/** Where a resource is bound: a descriptor set and binding, a register space and register, or a Metal index. */
export interface Slot {
  /** Always 0 for MSL. */
  space: number;
  slot: number;
}

/** Puts one resource at a slot of the caller's choice. The rows of a result's `bindings` fit this type. */
export interface BindingOverride {
  readonly group: number;
  readonly binding: number;
  readonly part?: ResourcePart;
  /** GLSL: only the pair of this texture with that sampler. */
  readonly sampler?: { readonly group: number; readonly binding: number };
  /** Where several rows name one resource, the row of the entry point itself counts. */
  readonly entryPoint?: string;
  /** Absent: every stage. */
  readonly stage?: Stage;
  readonly space?: number;
  readonly slot: number;
}

/** Where one entry point has its host values and its immediate data. The `entryPoints` of a result fit this type. */
export interface EntryPointSlots {
  readonly name: string;
  readonly stage?: Stage;
  readonly hostValues?: Partial<Slot>;
  readonly immediates?: Partial<Slot>;
}

export interface EmitOptions {
  readonly guards: Guards;
  readonly workarounds: WorkaroundChoice;
  readonly bindings: readonly BindingOverride[];
  /** Where the buffer of host values goes, and where immediate data goes if the target has no push constants. */
  readonly hostValuesSlot: Partial<Slot> | null;
  readonly immediatesSlot: Partial<Slot> | null;
  /** These take the place of the two slots above. */
  readonly entryPointSlots: readonly EntryPointSlots[];
  readonly sourceMap: boolean;
  readonly lineDirectives: boolean;
}

export interface EmitContext {
  readonly options: EmitOptions;
  /** Reports why the program cannot be compiled for this target. The emitter's output is then ignored. */
  error(code: DiagnosticCode, at: FileSpan | null, message: string, notes?: readonly Note[]): void;
  /** Reports something that the caller should know about output that is still given. */
  warn(code: DiagnosticCode, at: FileSpan | null, message: string, notes?: readonly Note[]): void;
  /** To be called after each lowering pass, for IR dumps and validation. */
  afterPass(name: string, program: Program): void;
}

export type ResourceKind =
  | 'uniform-buffer'
  | 'storage-buffer'
  | 'read-only-storage-buffer'
  | 'sampler'
  | 'comparison-sampler'
  | 'texture'
  | 'storage-texture'
  | 'acceleration-structure';

/** One resource that the code of one entry point uses. */
export interface CompiledBinding extends Slot {
  name: string;
  group: number;
  binding: number;
  /** Set on the extra rows of an external texture. */
  part?: ResourcePart;
  entryPoint: string;
  stage: Stage;
  kind: ResourceKind;
  /** In WGSL's spelling, as the layout decided it. */
  type: string;
  /** MSL with argument buffers: the `[[id(n)]]` and the byte offset in the argument buffer at `slot`. */
  argument?: { id: number; offset: number };
  /** Only for a binding array: how many resources the code declares, or `null` where it leaves that to the host. */
  count?: number | null;
  /** GLSL: the name of the block or uniform. */
  nativeName?: string;
  /** GLSL: the sampler to bind at the same texture unit. A texture has one row for each sampler that it is used with. */
  sampler?: { name: string; group: number; binding: number; kind: ResourceKind };
}

export interface CompiledStageValue {
  name: string;
  type: string;
  location?: number;
  blendSource?: number;
  builtin?: string;
}

/** A 32-bit number that the host must write into the buffer of host values. */
export interface HostValue {
  /** `buffer-size` is the bytes bound at `group` and `binding`. The depth bounds are floats, the rest `u32`. */
  kind:
    | 'buffer-size'
    | 'workgroup-count-x'
    | 'workgroup-count-y'
    | 'workgroup-count-z'
    | 'base-vertex'
    | 'base-instance'
    | 'min-depth'
    | 'max-depth'
    | 'level-count'
    | 'sample-count';
  offset: number;
  /** GLSL: the `uint` uniform that takes the value, in place of a buffer. */
  nativeName?: string;
  group?: number;
  binding?: number;
}

/** The names of an entry point's resources, in the lists that SDL3 binds. */
export interface ResourceLists {
  /** A texture that is not sampled has `null`, and takes any sampler. So does a sampler that is not used, with a texture. */
  samplers: { texture: string | null; sampler: string | null }[];
  /** These two are only read. */
  storageTextures: string[];
  storageBuffers: string[];
  readWriteStorageTextures: string[];
  readWriteStorageBuffers: string[];
  /** `null` stands for the host values. */
  uniformBuffers: (string | null)[];
}

export interface CompiledEntryPoint {
  name: string;
  /** The name to ask the native compiler or driver for. */
  nativeName: string;
  stage: Stage;
  inputs: CompiledStageValue[];
  outputs: CompiledStageValue[];
  workgroupSize?: [number, number, number];
  subgroupSize?: number;
  /** The bytes of workgroup memory by WGSL's count. The code declares that memory itself. */
  workgroupStorageSize?: number;
  /** The bytes of immediate data or push constants; 0 for none. */
  immediateSize: number;
  /** Where immediate data is bound, on targets that take it as a buffer. */
  immediates?: Slot & { nativeName?: string };
  /** A buffer that the host must fill and bind. With no slot, its values are push constants at the offsets given. */
  hostValues?: Partial<Slot> & { size: number; values: HostValue[] };
  /** MSL: the buffer index of each of the vertex stage's vertex buffers. */
  vertexBufferSlots?: number[];
  /** MSL with argument buffers: those that the code reads, each with its size in bytes. */
  argumentBuffers?: { group: number; slot: number; size: number }[];
  /** The device features that it needs, by the names of WebGPU and wgpu. Absent where there are none. */
  features?: string[];
  /** MSL: the least language version, such as `2.3`. */
  languageVersion?: string;
  /** HLSL: the profile, such as `cs_6_0`. */
  profile?: string;
  /** What the native compiler must be given. */
  flags?: string[];
  /** How many resources of each kind it takes, as SDL3 counts them. */
  resourceCounts?: Record<keyof ResourceLists, number>;
  /** With the convention `sdl3`: what to bind at each slot. */
  resourceLists?: ResourceLists;
  /** GLSL: the whole shader for this entry point. */
  code?: string;
  /** GLSL: the extensions that the code requires. */
  extensions?: string[];
}

/** Says that a line of the output, counted from 0, starts with code made from a span of WGSL. */
export interface LineMapping {
  readonly line: number;
  readonly column: number;
  readonly source: FileSpan;
}

export interface Emitted {
  readonly code: string | Uint32Array;
  /** One for each of the program's entry points, in the same order. */
  readonly entryPoints: CompiledEntryPoint[];
  readonly bindings: CompiledBinding[];
  /** Wanted when `options.sourceMap` is set. */
  readonly mappings?: readonly LineMapping[];
  /** The same for each entry point, where each has its own `code`. */
  readonly entryMappings?: readonly (readonly LineMapping[])[];
}

export interface Emitter {
  readonly name: string;
  /** The subgroup size to assume where the layout's device states none. */
  readonly defaultSubgroupSize?: number;
  /** How its slots are numbered, for a convention: as Vulkan's descriptors, Direct3D's registers or Metal's indices. */
  readonly slotModel?: 'descriptors' | 'registers' | 'indices';
  /** Whether the code goes to a WebGPU implementation, so that the caller is warned of what browsers refuse. */
  readonly isForWebGpu?: boolean;
  /** Returns `null` after reporting an error. */
  emit(program: Program, context: EmitContext): Emitted | null;
}
