import { asBuffer } from './mismatches.ts';
import { bindingName, type ResultBuffer, type ResultImage, type Results } from './outcome.ts';
import { Random } from './random.ts';
import type { Draw, Scene, SceneTexture } from './scene.ts';
import {
  type BoundResource,
  type DeviceTypes,
  levelSize,
  type SceneDevice,
  type TextureShape,
} from './scene-device.ts';
import { decodeTexels, encodeTexels, randomTexels, type TexelFormat, texelFormat } from './texel-formats.ts';

interface Image<Types extends DeviceTypes> {
  readonly name: string;
  readonly shape: TextureShape;
  readonly texture: Types['texture'];
}

const SCALAR_ARRAYS = { f32: Float32Array, u32: Uint32Array, i32: Int32Array };

/** Makes a scene's resources, runs the program, and reads back what it can have changed. */
export async function playScene<Types extends DeviceTypes>(
  device: SceneDevice<Types>,
  program: Types['program'],
  scene: Scene,
): Promise<Results> {
  const buffers = (scene.buffers ?? []).map(({ data, ...buffer }) => {
    return { ...buffer, kind: 'buffer', buffer: device.createBuffer(asBuffer(data)) } as const;
  });
  const resources: BoundResource<Types>[] = [...buffers];
  const written: Image<Types>[] = [];
  for (const sampler of scene.samplers ?? []) {
    resources.push({ kind: 'sampler', group: sampler.group, binding: sampler.binding, sampler });
  }
  for (const described of scene.textures ?? []) {
    const { group, binding, access, sampleType } = described;
    const image = createFilledImage(device, described);
    resources.push({ kind: 'texture', group, binding, access, sampleType, texture: image.texture });
    if (access !== undefined && access !== 'read-only') written.push(image);
  }

  const pass = { program, resources, immediates: scene.immediates && asBuffer(scene.immediates) };
  if (scene.draw) {
    const targets = createTargets(device, scene.draw);
    device.draw(pass, scene.draw, { textures: targets.map(({ texture }) => texture), level: 0, layer: 0 });
    written.push(...targets);
  } else {
    device.dispatch(pass, scene.dispatch);
  }

  const results = { buffers: [] as ResultBuffer[], images: [] as ResultImage[] };
  for (const { group, binding, compareAs, buffer } of buffers) {
    results.buffers.push({ group, binding, compareAs, data: await device.readBuffer(buffer) });
  }
  for (const image of written) {
    const { format, size, sampleCount } = image.shape;
    results.images.push({ name: image.name, format, size, sampleCount, values: await readImage(device, image) });
  }
  return results;
}

function createTargets<Types extends DeviceTypes>(device: SceneDevice<Types>, draw: Draw): Image<Types>[] {
  const targets = draw.colors.map(({ format }, location) => ({ name: `color ${location}`, format }));
  if (draw.depth) targets.push({ name: 'depth', format: draw.depth.format });
  return targets.map(({ name, format }) => {
    const shape: TextureShape = {
      format,
      dimension: '2d',
      size: [...draw.size, 1],
      mipLevelCount: 1,
      sampleCount: draw.sampleCount ?? 1,
      isStorage: false,
      isTarget: true,
    };
    return { name, shape, texture: device.createTexture(shape) };
  });
}

export function shapeOf(described: SceneTexture): TextureShape {
  const { dimension = '2d', mipLevelCount = 1, sampleCount = 1 } = described;
  const [width, height = 1, layers = dimension.startsWith('cube') ? 6 : 1] = described.size;
  return {
    format: described.format,
    dimension,
    size: [width, height, layers],
    mipLevelCount,
    sampleCount,
    isStorage: described.access !== undefined,
    isTarget: texelFormat(described.format).isDepth || sampleCount > 1,
  };
}

function createFilledImage<Types extends DeviceTypes>(
  device: SceneDevice<Types>,
  described: SceneTexture,
): Image<Types> {
  const format = texelFormat(described.format);
  const shape = shapeOf(described);
  const image = { name: bindingName(described), shape, texture: device.createTexture(shape) };
  for (const [level, values] of valuesByLevel(image, described.contents).entries()) {
    if (shape.isTarget) fillByDrawing(device, image, level, values);
    else device.writeLevel(image.texture, level, encodeTexels(format, values));
  }
  return image;
}

export function valuesByLevel(
  { name, shape }: Omit<Image<DeviceTypes>, 'texture'>,
  contents: SceneTexture['contents'],
): number[][] {
  const format = texelFormat(shape.format);
  const channels = format.widths.length;
  const counts = Array.from({ length: shape.mipLevelCount }, (_, level) => sampleTotal(shape, level));
  if (contents === undefined) return counts.map((count) => new Array<number>(count * channels).fill(0));
  if ('seed' in contents) {
    const random = new Random(contents.seed);
    return counts.map((count) => randomTexels(format, count, random));
  }
  const needed = counts.reduce((sum, count) => sum + count * channels, 0);
  if (contents.length !== needed) throw new Error(`${name} needs ${needed} values, but has ${contents.length}.`);
  const rest = [...contents];
  return counts.map((count) => rest.splice(0, count * channels));
}

function sampleTotal(shape: TextureShape, level: number): number {
  return levelSize(shape, level).reduce((product, length) => product * length, shape.sampleCount);
}

function fillByDrawing<Types extends DeviceTypes>(
  device: SceneDevice<Types>,
  { shape, texture }: Image<Types>,
  level: number,
  values: readonly number[],
): void {
  const format = texelFormat(shape.format);
  const [width, height, layers] = levelSize(shape, level);
  const program = device.fillingProgram(shape, width);
  const draw: Draw = {
    size: [width, height],
    sampleCount: shape.sampleCount as Draw['sampleCount'],
    colors: format.isDepth ? [] : [{ format: shape.format }],
    depth: format.isDepth ? ({ format: shape.format } as Draw['depth']) : undefined,
  };
  const perLayer = values.length / layers;
  for (let layer = 0; layer < layers; layer++) {
    const buffer = device.createBuffer(toVectors(format, values.slice(layer * perLayer, (layer + 1) * perLayer)));
    const resources = [{ kind: 'buffer', group: 0, binding: 0, type: 'read-only-storage', buffer }] as const;
    device.draw({ program, resources }, draw, { textures: [texture], level, layer });
  }
}

function toVectors({ scalar, widths }: TexelFormat, values: readonly number[]): Uint8Array {
  const vectors = new SCALAR_ARRAYS[scalar]((values.length / widths.length) * 4);
  for (const [index, value] of values.entries()) {
    vectors[Math.floor(index / widths.length) * 4 + (index % widths.length)] = value;
  }
  return asBuffer(vectors);
}

async function readImage<Types extends DeviceTypes>(
  device: SceneDevice<Types>,
  image: Image<Types>,
): Promise<number[]> {
  const { shape, texture } = image;
  const format = texelFormat(shape.format);
  if (shape.sampleCount === 1) return decodeTexels(format, await device.readFirstLevel(texture));

  const buffer = device.createBuffer(new Uint8Array(sampleTotal(shape, 0) * 16));
  const resources = [
    { kind: 'buffer', group: 0, binding: 0, type: 'storage', buffer },
    { kind: 'texture', group: 0, binding: 1, texture },
  ] as const;
  const program = device.sampleReadingProgram(shape);
  device.dispatch({ program, resources }, [shape.size[0], shape.size[1], shape.sampleCount]);
  const vectors = new SCALAR_ARRAYS[format.scalar](Uint8Array.from(await device.readBuffer(buffer)).buffer);
  return [...vectors].filter((_, index) => index % 4 < format.widths.length);
}
