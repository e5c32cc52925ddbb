/** The scenes as jobs for the runner of MSL, and what Dawn says that they must give. */
import type { CompileOptions, CompileSuccess, PipelineLayout } from '@wgslc/compiler';
import type { Draw, Outcome } from '../execution/index.ts';
import { texelFormat } from '../execution/texel-formats.ts';
import type { BatchOptions } from '../execution/tools.ts';
import { type MetalSceneJob, metalProgramOf } from '../metal/index.ts';
import { compileCase, playOnDawn } from './play.ts';
import type { SceneCase } from './scene-case.ts';

/** Metal's pipelines have no mask of samples and give points no size, so the layout tells the compiler of both. */
export function metalJobOf(sceneCase: SceneCase, more: Partial<CompileOptions> = {}): MetalSceneJob {
  const { scene, options } = sceneCase;
  const { topology, sampleCount: count, sampleMask: mask } = scene.draw ?? {};
  const layout = {
    ...(options?.layout as PipelineLayout | undefined),
    ...(topology && { primitive: { topology } }),
    ...(mask !== undefined && { multisample: { count, mask } }),
  };
  const result = compileCase({ ...sceneCase, options: { ...options, ...more, layout } }, 'msl');
  return { program: metalProgramOf(result as CompileSuccess<string>), scene };
}

/** Metal has one kind of derivative. The runner's is the fine one, which WGSL allows wherever a coarse one would do. */
function withFineDerivatives(wgsl: string): string {
  return wgsl.replace(/\b(dpdx|dpdy|fwidth)(Coarse)?\(/g, '$1Fine(');
}

/** Puts the clear colour back into the samples that the draw's mask leaves out. */
function maskedAfterwards(outcome: Outcome, draw: Draw | undefined): Outcome {
  const mask = draw?.sampleMask;
  if (outcome.status !== 'ran' || mask === undefined) return outcome;
  const images = outcome.images.map((image) => {
    const target = draw?.colors.find((_, location) => image.name === `color ${location}`);
    if (target === undefined) return image;
    const channels = texelFormat(image.format).widths.length;
    const isKept = (index: number): boolean => ((mask >> (Math.floor(index / channels) % image.sampleCount)) & 1) === 1;
    const values = image.values.map((value, index) =>
      isKept(index) ? value : (target.clear?.[index % channels] ?? 0),
    );
    return { ...image, values };
  });
  return { ...outcome, images };
}

/**
 * By WebGPU's "Polygon Rasterization", the `sample_mask` input holds every sample that the primitive hits, as on Metal.
 * Vulkan takes the pipeline's mask out of it first. So Dawn draws without that mask, which is applied afterwards.
 */
export async function playReferencesForMetal(cases: readonly SceneCase[], options?: BatchOptions): Promise<Outcome[]> {
  const references = cases.map(({ id, wgsl, reference = wgsl, scene }) => ({
    id,
    wgsl: withFineDerivatives(reference),
    scene: scene.draw ? { ...scene, draw: { ...scene.draw, sampleMask: undefined } } : scene,
  }));
  const outcomes = await playOnDawn(references, options);
  return outcomes.map((outcome, index) => maskedAfterwards(outcome, cases[index].scene.draw));
}
