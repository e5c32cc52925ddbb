import type { NativeShader } from '@wgslc/platform';
import type { StageCode } from '@wgslc/platform/vulkan-api';
import type { BindingPoint, Scene } from '../execution/index.ts';

/** A compute stage for a dispatch; a vertex stage and perhaps a fragment stage for a draw. */
export interface VulkanProgram {
  readonly compute?: StageCode;
  readonly vertex?: StageCode;
  readonly fragment?: StageCode;
  /** Pushed in place of the scene's immediates, for code that needs more from the host. */
  readonly pushConstants?: ArrayBufferView;
  /** Binds `bgra8unorm` storage textures as `rgba8unorm`, for code that swaps the channels itself. */
  readonly bgraStorageAsRgba?: boolean;
}

/** One shape of its own, placed in a scene. */
export interface RayInstance {
  readonly shape: 'triangles' | 'boxes';
  /** Three corners for each triangle, or the least and the greatest corner of each box. */
  readonly coordinates: readonly number[];
  readonly isOpaque: boolean;
  readonly offset: readonly [number, number, number];
  readonly customData: number;
  readonly mask: number;
}

/** What an `acceleration_structure` holds. */
export interface RayScene extends BindingPoint {
  readonly instances: readonly RayInstance[];
}

/** The scene's groups are descriptor sets, and its bindings are bindings. Resources that share one are an array. */
export interface VulkanJob {
  readonly program: VulkanProgram;
  readonly scene: Scene;
  /** For a dispatch. */
  readonly rayScenes?: readonly RayScene[];
}

/** The program of a compile result that has at most one entry point for each stage. */
export function programOf({ code, entryPoints }: Pick<NativeShader, 'code' | 'entryPoints'>): VulkanProgram {
  if (typeof code === 'string') throw new Error('The result is not SPIR-V.');
  if (new Set(entryPoints.map(({ stage }) => stage)).size < entryPoints.length) {
    throw new Error('The result has two entry points of one stage.');
  }
  return Object.fromEntries(
    entryPoints.map(({ stage, nativeName, subgroupSize }) => [stage, { code, entryPoint: nativeName, subgroupSize }]),
  );
}
