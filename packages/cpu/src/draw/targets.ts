/** The pictures that a draw writes. */
import type { ColorTarget, DepthTarget, DrawOptions, Picture } from '../api/draw.ts';
import { RunError } from '../api/run-error.ts';
import { bytesIn } from '../host/bytes.ts';
import type { Machine } from '../runtime/machine.ts';
import { Format } from '../textures/formats.ts';
import { COMPARISONS } from '../textures/sampler.ts';
import { type BlendColors, blended } from './blend.ts';
import { type Port, readPort } from './ports.ts';

class Surface {
  readonly picture: Picture;
  protected readonly format: Format;
  protected readonly view: DataView;

  constructor(name: string, clear: readonly number[], given: ArrayBufferView | undefined, options: DrawOptions) {
    const { sampleCount = 1 } = options;
    const [width, height] = options.size;
    const format = Format.ofTexture(name) as Format;
    const data = (given ?? format.allocate(width * height * sampleCount)) as Picture['data'];
    const bytes = bytesIn(data) as Uint8Array;
    const needed = width * height * sampleCount * format.bytes;
    if (bytes.length !== needed)
      throw new RunError(`a target's \`data\` has ${bytes.length} bytes, but this size needs ${needed} as \`${name}\``);
    this.picture = { width, height, format: name, data, ...(sampleCount > 1 && { sampleCount }) };
    this.format = format;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (given !== undefined) return;
    format.write(this.view, 0, Float64Array.from(clear));
    for (let filled = format.bytes; filled < needed; filled *= 2) bytes.copyWithin(filled, 0, filled);
  }
}

export class ColorSurface extends Surface {
  private readonly ports: readonly Port[];
  private readonly blend: ColorTarget['blend'];
  private readonly colors: BlendColors;
  private readonly result = new Float64Array(4);

  /** The ports are the outputs at its location: none, one, or two sources for blending. */
  constructor(target: ColorTarget, ports: readonly Port[], options: DrawOptions) {
    const family = ports.at(0)?.scalar.family ?? 'float';
    const name = target.format ?? (family === 'float' ? 'rgba8unorm' : `rgba32${family}`);
    super(name, target.clear ?? [0, 0, 0, 0], target.data, options);
    if (ports.length > 0 && (this.format.family !== family || this.format.isDepth))
      throw new RunError(
        `location ${ports[0].io.location} gives a \`${ports[0].type.name}\`, which \`${name}\` cannot hold`,
      );
    this.ports = ports.toSorted((first, second) => Number(first.io.blendSource) - Number(second.io.blendSource));
    this.blend = target.blend;
    const [source, second, held] = [0, 1, 2].map(() => Float64Array.of(0, 0, 0, 1));
    this.colors = { source, second, held, constant: options.blendConstant ?? [0, 0, 0, 0] };
  }

  /** `index` counts samples from the picture's first. */
  write(machine: Machine, lane: number, index: number): void {
    const { ports, format, view, blend, colors, result } = this;
    if (ports.length === 0) return;
    readPort(machine, lane, ports[0], colors.source);
    if (blend === undefined) {
      format.write(view, index * format.bytes, colors.source);
      return;
    }
    if (ports.length > 1) readPort(machine, lane, ports[1], colors.second);
    if (format.kind === 'unorm' || format.kind === 'snorm') {
      const least = format.kind === 'unorm' ? 0 : -1;
      for (const color of [colors.source, colors.second])
        for (let channel = 0; channel < 4; channel++) color[channel] = Math.min(Math.max(color[channel], least), 1);
    }
    format.read(view, index * format.bytes, colors.held);
    for (let channel = 0; channel < 4; channel++)
      result[channel] = blended(channel === 3 ? blend.alpha : blend.color, colors, channel);
    format.write(view, index * format.bytes, result);
  }
}

export class DepthSurface extends Surface {
  private readonly compare: (fresh: number, held: number) => boolean;
  private readonly isWritten: boolean;
  private readonly texel = new Float64Array(4);

  constructor(
    { format = 'depth32float', clear = 1, compare = 'less', write, data }: DepthTarget,
    options: DrawOptions,
  ) {
    super(format, [clear], data, options);
    this.compare = COMPARISONS[compare];
    this.isWritten = write !== false;
  }

  passes(index: number, depth: number): boolean {
    const { format, texel } = this;
    format.read(this.view, index * format.bytes, texel);
    return this.compare(format.kind === 'unorm' ? Math.round(depth * 0xffff) / 0xffff : Math.fround(depth), texel[0]);
  }

  write(index: number, depth: number): void {
    this.texel[0] = depth;
    if (this.isWritten) this.format.write(this.view, index * this.format.bytes, this.texel);
  }
}

export function colorSurfaces(outputs: readonly Port[], options: DrawOptions): (ColorSurface | null)[] {
  const portsAt = (location: number): Port[] => outputs.filter(({ io }) => io.location === location);
  const length = Math.max(0, ...outputs.map(({ io }) => (io.location ?? -1) + 1));
  const targets =
    options.targets ?? Array.from({ length }, (_, location) => (portsAt(location).length > 0 ? {} : null));
  return targets.map((target, location) => target && new ColorSurface(target, portsAt(location), options));
}
