import { F16, holds, isComposite, partType, type Type, type Value } from '@wgslc/wgsl-ir';
import { Bytes } from '../host/bytes.ts';
import { partOffset } from '../host/layout.ts';
import { type Bound, BoundBuffer, type Resources } from '../host/resources.ts';
import type { Kernel } from '../kernel.ts';
import { Sampling } from '../textures/sampling.ts';
import { Lanes } from './lanes.ts';
import { MATH } from './math.ts';
import type { Monitor } from './monitor.ts';
import { Shadow } from './races.ts';

interface Compiled {
  bind(resources: readonly Bound[], monitor: Monitor, budget: number): void;
  /** A compute kernel takes the workgroup's id, and then the count of workgroups. */
  run(...workgroup: number[]): void;
}

function writeConstant(bytes: Bytes, offset: number, type: Type, value: Value): void {
  if (!isComposite(value)) bytes.write(type, offset, Number(value));
  else {
    for (const [index, part] of value.entries())
      writeConstant(bytes, offset + partOffset(type, index), partType(type, index), part);
  }
}

/** A kernel that the engine has compiled, with the memory that it keeps from run to run. */
export class Machine {
  readonly kernel: Kernel;
  readonly lanes: Lanes;
  readonly frames: Bytes;
  readonly constants: Bytes;
  /** How often each site was reached, in a kernel for coverage. */
  readonly counts: Float64Array;
  readonly texel = new Float64Array(4);
  readonly sampling = new Sampling(this.texel);
  readonly run: Compiled['run'];
  isRunning = false;
  private readonly compiled: Compiled;
  private workgroupMemory: Uint8Array[] = [];

  constructor(kernel: Kernel) {
    const { laneCount, frameWords, frameStride, variant } = kernel;
    this.kernel = kernel;
    this.lanes = new Lanes(laneCount, frameStride, variant.subgroupSize);
    this.frames = Bytes.zeros(4 * (frameWords + frameStride * (laneCount - 1)));
    this.constants = Bytes.zeros(kernel.constantBytes);
    this.counts = new Float64Array(variant.coverage ? kernel.sites.length : 0);
    for (const { offset, type, value } of kernel.constants) writeConstant(this.constants, offset, type, value);
    this.compiled = new Function('math', 'machine', kernel.text)(MATH, this);
    this.run = this.compiled.run;
  }

  /** The byte offset of a lane's frame. */
  frameOf(lane: number): number {
    return 4 * lane * this.kernel.frameStride;
  }

  /** Starts a run, whatever state the last one ended in. */
  bind(resources: Resources, monitor: Monitor): void {
    this.lanes.waiting.fill(0);
    this.lanes.helpers.fill(0);
    this.counts.fill(0);
    this.workgroupMemory = [];
    const bound = this.kernel.bindings.map((binding) => {
      const { variable, isWritten } = binding;
      const resource = resources.bind(binding);
      if (!(resource instanceof BoundBuffer)) return resource;
      if (variable.space === 'workgroup') this.workgroupMemory.push(resource.all);
      if (this.kernel.variant.diagnose) {
        const cellBytes = holds(variable.type, (type) => type.scalar === F16 || type.kind === 'buffer') ? 2 : 4;
        resource.shadow = new Shadow(variable, isWritten ? resource.all.length : 0, cellBytes, monitor.clock, monitor);
      }
      return resource;
    });
    this.compiled.bind(bound, monitor, monitor.steps.budget);
  }

  clearWorkgroupMemory(): void {
    for (const bytes of this.workgroupMemory) bytes.fill(0);
  }
}
