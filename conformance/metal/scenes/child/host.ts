/** Holds a scene's resources, and runs its stages on them. */
import type { Scene } from '../../../execution/index.ts';
import type { Results } from '../../../execution/outcome.ts';
import { bindStage, type SceneResource, sceneBuffers } from '../../bind.ts';
import { type Invocation, type Listed, slotKindOf } from '../../invocation.ts';
import type { MetalValue } from '../../reflection.ts';
import type { Invoked, RunnerProcess } from '../../runner-process.ts';
import type { CompiledStage } from '../job.ts';
import { answerSamplings } from './sampling.ts';
import { imageOf, textureResource } from './textures.ts';
import { leavesOf, writeValue } from './values.ts';

/** Plays one of the WGSL programs that stand for a part of the GPU. None of them is made from the shader's code. */
export type FixedFunction = (wgsl: string, scene: Scene) => Promise<Results>;

/** One invocation of a vertex or fragment function. */
export interface StageInput {
  readonly isHelper: boolean;
  numbersOf(value: MetalValue): ArrayLike<number>;
}

const LARGEST_THREADGROUP = 1024;
const QUAD_LANES = 4;

/** The runner numbers the lanes itself. */
function isGiven(parameter: MetalValue): boolean {
  return (
    slotKindOf(parameter) === undefined && !Object.keys(parameter.attributes).some((name) => name.startsWith('thread'))
  );
}

function listOf(parameters: readonly MetalValue[], invocations: readonly StageInput[]): Listed {
  const offsets = new Map<MetalValue, number>();
  let size = 0;
  for (const parameter of parameters.filter(isGiven)) {
    offsets.set(parameter, size);
    size += Math.ceil(parameter.size / 4) * 4;
  }
  const inputs = Buffer.alloc(size * invocations.length);
  for (const [index, invocation] of invocations.entries()) {
    for (const [parameter, offset] of offsets) {
      const bytes = inputs.subarray(index * size + offset);
      for (const value of leavesOf(parameter)) writeValue(bytes, value, invocation.numbersOf(value));
    }
  }
  return { helpers: Uint8Array.from(invocations, ({ isHelper }) => Number(isHelper)), inputs, offsets };
}

export class Host {
  /** The scene's buffers, then its textures, then its samplers. */
  private resources: readonly SceneResource[];

  constructor(
    private readonly runner: RunnerProcess,
    readonly fixedFunction: FixedFunction,
    readonly scene: Scene,
  ) {
    const { textures = [], samplers = [] } = scene;
    this.resources = [
      ...sceneBuffers(scene),
      ...textures.map(textureResource),
      ...samplers.map(({ group, binding }) => ({ kind: 'sampler', group, binding, data: Buffer.alloc(0) }) as const),
    ];
  }

  async run(stage: CompiledStage, grid: Omit<Invocation, 'entryPoint' | 'resources'>): Promise<Invoked> {
    const { entryPoint } = stage;
    const resources = bindStage(stage, this.resources, this.scene);
    const invoked = await this.runner.invoke({ ...grid, entryPoint, resources }, (calls) =>
      answerSamplings(this, calls, entryPoint.stage === 'fragment'),
    );
    this.resources = this.resources.map((resource, index) => ({ ...resource, data: invoked.contents[index] }));
    return invoked;
  }

  /** Each four invocations in a row are a quad, and a SIMD-group. */
  runEach(stage: CompiledStage, invocations: readonly StageInput[]): Promise<Invoked> {
    const size = Math.min(Math.max(invocations.length, 1), LARGEST_THREADGROUP);
    return this.run(stage, {
      workgroupSize: [size, 1, 1],
      dispatch: [Math.ceil(invocations.length / size), 1, 1],
      simdWidth: QUAD_LANES,
      listed: listOf(stage.entryPoint.parameters, invocations),
    });
  }

  /** The buffers, and the textures that can be written. */
  results(): Results {
    const { buffers = [], textures = [] } = this.scene;
    return {
      buffers: buffers.map((buffer, index) => ({ ...buffer, data: Uint8Array.from(this.resources[index].data) })),
      images: textures.flatMap((texture, index) => {
        const { isWritable, data } = this.resources[buffers.length + index];
        return isWritable ? [imageOf(texture, data)] : [];
      }),
    };
  }
}
