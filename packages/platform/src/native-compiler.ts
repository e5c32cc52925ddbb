export type ShaderStage = 'vertex' | 'fragment' | 'compute';

export interface NativeEntryPoint {
  readonly name: string;
  readonly nativeName: string;
  readonly stage: ShaderStage;
  readonly workgroupSize?: readonly number[];
  readonly subgroupSize?: number;
  /** Bytes of push constants. */
  readonly immediateSize?: number;
  /** HLSL: the profile, such as `cs_6_0`, and the arguments that DXC or FXC needs for this code. */
  readonly profile?: string;
  readonly flags?: readonly string[];
  /** MSL: the language version, such as `2.3`. */
  readonly languageVersion?: string;
}

export type BindingKind =
  | 'uniform-buffer'
  | 'storage-buffer'
  | 'read-only-storage-buffer'
  | 'sampler'
  | 'comparison-sampler'
  | 'texture'
  | 'storage-texture'
  | 'acceleration-structure';

/** One use of a resource by one entry point. */
export interface NativeBinding {
  /** The entry point's `name`. */
  readonly entryPoint: string;
  readonly stage: ShaderStage;
  readonly kind: BindingKind;
  /** Only for a binding array. `null` where its length is open. */
  readonly count?: number | null;
  /** The descriptor set or register space. */
  readonly space: number;
  /** The binding, register or Metal index. */
  readonly slot: number;
}

/** What the shim reads of a compile result. */
export interface NativeShader {
  readonly code: string | Uint32Array;
  readonly entryPoints: readonly NativeEntryPoint[];
  readonly bindings: readonly NativeBinding[];
}

export interface NativeMessage {
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  /** The place in the code, from 1, where the compiler gave one. Columns count UTF-16 units. */
  readonly line?: number;
  readonly column?: number;
  /** Present when a `#line` directive moved the place to another file; the column is then the compiler's own. */
  readonly path?: string;
  readonly entryPoint?: string;
}

export interface NativeArtifact {
  readonly entryPoints: readonly string[];
  readonly format: 'dxil' | 'dxbc' | 'metallib' | 'vulkan-pipeline';
  /** Absent for a Vulkan pipeline, which ends with the driver's process. */
  readonly bytes?: Uint8Array;
}

/**
 * - `rejected`: the compiler refused the code.
 * - `unsupported`: the device lacks something that the code needs.
 * - `unavailable`: there is no such compiler here.
 * - `crashed`: the compiler died or ran out of time.
 */
export type NativeStatus = 'compiled' | 'rejected' | 'unsupported' | 'unavailable' | 'crashed';

export interface NativeResult {
  readonly ok: boolean;
  readonly status: NativeStatus;
  /** Holds at least one error unless `ok`. */
  readonly messages: readonly NativeMessage[];
  readonly artifacts: readonly NativeArtifact[];
}

export type Availability =
  { readonly available: true; readonly version: string } | { readonly available: false; readonly reason: string };

/** A compiler of the platform. Whatever goes wrong with it or the code is told in a result, not thrown. */
export interface NativeCompiler {
  readonly name: 'vulkan' | 'dxc' | 'fxc' | 'metal';
  readonly target: 'spirv' | 'hlsl' | 'msl';
  probe(): Promise<Availability>;
  compile(shader: NativeShader): Promise<NativeResult>;
}
