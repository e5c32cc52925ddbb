import { mustBe, recordOf } from '@wgslc/compiler/internal';
import { isArrayed, isCube, type TextureType } from '@wgslc/wgsl-ir';
import { RunError } from '../api/run-error.ts';
import type { TextureData } from '../api/textures.ts';
import { bytesIn, classOf } from '../host/bytes.ts';
import { demand, POSITIVE, SAMPLE_COUNT } from '../option-checks.ts';
import { Format } from './formats.ts';

export interface Level {
  readonly width: number;
  readonly height: number;
  /** Slices or layers. */
  readonly depth: number;
  /** How many samples come before this level's. */
  readonly start: number;
}

export const TEXTURE_FORMAT = mustBe(
  'an uncompressed texture format without a stencil, such as `rgba8unorm`',
  (value) => typeof value === 'string' && Format.ofTexture(value) !== null,
);

const TEXTURE_DATA = recordOf(
  {
    width: POSITIVE,
    height: POSITIVE,
    depthOrArrayLayers: POSITIVE,
    mipLevelCount: mustBe(
      'from 1 to 32',
      (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 32,
    ),
    sampleCount: SAMPLE_COUNT,
    format: TEXTURE_FORMAT,
    data: mustBe(
      'a typed array or a list of numbers',
      (value) => bytesIn(value) !== null || (Array.isArray(value) && value.every((each) => typeof each === 'number')),
    ),
  },
  { required: ['width', 'data'] },
);

export class Texture {
  readonly type: TextureType;
  readonly format: Format;
  readonly levels: readonly Level[];
  readonly layerCount: number;
  readonly sampleCount: number;
  private readonly view: DataView;

  constructor(type: TextureType, format: Format, levels: readonly Level[], sampleCount: number, bytes: Uint8Array) {
    this.type = type;
    this.format = format;
    this.levels = levels;
    this.layerCount = isArrayed(type) ? levels[0].depth / (isCube(type) ? 6 : 1) : 1;
    this.sampleCount = sampleCount;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  levelAt(level: number): Level {
    return this.levels[Math.min(level >>> 0, this.levels.length - 1)];
  }

  /** The address must lie inside the level. */
  read(level: Level, x: number, y: number, z: number, sample: number, out: Float64Array): void {
    this.format.read(this.view, this.offsetOf(level, x, y, z, sample), out);
  }

  /** Reads the nearest texel by unsigned numbers, as our other targets do. Gives whether it is the one asked for. */
  load(x: number, y: number, z: number, layer: number, index: number, sample: number, out: Float64Array): boolean {
    const level = this.levelAt(index);
    const column = Math.min(x >>> 0, level.width - 1);
    const row = Math.min(y >>> 0, level.height - 1);
    const slice = Math.min((z + layer) >>> 0, level.depth - 1);
    const nearestSample = Math.min(sample >>> 0, this.sampleCount - 1);
    this.read(level, column, row, slice, nearestSample, out);
    return column === x && row === y && slice === z + layer && nearestSample === sample && level === this.levels[index];
  }

  /** Writes nothing outside the texture. */
  store(x: number, y: number, z: number, layer: number, _level: number, _sample: number, value: Float64Array): boolean {
    const [level] = this.levels;
    const isInside = x >>> 0 < level.width && y >>> 0 < level.height && (z + layer) >>> 0 < level.depth;
    if (isInside) this.format.write(this.view, this.offsetOf(level, x, y, z + layer, 0), value);
    return isInside;
  }

  /** For the arguments of a `load` or `store` that gave `false`. */
  describeOutside([x, y, z, layer, index, sample]: readonly number[]): string {
    const counts = [
      ['level', index, this.levels.length],
      ['layer', layer, this.layerCount],
      ['sample', sample, this.sampleCount],
    ] as const;
    for (const [what, asked, count] of counts)
      if (asked >>> 0 >= count) return `the ${what} is ${asked}, but the texture's last one is ${count - 1}`;
    const { width, height, depth } = this.levels[index];
    const axes = { '1d': 1, '3d': 3 }[this.type.dimension as string] ?? 2;
    const size = [width, height, depth].slice(0, axes).join(' × ');
    return `the texel (${[x, y, z].slice(0, axes).join(', ')}) lies outside the texture, which is ${size}`;
  }

  private offsetOf({ width, height, start }: Level, x: number, y: number, z: number, sample: number): number {
    return (start + ((z * height + y) * width + x) * this.sampleCount + sample) * this.format.bytes;
  }
}

function defaultFormat(type: TextureType, data: TextureData['data']): string {
  if (type.format !== null) return type.format;
  if (type.textureClass === 'depth') return 'depth32float';
  const { family } = type.element;
  if (!/8|Buffer/.test(classOf(data))) return `rgba32${family}`;
  return `rgba8${family === 'float' ? 'unorm' : family}`;
}

function misfitOf(type: TextureType, format: Format, { width, height, depth }: Level, samples: number): string | null {
  if (type.format !== null && format.name !== type.format) return `its format is \`${format.name}\``;
  if (format.family !== type.element.family || (type.textureClass === 'depth' && !format.isDepth))
    return `its format is \`${format.name}\``;
  if (type.isMultisampled !== samples > 1) return `its \`sampleCount\` is ${samples}`;
  if (type.dimension === '1d' && height > 1) return `its height is ${height}`;
  if (isCube(type) && width !== height) return 'its faces are not square';
  const layers = isCube(type) ? depth / 6 : depth;
  const fits = isArrayed(type) || type.dimension === '3d' ? Number.isInteger(layers) : layers === 1;
  return fits ? null : `its \`depthOrArrayLayers\` is ${depth}`;
}

/** Channels that are given as a plain list. */
function packed(format: Format, channels: number[], isWritable: boolean, updates: (() => void)[]): Uint8Array {
  const count = format.widths.length;
  const view = new DataView(new ArrayBuffer((channels.length / count) * format.bytes));
  const texel = new Float64Array(4);
  for (let first = 0; first < channels.length; first += count) {
    texel.set(channels.slice(first, first + count));
    format.write(view, (first / count) * format.bytes, texel);
  }
  const update = (): void => {
    for (let first = 0; first < channels.length; first += count) {
      format.read(view, (first / count) * format.bytes, texel);
      for (let channel = 0; channel < count; channel++) channels[first + channel] = texel[channel];
    }
  };
  if (isWritable) updates.push(update);
  return new Uint8Array(view.buffer);
}

/** Adds to `updates` what must run after the shader, for the host to see its writes. */
export function openTexture(value: unknown, type: TextureType, name: string, updates: (() => void)[]): Texture {
  const given = Object(value) as TextureData;
  const isImageData = classOf(value) === 'ImageData';
  demand(TEXTURE_DATA, isImageData ? { width: given.width, height: given.height, data: given.data } : value, name);
  const { width, height = 1, mipLevelCount = 1, sampleCount = 1, data } = given;
  const depth = given.depthOrArrayLayers ?? (isCube(type) ? 6 : 1);
  const format = Format.ofTexture(given.format ?? defaultFormat(type, data)) as Format;

  const levels: Level[] = [];
  let total = 0;
  for (let index = 0; index < mipLevelCount; index++) {
    const shrunk = (length: number): number => Math.max(length >>> index, 1);
    const slices = type.dimension === '3d' ? shrunk(depth) : depth;
    levels.push({ width: shrunk(width), height: shrunk(height), depth: slices, start: total });
    total += shrunk(width) * shrunk(height) * slices * sampleCount;
  }
  const misfit = misfitOf(type, format, levels[0], sampleCount);
  if (misfit !== null) throw new RunError(`the texture \`${name}\` cannot be a \`${type.name}\`: ${misfit}`);

  const bytes = bytesIn(data);
  const [has, needs, unit] =
    bytes === null
      ? [(data as number[]).length, total * format.widths.length, 'numbers']
      : [bytes.length, total * format.bytes, 'bytes'];
  if (has !== needs)
    throw new RunError(`the texture \`${name}\` has ${has} ${unit}, but its size needs ${needs} as \`${format.name}\``);
  const texels = bytes ?? packed(format, data as number[], type.access !== 'read', updates);
  return new Texture(type, format, levels, sampleCount, texels);
}
