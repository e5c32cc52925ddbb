/** Filtering. Code first aims at a point, and then samples or gathers there. The result is left in `texel`. */

import { isCube } from '@wgslc/wgsl-ir';
import type { AddressMode } from '../api/textures.ts';
import { CubePoint } from './cube.ts';
import type { Sampler } from './sampler.ts';
import type { Level, Texture } from './texture.ts';

/** In the order of a gather's result. */
const GATHERED_CORNERS = [
  [0, 1],
  [1, 1],
  [1, 0],
  [0, 0],
];

/** A NaN becomes `low`. */
function clamp(value: number, low: number, high: number): number {
  return value > low ? Math.min(value, high) : low;
}

function wrap(index: number, length: number, mode: AddressMode): number {
  if (index >= 0 && index < length) return index;
  if (mode === 'clamp-to-edge') return clamp(index, 0, length - 1);
  const period = mode === 'repeat' ? length : 2 * length;
  const phase = ((index % period) + period) % period || 0;
  return phase < length ? phase : period - 1 - phase;
}

export class Sampling {
  private readonly texel: Float64Array;
  private readonly fetched = new Float64Array(4);
  private readonly point = new CubePoint();
  private readonly neighbour = new CubePoint();
  private texture!: Texture;
  private sampler!: Sampler;
  private isCube = false;
  private isVolume = false;
  private u = 0.5;
  private v = 0.5;
  private w = 0.5;
  private layer = 0;
  private offsetX = 0;
  private offsetY = 0;
  private offsetZ = 0;
  private reference = 0.5;

  constructor(texel: Float64Array) {
    this.texel = texel;
  }

  // biome-ignore format: the arguments in their groups
  aim(
    texture: Texture, sampler: Sampler,
    u: number, v: number, w: number, layer: number,
    offsetX: number, offsetY: number, offsetZ: number,
    reference: number,
  ): void {
    this.texture = texture;
    this.sampler = sampler;
    this.isCube = isCube(texture.type);
    this.isVolume = texture.type.dimension === '3d';
    this.layer = clamp(layer, 0, texture.layerCount - 1);
    if (this.isCube) this.point.aim(u, v, w);
    this.u = this.isCube ? this.point.u : u;
    this.v = this.isCube ? this.point.v : texture.type.dimension === '1d' ? 0.5 : v;
    this.w = w;
    this.offsetX = offsetX;
    this.offsetY = offsetY;
    this.offsetZ = offsetZ;
    this.reference = texture.format.kind === 'unorm' ? clamp(reference, 0, 1) : reference;
  }

  /** The level of detail, from the changes of the coordinates along x and then along y. */
  levelFor(ux: number, vx: number, wx: number, uy: number, vy: number, wy: number): number {
    const { width, height, depth } = this.texture.levels[0];
    if (this.isCube)
      return Math.log2(width * Math.max(this.point.distanceMoved(ux, vx, wx), this.point.distanceMoved(uy, vy, wy)));
    const alongX = (ux * width) ** 2 + (vx * height) ** 2 + (wx * depth) ** 2;
    const alongY = (uy * width) ** 2 + (vy * height) ** 2 + (wy * depth) ** 2;
    return Math.log2(Math.max(alongX, alongY)) / 2;
  }

  sample(detail: number): void {
    const { sampler, texel } = this;
    const { levels } = this.texture;
    const bounded = clamp(detail, sampler.leastLevel, sampler.greatestLevel);
    const blends = bounded > 0 ? sampler.blendsMinified : sampler.blendsMagnified;
    const level = clamp(bounded, 0, levels.length - 1);
    const lower = sampler.blendsLevels ? Math.floor(level) : Math.ceil(level + 0.5) - 1;
    const upperShare = sampler.blendsLevels ? level - lower : 0;
    texel[0] = texel[1] = texel[2] = texel[3] = 0;
    this.addLevel(levels[lower], blends, 1 - upperShare);
    if (upperShare > 0) this.addLevel(levels[lower + 1], blends, upperShare);
  }

  sampleBaseClamped(): void {
    const { width, height } = this.texture.levels[0];
    this.u = clamp(this.u, 0.5 / width, 1 - 0.5 / width);
    this.v = clamp(this.v, 0.5 / height, 1 - 0.5 / height);
    this.texel.fill(0);
    this.addLevel(this.texture.levels[0], this.sampler.blendsMagnified, 1);
  }

  gather(component: number): void {
    const [level] = this.texture.levels;
    const left = Math.floor(this.u * level.width - 0.5) + this.offsetX;
    const top = Math.floor(this.v * level.height - 0.5) + this.offsetY;
    const gathered = GATHERED_CORNERS.map(([right, down]) => {
      this.texel.fill(0);
      this.addTexel(level, left + right, top + down, 0, 1);
      return this.texel[component];
    });
    this.texel.set(gathered);
  }

  private addLevel(level: Level, blends: boolean, weight: number): void {
    const x = this.u * level.width + this.offsetX;
    const y = this.v * level.height + this.offsetY;
    const z = this.isVolume ? this.w * level.depth + this.offsetZ : 0.5;
    if (!blends) {
      const last = this.isCube ? level.width - 1 : Number.POSITIVE_INFINITY;
      this.addTexel(level, Math.min(Math.floor(x), last), Math.min(Math.floor(y), last), Math.floor(z), weight);
      return;
    }
    const left = Math.floor(x - 0.5);
    const top = Math.floor(y - 0.5);
    const front = Math.floor(z - 0.5);
    for (let corner = 0; corner < (this.isVolume ? 8 : 4); corner++) {
      const column = left + (corner & 1);
      const row = top + ((corner >> 1) & 1);
      const slice = front + (corner >> 2);
      const share = (1 - Math.abs(x - 0.5 - column)) * (1 - Math.abs(y - 0.5 - row)) * (1 - Math.abs(z - 0.5 - slice));
      if (share !== 0) this.addTexel(level, column, row, slice, weight * share);
    }
  }

  private addTexel(level: Level, x: number, y: number, z: number, weight: number): void {
    if (this.isCube) {
      this.addCubeTexel(level, x, y, weight);
      return;
    }
    const modes = this.sampler.addressModes;
    const slice = this.isVolume ? wrap(z, level.depth, modes[2]) : this.layer;
    this.add(level, wrap(x, level.width, modes[0]), wrap(y, level.height, modes[1]), slice, weight);
  }

  /** Past an edge lies the next face. Past a corner lies nothing, so the three texels that meet there stand in. */
  private addCubeTexel(level: Level, x: number, y: number, weight: number): void {
    const { width } = level;
    const column = clamp(x, 0, width - 1);
    const row = clamp(y, 0, width - 1);
    if (Number.isNaN(x + y) || (column === x && row === y)) {
      this.add(level, column, row, 6 * this.layer + this.point.face, weight);
    } else if (column !== x && row !== y) {
      this.addCubeTexel(level, column, row, weight / 3);
      this.addCubeTexel(level, x, row, weight / 3);
      this.addCubeTexel(level, column, y, weight / 3);
    } else {
      const { neighbour } = this;
      neighbour.aimAcross(this.point.face, (x + 0.5) / width, (y + 0.5) / width);
      const [across, down] = [neighbour.u, neighbour.v].map((part) => clamp(Math.floor(part * width), 0, width - 1));
      this.add(level, across, down, 6 * this.layer + neighbour.face, weight);
    }
  }

  private add(level: Level, x: number, y: number, z: number, weight: number): void {
    const { fetched, texel } = this;
    const { compare } = this.sampler;
    this.texture.read(level, x, y, z, 0, fetched);
    if (compare !== null) fetched[0] = compare(this.reference, Math.fround(fetched[0])) ? 1 : 0;
    for (let channel = 0; channel < 4; channel++) texel[channel] += weight * fetched[channel];
  }
}
