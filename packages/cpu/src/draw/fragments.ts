/** The fragment stage. It shades quads of 2 × 2 pixels, whose lanes go from left to right and then down. */
import type { DrawOptions } from '../api/draw.ts';
import type { Target } from '../prepare/machines.ts';
import type { Execution } from '../run/execution.ts';
import type { Machine } from '../runtime/machine.ts';
import type { Clock } from '../runtime/races.ts';
import { inputPorts, outputPorts, type Port, readPort, writePort } from './ports.ts';
import type { Raster } from './raster.ts';
import { type ColorSurface, colorSurfaces, DepthSurface } from './targets.ts';
import { FIRST_VARYING } from './vertices.ts';

/** The x and y of each sample in its pixel, by WebGPU's standard patterns. */
const SAMPLE_PATTERNS = { 1: [0.5, 0.5], 4: [0.375, 0.125, 0.875, 0.375, 0.125, 0.625, 0.625, 0.875] };

/** Marks a lane that has nothing to do. */
const IDLE = -1;

export class FragmentStage {
  /** The inputs that have a location. */
  readonly varyings: readonly Port[];
  readonly colors: readonly (ColorSurface | null)[];
  readonly depth: DepthSurface | null;
  /** The part that is drawn: its first column and row, and those just past it. */
  readonly bounds: readonly [left: number, top: number, right: number, bottom: number];
  private readonly machine: Machine;
  private readonly clock: Clock;
  private readonly builtins: readonly Port[];
  private readonly depthOutput: Port | undefined;
  private readonly maskOutput: Port | undefined;
  private readonly alphaOutput: Port | undefined;
  private readonly width: number;
  private readonly quadsInRow: number;
  private readonly sampleCount: number;
  private readonly pattern: readonly number[];
  private readonly sampleMask: number;
  private readonly depthRange: readonly number[];
  private readonly isBySample: boolean;
  /** Whether a hidden fragment can be left out, as nothing would show that it ran. */
  private readonly testsEarly: boolean;
  private readonly covered = new Int32Array(4);
  private readonly values = new Float64Array(4);

  constructor(execution: Execution, target: Target, options: DrawOptions) {
    const machine = execution.machineFor(target);
    const [inputs, outputs] = [inputPorts(machine.kernel), outputPorts(machine.kernel)];
    const [width, height] = options.size;
    const [left, top, columns, rows] = options.scissor ?? [0, 0, width, height];
    const { sampleCount = 1 } = options;
    this.machine = machine;
    this.varyings = inputs.filter(({ io }) => io.location !== null);
    this.builtins = inputs.filter(({ io }) => io.builtin !== null);
    this.colors = colorSurfaces(outputs, options);
    this.depthOutput = outputs.find(({ io }) => io.builtin === 'frag_depth');
    this.maskOutput = outputs.find(({ io }) => io.builtin === 'sample_mask');
    this.alphaOutput = outputs.find(({ io, count }) => options.alphaToCoverage && io.location === 0 && count === 4);
    const depth = options.depth ?? (this.depthOutput || !this.colors.some(Boolean) ? { compare: 'always' } : null);
    this.depth = depth && new DepthSurface(depth, options);
    this.bounds = [left, top, Math.min(left + columns, width), Math.min(top + rows, height)];
    this.width = width;
    this.quadsInRow = Math.ceil(width / 2);
    this.sampleCount = sampleCount;
    this.pattern = SAMPLE_PATTERNS[sampleCount];
    this.sampleMask = options.sampleMask ?? -1;
    this.depthRange = options.depthRange ?? [0, 1];
    this.isBySample = inputs.some(({ io }) => io.builtin === 'sample_index' || io.interpolation?.sampling === 'sample');
    const writes = machine.kernel.bindings.some(
      ({ variable }) => variable.space === 'storage' && variable.access !== 'read',
    );
    const stores = machine.kernel.bindings.some(
      ({ variable: { type } }) => type.kind === 'texture' && type.access !== 'read',
    );
    this.testsEarly = this.depthOutput === undefined && !writes && !stores;
    this.clock = execution.start(machine, (serial) => {
      const quad = Math.floor(serial / (4 * sampleCount));
      const [x, y] = [quad % this.quadsInRow, Math.floor(quad / this.quadsInRow)];
      return [2 * x + (serial & 1), 2 * y + ((serial >> 1) & 1), (serial >> 2) % sampleCount];
    }).clock;
  }

  /** `left` and `top` are even. */
  shadeQuad(raster: Raster, left: number, top: number): void {
    const { covered } = this;
    for (let lane = 0; lane < 4; lane++) covered[lane] = this.coverage(raster, left + (lane & 1), top + (lane >> 1));
    if (!this.isBySample) this.shade(raster, left, top, 0, -1);
    else for (let sample = 0; sample < this.sampleCount; sample++) this.shade(raster, left, top, sample, 1 << sample);
  }

  private coverage(raster: Raster, x: number, y: number): number {
    const { bounds, pattern } = this;
    if (x < bounds[0] || y < bounds[1] || x >= bounds[2] || y >= bounds[3]) return 0;
    let mask = 0;
    for (let sample = 0; sample < this.sampleCount; sample++)
      if (raster.covers(x + pattern[2 * sample], y + pattern[2 * sample + 1])) mask |= 1 << sample;
    return mask & this.sampleMask;
  }

  private shade(raster: Raster, left: number, top: number, sample: number, shaded: number): void {
    const { machine, covered } = this;
    const { waiting, helpers } = machine.lanes;
    let isNeeded = false;
    for (let lane = 0; lane < 4; lane++) {
      const mask = covered[lane] & shaded;
      const isLive = mask !== 0 && !this.isHidden(raster, left + (lane & 1), top + (lane >> 1), mask);
      helpers[lane] = isLive ? 0 : 1;
      waiting[lane] = isLive || machine.kernel.isCollective ? 0 : IDLE;
      isNeeded ||= isLive;
    }
    if (!isNeeded) return;
    for (let lane = 0; lane < 4; lane++)
      if (waiting[lane] === 0)
        this.feed(raster, lane, left + (lane & 1), top + (lane >> 1), sample, covered[lane] & shaded);
    this.clock.startGroup((((top >> 1) * this.quadsInRow + (left >> 1)) * this.sampleCount + sample) * 4);
    machine.run();
    for (let lane = 0; lane < 4; lane++)
      if (helpers[lane] === 0) this.merge(raster, lane, left + (lane & 1), top + (lane >> 1), covered[lane] & shaded);
  }

  private isHidden(raster: Raster, x: number, y: number, mask: number): boolean {
    const { depth, sampleCount } = this;
    if (depth === null || !this.testsEarly) return false;
    for (let sample = 0; sample < sampleCount; sample++) {
      const index = (y * this.width + x) * sampleCount + sample;
      if ((mask >> sample) & 1 && depth.passes(index, this.depthOfSample(raster, x, y, sample))) return false;
    }
    return true;
  }

  private depthAt(raster: Raster, x: number, y: number): number {
    const { depthRange } = this;
    return depthRange[0] + (depthRange[1] - depthRange[0]) * raster.depth.at(x, y);
  }

  private depthOfSample(raster: Raster, x: number, y: number, sample: number): number {
    return this.clampedDepth(this.depthAt(raster, x + this.pattern[2 * sample], y + this.pattern[2 * sample + 1]));
  }

  private clampedDepth(depth: number): number {
    return Math.min(Math.max(depth, this.depthRange[0]), this.depthRange[1]);
  }

  private feed(raster: Raster, lane: number, x: number, y: number, sample: number, mask: number): void {
    const { machine, values, varyings } = this;
    for (const port of this.builtins) {
      if (port.io.builtin === 'position') {
        values[0] = x + (this.isBySample ? this.pattern[2 * sample] : 0.5);
        values[1] = y + (this.isBySample ? this.pattern[2 * sample + 1] : 0.5);
        values[2] = this.depthAt(raster, values[0], values[1]);
        values[3] = raster.inverseW.at(values[0], values[1]);
      } else values[0] = this.scalarBuiltin(port, raster, lane, sample, mask);
      writePort(machine, lane, port, values);
    }
    for (let slot = 0; slot < varyings.length; slot++) {
      this.interpolate(raster, slot, x, y, sample, this.covered[lane]);
      writePort(machine, lane, varyings[slot], values);
    }
  }

  private scalarBuiltin({ io }: Port, raster: Raster, lane: number, sample: number, mask: number): number {
    switch (io.builtin) {
      case 'front_facing':
        return Number(raster.isFront);
      case 'primitive_index':
        return raster.primitiveIndex;
      case 'sample_index':
        return sample;
      case 'sample_mask':
        return mask;
      case 'subgroup_invocation_id':
        return lane;
      default:
        return this.machine.kernel.variant.subgroupSize;
    }
  }

  /** A centroid is the middle of the covered samples. */
  private interpolate(raster: Raster, slot: number, x: number, y: number, sample: number, covered: number): void {
    const { pattern, values } = this;
    const { io, count } = this.varyings[slot];
    const start = FIRST_VARYING + 4 * slot;
    const type = io.interpolation?.type;
    if (type === 'flat') {
      for (let index = 0; index < count; index++) values[index] = raster.vertices[0][start + index];
      return;
    }
    const sampling = io.interpolation?.sampling;
    const chosen = sampling === 'sample' ? 1 << sample : sampling === 'centroid' ? covered : 0;
    let right = 0.5;
    let down = 0.5;
    for (let each = 0, found = 0; chosen >> each !== 0; each++) {
      if (((chosen >> each) & 1) === 0) continue;
      found++;
      right += (pattern[2 * each] - right) / found;
      down += (pattern[2 * each + 1] - down) / found;
    }
    raster.interpolate(x + right, y + down, type === 'linear', start, count, values);
  }

  private output(lane: number, port: Port, component: number): number {
    readPort(this.machine, lane, port, this.values);
    return this.values[component];
  }

  private merge(raster: Raster, lane: number, x: number, y: number, covered: number): void {
    const { depth, depthOutput, maskOutput, alphaOutput, sampleCount } = this;
    let mask = covered;
    if (maskOutput !== undefined) mask &= this.output(lane, maskOutput, 0);
    if (alphaOutput !== undefined)
      mask &= (1 << Math.round(Math.min(Math.max(this.output(lane, alphaOutput, 3), 0), 1) * sampleCount)) - 1;
    for (let sample = 0; sample < sampleCount; sample++) {
      if (((mask >> sample) & 1) === 0) continue;
      const index = (y * this.width + x) * sampleCount + sample;
      if (depth !== null) {
        const value = depthOutput
          ? this.clampedDepth(this.output(lane, depthOutput, 0))
          : this.depthOfSample(raster, x, y, sample);
        if (!depth.passes(index, value)) continue;
        depth.write(index, value);
      }
      for (const color of this.colors) color?.write(this.machine, lane, index);
    }
  }
}
