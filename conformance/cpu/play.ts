/** Plays the shared cases and scenes with `wgslc/cpu`. */

import type { Finding, Picture } from '@wgslc/cpu';
import { type InstantiateOptions, instantiate, type RunOptions } from '@wgslc/cpu';
import type { BindingPoint, Outcome, ResultImage, Scene, SceneTexture } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';
import { bindingName } from '../execution/outcome.ts';
import { shapeOf, valuesByLevel } from '../execution/play-scene.ts';
import { decodeTexels, encodeTexels, texelFormat } from '../execution/texel-formats.ts';

export interface CpuJob {
  readonly wgsl: string;
  readonly scene: Scene;
  readonly options?: InstantiateOptions;
  readonly diagnose?: boolean;
  readonly subpixelBits?: number;
}

const keyOf = ({ group, binding }: BindingPoint): string => `${group}:${binding}`;

function pictureOf(texture: SceneTexture): Picture {
  const shape = shapeOf(texture);
  const { format, mipLevelCount, sampleCount } = shape;
  const [width, height, depthOrArrayLayers] = shape.size;
  const values = valuesByLevel({ name: bindingName(texture), shape }, texture.contents).flat();
  const data = encodeTexels(texelFormat(format), values);
  return { width, height, depthOrArrayLayers, mipLevelCount, sampleCount, format, data };
}

function imageOf(name: string, picture: Picture): ResultImage {
  const { width, height, depthOrArrayLayers = 1, sampleCount = 1, data } = picture;
  const format = picture.format as GPUTextureFormat;
  const values = decodeTexels(texelFormat(format), asBuffer(data));
  return { name, format, size: [width, height, depthOrArrayLayers], sampleCount, values };
}

export function playOnCpu({
  wgsl,
  scene,
  options,
  diagnose,
  subpixelBits,
}: CpuJob): Outcome & { findings?: readonly Finding[] } {
  const shader = instantiate(wgsl, options);
  if (!shader.ok) return { status: 'invalid', message: shader.diagnostics.map(({ message }) => message).join('\n') };
  const nameOf = (stage: string): string => shader.entryPoints.find((entry) => entry.stage === stage)?.name ?? '';
  const buffers = (scene.buffers ?? []).map((buffer) => ({ ...buffer, data: Uint8Array.from(asBuffer(buffer.data)) }));
  const textures = (scene.textures ?? []).map((texture) => ({ ...texture, picture: pictureOf(texture) }));
  const immediate = /var<immediate>\s*(\w+)/.exec(wgsl)?.[1];
  const resources = Object.fromEntries([
    ...buffers.map((buffer) => [keyOf(buffer), buffer.data]),
    ...textures.map((texture) => [keyOf(texture), texture.picture]),
    ...(scene.samplers ?? []).map(({ group, binding, ...sampler }) => [keyOf({ group, binding }), sampler]),
    ...(immediate === undefined ? [] : [[immediate, scene.immediates]]),
  ]);
  const common: RunOptions = { resources, diagnose };
  const images: ResultImage[] = [];
  let findings: readonly Finding[];
  try {
    if (scene.draw) {
      const { colors, depth, ...rest } = scene.draw;
      const drawn = shader.draw(nameOf('fragment'), {
        ...common,
        ...rest,
        vertex: nameOf('vertex'),
        vertexCount: rest.vertexCount ?? rest.indices?.length ?? 3,
        targets: colors,
        subpixelBits,
        depth: depth && { compare: 'always', ...depth },
      });
      findings = drawn.findings;
      images.push(...drawn.colors.map((picture, location) => imageOf(`color ${location}`, picture as Picture)));
      if (depth) images.push(imageOf('depth', drawn.depth as Picture));
    } else {
      const name = (options?.entryPoint as string | undefined) ?? nameOf('compute');
      ({ findings } = shader.dispatch(name, { ...common, workgroups: scene.dispatch }));
    }
  } catch (error) {
    return { status: 'crashed', message: (error as Error).message };
  }
  for (const texture of textures) if (texture.access) images.push(imageOf(bindingName(texture), texture.picture));
  return { status: 'ran', buffers, images, findings };
}
