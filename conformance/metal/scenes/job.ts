import type { CompileSuccess } from '@wgslc/compiler';
import type { Scene } from '../../execution/index.ts';
import type { StageBindings } from '../bind.ts';
import type { CompiledFunction } from '../modules.ts';

export interface MetalStage extends StageBindings {
  readonly nativeName: string;
  readonly workgroupSize?: readonly [number, number, number];
}

export interface MetalProgram {
  readonly msl: string;
  /** A kernel, or a vertex and a fragment function. */
  readonly stages: readonly MetalStage[];
}

export interface MetalSceneJob {
  readonly program: MetalProgram;
  readonly scene: Scene;
}

export interface CompiledStage extends MetalStage {
  readonly entryPoint: CompiledFunction;
}

/** What the process that plays a scene is given. */
export interface CompiledJob {
  readonly runner: string;
  readonly module: string;
  readonly stages: readonly CompiledStage[];
  readonly scene: Scene;
}

export function metalProgramOf({ code, entryPoints, bindings }: CompileSuccess<string>): MetalProgram {
  const stages = entryPoints.map((entry) => ({
    ...entry,
    bindings: bindings.filter(({ entryPoint }) => entryPoint === entry.name),
  }));
  return { msl: code, stages };
}
